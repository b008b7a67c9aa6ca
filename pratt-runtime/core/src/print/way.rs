//! One way to write the text from some place to the end of a node.

use alloc::{vec, vec::Vec};

use super::window::Window;
use crate::interpret::Id;

#[derive(Clone, Copy)]
pub struct Way {
    pub start: Window,
    pub cost: Cost,
    /// An index into [`Marks`].
    mark: Option<Id>,
}

impl Way {
    #[inline]
    pub fn empty(start: Window) -> Self {
        Self { start, cost: Cost::default(), mark: None }
    }
}

/// An earlier field counts for more than any amount of a later one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// The guesses that must be wrong for the parser to read the text as it is meant.
    ///
    /// Parentheses are worth any of those. Some trees have no text without one: beside
    /// `a '|' if(g) b`, every `[x | y]` of the rule `'[' a '|' b ']'` needs that guard to fail.
    pub doubts: u32,
    /// The places where the text suits only one of the ways that the parser may go.
    pub chances: u32,
    pairs: u32,
    /// The pairs around a single token. They lose a tie, so `[(x = y)]` beats `[(x) = y]`.
    lone_pairs: u32,
}

impl Cost {
    /// The least for any way with parentheses.
    pub const ONE_PAIR: Self = Self { doubts: 0, chances: 0, pairs: 1, lone_pairs: 0 };
}

#[derive(Clone, Copy)]
enum Mark {
    /// This node has a pair of parentheses.
    Wrapped(Id),
    /// This node fits two rules, and is read by the one with an `&`.
    Ambiguous(Id),
    Both(Id, Id),
}

/// What ways do to their nodes. Ways share what they have in common.
#[derive(Default)]
pub struct Marks(Vec<Mark>);

impl Marks {
    #[inline]
    fn add(&mut self, mark: Mark) -> Id {
        self.0.push(mark);
        Id::new(self.0.len() - 1)
    }

    #[inline]
    fn both(&mut self, a: Option<Id>, b: Option<Id>) -> Option<Id> {
        a.zip(b).map(|(a, b)| self.add(Mark::Both(a, b))).or(a).or(b)
    }

    #[inline]
    fn with(&mut self, way: Way, mark: Mark) -> Way {
        let mark = self.add(mark);
        Way { mark: self.both(way.mark, Some(mark)), ..way }
    }

    /// `first`, and then `rest`.
    #[inline]
    pub fn join(&mut self, first: Way, rest: Way) -> Way {
        let (a, b) = (first.cost, rest.cost);
        let cost = Cost {
            doubts: a.doubts.saturating_add(b.doubts),
            chances: a.chances + b.chances,
            pairs: a.pairs + b.pairs,
            lone_pairs: a.lone_pairs + b.lone_pairs,
        };
        Way { start: first.start, cost, mark: self.both(first.mark, rest.mark) }
    }

    #[inline]
    pub fn wrap(&mut self, mut way: Way, node: Id, is_lone_token: bool) -> Way {
        way.cost.pairs += 1;
        way.cost.lone_pairs += u32::from(is_lone_token);
        self.with(way, Mark::Wrapped(node))
    }

    #[inline]
    pub fn note_ambiguity(&mut self, way: Way, node: Id) -> Way {
        self.with(way, Mark::Ambiguous(node))
    }

    /// How many pairs the way gives each of `count` nodes, or else a node that is ambiguous.
    #[inline]
    pub fn pairs(&self, way: Way, count: usize) -> Result<Vec<u8>, usize> {
        let (mut pairs, mut pending) = (vec![0; count], Vec::from_iter(way.mark));
        while let Some(mark) = pending.pop() {
            match self.0[mark.index()] {
                Mark::Wrapped(node) => pairs[node.index()] += 1,
                Mark::Ambiguous(node) => return Err(node.index()),
                Mark::Both(a, b) => pending.extend([a, b]),
            }
        }
        Ok(pairs)
    }
}
