//! Completes `"%" ~ b` and `f if(…) x`, which look ahead at whatever starts an operand.

use crate::errors::Errors;
use crate::graph::{Fixity, GrammarId, Graph, MAX_JOINED, Step, StepKind, TerminalId};

/// Fills in the last of each such token's `ahead`, or a lone guard's `choices`, so that from here on
/// it is like any other `~` or `&`. Says whether there was one.
pub fn complete(graph: &mut Graph, errors: &mut Errors) -> bool {
    let found =
        graph.written_steps().filter_map(|step| Some((step.id, checked(graph, step, errors)?)));
    let found: Vec<_> = found.collect();
    for (step, starts) in &found {
        match &mut graph[*step].kind {
            StepKind::Token(token) if token.choices.is_empty() => token.choices.clone_from(starts),
            StepKind::Token(token) => token.ahead.push(starts.clone()),
            _ => {}
        }
    }
    !found.is_empty()
}

/// The terminals that the step looks ahead for, if it does.
fn checked(graph: &Graph, step: &Step, errors: &mut Errors) -> Option<Vec<TerminalId>> {
    let token = step.token()?;
    let guarded = step.guarded_operand().and_then(|it| graph[it].operand());
    if guarded.is_some_and(|it| graph[it.grammar].first.nullable) {
        errors.at(&step.written, "the helper after this guard can match nothing, so it has no first token for the guard to stand on; write the guard in the helper");
    }
    let target = &graph[token.ahead_operand?];
    let starts = starts(graph, target.id);
    let width = |choices: &Vec<_>| choices.iter().map(|&it: &TerminalId| graph[it].width()).max();
    let width: usize =
        [&token.choices, &starts].into_iter().chain(&token.ahead).filter_map(width).sum();
    let is_hidden = starts.is_empty() && !target.terminals.is_empty();
    if token.choices.is_empty() && (is_hidden || target.first.nullable) {
        errors.at(&step.written, "no token tells that the operand after this guard is there, and not an operator or nothing; list its tokens: `&(…) if(…)`");
    } else if target.first.nullable {
        errors.at(&step.written, "the helper after this `~` can match nothing, so no token tells whether it is there; join a token that it starts with instead");
    } else if is_hidden {
        errors.at(&step.written, "every token that starts the operand after this `~` is an infix operator too; join one of those tokens instead");
    } else if width > MAX_JOINED {
        errors.at(&step.written, format!("`~` joins {MAX_JOINED} tokens at most, counting the operand's first; leave out the last `~`"));
    }
    Some(starts)
}

/// What starts the operand and is no infix operator: `10% - 3` subtracts, and `10 % (3)` is no call.
fn starts(graph: &Graph, id: GrammarId) -> Vec<TerminalId> {
    let rules = graph.each(&graph[id].rules).filter(|rule| rule.fixity == Fixity::Infix);
    let infix = rules.flat_map(|rule| &rule.first.starts).filter(|it| !graph.is_juxtaposed(it));
    let infix = graph.terminals_of(&infix.cloned().collect::<Vec<_>>());
    let is_infix = |id| graph.overlaps.takes_all(&infix, id);
    graph[id]
        .terminals
        .keys()
        .copied()
        .filter(|&it| !is_infix(it) && !graph[it].stand_ins().iter().copied().any(is_infix))
        .collect()
}
