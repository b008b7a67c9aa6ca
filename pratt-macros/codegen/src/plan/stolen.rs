//! Warns where a rule that could end goes on with a token instead, and so fails on input that another
//! rule would have taken from there.
//!
//! With the atoms `n` and `n . n { }`, the operator `a . n` never follows an `n`. A dangling `else` is
//! no such case, since the inner rule accepts what the outer one would have.

use std::collections::BTreeMap;
use std::{ptr, slice};

use super::example::{Example, Examples, quoted};
use super::first::{Firsts, Start};
use super::operands::Tails;
use super::survey::Survey;
use super::thread::Thread;
use super::tree::{Arm, Choice, Node};
use super::warnings::{Party, Warnings};
use crate::code::show;
use crate::model::{Count, GrammarId, Rule, Step, StepKind, TerminalId, descendants};

/// The steps that a rule goes on with. `None` stands for any tokens.
type Way<'m> = Vec<Option<&'m Step>>;

/// A place where the rule `ended` is complete, unless `taker` goes on.
struct Site<'m> {
    ended: &'m Rule,
    taker: Party<'m>,
    ways: Vec<Way<'m>>,
}

/// A bit for each number of an input's tokens that may be consumed.
type Lengths = u32;

struct Checker<'a, 'm> {
    survey: Survey<'a, 'm>,
    examples: Examples,
    /// By the terminals that they are sure to take.
    sites: BTreeMap<TerminalId, Vec<Site<'m>>>,
    warnings: &'a mut Warnings,
}

pub fn check<'a>(survey: Survey<'a, '_>, warnings: &'a mut Warnings) {
    let Survey { model, firsts, operands, .. } = survey;
    let examples = Examples::new(model, survey.calls);
    let mut checker = Checker { survey, examples, sites: BTreeMap::new(), warnings };
    for (grammar, plan) in model.grammars.iter().zip(survey.plans) {
        if checker.examples.of_grammar(grammar.id).is_none() {
            checker.warnings.endless(grammar);
        }
        for choice in plan.choices() {
            checker.divide(grammar.id, choice);
            checker.hidden(grammar.id, choice);
        }
        for node in plan.nodes() {
            let Node::Alone(thread) = node else { continue };
            let steps = thread.remaining().flatten().collect::<Vec<_>>();
            checker.last_groups(Party::rule(grammar.id, thread.rule), &steps);
        }
    }
    // A grammar's own rules end before its operators and before what follows it, as do their helpers.
    let ends = |id: GrammarId, last: GrammarId| {
        id == last || model.grammar(last).is_helper && operands.tails[id.0].contains_key(&last)
    };
    for grammar in &model.grammars {
        let juxtaposes = survey.operators(grammar.id).iter().any(Arm::is_juxtaposition);
        for rule in grammar.rules.iter().filter(|rule| rule.left.is_some() || juxtaposes) {
            let starts = firsts.of_steps(&rule.steps).starts;
            checker.follower(grammar.id, rule, &starts, &|last| ends(grammar.id, last));
        }
    }
    for it in &operands.uses {
        let tails: Tails = operands.tails_of(it.operand).collect();
        for starts in [&it.follow.optional, &it.follow.required] {
            checker.follower(it.owner, it.rule, starts, &|last| {
                tails.keys().any(|&id| ends(id, last))
            });
        }
    }
}

impl<'m> Checker<'_, 'm> {
    fn add(&mut self, starts: &[Start<'m>], ended: &'m Rule, taker: Party<'m>, ways: &[Way<'m>]) {
        // An optional operand is there for whatever starts one.
        let tokens = starts
            .iter()
            .filter(|it| matches!(it, Start::Token { .. }))
            .cloned()
            .collect::<Vec<_>>();
        for id in self.survey.firsts.certain(&tokens) {
            self.sites.entry(id).or_default().push(Site { ended, taker, ways: ways.to_vec() });
        }
    }

    fn divide(&mut self, grammar: GrammarId, choice: &Choice<'m>) {
        let Some(otherwise) = &choice.otherwise else { return };
        let threads = choice.arms.iter().flat_map(|arm| &arm.threads);
        let ways = threads.map(|thread| thread.remaining().collect::<Vec<_>>()).collect::<Vec<_>>();
        for arm in &choice.arms {
            self.add(&arm.starts, otherwise.rules()[0], Party::rule(grammar, arm.rule()), &ways);
        }
    }

    fn last_groups(&mut self, owner: Party<'m>, steps: &[&'m Step]) {
        for &step in steps.iter().rev() {
            let beginning = self.survey.firsts.of_step(step);
            if let StepKind::Group(group) = &step.kind {
                let (party, inner) = (Party { written: &step.written, ..owner }, &group.steps);
                if step.is_skippable() || group.separator.is_empty() {
                    self.add(&beginning.starts, owner.rule, party, &[vec![Some(step)]]);
                }
                if let Some(separator) = group.separator.first().filter(|_| !group.trailing) {
                    let way = group.separator.iter().chain(inner).map(Some).collect::<Vec<_>>();
                    self.add(
                        &self.survey.firsts.of_step(separator).starts,
                        owner.rule,
                        party,
                        &[way],
                    );
                }
                self.last_groups(owner, &inner.iter().collect::<Vec<_>>());
            }
            if !beginning.nullable {
                break;
            }
        }
    }

    /// Checks the tokens among `starts`, which are in `rule`, against the sites of some grammars.
    fn follower(
        &mut self,
        grammar: GrammarId,
        rule: &'m Rule,
        starts: &[Start<'m>],
        precedes: &dyn Fn(GrammarId) -> bool,
    ) {
        let Survey { model, overlaps, .. } = self.survey;
        for start in starts {
            let Start::Token { step, choices, .. } = start else { continue };
            for &id in choices {
                let sites = overlaps.covering(id).iter().filter_map(|it| self.sites.get(it));
                for site in sites.flatten().filter(|it| precedes(it.taker.grammar)) {
                    let Some(rest) = self.rest(&rule.steps, step) else { break };
                    let input = Example::of(id).then(rest);
                    if input
                        .whole()
                        .is_none_or(|it| site.ways.iter().any(|way| self.accepts(way, it)))
                    {
                        continue;
                    }
                    let (token, input) = (quoted(model, &[id]), input.quoted(model));
                    let [ended, taker] = [&site.ended.written, site.taker.written].map(show);
                    let message = format!(
                        "{input} cannot follow `{ended}`: `{taker}` takes the {token} first, and then needs other tokens; join that {token} to what tells them apart with `~`, give it a guard, or merge the rules"
                    );
                    let loser = Party { grammar, rule, written: &step.written };
                    self.warnings.add(loser, site.taker, &token, &message);
                }
            }
        }
    }

    /// A shortest input from after `target` to the end of `steps`, unless hand-written code has a say.
    fn rest(&self, steps: &'m [Step], target: &Step) -> Option<Example> {
        let holds =
            |step| descendants(slice::from_ref(step)).into_iter().any(|it| ptr::eq(it, target));
        let (step, later) = steps[steps.iter().position(holds)?..].split_first()?;
        let inner = match &step.kind {
            StepKind::Group(group) if group.separator.iter().any(|it| ptr::eq(it, target)) => {
                self.rest(&group.separator, target)?.then(self.examples.of_steps(&group.steps)?)
            }
            StepKind::Group(group) => self.rest(&group.steps, target)?,
            _ => Example::default(),
        };
        let is_known = !is_hand_written(step) && !later.iter().any(is_hand_written);
        Some(inner.then(self.examples.of_steps(later).filter(|_| is_known)?))
    }

    /// Whether the way may end after some of `input`. It errs on the side of yes.
    fn accepts(&self, way: &Way<'m>, input: &[TerminalId]) -> bool {
        way.iter().fold(1, |at, step| self.lengths(*step, at, input)) > 1
    }

    fn lengths(&self, step: Option<&'m Step>, at: Lengths, input: &[TerminalId]) -> Lengths {
        let Survey { firsts, overlaps, .. } = self.survey;
        let onwards = |at: Lengths| (at | at.wrapping_neg()) & ((2 << input.len()) - 1);
        let Some(step) = step.filter(|it| !is_hand_written(it)) else { return onwards(at) };
        let beginning = firsts.of_step(step);
        let taken = if let StepKind::Group(group) = &step.kind {
            let once = group.steps.iter().fold(at, |at, it| self.lengths(Some(it), at, input));
            if group.count == Count::Optional { once } else { onwards(once) }
        } else {
            let terminals = firsts.terminals(&beginning.starts);
            let fits = input.iter().zip(0..).filter(|(id, _)| overlaps.meets(&terminals, &[**id]));
            let next = (at & fits.map(|(_, bit)| 1 << bit).sum::<Lengths>()) << 1;
            if step.operand().is_some() { onwards(next) } else { next }
        };
        if beginning.nullable { at | taken } else { taken }
    }

    /// Warns of a rule whose next tokens all go to an earlier arm that joins them with `~`.
    fn hidden(&mut self, grammar: GrammarId, choice: &Choice<'m>) {
        let Survey { model, firsts, overlaps, .. } = self.survey;
        for (index, arm) in choice.arms.iter().enumerate() {
            let [Start::Token { token, choices, .. }] = &arm.starts[..] else { continue };
            if token.ahead.is_empty() || token.guard.is_some() {
                continue;
            }
            let covers = |(wide, narrow): (&Vec<_>, &Vec<_>)| {
                narrow.iter().all(|&id| overlaps.covering(id).iter().any(|it| wide.contains(it)))
            };
            for thread in choice.arms[index + 1..].iter().flat_map(|it| &it.threads) {
                let (wide, narrow) =
                    ([choices].into_iter().chain(&token.ahead), upcoming(thread, firsts));
                if narrow.len() > token.ahead.len() && wide.zip(&narrow).all(covers) {
                    let tokens = narrow
                        .iter()
                        .take(token.ahead.len() + 1)
                        .map(|it| it[0])
                        .collect::<Vec<_>>();
                    let (tokens, taker) = (quoted(model, &tokens), show(&arm.rule().written));
                    let message = format!(
                        "this rule is never reached: `{taker}` takes the {tokens} first; write the same `~` in both, so that they share their start"
                    );
                    let [loser, taker] =
                        [thread.rule, arm.rule()].map(|it| Party::rule(grammar, it));
                    self.warnings.add(loser, taker, &tokens, &message);
                }
            }
        }
    }
}

/// The tokens that the thread's rule needs next, if it has no other way past this place.
fn upcoming<'m>(thread: &Thread<'m>, firsts: &Firsts<'m>) -> Vec<Vec<TerminalId>> {
    let mut tokens = Vec::new();
    let is_only = thread.events.len() == thread.taken().len();
    for step in thread.remaining().map_while(|step| step.filter(|_| is_only)) {
        let beginning = firsts.of_step(step);
        if !beginning.nullable {
            tokens.push(firsts.terminals(&beginning.starts).into_keys().collect::<Vec<_>>());
        }
        if step.token().is_none_or(|token| token.peek) {
            break;
        }
    }
    tokens
}

fn is_hand_written(step: &Step) -> bool {
    match &step.kind {
        StepKind::Token(token) => token.peek,
        StepKind::Action(action) => action.cursor.is_some(),
        StepKind::Operand(_) | StepKind::Group(_) => false,
    }
}
