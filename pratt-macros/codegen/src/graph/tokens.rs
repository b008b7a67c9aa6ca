//! How terminals bear on each other.

use std::collections::BTreeSet;

use super::{Certainty, TerminalId, TerminalSet};

/// For each terminal, the others that may match one of its tokens. Each list starts with itself.
#[derive(Default)]
pub struct Overlaps {
    pub overlapping: Vec<Vec<TerminalId>>,
    pub covering: Vec<Vec<TerminalId>>,
    /// The pairs that overlap only since one is read in a mode where the other stands.
    pub by_mode: BTreeSet<[TerminalId; 2]>,
}

impl Overlaps {
    /// The terminals that may match a token of `id`. Errs on the side of more.
    pub fn of(&self, id: TerminalId) -> &[TerminalId] {
        &self.overlapping[id.0]
    }

    /// The terminals that match every token of `id`. Errs on the side of fewer.
    pub fn covering(&self, id: TerminalId) -> &[TerminalId] {
        &self.covering[id.0]
    }

    /// Whether one token may be in `set` and among `choices`.
    pub fn meets(&self, set: &TerminalSet, choices: &[TerminalId]) -> bool {
        choices.iter().flat_map(|&id| self.of(id)).any(|id| set.contains_key(id))
    }

    /// Whether one of `set` takes every token of `id`, with no guard.
    pub fn takes_all(&self, set: &TerminalSet, id: TerminalId) -> bool {
        self.covering(id).iter().any(|wide| set.get(wide) == Some(&Certainty::Certain))
    }
}

/// The terminals that are made of several tokens, and those that they hide.
#[derive(Default)]
pub struct Joins {
    /// The longest first.
    pub all: Vec<Join>,
    /// The terminals that may match the first token of one.
    pub hidden: BTreeSet<TerminalId>,
}

impl Joins {
    /// The number of a token that is not joined.
    pub const NONE: usize = 1;
    pub const WIDTH_BITS: usize = 7;
}

pub struct Join {
    pub id: TerminalId,
    /// What the parser knows it by. The low bits are its width.
    pub number: usize,
    pub parts: Vec<TerminalId>,
}

/// A token that an operand may leave to the rule around it, and those that `~` joins to it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Yield {
    pub choices: Vec<TerminalId>,
    pub ahead: Vec<Vec<TerminalId>>,
}

/// A bit for each of some of the graph's `yields`.
pub type YieldSet = u64;
