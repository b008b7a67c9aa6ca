//! Which tokens can start each step, rule and grammar.

use std::ops::Range;

use crate::graph::{Calls, Count, First, GrammarId, Graph, Start, Step, StepId, StepKind};

pub fn find(graph: &mut Graph, calls: &Calls) {
    calls.settle(|id| update_grammar(graph, id));
}

/// Says whether that changes anything for the grammar's users.
fn update_grammar(graph: &mut Graph, id: GrammarId) -> bool {
    let mut first = First::default();
    for rule in graph[id].rules.clone() {
        update_steps(graph, graph[rule].extent.clone());
        graph[rule].first = of_sequence(graph, &graph[rule].steps);
        if graph[rule].left.is_none() {
            first.starts.extend_from_slice(&graph[rule].first.starts);
            // A grammar that can match nothing is reported, and not blamed on its users too.
            first.nullable |= graph[rule].first.nullable && graph[id].is_helper;
        }
    }
    let terminals = graph.terminals_of(&first.starts);
    let grammar = &mut graph[id];
    let has_changed = first.nullable != grammar.first.nullable || terminals != grammar.terminals;
    (grammar.first, grammar.terminals) = (first, terminals);
    has_changed
}

/// Goes backwards, since a group's contents come after it.
pub fn update_steps(graph: &mut Graph, numbers: Range<usize>) {
    for id in numbers.rev().map(StepId) {
        let pass = graph[id].group().map(|group| of_sequence(graph, &group.steps));
        if let (StepKind::Group(group), Some(pass)) = (&mut graph[id].kind, pass) {
            group.pass = pass;
        }
        let guarded = graph[id].guarded_operand().and_then(|it| graph[it].operand());
        let choices = guarded.map(|it| graph[it.grammar].terminals.keys().copied().collect());
        if let (StepKind::Token(token), Some(choices)) = (&mut graph[id].kind, choices) {
            token.choices = choices;
        }
        graph[id].first = of_step(graph, &graph[id]);
    }
}

fn of_sequence(graph: &Graph, steps: &[StepId]) -> First {
    First::of_sequence(graph.each(steps).map(|step| &step.first))
}

fn of_step(graph: &Graph, step: &Step) -> First {
    let itself =
        |choices, nullable| First { starts: vec![Start { step: step.id, choices }], nullable };
    match &step.kind {
        StepKind::Token(token) => itself(token.choices.clone(), false),
        StepKind::Operand(operand) => itself(Vec::new(), graph[operand.grammar].first.nullable),
        StepKind::Group(group) => {
            let mut first = group.pass.clone();
            // `[[e]; ","]+` can start with a comma, after an empty item.
            if first.nullable {
                first.starts.extend_from_slice(graph.separator_starts(group));
            }
            first.nullable |= group.count != Count::AtLeastOne;
            first
        }
        StepKind::Action(_) => First::EMPTY,
    }
}
