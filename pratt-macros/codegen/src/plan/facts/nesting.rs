//! Which operands count as a level of nesting.
//!
//! A grammar always counts. A helper adds one frame to a level that is counted elsewhere, unless it
//! closes a circle of helpers: so a round of any circle counts, and seldom more than once.

use crate::graph::{GrammarId, Graph, StepKind};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    Entered,
    Left,
}

pub fn find(graph: &mut Graph) {
    let mut visits = vec![Visit::Unseen; graph.grammars.len()];
    for id in (0..visits.len()).map(GrammarId) {
        visit(graph, id, &mut visits);
    }
}

fn visit(graph: &mut Graph, caller: GrammarId, visits: &mut [Visit]) {
    if visits[caller.0] != Visit::Unseen {
        return;
    }
    visits[caller.0] = Visit::Entered;
    let steps = graph.each(&graph[caller].rules).flat_map(|rule| graph.steps_in(rule));
    let calls = steps.filter_map(|step| Some((step.id, step.operand()?.grammar)));
    for (step, helper) in calls.filter(|it| graph[it.1].is_helper).collect::<Vec<_>>() {
        visit(graph, helper, visits);
        if let StepKind::Operand(operand) = &mut graph[step].kind {
            operand.nests = visits[helper.0] == Visit::Entered;
        }
    }
    visits[caller.0] = Visit::Left;
}
