//! A token, as far as the table can know it.

use alloc::vec::Vec;

use crate::__private::table::{Invocation, Step};

/// How many tokens the longest test sees: 2 for `Name ~ "="`, and 1 without any `~`.
#[inline]
pub fn reach(invocation: &Invocation) -> usize {
    let ahead = invocation.steps.iter().map(|step| match step {
        Step::Token(step) => step.ahead.len(),
        _ => 0,
    });
    1 + ahead.max().unwrap_or(0)
}

/// The default is the end of the input, which fits no terminal.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identity {
    /// The terminals that can take it.
    pub terminals: Vec<usize>,
    /// Whether it is only one of those, and not known which.
    pub is_vague: bool,
    /// Further terminals, whose patterns may match it.
    pub overlaps: Vec<usize>,
    /// Those that are certain to.
    pub also: Vec<usize>,
    /// Whether it is an ordinary name or literal. Guards, such as those of soft keywords, are taken
    /// to refuse it.
    pub is_plain: bool,
}

impl Identity {
    /// A token whose value is not at hand.
    #[inline]
    pub fn among(terminals: Vec<usize>, invocation: &Invocation) -> Self {
        let overlaps = terminals.iter().flat_map(|&it| invocation.terminals[it].overlaps);
        let also = if let [only] = terminals[..] { invocation.terminals[only].wider } else { &[] };
        Self {
            overlaps: overlaps.copied().collect(),
            also: also.into(),
            terminals,
            ..Self::default()
        }
    }

    #[inline]
    pub fn fits(&self, choices: &[usize]) -> bool {
        meet(&self.terminals, choices)
    }

    #[inline]
    pub fn may_fit(&self, choices: &[usize]) -> bool {
        self.fits(choices) || meet(&self.overlaps, choices) || meet(&self.also, choices)
    }

    #[inline]
    pub fn must_fit(&self, choices: &[usize]) -> bool {
        !self.is_vague && self.fits(choices) || meet(&self.also, choices)
    }
}

#[inline]
fn meet(terminals: &[usize], choices: &[usize]) -> bool {
    terminals.iter().any(|terminal| choices.contains(terminal))
}
