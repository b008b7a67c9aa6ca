//! What recovery asks of an invocation, and what it learns from that about the next tokens.

use super::guide::{Guide, Part, Set, State};
use super::trial::{Trial, WINDOW, Window};
use crate::__private::{Parsed, Scope};
use crate::{Ahead, Cursor, Error, ErrorKind, HasLexerError, Site, Symbol};

/// Implemented by an invocation with `recover`.
pub trait Recovery<C: Cursor> {
    type Error;

    fn guide(cursor: &mut C) -> &'static Guide;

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

/// How far a trial reads.
#[derive(Clone, Copy)]
pub enum Sight {
    /// For input that may be valid, where reading ahead could wait for text that is not typed yet.
    NextToken,
    Window,
}

pub fn with_trial<R: Recovery<C>, C: Cursor, T>(
    cursor: &mut C,
    sight: Sight,
    run: impl FnOnce(&mut Trial) -> T,
) -> T {
    let (guide, is_lent) = (R::guide(cursor), !cursor.__is_apart_from_state());
    let most = if let Sight::Window = sight { WINDOW } else { 1 };
    let is_there = |it: &usize| matches!(cursor.look(*it), Ahead::Token(_) | Ahead::Invalid);
    let len = (0..most).take_while(is_there).count();
    let ends = len < most && matches!(cursor.look(len), Ahead::End);
    let widths = core::array::from_fn(|it| if it < len { R::width(cursor, it) } else { 1 });
    let is_in = &mut |distance, set| R::is_in(cursor, distance, set);
    run(&mut Trial::new(guide, Window { is_in, len, widths, ends, is_lent }))
}

/// Whether a rule takes the next token at one of `states`.
pub fn takes<R: Recovery<C>, C: Cursor>(cursor: &mut C, states: &[State]) -> bool {
    with_trial::<R, C, _>(cursor, Sight::NextToken, |it| it.takes(states))
}

/// The side of a bracket that the next token is. Its spelling tells, even if no rule has it.
pub fn bracket<R: Recovery<C>, C: Cursor>(cursor: &mut C) -> Option<Part> {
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
pub fn token_at<C: Cursor>(cursor: &mut C, distance: usize) -> Option<&C::Token> {
    cursor.look(distance).token()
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
