//! A choice among many arms, whose stack does not grow with their number.
//!
//! A debug build gives a function room for the temporaries of all its branches at once. So a hundred
//! arms, each with a frame of its own, would still cost each level of nesting a hundred tests and
//! closures. Here the tests have a frame that is gone before any arm runs, and the arms are the leaves
//! of a tree of frames. An optimised build inlines all of these.

use super::context::with_kind;
use crate::ir::build::{all, apply, bind, block, case, not, ok, own_frame, switch, tried};
use crate::ir::{Case, Expr, Op, Var};

/// The most arms that one frame holds.
const WIDEST: usize = 16;

pub fn is_wide(arms: usize) -> bool {
    arms > WIDEST
}

/// A `switch` whose cases each give a `Parsed`, and leave no loop around them.
pub fn dispatch(cases: Vec<Case>, otherwise: Expr) -> Expr {
    if !is_wide(cases.len()) {
        return switch(cases, otherwise);
    }
    let numbered = cases.into_iter().enumerate();
    let (tests, bodies): (Vec<_>, Vec<_>) =
        numbered.map(|(way, it)| (case(it.test, way), Some(it.body))).unzip();
    let way = apart(with_kind(switch(tests, bodies.len())));
    block([bind(Var::Way, way)], by_way(bodies, otherwise))
}

/// Finds a value in a frame of its own.
pub fn apart(value: Expr) -> Expr {
    tried(own_frame(ok(value)))
}

/// The body whose index is in `Var::Way`, or `otherwise` if there is none.
pub fn by_way(bodies: Vec<Option<Expr>>, otherwise: Expr) -> Expr {
    let count = bodies.len();
    let gaps: Vec<_> =
        (0..count).filter(|&way| bodies[way].is_none()).map(|way| not(is_way(way))).collect();
    let leaves = bodies.into_iter().enumerate().filter_map(|(way, body)| Some((way, body?)));
    let leaves: Vec<_> = leaves.collect();
    if !is_wide(leaves.len()) {
        return switch(leaves.into_iter().map(|(way, body)| case(is_way(way), body)), otherwise);
    }
    let has_body = all([apply!(Op::Less, Var::Way, count)].into_iter().chain(gaps));
    switch([case(has_body, tree(leaves))], otherwise)
}

pub fn is_way(way: usize) -> Expr {
    apply!(Op::Equal, Var::Way, way)
}

/// `Var::Way` is the number of one of the leaves, which are in order.
fn tree(mut leaves: Vec<(usize, Expr)>) -> Expr {
    if !is_wide(leaves.len()) {
        let cases = leaves.into_iter().map(|(way, body)| case(is_way(way), body));
        return Expr::Switch(cases.collect(), None);
    }
    let later = leaves.split_off(leaves.len() / 2);
    let is_earlier = apply!(Op::Less, Var::Way, later[0].0);
    switch([case(is_earlier, own_frame(tree(leaves)))], own_frame(tree(later)))
}
