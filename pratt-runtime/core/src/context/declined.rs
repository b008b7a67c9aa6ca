//! The note by which a `declining` rule keeps tighter operators away from the token after it.
//!
//! Several loops can meet that token: in `x + a++ (b)`, first that of `a++` and then that of the sum.
//! So the note names a position, and lapses once the cursor has moved.

use crate::Cursor;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Declined {
    position: usize,
    grammar: u32,
    /// Operators of a higher power are declined.
    class: u32,
}

impl Declined {
    pub const NONE: Self = Self { position: 0, grammar: 0, class: u32::MAX };
}

/// Of several rules that end at one token, the loosest counts.
#[inline]
pub fn note_declining(cursor: &mut impl Cursor, grammar: u32, class: u32) {
    if !declines(cursor, grammar, class) {
        cursor.context().declined = Declined { position: cursor.position(), grammar, class };
    }
}

/// Whether an operator of this power is to be left alone at the next token.
#[inline]
pub fn declines(cursor: &mut impl Cursor, grammar: u32, power: u32) -> bool {
    let note = cursor.context().declined;
    note.position == cursor.position() && note.grammar == grammar && note.class < power
}

/// Drops the note, since the cursor is going to or coming from a caller.
#[inline]
pub fn forget_declining(cursor: &mut impl Cursor) {
    cursor.context().declined = Declined::NONE;
}
