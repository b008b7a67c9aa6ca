//! The macro's parsers and the reference accept the same inputs, with the same trees.

use crate::cases::{Case, holds_for_all, holds_for_short_inputs};

fn agrees(case: &Case, text: &str) -> Result<(), String> {
    let (parsed, expected) = (case.parse(text), case.reference.parse(text, case.setting));
    if parsed.as_ref().ok() == expected.as_ref().ok() {
        return Ok(());
    }
    let parsed = parsed.map_err(|error| format!("{error} at {}", error.span().start));
    Err(format!("the parser gives {parsed:?}\nthe reference gives {expected:?}"))
}

#[test]
fn the_parser_agrees_with_the_reference() {
    holds_for_all(agrees);
}

#[test]
fn every_sequence_of_up_to_six_tokens_agrees() {
    holds_for_short_inputs(6, agrees);
}
