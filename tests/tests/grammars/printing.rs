//! The printer's text gives the tree back.

use crate::cases::{Case, holds_for};
use crate::shape::Shape;

/// Each of these trees has a text, since it was parsed from one, so the printer may refuse none.
#[test]
fn a_parsed_tree_is_printed_and_parses_back() {
    holds_for(Case::is_steady, |case, text| {
        let Some(shape) = Shape::parse(case, text) else { return Ok(()) };
        let printed = case.print(&shape).map_err(|error| format!("{shape:?}: {error}"))?;
        match Shape::parse(case, &printed) {
            Some(again) if again == shape => Ok(()),
            again => Err(format!("{shape:?} prints as {printed}, which is {again:?}")),
        }
    });
}
