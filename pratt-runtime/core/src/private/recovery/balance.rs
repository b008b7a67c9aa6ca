//! What the brackets further on say about a repair.
//!
//! In `class { f() {} if g() {} }`, the five tokens from `if` on fit after an assumed `}` as well as
//! they do without the `if`. Only the class's own `}` tells which is meant.

use super::guide::{Guide, Node, State};
use super::hooks::Recovery;
use super::window::is_handover;
use crate::__private::Scope;
use crate::{Ahead, Cursor};

/// A way in which a repair changes how many brackets are open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shift {
    /// It assumes a closer, or skips an opener.
    Closes,
    /// It assumes an opener, or skips a closer.
    Opens,
}

impl Shift {
    pub fn of(change: i8) -> Option<Self> {
        (change != 0).then_some(if change < 0 { Self::Closes } else { Self::Opens })
    }
}

/// Whether the rest of the input is known to have no use for `shift`: it closes each open bracket
/// itself, or it has no closer to spare.
pub fn is_needless<R: Recovery<C>, C: Cursor>(cursor: &mut C, scope: &Scope, shift: Shift) -> bool {
    let guide = R::guide(cursor);
    let Some(mut open) = open_brackets(guide, scope) else { return false };
    if let Some(groups) = own_groups(cursor) {
        return if shift == Shift::Closes { open <= groups } else { open >= groups };
    }
    // What follows the call's own brackets is the caller's.
    if shift == Shift::Opens && !scope.owns_input() {
        return false;
    }
    let mut distance = 0;
    while cursor.context().recovery.spend_sight() {
        match R::look(cursor, distance) {
            Ahead::End => return shift == Shift::Opens,
            Ahead::Unknown => break,
            _ => {}
        }
        open += isize::from(change::<R, C>(cursor, distance));
        match shift {
            Shift::Closes if open <= 0 => return true,
            Shift::Opens if open < 0 => break,
            _ => {}
        }
        let is_foreign =
            distance > 0 && !scope.owns_input() && !R::is_in(cursor, distance, guide.known);
        if is_foreign || is_handover::<R, C>(cursor, distance) {
            break;
        }
        distance += R::width(cursor, distance);
    }
    false
}

/// By how much the token `distance` places after the next one changes the number of open brackets.
pub fn change<R: Recovery<C>, C: Cursor>(cursor: &mut C, distance: usize) -> i8 {
    let guide = R::guide(cursor);
    i8::from(R::is_in(cursor, distance, guide.openers))
        - i8::from(R::is_in(cursor, distance, guide.closers))
}

/// Whether the next token is a bracket of a block.
pub fn is_block<R: Recovery<C>, C: Cursor>(cursor: &mut C) -> bool {
    let mut sets = R::guide(cursor).sets.iter().zip(0..);
    sets.any(|(facts, set)| facts.is_block && R::is_in(cursor, 0, set))
}

/// How many groups this call has entered and not left, if the cursor reads trees.
pub fn own_groups(cursor: &mut impl Cursor) -> Option<isize> {
    let depth = cursor.__groups()?.depth;
    isize::try_from(depth.saturating_sub(cursor.context().recovery.callers_groups)).ok()
}

/// How many closers the rules of `scope` wait for, unless they are too many to count.
fn open_brackets(guide: &Guide, scope: &Scope) -> Option<isize> {
    let mut scopes = scope.chain();
    let nearest = scopes.by_ref().take(Scope::NEAREST).filter_map(|it| it.place.states.first());
    let count = nearest.map(|state| closers_after(guide, *state)).sum();
    scopes.next().map_or(count, |_| None)
}

/// The closers without an opener on the shortest way to the end of the rule.
fn closers_after(guide: &Guide, state: State) -> Option<isize> {
    let mut count = 0;
    for state in guide.shortest_way(state) {
        match guide.nodes[state as usize] {
            Node::Token(set, ..) => count -= isize::from(guide.sets[set as usize].change),
            Node::End => return Some(count),
            _ => {}
        }
    }
    None
}
