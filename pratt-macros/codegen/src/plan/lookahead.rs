//! Completes `"%" ~ b` and `f if(…) x`, which look ahead at whatever starts an operand.

use super::calls::Calls;
use super::first::Firsts;
use super::overlaps::Overlaps;
use crate::errors::Errors;
use crate::model::{Fixity, GrammarId, MAX_JOINED, Model, Step, StepKind, TerminalId};

/// Fills in the last of each such token's `ahead`, or a lone guard's `choices`, so that from here on
/// it is like any other `~` or `&`.
pub fn complete(model: &mut Model, errors: &mut Errors) {
    let wanted = |step: &Step| step.token()?.ahead_operand;
    if !model.steps().any(|step| wanted(step).is_some()) {
        return;
    }
    let (firsts, overlaps) = (Firsts::new(model, &Calls::new(model)), Overlaps::new(model));
    let mut found = Vec::new();
    for step in model.steps() {
        let Some((token, id)) = step.token().zip(wanted(step)) else { continue };
        let starts = starts(model, id, &firsts, &overlaps);
        let width = |choices: &Vec<_>| choices.iter().map(|&it| model.terminal(it).width()).max();
        let width: usize =
            [&token.choices, &starts].into_iter().chain(&token.ahead).filter_map(width).sum();
        let is_hidden = starts.is_empty() && !firsts.terminals_of(id).is_empty();
        if token.choices.is_empty() && (is_hidden || firsts.is_nullable(id)) {
            errors.at(&step.written, "no token tells that the operand after this guard is there, and not an operator or nothing; list its tokens: `&(…) if(…)`");
        } else if firsts.is_nullable(id) {
            errors.at(&step.written, "the helper after this `~` can match nothing, so no token tells whether it is there; join a token that it starts with instead");
        } else if is_hidden {
            errors.at(&step.written, "every token that starts the operand after this `~` is an infix operator too; join one of those tokens instead");
        } else if width > MAX_JOINED {
            errors.at(&step.written, format!("`~` joins {MAX_JOINED} tokens at most, counting the operand's first; leave out the last `~`"));
        }
        found.push(starts);
    }
    let mut found = found.into_iter();
    for rule in model.grammars.iter_mut().flat_map(|grammar| &mut grammar.rules) {
        for step in &mut rule.steps {
            fill(step, &mut found);
        }
    }
}

/// What starts the operand and is no infix operator: `10% - 3` subtracts, and `10 % (3)` is no call.
fn starts<'m>(
    model: &'m Model,
    id: GrammarId,
    firsts: &Firsts<'m>,
    overlaps: &Overlaps,
) -> Vec<TerminalId> {
    let rules = model.grammar(id).rules.iter().filter(|rule| rule.fixity == Fixity::Infix);
    let infix = rules.flat_map(|rule| firsts.of_steps(&rule.steps).starts);
    let infix = firsts.terminals(&infix.filter(|it| !it.is_juxtaposed()).collect::<Vec<_>>());
    firsts
        .terminals_of(id)
        .keys()
        .copied()
        .filter(|&it| !overlaps.takes_all(&infix, it))
        .collect::<Vec<_>>()
}

/// Visits the steps in the order of `Model::steps`.
fn fill(step: &mut Step, found: &mut impl Iterator<Item = Vec<TerminalId>>) {
    match &mut step.kind {
        StepKind::Token(token) if token.choices.is_empty() => {
            token.choices = found.next().unwrap_or_default();
        }
        StepKind::Token(token) if token.ahead_operand.is_some() => {
            token.ahead.extend(found.next());
        }
        StepKind::Group(group) => {
            for it in group.steps.iter_mut().chain(&mut group.separator) {
                fill(it, found);
            }
        }
        _ => {}
    }
}
