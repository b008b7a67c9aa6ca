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
}

/// A token that was assumed, and is no news if it comes later inside the same bracket.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Owed {
    pub set: u32,
    pub within: Option<Span>,
}

impl Echoes {
    pub const NONE: Self = Self {
        resumed: None,
        reported: None,
        gap: 0,
        blamed: None,
        owed: None,
        guessed: 0,
        guesses: 0,
        idle: 0,
    };

    /// Notes that parsing goes on at the token of this position and offset.
    pub fn resume(&mut self, position: usize, offset: usize) {
        (self.resumed, self.gap) = (Some(position), offset);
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
