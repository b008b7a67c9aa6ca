//! `~ ..`: looks from an opener to its closer, and at what follows that.

use alloc::vec::Vec;
use core::mem;

use crate::context::{Asker, Finding, Opener};
use crate::{Ahead, LongLookahead};

pub use Role::{Foreign, Within};
pub use Side::{Closes, Opens};

/// What a token is to one `~ ..`.
#[derive(Clone, Copy)]
pub enum Role {
    /// The rule could take it between its brackets.
    Within(Option<Side>),
    Foreign(Option<Side>),
}

/// A bracket is *firm* if it is one wherever it stands. `<` is not, so the `)` of `f(a < b) > (c)` gives
/// up on it, and the `>` of `f<(a > b)>(c)` closes nothing.
#[derive(Clone, Copy)]
pub enum Side {
    /// Whether it is firm.
    Opens(bool),
    /// Whether it is firm, and whether it and the tokens after it are those of the rule.
    Closes(bool, bool),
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
    let finding = cursor.context().pairs.recall(asker, place).unwrap_or_else(|| {
        let context = cursor.context();
        let was_cut_short = mem::take(&mut context.is_cut_short);
        let mut scan = Scan { openers: context.pairs.take(asker), open: Vec::new(), spoilt: 0 };
        scan.run(cursor, |cursor, distance| roles(cursor, index, distance), distance);
        let (finding, context) = (scan.openers[0].finding, cursor.context());
        context.is_cut_short = was_cut_short;
        context.pairs.keep(asker, scan.openers);
        finding
    });
    cursor.context().is_cut_short |= finding == Finding::CutShort;
    finding == Finding::Fits
}

struct Scan {
    openers: Vec<Opener>,
    /// Those whose closer has not come yet, but for the first, so that a flat list allocates nothing.
    open: Vec<Open>,
    /// How many of `openers` have a foreign token after them.
    spoilt: usize,
}

#[derive(Clone, Copy)]
struct Open {
    /// Into the scan's openers.
    index: usize,
    is_firm: bool,
}

impl Scan {
    /// Lists the opener at `distance`, and those after it until that one is settled.
    ///
    /// A foreign token settles only a bracket that is not firm. In `(a, ! b) => c` it is a mistake among
    /// the parameters, or one that an action takes from its own parser.
    fn run<C: LongLookahead>(
        &mut self,
        cursor: &mut C,
        role_at: impl Fn(&mut C, usize) -> (Role, usize),
        mut distance: usize,
    ) {
        // In `|a|` the first token looks like a closer.
        let (Within(side) | Foreign(side), mut width) = role_at(cursor, distance);
        let is_firm = matches!(side, Some(Opens(true) | Closes(true, _)));
        let first = self.add(cursor.__place(distance), is_firm);
        loop {
            distance += width;
            cursor.context().is_cut_short = false;
            let role;
            (role, width) = if cursor.peek_nth(distance).is_some() {
                role_at(cursor, distance)
            } else if matches!(cursor.look(distance), Ahead::Invalid) {
                (Foreign(None), 1)
            } else {
                let open = mem::take(&mut self.open);
                return open.into_iter().chain([first]).for_each(|it| self.cut_short(it));
            };
            let side = match role {
                Within(side) => side,
                Foreign(_) if !first.is_firm => return,
                Foreign(side) => {
                    self.spoilt = self.openers.len();
                    side
                }
            };
            match side {
                Some(Opens(is_firm)) => {
                    let open = self.add(cursor.__place(distance), is_firm);
                    self.open.push(open);
                }
                Some(Closes(is_firm, fits)) if is_firm || !self.innermost(first).is_firm => {
                    while self.open.last().is_some_and(|it| it.is_firm != is_firm) {
                        self.open.pop();
                    }
                    let open = self.open.pop().unwrap_or(first);
                    if fits && open.is_firm == is_firm {
                        self.openers[open.index].finding = Finding::Fits;
                    } else if cursor.context().is_cut_short {
                        self.cut_short(open);
                    }
                    if open.index == first.index {
                        return;
                    }
                }
                _ => {}
            }
        }
    }

    fn add(&mut self, place: (usize, usize), is_firm: bool) -> Open {
        self.openers.push(Opener { place, finding: Finding::Differs });
        Open { index: self.openers.len() - 1, is_firm }
    }

    fn innermost(&self, first: Open) -> Open {
        self.open.last().copied().unwrap_or(first)
    }

    /// The input has ended before this opener was settled.
    fn cut_short(&mut self, open: Open) {
        if open.index >= self.spoilt {
            self.openers[open.index].finding = Finding::CutShort;
        }
    }
}
