//! The brackets of a rule. Whether two variants are a pair depends on their spellings, which only the
//! compiler can see.

use super::token::{Bracket, TerminalId};

/// An opener and its closer.
pub type Pair = [TerminalId; 2];

/// A condition on spellings. By default it never holds.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct When {
    /// It holds if one of these is spelt as a pair of brackets,
    pub any: Vec<Pair>,
    /// or if there is this list, and none of it is.
    pub none: Option<Vec<Pair>>,
    /// In that case, this pair must also be spelt as if it enclosed something.
    pub enclosure: Option<Pair>,
}

impl When {
    pub const ALWAYS: Self = Self { any: Vec::new(), none: Some(Vec::new()), enclosure: None };

    /// A rule has one guess, so only one of the two has a `none` that is not empty.
    pub fn or(mut self, other: &Self) -> Self {
        self.any.extend_from_slice(&other.any);
        let guesses = [&self, other].into_iter().filter(|it| it.none.is_some());
        let enclosure = guesses.map(|it| it.enclosure).min().flatten();
        let none = [self.none, other.none.clone()].into_iter().flatten().min_by_key(Vec::len);
        let none =
            none.map(|all| all.into_iter().filter(|it| !self.any.contains(it)).collect::<Vec<_>>());
        if none.as_ref().is_some_and(Vec::is_empty) && enclosure.is_none() {
            Self::ALWAYS
        } else {
            Self { any: self.any, none, enclosure }
        }
    }

    /// Whether it holds without the derive. The plan goes by that.
    pub fn is_assumed(&self) -> bool {
        self.none.is_some()
    }

    /// The answer, if the macro knows it.
    pub fn settled(&self) -> Option<bool> {
        let has_pairs = !self.any.is_empty() || self.none.as_ref().is_some_and(|it| !it.is_empty());
        (!has_pairs && self.enclosure.is_none()).then_some(self.none.is_some())
    }
}

/// One end of a pair.
#[derive(Clone, PartialEq, Eq)]
pub struct Pairing {
    pub side: Bracket,
    pub pair: Pair,
    /// When it lifts restrictions.
    pub when: When,
    /// When errors and recovery take it for a bracket. They do not take `"print" e ";"` for a pair.
    pub encloses: When,
}

impl Pairing {
    pub fn closes(&self, opener: &Self) -> bool {
        self.pair == opener.pair && self.when == opener.when
    }
}

/// An operand that may be inside brackets.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Doubt {
    pub is_inside: When,
    /// A bit for each restriction that ends here if it is.
    pub inside: u32,
    /// And for each that ends here even if it is not.
    pub outside: u32,
}
