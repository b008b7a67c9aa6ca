//! Whether an operand that has begun can end without a clash.
//!
//! The parser checks an operand once it is complete. So with a strict `not`, it reads on in `a + not`,
//! although nothing that follows can make that valid.

use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};
use core::iter::successors;

use crate::__private::table::{Binding, OperandStep, Step};
use crate::interpret::{Place, Walk, refuses, refuses_left};

/// A way for a rule to end.
#[derive(Clone, Copy)]
struct Outcome {
    class: u32,
    /// The rule's last operand takes the operators of this power and above.
    ceiling: u32,
}

/// `taker` and the places around it, up to the innermost rule that began before its token.
#[inline]
pub fn enclosing(walk: &Walk, taker: Place) -> impl Iterator<Item = Place> + '_ {
    successors(Some(taker), move |place| {
        let &(caller, _) = walk.calls[place.call].callers.first()?;
        (caller.position == taker.position).then_some(caller)
    })
}

#[inline]
pub fn is_viable(walk: &Walk, taker: Place) -> bool {
    for place in enclosing(walk, taker) {
        // Several callers are guesses, any of which may be right.
        let [(_, operand)] = walk.calls[place.call].callers[..] else { break };
        if !can_settle(walk, operand, place.step + 1) {
            return false;
        }
    }
    true
}

/// Whether `operand` accepts what the rule at `step` builds, or what further operators build on that.
#[inline]
fn can_settle(walk: &Walk, operand: &OperandStep, step: usize) -> bool {
    let invocation = walk.judge.invocation;
    let grammar = &invocation.grammars[operand.grammar];
    if grammar.refusals.is_empty() && grammar.strict.is_empty() {
        return true;
    }
    let (mut seen, mut pending) = (Vec::new(), outcomes(invocation.steps, operand.grammar, step));
    while let Some(outcome) = pending.pop() {
        if !refuses(grammar, operand.edge, operand.minimum, outcome.class) {
            return true;
        }
        for (arm, gate) in walk.judge.operators(operand.grammar) {
            let power = grammar.levels[gate.level].powers.own;
            if (operand.minimum..outcome.ceiling).contains(&power)
                && !refuses_left(grammar, power, gate.least, outcome.class)
                && !seen.contains(&arm.then)
            {
                seen.push(arm.then);
                pending.extend(outcomes(invocation.steps, operand.grammar, gate.then));
            }
        }
    }
    false
}

#[inline]
fn outcomes(steps: &[Step], grammar: usize, step: usize) -> Vec<Outcome> {
    let (mut all, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![(step, u32::MAX)]);
    while let Some((step, ceiling)) = pending.pop() {
        if !seen.insert((step, ceiling)) {
            continue;
        }
        match &steps[step] {
            Step::Operand(operand) if takes_all_above(operand, grammar) => {
                pending.push((step + 1, operand.minimum));
            }
            Step::Token(_) | Step::Operand(_) | Step::HandWritten => {
                pending.push((step + 1, u32::MAX));
            }
            Step::Choice(choice) => {
                let targets = choice.arms.iter().map(|arm| arm.then).chain(choice.otherwise);
                pending.extend(targets.map(|step| (step, ceiling)));
            }
            &Step::Jump(step) => pending.push((step, ceiling)),
            Step::End(end) => all.push(Outcome { class: end.class, ceiling }),
            Step::Gate(_) | Step::Return => {}
        }
    }
    all
}

/// Whether the operand leaves its rule's caller no operator of its minimum or above.
#[inline]
fn takes_all_above(operand: &OperandStep, grammar: usize) -> bool {
    operand.grammar == grammar
        && operand.binding == Binding::Fixed
        && operand.lifted | operand.imposed == 0
}
