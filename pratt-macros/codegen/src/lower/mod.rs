//! From the graph to a program. It offers every function and variable that might be of use, and a
//! pass removes those that are not.

mod context;
mod dispatch;
mod functions;
mod recovery;
mod rules;
mod tokens;
mod trace;
mod user;

use crate::graph::Graph;
use crate::guide::Recovery;
use crate::ir::Function;
use context::Cx;
use functions::{climb, entries, hooks, messages, operand, placeholder};

pub fn lower<'g>(graph: &'g Graph, recovery: Option<&'g Recovery<'g>>) -> Vec<Function> {
    let first = Cx { graph, recovery, grammar: &graph.grammars[0] };
    let mut functions = Vec::from(messages::messages(first));
    functions.extend(tokens::joined::functions(first));
    functions.extend(tokens::across::functions(first));
    functions.extend(hooks::hooks(first));
    for cx in graph.grammars.iter().map(|grammar| Cx { grammar, ..first }) {
        if cx.grammar.instance.is_none() {
            functions.extend(entries::entries(cx));
        }
        functions.extend(operand::operands(cx));
        functions.extend(climb::operators(cx));
        functions.extend(rules::clash::refuses(cx));
        functions.extend(placeholder::placeholders(cx));
    }
    functions
}
