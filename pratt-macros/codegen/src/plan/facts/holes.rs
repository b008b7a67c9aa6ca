//! Which rules are bound to clash, from the moment that they start in some operand.
//!
//! With `apart or, and`, the parser refuses `a | b & c` once the right operand of `|` is complete. If
//! the input ends at the `&`, it fails before that, and only this fact tells that no more input helps.

use std::collections::BTreeSet;

use crate::graph::{
    Clashes, Demand, Grammar, Graph, Hole, Level, Minimum, Moves, Operand, Power, Rule, Step,
    StepId, StepKind,
};

/// The ceiling of a rule after which any operator can come.
const OPEN: Power = Power::MAX;

pub fn find(graph: &mut Graph) {
    for index in 0..graph.grammars.len() {
        let grammar = &graph.grammars[index];
        let Some(clashes) = &grammar.clashes else { continue };
        let search = Search { graph, grammar, clashes };
        let (holes, is_scale_closed) = (search.holes(), search.is_scale_closed());
        if let Some(clashes) = &mut graph.grammars[index].clashes {
            (clashes.holes, clashes.is_scale_closed) = (holes, is_scale_closed);
        }
    }
}

struct Search<'g> {
    graph: &'g Graph,
    grammar: &'g Grammar,
    clashes: &'g Clashes,
}

impl Search<'_> {
    fn rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.graph.each(&self.grammar.rules)
    }

    fn operators(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.rules().filter(|rule| rule.left.is_some())
    }

    fn holes(&self) -> Vec<Hole> {
        let demand = |step: &Step| {
            let operand = step.operand().filter(|it| it.grammar == self.grammar.id)?;
            self.graph.demand_of(&self.graph[step.rule], operand)
        };
        let demands: BTreeSet<_> = self.graph.written_steps().filter_map(demand).collect();
        let hole = |(demand, index): (Demand, Power)| {
            let doomed = self.rules().filter(|rule| !self.can_settle(demand, rule));
            let number = if demand.is_usual { demand.edge } else { 2 * index + 1 };
            Hole { demand, number, doomed: doomed.map(|rule| rule.id).collect() }
        };
        demands.into_iter().zip(0..).map(hole).collect()
    }

    /// Whether the operand accepts what `rule` builds, or what further operators build on that. With an
    /// `xor` between `or` and `and`, `a | b & c ^ d` is valid.
    fn can_settle(&self, demand: Demand, rule: &Rule) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![rule]);
        while let Some(rule) = pending.pop() {
            let Some(level) = self.graph.level_of(rule) else { return true };
            let class = level.class(rule.fixity);
            if !self.clashes.refuses(demand.edge, demand.minimum, class) {
                return true;
            }
            let ceiling = self.ceiling(&rule.steps, OPEN, rule);
            let ceiling = ceiling.min(self.graph.declining_class(rule).unwrap_or(OPEN));
            let takes_it = |operator: &Rule| {
                let least = operator.left.as_ref().and_then(|left| left.least).unwrap_or(0);
                self.graph.level_of(operator).is_some_and(|level| {
                    (demand.minimum <= level.last_power() && level.power < ceiling)
                        && (least <= class
                            && !self.clashes.refuses(level.power, level.power, class))
                })
            };
            pending.extend(self.operators().filter(|it| takes_it(it) && seen.insert(it.id)));
        }
        false
    }

    /// No operator of this power or above comes after these steps of `rule`, since their last operand
    /// would have taken it. In `a | b & c * d`, the `*` goes to `c`, and `|` still gets an `&`.
    fn ceiling(&self, steps: &[StepId], before: Power, rule: &Rule) -> Power {
        if rule.action.moves == Moves::Surely {
            return OPEN;
        }
        self.graph.each(steps).fold(before, |before, step| match &step.kind {
            StepKind::Token(token) if token.peek => before,
            StepKind::Action(action) if action.moves != Moves::Surely => before,
            StepKind::Operand(operand) if self.takes_all_above(operand) => match operand.minimum {
                Minimum::Fixed(power) => power,
                _ => self.grammar.scale().map_or(OPEN, |scale| scale.last_power() + 1),
            },
            StepKind::Group(group) if !group.trailing && group.separator.is_empty() => {
                let after = self.ceiling(&group.steps, before, rule);
                if step.is_skippable() { after.max(before) } else { after }
            }
            _ => OPEN,
        })
    }

    /// Whether the operand leaves the loop around its rule no operator that it could take itself. A
    /// guard is taken to answer both loops alike, unless they are under different restrictions.
    fn takes_all_above(&self, operand: &Operand) -> bool {
        let is_tested = |step: &Step| {
            step.guard().is_some() || step.operand().is_some_and(|it| it.is_juxtaposed)
        };
        let is_restricted = operand.lifted | operand.imposed != 0 || operand.doubt.is_some();
        operand.grammar == self.grammar.id
            && self.rules().all(|rule| rule.action.code.endings.is_empty())
            && !(is_restricted && self.grammar.end.is_some())
            && !(is_restricted
                && self.operators().flat_map(|it| self.graph.steps_in(it)).any(is_tested))
    }

    fn is_scale_closed(&self) -> bool {
        let is_dynamic = |rule: &&Rule| self.graph.level_of(rule).is_some_and(Level::is_dynamic);
        let is_closed = |rule: &Rule| {
            let last = self.graph.each(&rule.steps).next_back().and_then(Step::operand);
            last.is_some_and(|it| it.minimum == Minimum::Dynamic)
                && self.ceiling(&rule.steps, OPEN, rule) != OPEN
        };
        self.operators().filter(is_dynamic).all(is_closed)
    }
}
