//! Brackets that are known by what follows them: `"(" ~ .. names ")" ~ "=>"`.

use std::collections::BTreeSet;

use super::{Graph, TerminalId, TokenStep};

/// What a `~ ..` looks for.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Across {
    pub opener: Vec<TerminalId>,
    pub closer: Vec<TerminalId>,
    /// What the tokens after the closer must be.
    pub ahead: Vec<Vec<TerminalId>>,
}

/// The way from an opener to its closer, for all the rules that look for the same.
pub struct Passage {
    pub ends: Across,
    /// The terminals that one of those rules can take on the way, or none if that may be any token.
    pub inside: Option<BTreeSet<TerminalId>>,
}

impl Graph {
    /// That of the token's `~ ..`, and its index.
    pub fn passage(&self, token: &TokenStep) -> Option<(usize, &Passage)> {
        self.passages.iter().enumerate().find(|(_, it)| Some(&it.ends) == token.across.as_ref())
    }
}
