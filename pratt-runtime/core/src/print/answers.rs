//! The ways to write each node, for each setting that has been asked about.

use alloc::{vec, vec::Vec};
use core::iter::successors;

use super::limits::Outlook;
use super::way::Way;
use crate::interpret::Id;

/// A node to be written in some setting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Goal {
    pub node: Id,
    /// 0 for the node itself, 1 for its outermost pair of parentheses, and so on inwards.
    pub pair: u8,
    /// The minimum on its left, if it has an operator that this can stop.
    pub minimum: u32,
    /// What comes after it, and the restrictions on it.
    pub outlook: Outlook,
    /// Whether a test before it may see how it starts.
    pub is_watched: bool,
}

impl Goal {
    pub const fn is_wrapped(self) -> bool {
        self.pair > 0
    }
}

struct Answer {
    goal: Goal,
    /// Its ways end where those of the next answer start.
    first_way: Id,
    /// The node's answer before this one.
    earlier: Option<Id>,
}

pub struct Answers {
    all: Vec<Answer>,
    /// Each node's last answer.
    latest: Vec<Option<Id>>,
    ways: Vec<Way>,
}

impl Answers {
    #[inline]
    pub fn new(nodes: usize) -> Self {
        Self { all: Vec::new(), latest: vec![None; nodes], ways: Vec::new() }
    }

    #[inline]
    pub fn get(&self, goal: Goal) -> Option<&[Way]> {
        let latest = self.latest[goal.node.index()];
        let mut known = successors(latest, |id| self.all[id.index()].earlier).map(Id::index);
        let index = known.find(|&index| self.all[index].goal == goal)?;
        let end = self.all.get(index + 1).map_or(self.ways.len(), |next| next.first_way.index());
        Some(&self.ways[self.all[index].first_way.index()..end])
    }

    #[inline]
    pub fn insert(&mut self, goal: Goal, ways: &[Way]) {
        let earlier = self.latest[goal.node.index()].replace(Id::new(self.all.len()));
        self.all.push(Answer { goal, first_way: Id::new(self.ways.len()), earlier });
        self.ways.extend(ways);
    }
}
