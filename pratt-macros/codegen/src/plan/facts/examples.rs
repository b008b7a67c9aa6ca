//! A shortest input of each grammar and helper that has one.

use crate::graph::{Calls, Example, Graph};

pub fn find(graph: &mut Graph, calls: &Calls) {
    calls.settle(|id| {
        let rules = graph.each(&graph[id].rules).filter(|rule| rule.left.is_none());
        let best =
            rules.filter_map(|it| graph.example_of_steps(&it.steps)).min_by_key(|it| it.length);
        let length = |example: &Option<Example>| example.as_ref().map(|it| it.length);
        let has_changed = length(&best) != length(&graph[id].example);
        if has_changed {
            graph[id].example = best;
        }
        has_changed
    });
}
