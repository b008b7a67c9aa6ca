//! The spans of rules and their parts.

use crate::{Cursor, Span};

/// Where the next token starts.
#[inline]
pub fn start(cursor: &impl Cursor) -> usize {
    cursor.span().start
}

/// The span from `start` to the last consumed token, empty if there is none.
#[inline]
pub fn span_from(cursor: &impl Cursor, start: usize) -> Span {
    span_between(start, cursor.previous_end())
}

#[inline]
pub fn span_between(start: usize, end: usize) -> Span {
    Span::new(start, end.max(start))
}

#[inline]
pub const fn span_start(span: Span) -> usize {
    span.start
}

#[inline]
pub const fn span_end(span: Span) -> usize {
    span.end
}

#[inline]
#[allow(clippy::ref_option)]
pub fn span_if_some<T, S>(value: &Option<T>, span: S) -> Option<S> {
    value.as_ref().map(|_| span)
}
