//! How a cursor over token trees divides them for the grammar at hand.

use crate::Cursor;

/// By default, as Rust's lexer does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Division {
    /// Whether `<-` is `<` and `-`, unless the source shows that it was written as one.
    pub splits_arrow: bool,
    /// Whether an invisible group around one name, literal or block is only that.
    pub unwraps_fragments: bool,
}

/// Runs a grammar's function, and gives the caller its own division back.
#[inline]
pub fn divided<C: Cursor, T>(
    cursor: &mut C,
    division: Division,
    parse: impl FnOnce(&mut C) -> T,
) -> T {
    let outer = cursor.__divide(division);
    let result = parse(cursor);
    cursor.__divide(outer);
    result
}
