//! Tries tokens at the end of the input.

use alloc::{vec, vec::Vec};
use core::mem::replace;

use super::mistakes;
use super::outlook::can_finish;
use crate::__private::table::{Invocation, Step};
use crate::interpret::{Callee, Identity, Next, Passage, Place, Restrictions, Walk, reach};

/// A walk that stands before the last tokens, since how those are read may depend on what comes next.
pub struct Trial<'a> {
    pub walk: Walk,
    last: Vec<&'a Identity>,
    reach: usize,
    pub has_passed_mistake: bool,
}

/// What becomes of a token that fits nowhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mistakes {
    /// Nothing can come after it.
    Final,
    Passed,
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

/// The places that take the token, and from which the input can still become valid.
///
/// Those at one step share a search. After `x:x:x:…`, a guarded operator has one in each open call.
#[inline]
pub fn takers(walk: &Walk, passage: &Passage) -> Vec<Place> {
    let all = passage.takers.iter().map(|it| it.place).chain(passage.handovers.iter().copied());
    let mut by_step: Vec<Vec<Place>> = Vec::new();
    for taker in all {
        match by_step.iter_mut().find(|alike| alike[0].step == taker.step) {
            Some(alike) => alike.push(taker),
            None => by_step.push(vec![taker]),
        }
    }
    by_step.retain(|alike| can_finish(walk, alike));
    by_step.concat()
}

impl<'a> Trial<'a> {
    #[inline]
    pub fn new(
        invocation: &'static Invocation,
        grammar: usize,
        tokens: &'a [Identity],
        mistakes: Mistakes,
    ) -> Self {
        let callee = Callee::new(grammar, 0, Restrictions::NONE);
        let mut walk = Walk::new(invocation, callee, invocation.grammars[grammar].operand);
        let (tokens, reach) = (Vec::from_iter(tokens), reach(invocation));
        let (mut rest, mut has_passed_mistake) = (&tokens[..], false);
        while rest.len() >= reach || mistakes == Mistakes::Passed && hold_mistake(&mut walk, rest) {
            match mistakes {
                Mistakes::Final => drop(walk.advance(Next::fixed(rest))),
                Mistakes::Passed => has_passed_mistake |= mistakes::advance(&mut walk, rest),
            }
            rest = &rest[1..];
        }
        Self { walk, last: rest.to_vec(), reach, has_passed_mistake }
    }

    /// Shows what the parser does at the first of `next`.
    #[inline]
    pub fn run(&mut self, next: &[&Identity], inspect: &mut dyn FnMut(&Walk, &Passage)) {
        self.walk.try_out(&[&self.last, next].concat(), self.last.len(), inspect);
    }

    /// Whether the parser takes the first of `next`, before some of the `sequels`.
    ///
    /// A walk leaves a test open if it looks past `next`, and may then count on one such test to fail
    /// and on its twin to pass. Only a sequel settles them all alike.
    #[inline]
    pub fn takes(&mut self, next: &[&Identity], sequels: &[Identity]) -> bool {
        let mut may_take = false;
        self.run(next, &mut |walk, passage| may_take = !takers(walk, passage).is_empty());
        let is_settled = next.len() == self.reach || next.iter().any(|it| it.terminals.is_empty());
        may_take
            && (is_settled || sequels.iter().any(|it| self.takes(&[next, &[it]].concat(), sequels)))
    }
}

/// Whether the last tokens fit no reading, whatever comes after them.
#[inline]
fn hold_mistake(walk: &mut Walk, last: &[&Identity]) -> bool {
    let mut is_stuck = false;
    if let Some(index) = last.len().checked_sub(1) {
        walk.try_out(last, index, &mut |_, passage| is_stuck = passage.takers.is_empty());
    }
    is_stuck
}
