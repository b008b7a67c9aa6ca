//! What recovery asks of an invocation, and what it learns from that about the next tokens.

use super::balance::own_groups;
use super::guide::{Guide, Part, Set, Signature, State};
use super::window::{Sight, with_trial};
use crate::__private::{Parsed, Scope};
use crate::{Ahead, Cursor, Error, ErrorKind, HasLexerError, Lookahead, Site, Symbol};

/// Where a cursor over trees stands.
#[derive(Clone, Copy)]
pub struct Groups {
    /// How many groups it is inside.
    pub depth: usize,
    /// Whether the next token starts one.
    pub opens: bool,
    /// Whether it ends one.
    pub closes: bool,
}

/// Implemented by an invocation with `recover`.
pub trait Recovery<C: Cursor> {
    type Error;

    fn guide(cursor: &mut C) -> &'static Guide;

    /// What stands `distance` places after the next token.
    fn look(cursor: &mut C, distance: usize) -> Ahead<'_, C::Token>;

    /// The terminals that the token there is.
    fn signature(cursor: &mut C, distance: usize) -> Signature;

    /// Whether the token `distance` places after the next one is in `set`.
    fn is_in(cursor: &mut C, distance: usize, set: Set) -> bool;

    /// Whether the grammar's `stop` clause lists the next token.
    fn is_stop(cursor: &mut C, scope: &Scope) -> bool;

    /// The next token, as errors point at it.
    fn found(cursor: &mut C) -> Site;

    /// How many of the cursor's tokens make the terminal that starts `distance` places on.
    fn width(cursor: &mut C, distance: usize) -> usize;

    /// Parses an operand of the first grammar, with its operators if `is_whole`, and drops it.
    fn drop_operand(
        cursor: &mut C,
        slot: &mut Option<Self::Error>,
        scope: &Scope,
        is_whole: bool,
    ) -> Parsed<()>;

    /// Runs the user's `report`.
    fn deliver(cursor: &mut C, slot: &mut Option<Self::Error>, error: Error) -> Parsed<()>;
}

/// Whether a rule takes the next token at one of `states`.
pub fn takes<R: Recovery<C>, C: Cursor>(cursor: &mut C, states: &[State]) -> bool {
    with_trial::<R, C, _>(cursor, Sight::NextToken, |it| it.takes(states))
}

/// The side of a bracket that the next token is. Its spelling tells, even if no rule has it.
pub fn bracket<R: Recovery<C>, C: Cursor>(cursor: &mut C) -> Option<Part> {
    if let Some(groups) = cursor.__groups() {
        return (groups.opens.then_some(Part::Opener)).or(groups.closes.then_some(Part::Closer));
    }
    let guide = R::guide(cursor);
    match R::found(cursor).symbol() {
        _ if R::is_in(cursor, 0, guide.closers) => Some(Part::Closer),
        _ if R::is_in(cursor, 0, guide.openers) => Some(Part::Opener),
        Symbol::Spelling(")" | "]" | "}") => Some(Part::Closer),
        Symbol::Spelling("(" | "[" | "{") => Some(Part::Opener),
        _ => None,
    }
}

/// How often a token is left to a caller that only calls again, before it counts as a stray one.
const OFFERS: u8 = 32;

/// Whether the caller may wait for the next token, so that recovery has to leave it.
pub fn is_hosts<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    scope: &Scope,
    is_in_brackets: bool,
) -> bool {
    if cursor.at_invalid_token() {
        return false;
    }
    // The caller cannot go on inside a group of a tree, whose closer is never a stray token.
    if own_groups(cursor).is_some_and(|it| it > 0) {
        return bracket::<R, C>(cursor) == Some(Part::Closer);
    }
    let guide = R::guide(cursor);
    let is_free = |cursor: &mut C| is_in_brackets && R::is_in(cursor, 0, guide.known);
    let position = cursor.position();
    let is_refused = cursor.context().recovery.guesses_at(position) >= OFFERS
        && !R::is_in(cursor, 0, guide.closers);
    R::is_stop(cursor, scope)
        || !(scope.owns_input() || is_refused)
            && (bracket::<R, C>(cursor) == Some(Part::Closer)
                || R::found(cursor).symbol() == Symbol::Spelling(";")
                || !(guide.has_stops || is_free(cursor)))
}

#[inline]
pub fn look<C: Cursor>(cursor: &mut C, distance: usize) -> Ahead<'_, C::Token> {
    cursor.__look_far(distance)
}

/// The same for a cursor that must show the tokens up to `reach` places on, if only by `peek_nth`.
#[inline]
pub fn look_or_peek<C: Lookahead>(
    cursor: &mut C,
    distance: usize,
    reach: usize,
) -> Ahead<'_, C::Token> {
    if distance <= reach && matches!(cursor.look(distance), Ahead::Unknown) {
        return cursor.peek_nth(distance).map_or(Ahead::End, Ahead::Token);
    }
    look(cursor, distance)
}

/// The lexer's own value for `error`.
pub fn cause<E: Clone>(cursor: &impl HasLexerError<E>, error: &Error) -> Option<E> {
    cursor.lexer_error().filter(|_| error.kind == ErrorKind::InvalidToken).cloned()
}

/// Whether the input ends. It is rare beside the tokens that fit.
#[cold]
#[inline]
pub fn is_over(cursor: &impl Cursor) -> bool {
    cursor.at_end()
}
