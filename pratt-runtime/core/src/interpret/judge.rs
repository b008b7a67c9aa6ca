//! The parser's tests on the next tokens.

use core::cell::Cell;
use core::ops::Not;

use super::token::Identity;
use crate::__private::table::{Arm, Bits, Choice, Gate, Invocation, OperandStep, Step, TokenStep};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    No,
    Maybe,
    Yes,
}

impl Not for Verdict {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        match self {
            Self::No => Self::Yes,
            Self::Maybe => Self::Maybe,
            Self::Yes => Self::No,
        }
    }
}

/// What is known of the restrictions, a bit for each. One in neither set is as the context has it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Restrictions {
    pub lifted: Bits,
    pub imposed: Bits,
}

impl Restrictions {
    pub const NONE: Self = Self { lifted: Bits::MAX, imposed: 0 };

    pub const fn of(operand: &OperandStep) -> Self {
        Self { lifted: operand.lifted & !operand.imposed, imposed: operand.imposed }
    }

    /// These, as `inner` changes them.
    pub const fn then(self, inner: Self) -> Self {
        Self {
            lifted: self.lifted & !inner.imposed | inner.lifted,
            imposed: self.imposed & !inner.lifted | inner.imposed,
        }
    }

    const fn allow(self, step: &TokenStep) -> Verdict {
        if step.barred & self.imposed | step.required & self.lifted != 0 {
            Verdict::No
        } else if step.barred & !self.lifted | step.required & !self.imposed != 0 {
            Verdict::Maybe
        } else {
            Verdict::Yes
        }
    }
}

/// Its tests take the next tokens as a slice. Those past its end are not known.
pub struct Judge {
    pub invocation: &'static Invocation,
    /// The verdict on a guard, and on a token that may be a terminal.
    guess: Verdict,
    /// Whether a guard has had a say.
    pub has_met_guard: Cell<bool>,
}

impl Judge {
    pub const fn new(invocation: &'static Invocation, guess: Verdict) -> Self {
        Self { invocation, guess, has_met_guard: Cell::new(false) }
    }

    /// The arms of the choice at `step`.
    #[inline]
    pub fn arms(&self, step: usize) -> &'static [Arm] {
        match self.invocation.steps[step] {
            Step::Choice(Choice { arms, .. }) => arms,
            _ => &[],
        }
    }

    /// The arms of a grammar's infix and postfix rules, in the order of their tests.
    #[inline]
    pub fn operators(&self, grammar: usize) -> impl Iterator<Item = (&'static Arm, &'static Gate)> {
        let Invocation { grammars, steps, .. } = self.invocation;
        self.arms(grammars[grammar].operator).iter().filter_map(|arm| match &steps[arm.then] {
            Step::Gate(gate) => Some((arm, gate)),
            _ => None,
        })
    }

    #[inline]
    pub fn arm(&self, arm: &Arm, next: &[&Identity], within: Restrictions) -> Verdict {
        let only =
            if arm.only.is_empty() { Verdict::Yes } else { self.terminal(arm.only, next.first()) };
        if only == Verdict::No {
            return only;
        }
        match self.any(arm.starts, next, within) {
            Verdict::No => Verdict::No,
            starts => starts.min(only).min(!self.any(arm.yields, next, within)),
        }
    }

    #[inline]
    fn any(&self, starts: &[usize], next: &[&Identity], within: Restrictions) -> Verdict {
        let mut verdict = Verdict::No;
        for &start in starts {
            verdict = verdict.max(match &self.invocation.steps[start] {
                _ if verdict == Verdict::Yes => break,
                Step::Token(step) => self.token(step, next, within),
                Step::Operand(step) => self.operand(step, next, within),
                _ => Verdict::No,
            });
        }
        verdict
    }

    #[inline]
    fn token(&self, step: &TokenStep, next: &[&Identity], within: Restrictions) -> Verdict {
        let mut verdict = self.terminal(step.choices, next.first());
        if verdict == Verdict::No {
            return verdict;
        }
        for (index, choices) in step.ahead.iter().enumerate() {
            verdict = verdict.min(self.terminal(choices, next.get(index + 1)));
        }
        verdict = verdict.min(within.allow(step));
        if verdict == Verdict::No || !step.is_guarded {
            return verdict;
        }
        self.has_met_guard.set(true);
        let is_plain = next.first().is_some_and(|token| token.is_plain);
        if is_plain { Verdict::No } else { verdict.min(self.guess) }
    }

    #[inline]
    fn terminal(&self, choices: &[usize], token: Option<&&Identity>) -> Verdict {
        match token {
            None => Verdict::Maybe,

            Some(token) if !token.may_fit(choices) => Verdict::No,
            Some(token) if token.must_fit(choices) => Verdict::Yes,
            Some(_) => self.guess,
        }
    }

    /// The recursion ends, since no grammar starts with itself.
    #[inline]
    fn operand(&self, step: &OperandStep, next: &[&Identity], within: Restrictions) -> Verdict {
        let verdict = self.starts(step.grammar, next, within.then(Restrictions::of(step)));
        if verdict == Verdict::No || !step.is_juxtaposed {
            return verdict;
        }
        let mut is_operator = Verdict::No;
        for start in self.operators(step.grammar).flat_map(|(arm, _)| arm.starts) {
            is_operator = is_operator.max(match &self.invocation.steps[*start] {
                Step::Token(step) => self.token(step, next, within),
                Step::Operand(step) if !step.is_juxtaposed => self.operand(step, next, within),
                _ => Verdict::No,
            });
        }
        let is_yielded = self.any(self.invocation.grammars[step.grammar].yields, next, within);
        verdict.min(!is_operator).min(!is_yielded)
    }

    /// Whether an operand of the grammar starts here.
    #[inline]
    pub fn starts(&self, grammar: usize, next: &[&Identity], within: Restrictions) -> Verdict {
        if next.is_empty() {
            return Verdict::Maybe;
        }
        let mut verdict = Verdict::No;
        for arm in self.arms(self.invocation.grammars[grammar].operand) {
            verdict = verdict.max(self.arm(arm, next, within));
            if verdict == Verdict::Yes {
                break;
            }
        }
        verdict
    }
}
