//! What `~ ..` has found out about the brackets ahead.

use alloc::vec::Vec;
use core::mem;

/// Tells one `~ ..` from those of all other rules and invocations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Asker {
    /// The address of the invocation's function for the roles of tokens.
    pub function: usize,
    pub index: u32,
}

/// An opener that a scan has passed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opener {
    pub place: (usize, usize),
    pub finding: Finding,
}

/// How an opener's closer, and the tokens after that, compare with those of the rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finding {
    Fits,
    Differs,
    /// More input could make them fit.
    CutShort,
}

/// The openers of each asker's last scan, in order.
#[derive(Clone, Debug)]
pub(crate) struct Pairs(Vec<(Asker, Vec<Opener>)>);

impl Pairs {
    pub const NONE: Self = Self(Vec::new());

    pub fn recall(&self, asker: Asker, place: (usize, usize)) -> Option<Finding> {
        let (_, openers) = self.0.iter().find(|it| it.0 == asker)?;
        openers.binary_search_by_key(&place, |it| it.place).ok().map(|index| openers[index].finding)
    }

    /// An empty list for the next scan, with the memory of the last. The parser has passed all of that.
    pub fn take(&mut self, asker: Asker) -> Vec<Opener> {
        let known = self.0.iter_mut().find(|it| it.0 == asker);
        let mut openers = known.map(|it| mem::take(&mut it.1)).unwrap_or_default();
        openers.clear();
        openers
    }

    pub fn keep(&mut self, asker: Asker, openers: Vec<Opener>) {
        match self.0.iter_mut().find(|it| it.0 == asker) {
            Some(known) => known.1 = openers,
            None => self.0.push((asker, openers)),
        }
    }
}
