//! What every parser shares: tokens, a cursor over them, and the arena.

mod arena;
mod cursor;
pub mod token;

pub use arena::{Arena, NodeId, Tag};
pub use cursor::TokenCursor;
pub use token::{Kind, Token};

/// A source text and its ready tokens.
pub struct Input<K = Kind> {
    pub source: &'static str,
    pub tokens: Vec<Token<K>>,
}

/// The input is not in the language. No workload causes this.
#[derive(Debug)]
pub struct Rejected;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}
