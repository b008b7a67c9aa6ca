//! Warns where a rule that could end goes on with a token instead, and so fails on input that another
//! rule would have taken from there.
//!
//! With the atoms `n` and `n . n { }`, the operator `a . n` never follows an `n`. A dangling `else` is
//! no such case, since the inner rule accepts what the outer one would have.

use std::collections::{BTreeMap, BTreeSet};

use super::list::{List, written};
use crate::code::show;
use crate::flow::{Address, Arm, Choice, Flow, Instruction, Part, RETURN};
use crate::graph::{
    Example, GrammarId, Graph, Moves, RuleId, Start, Step, StepId, Tails, TerminalId,
};

/// A place where the rule `ended` is complete, unless `taker` goes on.
struct Site<'g> {
    ended: RuleId,
    taker: Part,
    /// All the ways on from there.
    arms: &'g [Arm],
}

struct Checker<'g> {
    graph: &'g Graph,
    flow: &'g Flow,
    /// By the terminals that they are sure to take.
    sites: BTreeMap<TerminalId, Vec<Site<'g>>>,
}

pub fn check(graph: &Graph, flow: &Flow, list: &mut List) {
    let mut checker = Checker { graph, flow, sites: BTreeMap::new() };
    checker.find_sites();
    // A grammar's own rules end before its operators and before what follows it, as do their helpers.
    let ends = |id: GrammarId, last: GrammarId| {
        id == last || graph[last].is_helper && graph[id].tails.contains_key(&last)
    };
    for grammar in &graph.grammars {
        let juxtaposes = graph.operators(grammar.id).iter().any(|arm| arm.is_juxtaposition);
        for rule in graph.each(&grammar.rules).filter(|rule| rule.left.is_some() || juxtaposes) {
            checker.follower(&rule.first.starts, &|last| ends(grammar.id, last), list);
        }
    }
    for step in graph.written_steps() {
        let tails: Tails = step.operand().into_iter().flat_map(|it| graph.tails_of(it)).collect();
        for starts in
            [&step.follow.optional, &step.follow.required].into_iter().filter(|_| !tails.is_empty())
        {
            checker.follower(starts, &|last| tails.keys().any(|&id| ends(id, last)), list);
        }
    }
}

impl<'g> Checker<'g> {
    /// A group that rules share is parsed by its copy, so only what the entries lead to counts.
    fn find_sites(&mut self) {
        let (mut waiting, mut reached) = (Vec::new(), BTreeSet::new());
        waiting.extend(self.flow.entries.iter().flat_map(|it| [it.operand, it.operator]));
        while let Some(at) = waiting.pop() {
            match &self.flow[at] {
                _ if !reached.insert(at) => {}
                Instruction::Choice(Choice { arms, otherwise }) => {
                    waiting.extend(arms.iter().map(|arm| arm.then).chain(*otherwise));
                }
                Instruction::Gate(_, target) | Instruction::Jump(target) => waiting.push(*target),
                Instruction::End(_) | Instruction::Return => {}
                _ => waiting.push(at + 1),
            }
        }
        for at in reached {
            if let Instruction::Choice(Choice { arms, otherwise: Some(otherwise) }) = &self.flow[at]
                && let Some(ended) = self.ending(*otherwise)
            {
                self.add_sites(ended, arms);
            }
        }
    }

    /// The rule that ends from here without another token.
    fn ending(&self, mut at: Address) -> Option<RuleId> {
        loop {
            at = match &self.flow[at] {
                Instruction::End(rule) => return Some(*rule),
                Instruction::Choice(choice) => choice.otherwise.filter(|it| *it != RETURN)?,
                Instruction::Jump(target) => *target,
                Instruction::Do(_) | Instruction::Build(_) => at + 1,
                Instruction::Operand(step) if self.graph[*step].first.nullable => at + 1,
                _ => return None,
            };
        }
    }

    /// An optional operand is there for whatever starts one, so only tokens count.
    fn add_sites(&mut self, ended: RuleId, arms: &'g [Arm]) {
        for arm in arms {
            for &at in &arm.starts {
                let Instruction::Token(step, choices) = &self.flow[at] else { continue };
                let is_sure = self.graph[*step].token().is_some_and(|it| !it.is_guarded());
                for &id in choices.iter().filter(|_| is_sure) {
                    self.sites.entry(id).or_default().push(Site { ended, taker: arm.part, arms });
                }
            }
        }
    }

    /// Checks the tokens among `starts` against the sites of the grammars that can precede them.
    fn follower(&self, starts: &[Start], precedes: &dyn Fn(GrammarId) -> bool, list: &mut List) {
        let graph = self.graph;
        for (step, &id) in
            starts.iter().flat_map(|it| it.choices.iter().map(|id| (&graph[it.step], id)))
        {
            let sites = graph.overlaps.covering(id).iter().filter_map(|it| self.sites.get(it));
            for site in sites.flatten().filter(|it| precedes(graph[it.taker.rule].grammar)) {
                let Some(rest) = self.rest(&graph[step.rule].steps, step.id) else { break };
                let input = Example::of(id).then(rest);
                if input.whole().is_none_or(|it| self.accepts(site, it)) {
                    continue;
                }
                let (token, input) = (graph.quoted(&[id]), input.quoted(graph));
                let [ended, taker] =
                    [Part::rule(site.ended), site.taker].map(|it| show(written(graph, it)));
                let message = format!(
                    "{input} cannot follow `{ended}`: `{taker}` takes the {token} first, and then needs other tokens; join that {token} to what tells them apart with `~`, give it a guard, or merge the rules"
                );
                list.add_theft(
                    Part { rule: step.rule, step: Some(step.id) },
                    site.taker,
                    &token,
                    &message,
                );
            }
        }
    }

    /// A shortest input from after `target` to the end of `steps`, unless hand-written code has a say.
    fn rest(&self, steps: &[StepId], target: StepId) -> Option<Example> {
        let graph = self.graph;
        let steps = &steps[graph.each(steps).position(|it| it.holds(target))?..];
        let inner = match graph[steps[0]].group() {
            Some(group) if group.separator.contains(&target) => {
                self.rest(&group.separator, target)?.then(graph.example_of_steps(&group.steps)?)
            }
            Some(group) => self.rest(&group.steps, target)?,
            None => Example::default(),
        };
        let is_known = !graph.each(steps).any(is_hand_written);
        Some(inner.then(graph.example_of_steps(&steps[1..]).filter(|_| is_known)?))
    }

    /// Whether a way on from the site may end after some of `input`. It errs on the side of yes: an
    /// operand that starts can take any number of tokens.
    fn accepts(&self, site: &Site, input: &[TerminalId]) -> bool {
        let (graph, mut seen) = (self.graph, BTreeSet::new());
        let mut waiting: Vec<_> = site.arms.iter().map(|arm| (arm.then, 0)).collect();
        while let Some((at, taken)) = waiting.pop() {
            let fits = |step: &Step| {
                let terminals = graph.terminals_of(&step.first.starts);
                input.get(taken).is_some_and(|&id| graph.overlaps.meets(&terminals, &[id]))
            };
            let onwards = |least: usize| (least..=input.len()).map(|taken| (at + 1, taken));
            match &self.flow[at] {
                _ if !seen.insert((at, taken)) => {}
                Instruction::End(_) if taken > 0 => return true,
                Instruction::Token(step, _) if is_hand_written(&graph[*step]) => {
                    waiting.extend(onwards(taken));
                }
                Instruction::Token(step, _) => {
                    waiting.extend(fits(&graph[*step]).then_some((at + 1, taken + 1)));
                }
                Instruction::Operand(step) => {
                    waiting.extend(graph[*step].first.nullable.then_some((at + 1, taken)));
                    waiting.extend(
                        fits(&graph[*step]).then(|| onwards(taken + 1)).into_iter().flatten(),
                    );
                }
                Instruction::Do(Moves::Surely) => waiting.extend(onwards(taken)),
                Instruction::Do(_) | Instruction::Build(_) => waiting.push((at + 1, taken)),
                Instruction::Choice(Choice { arms, otherwise }) => {
                    waiting.extend(
                        arms.iter().map(|arm| arm.then).chain(*otherwise).map(|it| (it, taken)),
                    );
                }
                Instruction::Jump(target) => waiting.push((*target, taken)),
                _ => {}
            }
        }
        false
    }
}

fn is_hand_written(step: &Step) -> bool {
    step.token().is_some_and(|it| it.peek)
        || step.action().is_some_and(|it| it.moves == Moves::Surely)
}
