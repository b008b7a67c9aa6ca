//! An error is unfinished if more input can make the text valid.

use std::collections::BTreeSet;

use pratt_oracle::NAME;
use pratt_runtime::ErrorKind;

use crate::cases::{holds_for_all, no_case_has};

fn starts(text: &str) -> impl Iterator<Item = &str> {
    (0..text.len()).map(|end| &text[..end])
}

#[test]
fn the_start_of_a_valid_input_is_valid_or_unfinished() {
    holds_for_all(|case, text| {
        let is_valid = case.parse(text).is_ok();
        starts(text).filter(|_| is_valid).try_for_each(|start| match case.parse(start) {
            // Two operators that have clashed are final, even if a third could come between them.
            Err(error) if error.kind() == ErrorKind::Unexpected && !error.is_unfinished() => {
                Err(format!("{start} is final: {error}"))
            }
            _ => Ok(()),
        })
    });
}

/// The parser takes each operand to be able to end early, if any rule has an `end_expression!`. And
/// where a later operator could avert a clash, it does not see that a loose prefix will take that one.
#[test]
fn something_can_follow_an_unfinished_input() {
    no_case_has(|case| {
        let applies = case.is_table() && !case.grammar.has_endings();
        let inputs = applies.then_some(&case.inputs)?;
        let short: BTreeSet<_> = inputs.iter().flat_map(|text| starts(text).take(7)).collect();
        let is_unfinished = |start: &&str| case.parse(start).is_err_and(|it| it.is_unfinished());
        let mut unfinished = short.into_iter().filter(is_unfinished).step_by(3);
        let clashes = |start: &str| {
            case.parse(&format!("{start}{NAME}"))
                .is_err_and(|it| it.kind() != ErrorKind::Unexpected)
        };
        let is_stuck = |start: &&str| case.complete(start).symbols().is_empty();
        let stuck = unfinished.find(|start| is_stuck(start) && !starts(start).any(clashes))?;
        Some(format!("{stuck} is unfinished"))
    });
}
