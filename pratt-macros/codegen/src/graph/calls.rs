//! Which grammars and helpers use which, for facts that depend on each other.

use std::collections::BTreeSet;

use super::{GrammarId, Graph, Step};

pub struct Calls {
    callees: Vec<BTreeSet<GrammarId>>,
    /// Each comes after those that it uses, as far as recursion allows.
    order: Vec<GrammarId>,
    /// For each place in `order`, the places of that grammar and of its users.
    dependants: Vec<Vec<usize>>,
}

impl Calls {
    pub fn new(graph: &Graph) -> Self {
        let callees: Vec<BTreeSet<_>> = (graph.grammars.iter())
            .map(|grammar| {
                let steps = graph.each(&grammar.rules).flat_map(|rule| graph.steps_in(rule));
                steps.filter_map(Step::operand).map(|operand| operand.grammar).collect()
            })
            .collect::<Vec<_>>();
        let order = callees_first(&callees);
        let mut places = vec![0; order.len()];
        for (place, id) in order.iter().enumerate() {
            places[id.0] = place;
        }
        let mut dependants = (0..order.len()).map(|place| vec![place]).collect::<Vec<_>>();
        for (caller, callees) in callees.iter().enumerate() {
            for id in callees {
                dependants[places[id.0]].push(places[caller]);
            }
        }
        Self { callees, order, dependants }
    }

    /// Marks `root` and all that it uses, directly or not.
    pub fn mark_used(&self, root: GrammarId, is_used: &mut [bool]) {
        let mut waiting = vec![root];
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut is_used[id.0], true) {
                waiting.extend(self.callees[id.0].iter().copied());
            }
        }
    }

    /// Calls `update` for every grammar, and again for it and its users while it reports a change.
    /// Without recursion that is twice for each.
    pub fn settle(&self, mut update: impl FnMut(GrammarId) -> bool) {
        let mut waiting: BTreeSet<_> = (0..self.order.len()).collect();
        let mut from = 0;
        while let Some(&place) = waiting.range(from..).next().or(waiting.first()) {
            waiting.remove(&place);
            if update(self.order[place]) {
                waiting.extend(self.dependants[place].iter().copied());
            }
            from = place + 1;
        }
    }
}

/// A depth-first search with a stack of its own, since a chain of helpers can have any length.
fn callees_first(callees: &[BTreeSet<GrammarId>]) -> Vec<GrammarId> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; callees.len()]);
    for root in 0..callees.len() {
        let mut stack = Vec::new();
        let mut next = Some(GrammarId(root)).filter(|_| !is_seen[root]);
        loop {
            if let Some(id) = next {
                is_seen[id.0] = true;
                stack.push((id, callees[id.0].iter().copied()));
            } else if let Some((id, _)) = stack.pop() {
                order.push(id);
            }
            let Some((_, rest)) = stack.last_mut() else { break };
            next = rest.find(|id| !is_seen[id.0]);
        }
    }
    order
}
