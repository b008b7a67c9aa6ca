//! Errors for tests that would have to see into a token of a mode, or past it, before it is consumed.

use crate::code::show;
use crate::errors::Errors;
use crate::graph::{Builtin, Code, Graph, Side, Step, TerminalId};

pub fn check(graph: &Graph, step: &Step, errors: &mut Errors) {
    let Some(token) = step.token() else { return };
    let with_mode = |choices: &[TerminalId]| {
        choices.iter().find(|&&id| graph[id].reading.is_some()).map(|&id| graph.quoted(&[id]))
    };
    let chain: Vec<_> = [&token.choices].into_iter().chain(&token.ahead).collect();
    if let Some(name) = chain[..chain.len() - 1].iter().find_map(|it| with_mode(it)) {
        errors.at(&step.written, format!("{name} is read in a mode, so what follows it is not known until it is consumed; remove the `~` after it"));
    }
    // A guard before an operand stands on whatever the lexer has read there.
    let is_lone = token.peek && (token.ahead_operand.is_some() || step.guarded_operand().is_some());
    let Some(name) = with_mode(&token.choices).filter(|_| !is_lone) else { return };
    let looks_after = |it: &Builtin| {
        matches!(it, Builtin::NeighbourSpan(Side::After) | Builtin::Touches(Side::After))
    };
    let sees_token = |code: &Code| {
        step.own_names().any(|it| code.mentions(it)) || code.builtins.iter().any(looks_after)
    };
    if step.code().any(sees_token) {
        let written = show(&step.written);
        errors.at(&step.written, format!("{name} is read in a mode, so the code in `{written}` sees neither its value nor what follows it; let the lexer tell such tokens apart, or test it in the action"));
    }
}
