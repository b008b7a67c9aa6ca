//! `~ ..`: looks from an opener to its closer, and at what follows that.

use alloc::vec::Vec;

use crate::context::{Asker, Opener};
use crate::{Ahead, LongLookahead};

pub use Role::{Closes, Foreign, Opens, Within};

/// What a token is to one `~ ..`.
///
/// A bracket is *firm* if it is one wherever it stands. `<` is not, so the `)` of `f(a < b) > (c)` gives
/// up on it, and the `>` of `f<(a > b)>(c)` closes nothing.
#[derive(Clone, Copy)]
pub enum Role {
    /// Whether it is firm.
    Opens(bool),
    /// Whether it is firm, and whether it and the tokens after it are those of the rule.
    Closes(bool, bool),
    Within,
    /// The rule could not take it between its brackets.
    Foreign,
}

/// For the `~ ..` of this index, the role and the width of the terminal that many places ahead.
type Roles<C> = fn(&mut C, u32, usize) -> (Role, usize);

/// Whether the opener `distance` places after the next token has the closer that its rule asks for.
///
/// A scan answers for every opener that it passes, so `((((a))))` is read once, and not four times.
pub fn is_closed_so<C: LongLookahead>(
    cursor: &mut C,
    roles: Roles<C>,
    index: u32,
    distance: usize,
) -> bool {
    let () = C::__CHECK;
    let (asker, place) = (Asker { function: roles as usize, index }, cursor.__place(distance));
    cursor.context().pairs.recall(asker, place).unwrap_or_else(|| {
        let mut openers = cursor.context().pairs.take(asker);
        scan(cursor, |cursor, distance| roles(cursor, index, distance), distance, &mut openers);
        let fits = openers[0].fits;
        cursor.context().pairs.keep(asker, openers);
        fits
    })
}

/// An opener whose closer has not come yet.
#[derive(Clone, Copy)]
struct Open {
    /// Into the scan's openers.
    index: usize,
    is_firm: bool,
}

/// Lists the opener at `distance`, and those after it until that one is settled.
fn scan<C: LongLookahead>(
    cursor: &mut C,
    role_at: impl Fn(&mut C, usize) -> (Role, usize),
    mut distance: usize,
    openers: &mut Vec<Opener>,
) {
    // In `|a|` the first token looks like a closer.
    let (role, mut width) = role_at(cursor, distance);
    let first = Open { index: 0, is_firm: matches!(role, Opens(true) | Closes(true, _)) };
    openers.push(Opener { place: cursor.__place(distance), fits: false });
    let mut inner = Vec::<Open>::new();
    loop {
        distance += width;
        let role;
        (role, width) = if cursor.peek_nth(distance).is_some() {
            role_at(cursor, distance)
        } else if matches!(cursor.look(distance), Ahead::Invalid) {
            (Within, 1)
        } else {
            cursor.context().is_cut_short = true;
            return;
        };
        match role {
            Opens(is_firm) => {
                inner.push(Open { index: openers.len(), is_firm });
                openers.push(Opener { place: cursor.__place(distance), fits: false });
            }
            Closes(false, _) if inner.last().unwrap_or(&first).is_firm => {}
            Closes(is_firm, fits) => {
                while inner.last().is_some_and(|it| it.is_firm != is_firm) {
                    inner.pop();
                }
                let Some(open) = inner.pop() else {
                    openers[0].fits = fits && first.is_firm == is_firm;
                    return;
                };
                openers[open.index].fits = fits;
            }
            Within => {}
            Foreign => return,
        }
    }
}
