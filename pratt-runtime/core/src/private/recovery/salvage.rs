//! What is left of a rule that cannot be finished, and of the input after a whole expression.

use super::guide::{Part, State};
use super::hooks::{Recovery, Sight, bracket, is_hosts, takes, with_trial};
use super::repair::{GUESSES, discard, drop_operand};
use super::search::{Means, search};
use crate::__private::{Parsed, Scope};
use crate::Cursor;

/// Consumes those tokens after their error is reported. Operands among them are parsed, so that their
/// own mistakes are found.
#[cold]
#[inline(never)]
pub fn salvage<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
) -> Parsed<()> {
    let (start, mut depth) = (R::guide(cursor).misfit, cursor.context().failure.brackets);
    while skip::<R, C>(cursor, slot, scope, &mut depth, start)? {
        drop_operand::<R, C>(cursor, slot, scope, depth > 0 || scope.is_whole_input())?;
    }
    Ok(())
}

/// The same for a grammar that begins at `start`, and whose `attach` parses each operand and joins it
/// to `left`.
#[cold]
#[inline(never)]
pub fn gather<R: Recovery<C>, C: Cursor, T>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
    start: State,
    mut left: T,
    mut attach: impl FnMut(&mut C, &mut Option<R::Error>, T) -> Parsed<T>,
) -> Parsed<T> {
    let mut depth = cursor.context().failure.brackets;
    while skip::<R, C>(cursor, slot, scope, &mut depth, start)? {
        let position = cursor.position();
        cursor.context().recovery.guess(position, 1);
        left = attach(cursor, slot, left)?;
    }
    Ok(left)
}

/// Joins `operands` to those that are `kept` already.
pub fn attach_all<C, T>(
    cursor: &mut C,
    mut kept: Option<T>,
    operands: impl IntoIterator<Item = T>,
    mut attach: impl FnMut(&mut C, T, T) -> Parsed<T>,
) -> Parsed<Option<T>> {
    for right in operands {
        kept = Some(if let Some(left) = kept { attach(cursor, left, right)? } else { right });
    }
    Ok(kept)
}

/// Discards tokens from inside `depth` brackets. It stops with `true` where an operand begins as at
/// `start`, and with `false` at a token that `scope` or the host has a use for.
fn skip<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
    depth: &mut usize,
    start: State,
) -> Parsed<bool> {
    loop {
        let (position, offset) = (cursor.position(), cursor.span().start);
        cursor.context().recovery.resume(position, offset);
        let side = bracket::<R, C>(cursor);
        if *depth > 0 && side == Some(Part::Closer) {
            *depth -= 1;
        } else if cursor.at_end() || is_awaited::<R, C>(cursor, scope, *depth) {
            return Ok(false);
        } else if cursor.context().recovery.guesses_at(position) < GUESSES
            && takes::<R, C>(cursor, &[start])
        {
            return Ok(true);
        } else if side == Some(Part::Opener) {
            *depth += 1;
        }
        discard::<R, C>(cursor, slot, scope)?;
    }
}

fn is_awaited<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope, depth: usize) -> bool {
    if scope.is_whole_input() {
        return false;
    }
    let means = Means { deletion: None, guesses: false };
    is_hosts::<R, C>(cursor, scope, depth > 0 || scope.is_in_brackets())
        || depth == 0
            && with_trial::<R, C, _>(cursor, Sight::NextToken, |trial| {
                trial.fits(scope) || search(trial, scope, means).is_some()
            })
}
