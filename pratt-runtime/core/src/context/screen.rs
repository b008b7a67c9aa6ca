//! Lets the compiler make a table of the tests that give a token's power.
//!
//! Without the derive there is no table to look a power up in. The compiler builds one, but only if
//! the tests stand alone. It would rather merge them with the tests before and after into an indirect
//! jump, which is mispredicted at most operators. A store that it must keep holds off the ones before,
//! and a term that it cannot know the ones after, for an instruction each.

use crate::Cursor;

#[derive(Clone, Debug)]
pub(crate) struct Screen {
    /// Written and never read.
    is_used: bool,
    zero: u32,
}

impl Screen {
    pub const NEW: Self = Self { is_used: false, zero: 0 };
}

/// The value of `power`.
#[inline]
pub fn screened<C: Cursor>(
    cursor: &mut C,
    has_no_table: bool,
    power: impl FnOnce(&mut C) -> u32,
) -> u32 {
    if has_no_table {
        cursor.context().screen.is_used = true;
    }
    power(cursor) ^ if has_no_table { cursor.context().screen.zero } else { 0 }
}
