//! `limit height`: how many operators stand above one another.
//!
//! The context holds the height of the highest operand that the rule at hand has so far. For an operator
//! that includes its left operand, so each link of `1 + 1 + 1` adds one.

use core::mem;

use super::{Parsed, fail};
use crate::{Cursor, Error, ErrorKind, Site};

/// Parses an operand from the ground up, and counts it among those of the rule around it.
#[inline]
pub fn measured<C: Cursor, T>(
    cursor: &mut C,
    parse: impl FnOnce(&mut C) -> Parsed<T>,
) -> Parsed<T> {
    let others = mem::take(&mut cursor.context().height);
    let result = parse(cursor);
    let height = &mut cursor.context().height;
    *height = others.max(*height);
    result
}

/// Puts `operator` on top of its operands, unless that would pass the limit.
#[inline]
pub fn rise(cursor: &mut impl Cursor, limit: u32, operator: Site) -> Parsed<()> {
    if cursor.context().height >= limit {
        return Err(fail(cursor, Error::new(ErrorKind::TooHigh { limit }, operator)));
    }
    cursor.context().height += 1;
    Ok(())
}
