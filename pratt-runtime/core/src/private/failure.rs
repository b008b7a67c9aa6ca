//! Errors on their way out. The hot path sees only a flag; the error waits in the context.

use crate::{Cursor, Error, ErrorKind, Site, Span, Symbol, context};

/// Says that an error waits in the context, or that an action's waits in its slot.
pub struct Failed;

pub type Parsed<T> = Result<T, Failed>;

pub type Symbols = &'static [Symbol];

/// The list without its first `count` symbols.
pub const fn list_after(mut list: Symbols, mut count: usize) -> Symbols {
    // A constant cannot split a slice before Rust 1.71.
    while let ([_, rest @ ..], 1..) = (list, count) {
        (list, count) = (rest, count - 1);
    }
    list
}

#[inline]
pub const fn site(span: Span, symbol: &'static Symbol) -> Site {
    Site { span, symbol }
}

#[cold]
pub fn fail(cursor: &mut impl Cursor, error: Error) -> Failed {
    cursor.context().failure = context::Failure::new(error);
    Failed
}

pub fn unexpected(cursor: &impl Cursor, found: Site, expected: Symbols) -> Error {
    Error::at_token(cursor, found, [&[], expected])
}

/// Records that the next token is not one of these. `open` is the bracket whose closer is required.
#[cold]
pub fn expected(
    cursor: &mut impl Cursor,
    found: Site,
    optional: Symbols,
    required: Symbols,
    open: Option<Site>,
) -> Failed {
    let found =
        if cursor.__admit_lexer_error() { site(cursor.span(), found.symbol) } else { found };
    let expected = label_here(cursor).map_or([optional, required], |label| [&[], label]);
    let mut error = Error { related: open, ..Error::at_token(cursor, found, expected) };
    let context = cursor.context();
    error.unfinished = (error.unfinished || context.is_cut_short) && !context.is_doomed;
    fail(cursor, error)
}

/// Parses an operand, which an error at its first token calls `label`. The outermost label wins.
#[inline]
pub fn labelled<C: Cursor, T>(
    cursor: &mut C,
    label: Symbols,
    parse: impl FnOnce(&mut C) -> Parsed<T>,
) -> Parsed<T> {
    let own = (cursor.position(), label_here(cursor).unwrap_or(label));
    let outer = cursor.context().failure.label.replace(own);
    let result = parse(cursor);
    cursor.context().failure.label = outer;
    result
}

#[inline]
fn label_here(cursor: &mut impl Cursor) -> Option<Symbols> {
    let (position, label) = cursor.context().failure.label?;
    (position == cursor.position()).then_some(label)
}

/// Notes that the failure leaves the bracket `open` behind.
#[cold]
#[inline(never)]
pub fn leave_open(cursor: &mut impl Cursor, open: Site, is_countable: bool) {
    let failure = &mut cursor.context().failure;
    failure.brackets += usize::from(is_countable);
    if let Some(error) = &mut failure.error {
        error.note_end_inside(Some(open));
    }
}

impl Error {
    /// Blames the innermost open bracket for an early end of the input.
    pub(super) fn note_end_inside(&mut self, open: Option<Site>) {
        if self.kind == ErrorKind::Unexpected && self.found() == Symbol::End {
            self.related = self.related.or(open);
        }
    }
}

/// Fails because hand-written code has not moved the cursor, where a loop would spin.
#[cold]
pub fn stalled(cursor: &mut impl Cursor, found: Site) -> Parsed<()> {
    // Recovery may have entered the loop without its token, which it does only a few times.
    let (position, echoes) = (cursor.position(), &mut cursor.context().recovery);
    if (1..u8::MAX).contains(&echoes.guesses_at(position)) {
        echoes.guess(position, 1);
        return Ok(());
    }
    Err(fail(cursor, Error::new(ErrorKind::Stalled, found)))
}

#[inline]
pub fn nested<C: Cursor, T>(cursor: &mut C, parse: impl FnOnce(&mut C) -> Parsed<T>) -> Parsed<T> {
    context::descend(cursor, parse, fail)
}

/// Runs an action that may leave early, and keeps its error in `slot`.
#[inline]
pub fn attempt<T, E>(slot: &mut Option<E>, action: impl FnOnce() -> Result<T, E>) -> Parsed<T> {
    action().map_err(|error| {
        *slot = Some(error);
        Failed
    })
}

/// Runs a generated function for a caller that wants the error itself.
#[inline]
pub fn enter<C: Cursor, T, E>(
    cursor: &mut C,
    parse: impl FnOnce(&mut C, &mut Option<E>) -> Parsed<T>,
    convert: impl FnOnce(&mut C, Error) -> E,
) -> Result<T, E> {
    let first = cursor.position();
    let mut slot = None;
    match nested(cursor, |cursor| parse(cursor, &mut slot)) {
        Ok(value) => Ok(value),
        Err(Failed) => Err(take_error(cursor, slot, first, convert)),
    }
}

/// The error behind a [`Failed`], for a call that began at the position `first`.
#[cold]
#[inline(never)]
fn take_error<C: Cursor, E>(
    cursor: &mut C,
    slot: Option<E>,
    first: usize,
    convert: impl FnOnce(&mut C, Error) -> E,
) -> E {
    let consumed = cursor.position() != first;
    cursor.context().is_doomed = false;
    match (slot, cursor.context().failure.error.take()) {
        (Some(error), _) => error,
        (None, Some(error)) => convert(cursor, Error { consumed, ..error }),
        (None, None) => unreachable!("`Cursor::context` must always return the same context"),
    }
}

/// # Panics
/// Always: the cursor broke its contract.
#[cold]
#[inline(never)]
pub fn wrong_token() -> ! {
    panic!(
        "`Cursor::bump` must return the token that `Cursor::peek` showed, and `assume` one that matches"
    )
}
