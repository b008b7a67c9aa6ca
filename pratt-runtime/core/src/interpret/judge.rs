//! The parser's tests on the next tokens.

use core::cell::Cell;
use core::ops::Not;

use super::token::Identity;
use crate::__private::table::{Arm, Bits, Choice, Gate, Invocation, OperandStep, Step, TokenStep};

/// Whether a test passes. In this order, `min` is "and" and `max` is "or".
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    No,
    /// A guess: see [`Likely`](Self::Likely).
    Unlikely,
    /// It depends on tokens or restrictions that are not known yet.
    Maybe,
    /// A guess, where the user's code or a token's value decides. Completion follows both ways, and
    /// the printer avoids text that needs a guess to be wrong.
    Likely,
    Yes,
}

impl Verdict {
    pub const fn is_guess(self) -> bool {
        matches!(self, Self::Likely | Self::Unlikely)
    }
}

impl Not for Verdict {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        match self {
            Self::No => Self::Yes,
            Self::Unlikely => Self::Likely,
            Self::Maybe => Self::Maybe,
            Self::Likely => Self::Unlikely,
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
    /// Whether the user's code has had a say in anything that it was asked.
    pub has_met_code: Cell<bool>,
}

impl Judge {
    pub const fn new(invocation: &'static Invocation) -> Self {
        Self { invocation, has_met_code: Cell::new(false) }
    }

    /// The arms of the choice at `step`.
    #[inline]
    fn arms(&self, step: usize) -> &'static [Arm] {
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

    /// Whether the arm is taken, if no earlier one is.
    #[inline]
    pub fn arm(&self, arm: &Arm, next: &[&Identity], within: Restrictions) -> Verdict {
        let only =
            if arm.only.is_empty() { Verdict::Yes } else { Self::terminal(arm.only, next.first()) };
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
        let mut verdict = Self::terminal(step.choices, next.first());
        if verdict == Verdict::No {
            return verdict;
        }
        for (index, choices) in step.ahead.iter().enumerate() {
            verdict = verdict.min(Self::terminal(choices, next.get(index + 1)));
        }
        verdict = verdict.min(within.allow(step));
        if let Some(operand) = step.operand.filter(|_| verdict != Verdict::No) {
            verdict = verdict.min(self.any(&[operand], next, within));
        }
        if verdict != Verdict::No && step.across.is_some() {
            // Its closer is out of sight. The printer looks for it in the finished text.
            self.has_met_code.set(true);
            verdict = verdict.min(Verdict::Unlikely);
        }
        if verdict == Verdict::No || !step.is_guarded {
            return verdict;
        }
        self.has_met_code.set(true);
        // A guard before an operand does not tell keywords from names.
        let is_plain = step.operand.is_none() && next.first().is_some_and(|token| token.is_plain);
        verdict.min(if is_plain { Verdict::Unlikely } else { Verdict::Likely })
    }

    /// Whether the guard of `end if(…)` keeps the next token from being an operator. Text that is
    /// printed stays on its line, so the guess is that it does not.
    #[inline]
    pub fn ends(&self, end: &TokenStep, next: &[&Identity], within: Restrictions) -> Verdict {
        let is_excepted = if end.choices.is_empty() {
            Verdict::No
        } else {
            Self::terminal(end.choices, next.first())
        };
        let verdict = within.allow(end).min(!is_excepted);
        if verdict == Verdict::No || !end.is_guarded {
            return verdict;
        }
        self.has_met_code.set(true);
        Verdict::Unlikely
    }

    #[inline]
    fn terminal(choices: &[usize], token: Option<&&Identity>) -> Verdict {
        match token {
            None => Verdict::Maybe,
            Some(token) if !token.may_fit(choices) => Verdict::No,
            Some(token) if token.must_fit(choices) => Verdict::Yes,
            Some(_) => Verdict::Likely,
        }
    }

    /// Whether the operand starts here. A juxtaposed one leaves operators alone: with `f x` and both
    /// kinds of `-`, `f - 1` subtracts.
    ///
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
