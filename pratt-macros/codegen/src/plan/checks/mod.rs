//! The errors that involve more than one step.

mod ambiguity;
mod guards;
mod hints;
mod modes;
mod neighbours;
mod progress;

use std::collections::BTreeSet;

use super::choices::Ambiguity;
use crate::errors::Errors;
use crate::graph::{Graph, RuleId};

pub use progress::terminating;

/// Checks the `sound` rules, once they are divided.
pub fn report(graph: &Graph, sound: &BTreeSet<RuleId>, found: &[Ambiguity], errors: &mut Errors) {
    ambiguity::report(graph, found, errors);
    for &rule in sound {
        neighbours::check(graph, &graph[rule].steps, errors);
        for step in graph.steps_in(&graph[rule]) {
            modes::check(graph, step, errors);
        }
    }
    guards::check(graph, sound, errors);
}
