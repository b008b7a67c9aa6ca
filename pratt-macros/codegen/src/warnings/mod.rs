//! Complaints about a grammar that still gets its parser.
//!
//! One search says what is dead: `search` runs the flow on sets of tokens, and whatever it never gets
//! past, no input does. `stolen` is about rules that are alive, and yet lose some of their inputs.

mod conditions;
mod dead;
mod entries;
mod list;
mod search;
mod stolen;
mod trail;
mod window;

use crate::flow::Flow;
use crate::graph::Graph;

pub use list::Warning;
pub use search::search;

pub fn warnings(graph: &Graph, flow: &Flow) -> Vec<Warning> {
    let (mut list, findings) = (list::List::new(graph), search(graph, flow));
    dead::with_cause(graph, &findings, &mut list);
    stolen::check(graph, flow, &mut list);
    // The warnings so far name a cause, and these would add its consequences.
    if list.all.is_empty() {
        dead::without_cause(graph, &findings, &mut list);
    }
    list.all
}
