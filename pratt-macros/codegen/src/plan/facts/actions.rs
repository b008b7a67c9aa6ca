//! Whether an action can consume tokens. Every stage takes its answer from here.

use syn::Ident;

use crate::graph::{Code, Graph, Moves, StepId, StepKind};

/// `before` holds the steps before the action, in its rule or group.
pub fn moves(graph: &Graph, code: &Code, cursor: Option<&Ident>, before: &[StepId]) -> Moves {
    match graph.settings.state.as_ref().filter(|state| code.mentions(&state.name)) {
        _ if cursor.is_some() => Moves::Surely,
        Some(_) if leaves_peeked(graph, before) => Moves::Surely,
        Some(state) if state.mutability.is_some() => Moves::Perhaps,
        _ => Moves::Never,
    }
}

/// Whether the steps can end in a `&` whose token nothing has taken. In `&"{" => p.block()`, the rule
/// would loop for ever unless the action took it.
fn leaves_peeked(graph: &Graph, steps: &[StepId]) -> bool {
    let Some((&last, earlier)) = steps.split_last() else { return false };
    match &graph[last].kind {
        StepKind::Token(token) => token.peek,
        StepKind::Action(action) => action.moves != Moves::Surely && leaves_peeked(graph, earlier),
        StepKind::Group(_) => graph[last].optional().is_some_and(|group| {
            group.action.as_ref().is_none_or(|it| it.moves != Moves::Surely)
                && leaves_peeked(graph, &group.steps)
        }),
        StepKind::Operand(_) => false,
    }
}
