//! Whether an input that has begun can end without a clash.
//!
//! The parser checks an operand once it is complete. So with a strict `not`, it reads on in `a + not`,
//! although nothing that follows can make that valid. To tell, this follows the parser's moves through
//! any tokens at all, and takes each operand that has not begun to be fine.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use crate::__private::table::{CEILINGS, Invocation, OperandStep, Step};
use crate::interpret::{Callee, Judge, Move, Next, Place, RETURN, Walk};

/// Whether some tokens lead from one of `takers`, once it has its token, to the end of the outermost call.
#[inline]
pub fn can_finish(walk: &Walk, takers: &[Place]) -> bool {
    let grammars = walk.judge.invocation.grammars;
    if grammars.iter().all(|it| it.refusals.is_empty() && it.strict.is_empty()) {
        return true;
    }
    if (Search { walk, counts_on_code: false }).finishes(takers) {
        return true;
    }
    let finishes = Search { walk, counts_on_code: true }.finishes(takers);
    walk.judge.has_met_code.set(walk.judge.has_met_code.get() || finishes);
    finishes
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Prospect {
    place: Place,
    /// No operator of this power or above comes next, since the last operand would have taken it.
    ///
    /// With `apart or, and`, a tighter `*` does not save `a | b & c`: in `a | b & c * d` it goes to
    /// `c`, and the right operand of `|` is still an `&`.
    ceiling: u32,
}

const OPEN: u32 = u32::MAX;

struct Search<'a> {
    walk: &'a Walk,
    /// Whether a guard, a `dyn(…)` or an `end_expression!` may go the way that helps.
    counts_on_code: bool,
}

impl Search<'_> {
    #[inline]
    fn finishes(&self, takers: &[Place]) -> bool {
        // What this judge meets does not make the walk inexact.
        let (walk, judge) = (self.walk, Judge::new(self.walk.judge.invocation));
        let steps = judge.invocation.steps;
        let starts = takers.iter().map(|taker| Prospect { place: taker.next(), ceiling: OPEN });
        let (mut seen, mut pending) = (BTreeSet::new(), starts.collect::<Vec<_>>());
        while let Some(Prospect { place, ceiling }) = pending.pop() {
            if place.step == RETURN && place.is_outermost() {
                return true;
            }
            if !seen.insert(Prospect { place, ceiling }) {
                continue;
            }
            let (callee, is_end) =
                (walk.stacks.callee(place), matches!(steps[place.step], Step::End(_)));
            let mut go = |place, ceiling| pending.push(Prospect { place, ceiling });
            judge.moves(place.step, place.built, callee, Next::fixed(&[]), &mut |it, doubts| {
                match it {
                    Move::To { .. } if doubts > 0 && !self.counts_on_code => {}
                    // The loop has run, unless an `end_expression!` has ended it.
                    Move::To { step: RETURN, built } if !is_end => {
                        go(Place { step: RETURN, built, ..place }, ceiling.min(callee.most));
                    }
                    Move::To { step, built } => {
                        if self.is_offered(callee, step, ceiling) {
                            go(Place { step, built, ..place }, ceiling);
                        }
                    }
                    Move::Take(_) => go(place.next(), OPEN),
                    Move::Enter(operand) => go(place.next(), self.ceiling_after(operand, callee)),
                    Move::Return => {
                        for caller in walk.resumptions(place) {
                            let is_alike = are_alike(callee, walk.stacks.callee(caller));
                            go(caller.next(), if is_alike { ceiling } else { OPEN });
                        }
                    }
                }
            });
        }
        false
    }

    /// Whether the parser can get to `step`, which is in doubt only for an operator's gate.
    #[inline]
    fn is_offered(&self, callee: &Callee, step: usize, ceiling: u32) -> bool {
        let judge = Judge::new(self.walk.judge.invocation);
        let Step::Gate(gate) = &judge.invocation.steps[step] else { return true };
        for (arm, _) in judge.operators(callee.grammar).filter(|(arm, _)| arm.then == step) {
            judge.arm(arm, &[], callee.restrictions);
        }
        let level = &judge.grammar(callee).levels[gate.level];
        let is_below = level.powers.own < ceiling;
        // A guard may refuse an operator to the operand, and grant it to the loop around that.
        let is_guarded = judge.has_met_code.get();
        if self.counts_on_code {
            is_below || is_guarded
        } else {
            is_below && !is_guarded && !level.is_dynamic()
        }
    }

    /// The ceiling after an operand that has yet to begin.
    #[inline]
    fn ceiling_after(&self, operand: &OperandStep, outer: &Callee) -> u32 {
        let judge = &self.walk.judge;
        let callee = judge.callee(operand, outer.restrictions);
        // With `'{' '}' => end_expression!()`, the operand of `!` leaves the `*` of `!{} * a`.
        let may_end_early = self.counts_on_code && has_endings(judge.invocation, &callee);
        if are_alike(&callee, outer) && !may_end_early { callee.most } else { OPEN }
    }
}

/// Whether both calls see the same operators.
#[inline]
fn are_alike(a: &Callee, b: &Callee) -> bool {
    let bits =
        |it: &Callee| [it.restrictions.lifted, it.restrictions.imposed].map(|it| it & !CEILINGS);
    a.grammar == b.grammar && bits(a) == bits(b)
}

#[inline]
fn has_endings(Invocation { grammars, steps, .. }: &Invocation, callee: &Callee) -> bool {
    let mut rules = grammars[callee.grammar].levels.iter().flat_map(|level| level.rules);
    rules
        .any(|rule| matches!(&steps[rule.steps.end - 1], Step::End(end) if !end.endings.is_empty()))
}
