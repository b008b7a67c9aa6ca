//! The facts that depend on no choice between rules. Each is found here once, and kept in the graph.

mod across;
mod actions;
mod clashes;
mod examples;
mod expected;
mod features;
mod first;
mod follow;
mod guards;
mod holes;
mod joins;
mod lookahead;
mod nesting;
mod overlaps;
mod patterns;
mod tails;

use crate::errors::Errors;
use crate::graph::{Calls, Graph};

pub use actions::moves;
pub use first::update_steps as update_firsts;
pub use follow::assign as assign_follow;
pub use guards::read as read_guard;
pub use patterns::adds_guard;

/// Each reads only those before it.
pub fn find(graph: &mut Graph, calls: &Calls, errors: &mut Errors) {
    guards::add_ceilings(graph);
    graph.overlaps = overlaps::find(graph);
    graph.joins = joins::find(graph);
    first::find(graph, calls);
    if lookahead::complete(graph, errors) {
        first::find(graph, calls);
    }
    guards::widen(graph);
    across::complete(graph, errors);
    follow::find(graph);
    tails::find(graph, calls);
    expected::find(graph, calls);
    examples::find(graph, calls);
    nesting::find(graph);
    clashes::find(graph);
    holes::find(graph);
    features::find(graph);
}
