//! The next few tokens, as a trial sees them.

use super::guide::{Guide, Set, Signature};
use super::hooks::Recovery;
use super::trial::Trial;
use crate::{Ahead, Cursor};

/// How many tokens a trial reads, if the cursor shows that many.
pub const WINDOW: usize = 5;

/// The number of the next token.
pub const NEXT: usize = 1;

/// The number of a token in front of that, which counts as any opening bracket.
pub const SUPPOSED: usize = 0;

/// How far a trial reads.
#[derive(Clone, Copy)]
pub enum Sight {
    /// For input that may be valid, where reading ahead could wait for text that is not typed yet.
    NextToken,
    Window,
}

/// The tokens that the cursor shows, by their numbers.
pub struct Window<'a> {
    /// Whether the token that many places after the next one is in a set.
    pub is_in: &'a mut dyn FnMut(usize, Set) -> bool,
    pub tokens: [Shown; NEXT + WINDOW + 1],
    /// The number after the last token. The end of the input counts as one.
    pub limit: usize,
    /// Whether the last is the end of the input.
    pub ends: bool,
    /// Whether an action's state can move the cursor.
    pub is_lent: bool,
}

#[derive(Clone, Copy)]
pub struct Shown {
    pub signature: Signature,
    /// How many tokens the terminal that starts here is made of.
    pub width: usize,
}

/// A trial is large, and the callers of this are part of the parser's recursion.
#[inline(never)]
pub fn with_trial<R: Recovery<C>, C: Cursor, T>(
    cursor: &mut C,
    sight: Sight,
    run: impl FnOnce(&mut Trial) -> T,
) -> T {
    let (guide, is_lent) = (R::guide(cursor), !cursor.__is_apart_from_state());
    let most = if let Sight::Window = sight { WINDOW } else { 1 };
    let mut tokens = [Shown { signature: Guide::ANY, width: 1 }; NEXT + WINDOW + 1];
    tokens[SUPPOSED].signature = !Guide::CAN_END;
    let (mut limit, mut ends) = (NEXT, false);
    for distance in 0..most {
        match R::look(cursor, distance) {
            Ahead::Token(_) => {
                tokens[limit].signature |= R::signature(cursor, distance);
                tokens[limit].width = R::width(cursor, distance);
            }
            Ahead::Invalid => {}
            Ahead::End => ends = true,
            Ahead::Unknown => break,
        }
        limit += 1;
        if ends || is_handover::<R, C>(cursor, distance) {
            break;
        }
    }
    let is_in = &mut |distance, set| R::is_in(cursor, distance, set);
    run(&mut Trial::new(guide, Window { is_in, tokens, limit, ends, is_lent }))
}

/// Whether hand-written code may take over at that token. Nothing after it is read, since that code
/// may have another lexer for it, as for the text after `&"'"`.
pub fn is_handover<R: Recovery<C>, C: Cursor>(cursor: &mut C, distance: usize) -> bool {
    let guide = R::guide(cursor);
    let peeks = guide.peeks.filter(|_| !cursor.__is_apart_from_state());
    guide.handovers.into_iter().chain(peeks).any(|set| R::is_in(cursor, distance, set))
}
