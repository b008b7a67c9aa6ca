//! Going on after a syntax error.

use core::mem;

use super::{Failed, Parsed, Scope};
use crate::{Cursor, Error, ErrorKind, Span};

/// What a token means to recovery.
#[derive(Clone, Copy)]
pub struct Role {
    /// Its bit among a scope's stops, or 0.
    pub stop: u128,
    pub opens: bool,
    pub closes: bool,
    /// Whether the grammar's `stop` clause lists it.
    pub boundary: bool,
}

/// Passes on `error`, unless it only repeats the last one.
#[cold]
pub fn fresh(cursor: &mut impl Cursor, mut error: Error, scope: &Scope) -> Option<Error> {
    let start = error.span().start;
    let resumed = cursor.context().resumed;
    cursor.context().resumed = resumed.max(Some(start));
    let is_echo = match error.other_operator() {
        // `a < b < c < d` is one mistake.
        Some(other) => resumed == Some(other.span.start),
        None => resumed == Some(start),
    };
    error.note_end_inside(scope.open);
    (!is_echo).then_some(error)
}

/// A syntax error that ended a rule early.
pub struct Caught {
    pub error: Error,
    /// Brackets that the rule left open.
    pub unclosed: usize,
}

/// Takes the error behind a [`Failed`], if parsing can go on after it.
#[cold]
pub fn catch(cursor: &mut impl Cursor) -> Parsed<Caught> {
    let context = cursor.context();
    let is_fatal =
        |error: &Error| matches!(error.kind, ErrorKind::TooDeep { .. } | ErrorKind::Stalled);
    let error = context.failure.take_if(|error| !is_fatal(error)).ok_or(Failed)?;
    Ok(Caught { error, unclosed: mem::take(&mut context.unclosed) })
}

/// Notes that parsing goes on at the next token.
#[cold]
pub fn resume(cursor: &mut impl Cursor) {
    cursor.context().resumed = Some(cursor.span().start);
}

/// Decides which tokens to discard, keeping brackets in pairs.
pub struct Skip {
    stops: u128,
    depth: usize,
    /// Whether to stop as soon as no bracket is open.
    only_close: bool,
}

impl Skip {
    /// Skips to a token that a rule in `scope` waits for.
    pub const fn to_stop(scope: &Scope) -> Self {
        Self { stops: scope.stops, depth: 0, only_close: false }
    }

    /// Skips past the closers of `depth` open brackets.
    pub const fn out_of(depth: usize) -> Self {
        Self { stops: 0, depth, only_close: true }
    }

    /// Whether the next token, which has this role, is to be discarded.
    pub const fn takes(&mut self, role: Role) -> bool {
        if self.depth > 0 && role.closes {
            self.depth -= 1;
            return true;
        }
        if role.boundary || self.depth == 0 && (self.only_close || role.stop & self.stops != 0) {
            return false;
        }
        if role.opens {
            self.depth += 1;
        }
        true
    }
}

/// Whether a rule in `scope` waits for the next token, which has this role.
#[inline]
pub fn is_awaited(cursor: &impl Cursor, role: Role, scope: &Scope) -> bool {
    cursor.at_end() || role.boundary || role.stop & scope.stops != 0
}

/// Like `span_from`, but reaches to a placeholder after the last consumed token.
#[inline]
pub fn recovered_span_from(cursor: &mut impl Cursor, start: usize) -> Span {
    let placeholder = cursor.context().resumed.unwrap_or(0);
    super::span_from(cursor, start).reaching(placeholder)
}

impl Span {
    fn reaching(self, end: usize) -> Self {
        Self::new(self.start, self.end.max(end))
    }
}
