//! From the model to the graph: finds the facts about each step, and decides which token leads where.
//! Mistakes that involve several rules are found here.

mod checks;
mod choices;
mod facts;
mod number;

use crate::errors::Errors;
use crate::graph::{Calls, Graph};
use crate::model::Model;

/// If there are `errors` afterwards, the graph has no choices.
pub fn plan(model: Model, errors: &mut Errors) -> Graph {
    let mut graph = number::graph(model);
    let calls = Calls::new(&graph);
    facts::find(&mut graph, &calls, errors);
    // Any other complaint about a rule that loops would be a follow-on error.
    let sound = checks::terminating(&graph, &calls, errors);
    let ambiguities = choices::divide(&mut graph, &sound);
    checks::report(&graph, &sound, &ambiguities, errors);
    choices::find_yields(&mut graph, &calls, errors);
    if errors.is_empty() {
        choices::find_dispatch(&mut graph);
    } else {
        graph.choices.fill_with(Default::default);
    }
    graph
}
