//! The terminals that are made of several tokens, and those that they hide.

use std::cmp::Reverse;

use crate::graph::{Graph, Join, Joins, TerminalId, Test};

pub fn find(graph: &Graph) -> Joins {
    let join = |id: TerminalId| {
        let Test::Joined(parts) = &graph[id].test else { return None };
        let number = id.0 * (Joins::WIDTH_BITS + 1) + parts.len();
        Some(Join { id, number, parts: parts.clone() })
    };
    let mut all: Vec<_> = graph.terminal_ids().filter_map(join).collect();
    all.sort_by_key(|it| Reverse(it.parts.len()));
    Joins {
        hidden: all.iter().flat_map(|it| graph.overlaps.of(it.parts[0])).copied().collect(),
        all,
    }
}
