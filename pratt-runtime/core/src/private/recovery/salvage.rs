//! What is left of a rule that cannot be finished, and of the input after a whole expression.

use super::balance::{Shift, change, is_needless};
use super::choose::GUESSES;
use super::guide::{Node, Part, State};
use super::hooks::{Recovery, bracket, is_hosts, takes};
use super::repair::{discard, drop_operand};
use super::search::{Means, search};
use super::window::{Sight, with_trial};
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
    if is_own_opener::<R, C>(cursor, scope) {
        skip_group::<R, C>(cursor, slot, scope)?;
    }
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

/// Whether the failed rule would go on with a group after the token that it lacks. The `{` of
/// `class { f() {} }` starts no block.
fn is_own_opener<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope) -> bool {
    let (guide, position) = (R::guide(cursor), cursor.position());
    let lacked = cursor.context().recovery.promised_at(position).map(|it| guide.nodes[it as usize]);
    matches!(lacked, Some(Node::Token(_, Part::Needed, rest)) if takes::<R, C>(cursor, &[rest]))
        && change::<R, C>(cursor, 0) > 0
        && is_needless::<R, C>(cursor, scope, Shift::Closes)
}

/// Consumes the next token, which is an opener, and all up to its closer.
pub fn skip_group<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
) -> Parsed<()> {
    let (start, mut depth) = (R::guide(cursor).misfit, usize::from(cursor.__groups().is_none()));
    discard::<R, C>(cursor, slot, scope)?;
    while depth > 0 {
        match pass::<R, C>(cursor, slot, scope, &mut depth, start)? {
            Met::Operand => drop_operand::<R, C>(cursor, slot, scope, true)?,
            Met::Awaited => break,
            Met::Stray => {}
        }
    }
    Ok(())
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
        match pass::<R, C>(cursor, slot, scope, depth, start)? {
            Met::Stray => {}
            met => return Ok(met == Met::Operand),
        }
    }
}

#[derive(PartialEq, Eq)]
enum Met {
    Operand,
    Awaited,
    Stray,
}

/// Tells what the next token is, and discards a stray one.
fn pass<R: Recovery<C>, C: Cursor>(
    cursor: &mut C,
    slot: &mut Option<R::Error>,
    scope: &Scope,
    depth: &mut usize,
    start: State,
) -> Parsed<Met> {
    let (position, offset) = (cursor.position(), cursor.span().start);
    cursor.context().recovery.resume(position, offset);
    let side = bracket::<R, C>(cursor);
    if *depth > 0 && side == Some(Part::Closer) {
        *depth -= 1;
    } else if cursor.at_end() || is_awaited::<R, C>(cursor, scope, *depth) {
        return Ok(Met::Awaited);
    } else if cursor.context().recovery.guesses_at(position) < GUESSES
        && takes::<R, C>(cursor, &[start])
    {
        return Ok(Met::Operand);
    } else if side == Some(Part::Opener) && cursor.__groups().is_none() {
        *depth += 1;
    }
    discard::<R, C>(cursor, slot, scope)?;
    Ok(Met::Stray)
}

fn is_awaited<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope, depth: usize) -> bool {
    if scope.is_whole_input() {
        return false;
    }
    if is_hosts::<R, C>(cursor, scope, depth > 0 || scope.is_in_brackets()) {
        return true;
    }
    if depth > 0 {
        return false;
    }
    if with_trial::<R, C, _>(cursor, Sight::NextToken, |it| it.fits(scope)) {
        return true;
    }
    // A rule further out may take it, but a block whose closer is yet to come is not ended for that.
    let best =
        with_trial::<R, C, _>(cursor, Sight::NextToken, |it| search(it, scope, Means::default()));
    best.is_some_and(|it| {
        let is_early = it.assumes_block && it.shift() == Some(Shift::Closes);
        !(is_early
            && change::<R, C>(cursor, 0) >= 0
            && is_needless::<R, C>(cursor, scope, Shift::Closes))
    })
}
