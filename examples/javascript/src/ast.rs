//! The tree: one `Vec`, in which each node comes right after its descendants.
//!
//! Actions run in that order, so a node needs no list of children. It only notes how long the `Vec`
//! was when its rule began.

use std::iter::successors;
use std::ops::{Index, IndexMut};

use pratt_runtime::Span;

pub use crate::kind::Kind;

/// The longest source in bytes. Below it, every offset and every [`Id`] fits in 32 bits.
pub const LONGEST_SOURCE: usize = 1 << 29;

/// A place in an [`Ast`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(u32);

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: Kind,
    /// Its first descendant, or else itself.
    first: Id,
    start: u32,
    end: u32,
}

impl Node {
    #[must_use]
    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

#[derive(Debug)]
pub struct Ast<'src> {
    source: &'src str,
    nodes: Vec<Node>,
}

#[expect(clippy::cast_possible_truncation, reason = "see `LONGEST_SOURCE`")]
impl<'src> Ast<'src> {
    pub(crate) fn new(source: &'src str) -> Self {
        // Minified code has about a node for every four bytes.
        Self { source, nodes: Vec::with_capacity(source.len() / 4) }
    }

    /// Where the next node will be.
    #[inline]
    pub(crate) fn next_id(&self) -> Id {
        Id(self.nodes.len() as u32)
    }

    /// Adds the parent of the nodes from `first` on.
    #[inline]
    pub(crate) fn add(&mut self, kind: Kind, first: Id, span: Span) -> Id {
        let id = self.next_id();
        self.nodes.push(Node { kind, first, start: span.start as u32, end: span.end as u32 });
        id
    }

    #[inline]
    #[must_use]
    pub fn text(&self, span: Span) -> &'src str {
        self.source.get(span.range()).unwrap_or_default()
    }

    /// The children in source order, as ESTree has them.
    #[must_use]
    pub fn children(&self, parent: Id) -> Vec<Id> {
        let is_transparent = |id| self[id].kind.is_transparent();
        let shown = self.walk_back(parent, is_transparent).filter(|&id| !is_transparent(id));
        let mut children: Vec<_> = shown.collect();
        children.reverse();
        children
    }

    /// The children from the last to the first, with the transparent ones.
    pub(crate) fn parts(&self, parent: Id) -> impl Iterator<Item = Id> {
        self.walk_back(parent, |_| false)
    }

    /// The same, and after each that `enters` accepts, its own parts in the same way.
    pub(crate) fn walk_back(
        &self,
        root: Id,
        enters: impl Fn(Id) -> bool,
    ) -> impl Iterator<Item = Id> {
        let first = self[root].first;
        let before = move |id: Id| (id > first).then(|| Id(id.0 - 1));
        successors(before(root), move |&id| before(if enters(id) { id } else { self[id].first }))
    }

    /// The first node without children under `root`, or `root` if it has none.
    pub(crate) fn first_leaf(&self, root: Id) -> Id {
        self[root].first
    }
}

impl Index<Id> for Ast<'_> {
    type Output = Node;

    #[inline]
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl IndexMut<Id> for Ast<'_> {
    #[inline]
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }
}
