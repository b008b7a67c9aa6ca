//! Warns of a part or an operator that no input reaches, since what comes before it takes every token
//! that it could start with.

use std::collections::BTreeMap;

use super::dispatch::level_of;
use super::example::quoted;
use super::first::{Lead, Start, certain};
use super::survey::Survey;
use super::warnings::{Party, Warnings};
use super::yields::Yields;
use crate::code::show;
use crate::model::{
    Count, Grammar, GrammarId, Group, Minimum, Operand, Power, Rule, Step, StepKind, TerminalId,
};

/// What cannot come next at some place. It errs on the side of less.
#[derive(Clone, Default)]
struct Taken<'m> {
    /// What a group has just declined.
    leads: BTreeMap<Lead, Party<'m>>,
    /// An operand that has just ended, and so has taken its operators.
    operand: Option<&'m Operand>,
}

impl Taken<'_> {
    /// What is taken whichever of two ways was gone.
    fn meet(mut self, other: &Self) -> Self {
        self.leads.retain(|lead, _| other.leads.contains_key(lead));
        let operands = self.operand.zip(other.operand).filter(|(a, b)| Lead::of(a) == Lead::of(b));
        self.operand = operands.map(|(a, b)| if minimum(a) < minimum(b) { b } else { a });
        self
    }

    fn size(&self) -> (usize, bool) {
        (self.leads.len(), self.operand.is_some())
    }
}

fn minimum(operand: &Operand) -> Power {
    if let Minimum::Fixed(power) = operand.minimum { power } else { Power::MAX }
}

struct Theft<'m> {
    taker: Party<'m>,
    token: TerminalId,
    is_by_operator: bool,
}

struct Checker<'a, 'm> {
    survey: Survey<'a, 'm>,
    yields: &'a Yields,
    /// For each grammar and helper, what is taken after it, whichever rule it ends with.
    endings: Vec<Taken<'m>>,
    /// For each grammar, the arms of its operators that start with a terminal.
    operators: Vec<BTreeMap<TerminalId, Vec<usize>>>,
}

/// Looks at each step, with what is taken before it.
type Visit<'a, 'm> = &'a mut dyn FnMut(&'m Step, &Taken<'m>);

pub fn check(survey: Survey, yields: &Yields, warnings: &mut Warnings) {
    let Survey { model, firsts, .. } = survey;
    let operators = model.grammars.iter().map(|grammar| {
        let mut arms = BTreeMap::<_, Vec<_>>::new();
        for (index, arm) in survey.operators(grammar.id).iter().enumerate() {
            let terminals = arm.terminals(firsts).into_iter().filter(|_| !arm.is_juxtaposition());
            for id in terminals {
                arms.entry(id).or_default().push(index);
            }
        }
        arms
    });
    let endings = vec![Taken::default(); model.grammars.len()];
    let mut checker = Checker { survey, yields, endings, operators: operators.collect::<Vec<_>>() };
    survey.calls.settle(|id| {
        let ending = checker.ending(model.grammar(id));
        std::mem::replace(&mut checker.endings[id.0], ending).size() < checker.endings[id.0].size()
    });
    // For each helper that is called, its rules that every call so far has starved.
    let mut unreached: Vec<Option<Vec<_>>> =
        model.grammars.iter().map(|_| None).collect::<Vec<_>>();
    for grammar in &model.grammars {
        checker.juxtaposition(grammar.id, warnings);
        for rule in &grammar.rules {
            let party = Party::rule(grammar.id, rule);
            if let Some(theft) = checker.operator_theft(rule, &checker.endings[grammar.id.0]) {
                warn(survey, party, &theft, warnings);
            }
            checker.after(party, &rule.steps, Taken::default(), &mut |step, taken| {
                if let Some(theft) = checker.theft(&firsts.of_step(step).starts, taken) {
                    warn(survey, Party { written: &step.written, ..party }, &theft, warnings);
                } else if let Some(id) = step.operand().map(|it| it.grammar) {
                    checker.call(model.grammar(id), taken, &mut unreached[id.0]);
                }
            });
        }
    }
    for (party, theft) in unreached.iter().flatten().flatten() {
        warn(survey, *party, theft, warnings);
    }
}

fn warn(survey: Survey, loser: Party, theft: &Theft, warnings: &mut Warnings) {
    let [lost, taker] = [loser, theft.taker].map(|it| show(it.written));
    let token = quoted(survey.model, &[theft.token]);
    let advice = if theft.is_by_operator {
        "give the operand before it a tighter `@level`, or join this token to the next with `~`"
    } else {
        "give that part a guard, or join its first token to the next with `~`"
    };
    let message = format!("`{lost}` is never reached: `{taker}` takes the {token} first; {advice}");
    warnings.add(loser, theft.taker, &token, &message);
}

impl<'m> Checker<'_, 'm> {
    /// A rule that ends in its own grammar ends as another does. An operator counts once it is reached.
    fn ending(&self, grammar: &'m Grammar) -> Taken<'m> {
        let ends_anew = |rule: &&Rule| {
            rule.steps.last().and_then(Step::operand).is_none_or(|it| it.grammar != grammar.id)
        };
        let mut waiting = grammar.rules.iter().filter(ends_anew).collect::<Vec<_>>();
        let mut ending: Option<Taken> = None;
        loop {
            let is_reached = |rule: &mut &Rule| match &ending {
                Some(taken) => self.operator_theft(rule, taken).is_none(),
                None => rule.left.is_none(),
            };
            let reached = waiting.extract_if(.., is_reached).collect::<Vec<_>>();
            if reached.is_empty() {
                return ending.unwrap_or_default();
            }
            for rule in reached {
                let party = Party::rule(grammar.id, rule);
                let own = self.after(party, &rule.steps, Taken::default(), &mut |_, _| ());
                ending = Some(if let Some(known) = ending { known.meet(&own) } else { own });
            }
        }
    }

    /// In `a ["*"] b`, the token is tested as late as the operand, after every other operator.
    fn juxtaposition(&self, id: GrammarId, warnings: &mut Warnings) {
        let Survey { model, firsts, overlaps, .. } = self.survey;
        let (late, early) =
            self.survey.operators(id).iter().partition::<Vec<_>, _>(|arm| arm.is_juxtaposition());
        for (arm, start) in late.iter().flat_map(|arm| arm.starts.iter().map(move |it| (arm, it))) {
            let Start::Token { choices, .. } = start else { continue };
            let taker = |&id: &_| {
                early.iter().find(|it| overlaps.takes_all(&firsts.terminals(&it.starts), id))
            };
            let Some(takers) = choices.iter().map(taker).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let [loser, taker] = [arm, takers[0]].map(|it| Party::rule(id, it.rule()));
            let (token, other) = (quoted(model, &choices[..1]), show(taker.written));
            let message = format!(
                "this rule never starts with {token}: `{other}` takes it first; write one rule with the optional part and one without"
            );
            warnings.add(loser, taker, &token, &message);
        }
    }

    /// Keeps those of a helper's rules that a call with `taken` before it cannot reach either.
    fn call(
        &self,
        helper: &'m Grammar,
        taken: &Taken<'m>,
        unreached: &mut Option<Vec<(Party<'m>, Theft<'m>)>>,
    ) {
        let theft = |rule: &'m Rule| {
            let beginning = self.survey.firsts.of_steps(&rule.steps);
            self.theft(&beginning.starts, taken).filter(|_| !beginning.nullable)
        };
        if let Some(rules) = unreached {
            rules.retain(|(party, _)| theft(party.rule).is_some());
        } else if helper.is_helper {
            let starved = |rule| Some((Party::rule(helper.id, rule), theft(rule)?));
            *unreached = Some(helper.rules.iter().filter_map(starved).collect::<Vec<_>>());
        }
    }

    fn operator_theft(&self, rule: &'m Rule, taken: &Taken<'m>) -> Option<Theft<'m>> {
        rule.left.as_ref()?;
        self.theft(&self.survey.firsts.of_steps(&rule.steps).starts, taken)
    }

    /// What is taken after `steps`, if `taken` is before them.
    fn after(
        &self,
        owner: Party<'m>,
        steps: &'m [Step],
        mut taken: Taken<'m>,
        visit: Visit<'_, 'm>,
    ) -> Taken<'m> {
        for step in steps {
            visit(step, &taken);
            taken = match &step.kind {
                StepKind::Action(action) if action.cursor.is_none() => taken,
                StepKind::Token(_) | StepKind::Action(_) => Taken::default(),
                StepKind::Operand(operand) => self.after_operand(operand),
                StepKind::Group(group) => {
                    self.after_group(Party { written: &step.written, ..owner }, group, taken, visit)
                }
            };
        }
        taken
    }

    fn after_operand(&self, operand: &'m Operand) -> Taken<'m> {
        let grammar = self.survey.model.grammar(operand.grammar);
        let mut taken = self.endings[grammar.id.0].clone();
        let is_free = !self.yields.may_impose(operand);
        if !grammar.is_helper {
            let may_end = grammar.rules.iter().any(|rule| !rule.action.endings.is_empty());
            taken.operand = (!may_end).then_some(operand);
        }
        taken.operand = taken.operand.filter(|_| is_free);
        taken
    }

    fn after_group(
        &self,
        party: Party<'m>,
        group: &'m Group,
        before: Taken<'m>,
        visit: Visit<'_, 'm>,
    ) -> Taken<'m> {
        let firsts = self.survey.firsts;
        let declining = |mut taken: Taken<'m>, starts: &[Start<'m>]| {
            taken.leads.extend(firsts.leads(starts).into_iter().map(|lead| (lead, party)));
            taken
        };
        let starts = firsts.of_steps(&group.steps).starts;
        // A later pass of a repetition starts elsewhere, and may reach what the first does not.
        let is_once = group.count == Count::Optional;
        let inside = if is_once { before.clone() } else { Taken::default() };
        let mut taken = self.after(party, &group.steps, inside, visit);
        if let Some(separator) = group.separator.first() {
            visit(separator, &taken);
            taken = declining(taken, &firsts.of_step(separator).starts);
            if group.trailing {
                taken = taken.meet(&declining(Taken::default(), &starts));
            }
        } else if !is_once {
            taken = declining(taken, &starts);
        }
        if group.count == Count::AtLeastOne {
            taken
        } else {
            taken.meet(&declining(before, &starts))
        }
    }

    /// If every one of `starts` is taken, who takes the first.
    fn theft(&self, starts: &[Start<'m>], taken: &Taken<'m>) -> Option<Theft<'m>> {
        let Survey { firsts, overlaps, .. } = self.survey;
        let of_token = |token, lead: Option<Lead>| {
            let covering = overlaps.covering(token).iter().map(|&id| Lead::Token(id));
            let group = covering.chain(lead).find_map(|lead| taken.leads.get(&lead).copied());
            let party = group.or_else(|| self.operator(taken.operand?, token, lead))?;
            Some(Theft { taker: party, token, is_by_operator: group.is_none() })
        };
        let mut thefts = starts.iter().flat_map(|start| {
            let (choices, operand) = match start {
                Start::Token { choices, .. } => (&choices[..], None),
                Start::Operand(operand) => (&[][..], Some(*operand)),
            };
            let inner = operand.into_iter().flat_map(|it| firsts.terminals_of(it.grammar).keys());
            choices.iter().chain(inner).map(move |&id| of_token(id, operand.map(Lead::of)))
        });
        let first = thefts.next()??;
        thefts.all(|it| it.is_some()).then_some(first)
    }

    /// The operator with which `operand` takes every `token`, or every one that starts `lead`.
    fn operator(
        &self,
        operand: &Operand,
        token: TerminalId,
        lead: Option<Lead>,
    ) -> Option<Party<'m>> {
        let Survey { model, firsts, overlaps, .. } = self.survey;
        let id = operand.grammar;
        let arms = self.survey.operators(id);
        let is_admitted = |arm| level_of(model.grammar(id), arm).power >= minimum(operand);
        let rivals = overlaps.of(token).iter().filter_map(|it| self.operators[id.0].get(it));
        let mut rivals = rivals.flatten().map(|&index| &arms[index]);
        if !rivals.clone().all(is_admitted) {
            return None;
        }
        let takes = |starts: &[Start<'m>]| {
            certain(&firsts.terminals(starts)).any(|it| overlaps.covering(token).contains(&it))
        };
        let arm = rivals.find(|arm| takes(&arm.starts)).or_else(|| {
            let arm = arms.last().filter(|arm| arm.is_juxtaposition() && is_admitted(arm))?;
            let is_own = |it: &Start| matches!(it, Start::Operand(it) if it.grammar == id);
            let is_alike = lead == Some(Lead::of(operand)) && arm.starts.iter().any(is_own);
            (is_alike || takes(&arm.starts)).then_some(arm)
        })?;
        Some(Party::rule(id, arm.rule()))
    }
}
