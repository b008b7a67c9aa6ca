//! Settles what a token looks ahead at: the tokens that `~` joins to it, or the start of an operand.

use std::collections::BTreeSet;

use super::terminals::Terminals;
use crate::errors::Errors;
use crate::model::{MAX_JOINED, Step, StepKind};

pub const PEEKED: &str =
    "a token after `&` is not consumed, so it cannot be bound; remove the name";

/// Checks each guard that has no token, and tells that of `f if(…) x` which operand it looks at. Any
/// other stands on whatever starts the next step.
pub fn lone_guards(steps: &mut [Step], after_left: &[bool], errors: &mut Errors) {
    for index in 0..steps.len() {
        let operand = steps.get(index + 1).and_then(Step::operand).map(|it| it.grammar);
        let Step { kind: StepKind::Token(token), written, .. } = &mut steps[index] else {
            continue;
        };
        if !token.choices.is_empty() || token.guard.is_none() {
            continue;
        }
        if operand.is_none() || token.ahead_operand.is_some() {
            errors.at(&*written, "a guard follows a token, as in `Name(n) if(n == \"div\")`, stands before an operand, as in `\"return\" [if(…) e]`, or is a whole rule of a helper");
        }
        token.ahead_operand = operand.filter(|_| after_left[index]);
    }
}

/// A token that is joined to one after `&` is only looked at too, so it needs no step.
pub fn drop_peeked(steps: Vec<Step>, joined: &[bool], errors: &mut Errors) -> Vec<Step> {
    let mut kept = Vec::new();
    let mut is_peeked = false;
    for (step, &joins_next) in steps.into_iter().zip(joined) {
        let peeks = is_peeked || step.token().is_some_and(|token| token.peek);
        if !is_peeked {
            kept.push(step);
        } else if let Some(name) = step.names().first() {
            errors.at(name, PEEKED);
        }
        is_peeked = peeks && joins_next;
    }
    kept
}

/// Has the first token of each `~` chain look ahead at the others.
pub fn join(steps: &mut [Step], joined: &[bool], terminals: &Terminals, errors: &mut Errors) {
    let mut first = 0;
    for index in 0..steps.len() {
        if !joined[index] {
            first = index + 1;
            continue;
        }
        let next = steps.get(index + 1).and_then(Step::token).filter(|it| it.guard.is_none());
        let choices = next.map(|token| token.choices.clone());
        let operand = steps.get(index + 1).and_then(Step::operand).map(|it| it.grammar);
        if choices.is_none() && operand.is_none() {
            let message = "`~` joins a token to the next token or operand; write one after it, and any guard on the first token";
            return errors.at(&steps[index].written, message);
        }
        let widths = |step: &Step| -> BTreeSet<_> {
            let choices = step.token().into_iter().flat_map(|token| &token.choices);
            choices.map(|&id| terminals.get(id).width()).collect()
        };
        if widths(&steps[index]).len() > 1 {
            let message = "these choices are made of different numbers of tokens, so `~` cannot tell where the next one is; write a rule for each";
            return errors.at(&steps[index].written, message);
        }
        let chain = steps[first..=index + 1].iter();
        if chain.filter_map(|step| widths(step).pop_last()).sum::<usize>() > MAX_JOINED {
            let message = format!("`~` joins {MAX_JOINED} tokens at most; leave out the last `~`");
            return errors.at(&steps[index].written, message);
        }
        let looks_across = match &mut steps[index + 1].kind {
            StepKind::Token(token) => std::mem::take(&mut token.looks_across),
            _ => false,
        };
        if let StepKind::Token(token) = &mut steps[first].kind {
            token.ahead.extend(choices);
            token.ahead_operand = operand;
            token.looks_across = looks_across;
        }
    }
}
