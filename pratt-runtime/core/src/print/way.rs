//! One way to write the text from some place to the end of a node.

use alloc::{vec, vec::Vec};

use super::window::Window;

#[derive(Clone, Copy)]
pub struct Way {
    pub start: Window,
    pub cost: Cost,
    /// An index into [`Marks`].
    mark: Option<usize>,
}

impl Way {
    #[inline]
    pub fn empty(start: Window) -> Self {
        Self { start, cost: Cost::default(), mark: None }
    }

    pub const fn has_no_pairs(self) -> bool {
        self.cost.pairs == 0
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pairs: usize,
    /// The pairs around a single token. They lose a tie, so `[(x = y)]` beats `[(x) = y]`.
    lone_pairs: usize,
}

#[derive(Clone, Copy)]
enum Mark {
    /// This node has parentheses.
    Wrapped(usize),
    /// This node may be read by another rule.
    Doubtful(usize),
    Both(usize, usize),
}

/// What ways do to their nodes. Ways share what they have in common.
#[derive(Default)]
pub struct Marks(Vec<Mark>);

impl Marks {
    #[inline]
    fn add(&mut self, mark: Mark) -> usize {
        self.0.push(mark);
        self.0.len() - 1
    }

    #[inline]
    fn both(&mut self, a: Option<usize>, b: Option<usize>) -> Option<usize> {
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
        let pairs = first.cost.pairs + rest.cost.pairs;
        let cost = Cost { pairs, lone_pairs: first.cost.lone_pairs + rest.cost.lone_pairs };
        Way { start: first.start, cost, mark: self.both(first.mark, rest.mark) }
    }

    #[inline]
    pub fn wrap(&mut self, mut way: Way, node: usize, is_lone_token: bool) -> Way {
        way.cost.pairs += 1;
        way.cost.lone_pairs += usize::from(is_lone_token);
        self.with(way, Mark::Wrapped(node))
    }

    #[inline]
    pub fn doubt(&mut self, way: Way, node: usize) -> Way {
        self.with(way, Mark::Doubtful(node))
    }

    /// Whether the way gives each of `count` nodes parentheses, or else a node that is in doubt.
    #[inline]
    pub fn wrapped(&self, way: Way, count: usize) -> Result<Vec<bool>, usize> {
        let (mut wrapped, mut pending) = (vec![false; count], Vec::from_iter(way.mark));
        while let Some(index) = pending.pop() {
            match self.0[index] {
                Mark::Wrapped(node) => wrapped[node] = true,
                Mark::Doubtful(node) => return Err(node),
                Mark::Both(a, b) => pending.extend([a, b]),
            }
        }
        Ok(wrapped)
    }
}
