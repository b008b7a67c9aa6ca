//! Which errors reach the user: each mistake once, and none that only follows from another.

use core::mem;

use super::hooks::{Recovery, takes};
use super::repair::leave_groups;
use crate::__private::{Failed, Groups, Parsed, Scope, enter, expected, site, span_between};
use crate::{Cursor, Error, ErrorKind, Span, Symbol};

/// Records the error that the first rule to require something would give for the next token.
pub fn record<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope) {
    let found = R::found(cursor);
    let waiting = scope.nearest().find(|it| !it.place.expected[1].is_empty()).unwrap_or(scope);
    let [mut optional, required] = waiting.place.expected;
    // A list of statements may end after an item or a separator, and only its place knows which.
    if required == [Symbol::End] {
        let inner = scope.nearest().map(|it| it.place.expected[0]);
        optional = inner.filter(|it| !it.is_empty()).last().unwrap_or(optional);
    }
    expected(
        cursor,
        found,
        optional,
        required,
        waiting.open.filter(|_| waiting.place.closes).copied(),
    );
}

/// Passes on the recorded error at the next token, unless it is an echo. Fails if it ends the parse.
#[cold]
#[inline(never)]
pub fn report<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
) -> Parsed<()> {
    let is_fatal = |it: &Error| {
        matches!(
            it.kind,
            ErrorKind::TooDeep { .. } | ErrorKind::TooHigh { .. } | ErrorKind::Stalled
        )
    };
    let recorded = &mut cursor.context().failure.error;
    if recorded.as_ref().is_some_and(is_fatal) {
        return Err(Failed);
    }
    let mut error = recorded.take().ok_or(Failed)?;
    let (position, start) = (cursor.position(), cursor.span().start);
    let is_echo = error.kind == ErrorKind::Unexpected && is_echo::<R, C>(cursor, scope);
    let echoes = &mut cursor.context().recovery;
    echoes.resume(position, start);
    echoes.earn_sight();
    echoes.blamed = Some(error.span());
    if is_echo || echoes.reported.replace(position) == Some(position) {
        return Ok(());
    }
    if error.found() == Symbol::End {
        error.note_end_inside(scope.chain().find_map(|it| it.open).copied());
    }
    deliver::<R, C>(cursor, slot, error)
}

fn deliver<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    error: Error,
) -> Parsed<()> {
    #[cfg(feature = "trace")]
    crate::__private::trace_repair("error", &error, error.span());
    R::deliver(cursor, slot, error)
}

fn is_echo<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope) -> bool {
    let (position, span) = (cursor.position(), cursor.span());
    let echoes = &mut cursor.context().recovery;
    let Some(resumed) = echoes.resumed else { return false };
    // One wrong token often spoils the next too.
    if position.wrapping_sub(resumed) <= 1 {
        return true;
    }
    // Spans that do not differ cannot tell one bracket from another.
    let within = scope.brackets().next();
    let owed = echoes.owed.filter(|it| it.within == within && within != Some(span));
    // A token that starts an operand, as an assumed name does, is not the same one come late.
    let misfit = R::guide(cursor).misfit;
    let is_owed =
        owed.is_some_and(|it| R::is_in(cursor, 0, it.set)) && !takes::<R, C>(cursor, &[misfit]);
    is_owed && cursor.context().recovery.owed.take().is_some()
}

/// Passes on the recorded error for two operators. The tree stays as it was read.
#[cold]
#[inline(never)]
pub fn report_clash<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
) -> Parsed<()> {
    let context = cursor.context();
    let error = context.failure.error.take().ok_or(Failed)?;
    let (span, other) = (error.span(), error.other_operator().map(|it| it.span));
    let last = context.recovery.blamed.replace(span);
    // `a < b < c < d` is one mistake. Spans that do not differ tell nothing.
    if other != Some(span) && last.is_some() && (last == other || last == Some(span)) {
        return Ok(());
    }
    deliver::<R, C>(cursor, slot, error)
}

/// Like `enter`, with recovery. What earlier calls have assumed or skipped excuses no mistake in this
/// one, whose caller would take it for valid.
#[inline]
pub fn enter_afresh<C: Cursor, T, E>(
    cursor: &mut C,
    parse: impl FnOnce(&mut C, &mut Option<E>) -> Parsed<T>,
    convert: impl FnOnce(&mut C, Error) -> E,
) -> Result<T, E> {
    let echoes = &mut cursor.context().recovery;
    (echoes.resumed, echoes.owed) = (None, None);
    let Some(Groups { depth, .. }) = cursor.__groups() else {
        return enter(cursor, parse, convert);
    };
    let outer = mem::replace(&mut cursor.context().recovery.callers_groups, depth);
    let result = enter(cursor, parse, convert);
    let echoes = &mut cursor.context().recovery;
    echoes.callers_groups = outer;
    if result.is_ok() && echoes.resumed.is_some() {
        leave_groups(cursor, depth);
    }
    result
}

/// Records a failure that is not reported, because its cause has been.
#[cold]
pub fn give_up(cursor: &mut impl Cursor) {
    let (position, span) = (cursor.position(), cursor.span());
    cursor.context().recovery.resume(position, span.start);
    expected(cursor, site(span, &Symbol::Label("the end of a list")), &[], &[], None);
}

/// Like `span_from`, but reaches to a placeholder after the last consumed token.
#[inline]
pub fn recovered_span_from(cursor: &mut impl Cursor, start: usize) -> Span {
    let gap = cursor.context().recovery.gap;
    span_between(start, cursor.previous_end().max(gap))
}
