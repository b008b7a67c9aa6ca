//! What recovery remembers from one error to the next.

use crate::Span;

/// Tells a new mistake from an echo of an earlier one. A position is the cursor's own, since tokens
/// may share a span.
#[derive(Clone, Debug)]
pub(crate) struct Echoes {
    /// The position at which parsing went on after this call's last error.
    pub resumed: Option<usize>,
    /// The position of the last reported error, in any call.
    pub reported: Option<usize>,
    /// The offset at which the last placeholder or assumed token stands.
    pub gap: usize,
    /// The token of the last error, which is not blamed for a clash as well.
    pub blamed: Option<Span>,
    pub owed: Option<Owed>,
    /// The position of the last guess, and how many were made there.
    guessed: usize,
    guesses: u8,
    /// How many tokens in a row recovery has discarded without moving.
    pub idle: u16,
    pub promise: Option<Promise>,
    /// How many tokens have been read to count brackets, less what each error allows for that.
    sight_spent: u16,
    /// How many groups of a tree were open when this call began.
    pub callers_groups: usize,
}

/// How many tokens may be read in one go to count brackets.
const SIGHT: u16 = 4096;

/// How many more each error allows, which keeps the time linear.
const SIGHT_PER_ERROR: u16 = 16;

/// The second half of a replacement that an error has told of: the state to assume at a position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Promise {
    pub state: u32,
    pub position: usize,
}

/// A token that was assumed, and is no news if it comes later inside the same bracket.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Owed {
    pub set: u32,
    pub within: Option<Span>,
}

impl Echoes {
    #[inline]
    pub const fn none() -> Self {
        Self {
            resumed: None,
            reported: None,
            gap: 0,
            blamed: None,
            owed: None,
            guessed: 0,
            guesses: 0,
            idle: 0,
            promise: None,
            sight_spent: 0,
            callers_groups: 0,
        }
    }

    /// Notes that parsing goes on at the token of this position and offset.
    pub fn resume(&mut self, position: usize, offset: usize) {
        (self.resumed, self.gap) = (Some(position), offset);
    }

    pub fn promised_at(&self, position: usize) -> Option<u32> {
        self.promise.filter(|it| it.position == position).map(|it| it.state)
    }

    /// Whether another token may be read to count brackets.
    pub fn spend_sight(&mut self) -> bool {
        let is_left = self.sight_spent < SIGHT;
        self.sight_spent += u16::from(is_left);
        is_left
    }

    pub fn earn_sight(&mut self) {
        self.sight_spent = self.sight_spent.saturating_sub(SIGHT_PER_ERROR);
    }

    /// Notes steps that may consume nothing, since a guard can refuse what a trial took.
    pub fn guess(&mut self, position: usize, count: u8) {
        self.guesses = self.guesses_at(position).saturating_add(count);
        self.guessed = position;
    }

    pub fn guesses_at(&self, position: usize) -> u8 {
        if self.guessed == position { self.guesses } else { 0 }
    }
}
