//! Tokens that are joined to the next one.

use crate::{Ahead, Lookahead, Spacing, Span};

/// Whether there is a token `n` places after the next one. A rule asks this once all the tokens that
/// are there fit it, so if the input ends before then, more of it could be valid.
#[inline]
pub fn reaches(cursor: &mut impl Lookahead, n: usize) -> bool {
    let is_there = cursor.peek_nth(n).is_some();
    if !is_there {
        note_cut(cursor, n);
    }
    is_there
}

#[cold]
fn note_cut(cursor: &mut impl Lookahead, n: usize) {
    if (1..=n).all(|n| !matches!(cursor.look(n), Ahead::Invalid)) {
        cursor.context().is_cut_short = true;
    }
}

/// Whether a `Spacing` cursor must show the token `n` places after the next one.
#[inline]
pub const fn is_in_sight(n: usize) -> bool {
    n <= 4
}

/// The span of the next `width` tokens.
#[inline]
pub fn joined_span(cursor: &mut impl Spacing, width: usize) -> Span {
    Span::new(cursor.span().start, cursor.span_nth(width - 1).end)
}
