//! Branches that start with one guarded test, of which the first would take every input.
//!
//! A guard or a `~` is no overlap, so nothing else makes `"b" ["-" ~ "+"]` unroll its group beside
//! `"b" "-" ~ "+" e`. But only once it has can the two share their tokens.

use std::collections::BTreeMap;

use super::branch::Branch;
use super::thread::Thread;
use crate::graph::{Graph, Tokens};

/// A branch that has a twin, as the threads that take its place.
pub struct Unrolled {
    pub index: usize,
    pub twin: usize,
    pub threads: Vec<Thread>,
}

pub fn unroll(graph: &Graph, branches: &[Branch]) -> Option<Unrolled> {
    let unrolled = |index: usize, twin: usize| {
        let forks = branches[index].threads.iter().map(|it| it.fork(graph));
        Some(Unrolled { index, twin, threads: forks.collect::<Option<Vec<_>>>()?.concat() })
    };
    let mut testers = BTreeMap::new();
    for (later, branch) in branches.iter().enumerate() {
        for start in &branch.starts {
            let Some(token) = graph.token_at(start).filter(|it| it.is_guarded()) else { continue };
            let guard = graph[start.step].guard().map(|it| Tokens::new(&it.tokens));
            let earlier = *testers.entry((&start.choices, &token.ahead, guard)).or_insert(later);
            if earlier != later
                && let Some(found) = unrolled(earlier, later).or_else(|| unrolled(later, earlier))
            {
                return Some(found);
            }
        }
    }
    None
}
