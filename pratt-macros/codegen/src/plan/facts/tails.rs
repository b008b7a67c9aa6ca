//! The operands that each grammar can end with, whose operators compete with what follows it.

use crate::graph::{Calls, Graph, Step, Tails};

pub fn find(graph: &mut Graph, calls: &Calls) {
    calls.settle(|id| {
        let steps = graph.each(&graph[id].rules).flat_map(|rule| graph.steps_in(rule));
        let last = steps.filter(|step| step.follow.can_end()).filter_map(Step::operand);
        let mut tails = Tails::new();
        for (tail, minimum) in last.flat_map(|operand| graph.tails_of(operand)) {
            let known = tails.entry(tail).or_insert(minimum);
            *known = minimum.min(*known);
        }
        std::mem::replace(&mut graph[id].tails, tails) != graph[id].tails
    });
}
