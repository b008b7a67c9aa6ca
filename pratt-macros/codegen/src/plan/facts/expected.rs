//! How an error lists a grammar that could have come, or gone on.

use crate::graph::{Calls, Count, Graph, Rule, StepKind, Symbol};

pub fn find(graph: &mut Graph, calls: &Calls) {
    calls.settle(|id| {
        let symbols = match &graph[id].label {
            Some(label) => vec![Symbol::Label(label.clone())],
            None => graph.symbols(&graph.shown_starts(&graph[id].first.starts)),
        };
        std::mem::replace(&mut graph[id].symbols, symbols) != graph[id].symbols
    });
    calls.settle(|id| {
        let rules = graph.each(&graph[id].rules).filter(|_| graph[id].is_helper);
        let common = rules.map(|rule| sequel(graph, rule)).reduce(|mut all, other| {
            all.retain(|it| other.contains(it));
            all
        });
        std::mem::replace(&mut graph[id].sequel, common.unwrap_or_default()) != graph[id].sequel
    });
}

/// After a list that may be empty or trail, the separator need not fit.
fn sequel(graph: &Graph, rule: &Rule) -> Vec<Symbol> {
    match rule.steps.last().map(|&it| &graph[it].kind) {
        Some(StepKind::Operand(operand)) => graph[operand.grammar].sequel.clone(),
        Some(StepKind::Group(list))
            if list.count != Count::Optional && list.separator.is_empty() =>
        {
            graph.symbols(&list.pass.starts)
        }
        Some(StepKind::Group(list)) if list.count == Count::AtLeastOne && !list.trailing => {
            graph.symbols(graph.separator_starts(list))
        }
        _ => Vec::new(),
    }
}
