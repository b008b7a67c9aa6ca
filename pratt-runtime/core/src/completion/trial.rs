//! Tries tokens at the end of the input.

use alloc::{vec, vec::Vec};
use core::mem::replace;

use super::outlook::is_viable;
use crate::__private::table::{Invocation, Step};
use crate::interpret::{Identity, REACH, Restrictions, Walk};

/// How many readings of the input are followed. Only guesses make more than one.
const MAX_READINGS: usize = 64;

/// A walk that stands before the last tokens, since how those are read may depend on what comes next.
pub struct Trial<'a> {
    pub walk: Walk,
    last: Vec<&'a Identity>,
}

/// A token that fits no test, and one for each terminal that `~` looks for.
#[inline]
pub fn sequels(invocation: &'static Invocation) -> Vec<Identity> {
    let ahead = invocation.steps.iter().flat_map(|step| match step {
        Step::Token(step) => step.ahead,
        _ => &[],
    });
    let (mut sequels, mut seen) =
        (vec![Identity::default()], vec![false; invocation.terminals.len()]);
    for choices in ahead {
        for &terminal in *choices {
            if !replace(&mut seen[terminal], true) {
                sequels.push(Identity::among(vec![terminal], invocation));
            }
        }
    }
    sequels
}

impl<'a> Trial<'a> {
    #[inline]
    pub fn new(invocation: &'static Invocation, grammar: usize, tokens: &'a [Identity]) -> Self {
        let start = invocation.grammars[grammar].operand;
        let mut walk = Walk::new(invocation, grammar, start, Restrictions::NONE);
        let mut tokens: Vec<_> = tokens.iter().collect();
        let settled = tokens.len().saturating_sub(REACH - 1);
        for position in 0..settled {
            walk.advance(&tokens[position..]);
            walk.places.truncate(MAX_READINGS);
        }
        Self { walk, last: tokens.split_off(settled) }
    }

    /// Shows the walk after the first of `next`, and puts it back.
    #[inline]
    pub fn run(&mut self, next: &[&Identity], inspect: &mut dyn FnMut(&Walk)) {
        let (places, calls) = (self.walk.places.clone(), self.walk.calls.len());
        let tokens = [&self.last, next].concat();
        for position in 0..=self.last.len() {
            self.walk.advance(&tokens[position..]);
        }
        inspect(&self.walk);
        self.walk.places = places;
        self.walk.calls.truncate(calls);
    }

    /// Whether the parser takes the first of `next`, before some of the `sequels`.
    ///
    /// A walk leaves a test open if it looks past `next`, and may then count on one such test to fail
    /// and on its twin to pass. Only a sequel settles them all alike.
    #[inline]
    pub fn takes(&mut self, next: &[&Identity], sequels: &[Identity]) -> bool {
        let mut may_take = false;
        self.run(next, &mut |walk| may_take = walk.takers.iter().any(|it| is_viable(walk, *it)));
        let is_settled = next.len() == REACH || next.iter().any(|it| it.terminals.is_empty());
        may_take
            && (is_settled || sequels.iter().any(|it| self.takes(&[next, &[it]].concat(), sequels)))
    }
}
