//! Every place where the parser can be, as tokens pass.
//!
//! Places that enter a grammar alike and together share one call, so that guesses inside one another
//! do not multiply. With nothing to guess there is one place, and time is linear.

use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};
use core::mem;

use super::clash::{refuses, refuses_left};
use super::judge::{Judge, Restrictions, Verdict};
use super::token::Identity;
use crate::__private::table::{Binding, Choice, End, Gate, Invocation, OperandStep, Step};

/// The index of the [`Step::Return`] that all grammars share.
const RETURN: usize = 0;

/// The index of the call in which a walk starts.
const OUTERMOST: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// How many tokens have passed.
    pub position: usize,
    pub call: usize,
    pub step: usize,
    /// Between rules, the class of the operand so far.
    built: u32,
}

impl Place {
    const fn at(self, step: usize) -> Self {
        Self { step, ..self }
    }

    const fn next(self) -> Self {
        self.at(self.step + 1)
    }
}

/// One move of a walk.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub to: Place,
    pub from: Place,
    /// The arm that a choice took, if any.
    pub arm: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Callee {
    pub grammar: usize,
    pub minimum: u32,
    pub restrictions: Restrictions,
    /// Whether it takes an operator of the `dyn` scale, if its minimum admits any.
    takes_dynamic: Verdict,
}

pub struct Call {
    pub callee: Callee,
    /// The places of the operands that it parses, which are at one position.
    pub callers: Vec<(Place, &'static OperandStep)>,
    /// Where it has ended without a token, for callers that come later.
    empty: Option<Place>,
}

pub struct Walk {
    pub judge: Judge,
    pub calls: Vec<Call>,
    /// The places that took the last token or operand, or left it to hand-written code.
    pub takers: Vec<Place>,
    /// The places where the walk was complete before it.
    pub ends: Vec<Place>,
    /// Every move so far, if the walk is through a form. There, the outermost grammar's operands are
    /// single items, and the walk is complete after one rule.
    pub trace: Option<Vec<Link>>,
    /// Whether it met code that it cannot run, other than a guard.
    has_met_code: bool,
    /// Where the next token finds it.
    pub places: Vec<Place>,
    pending: Vec<Place>,
    /// The calls from this one on began at this position.
    first_new_call: usize,
}

impl Walk {
    /// Starts at a choice of `grammar`.
    #[inline]
    pub fn new(
        invocation: &'static Invocation,
        grammar: usize,
        step: usize,
        restrictions: Restrictions,
    ) -> Self {
        let callee = Callee { grammar, minimum: 0, restrictions, takes_dynamic: Verdict::Yes };
        Self {
            judge: Judge::new(invocation, Verdict::Maybe),
            calls: vec![Call { callee, callers: Vec::new(), empty: None }],
            takers: Vec::new(),
            ends: Vec::new(),
            trace: None,
            has_met_code: false,
            places: vec![Place { position: 0, call: OUTERMOST, step, built: u32::MAX }],
            pending: Vec::new(),
            first_new_call: 0,
        }
    }

    /// Whether the parser can be at every place that the walk has been.
    #[inline]
    pub fn is_exact(&self) -> bool {
        !self.has_met_code && !self.judge.has_met_guard.get()
    }

    /// Moves past the first of `next`. If that is empty, it moves past an operand of a form.
    #[inline]
    pub fn advance(&mut self, next: &[&Identity]) {
        self.first_new_call = self.calls.len();
        self.takers.clear();
        self.ends.clear();
        mem::swap(&mut self.places, &mut self.pending);
        let (mut seen, mut returns) = (BTreeSet::new(), Vec::new());
        while !self.pending.is_empty() {
            while let Some(place) = self.pending.pop() {
                if !seen.insert(place) {
                    continue;
                }
                match self.judge.invocation.steps[place.step] {
                    Step::Return => returns.push(place),
                    _ => self.visit(place, next),
                }
            }
            // A guess about which token this is would open every enclosing call at every position.
            if next.first().is_some_and(|token| token.is_vague) && self.is_settled() {
                break;
            }
            returns.drain(..).for_each(|place| self.leave(place));
        }
    }

    /// Whether a step has taken the token with no test but on the token itself.
    #[inline]
    fn is_settled(&self) -> bool {
        self.takers.iter().any(|place| {
            matches!(&self.judge.invocation.steps[place.step], Step::Token(step)
                if step.ahead.is_empty() && !step.is_guarded && step.barred | step.required == 0)
        })
    }

    #[inline]
    fn go(&mut self, from: Place, to: Place) {
        self.note(Link { to, from, arm: None });
        self.pending.push(to);
    }

    #[inline]
    fn note(&mut self, link: Link) {
        if let Some(trace) = &mut self.trace {
            trace.push(link);
        }
    }

    #[inline]
    fn take(&mut self, place: Place) {
        let to = Place { position: place.position + 1, ..place.next() };
        self.note(Link { to, from: place, arm: None });
        self.takers.push(place);
        self.places.push(to);
    }

    #[inline]
    fn visit(&mut self, place: Place, next: &[&Identity]) {
        let steps = self.judge.invocation.steps;
        let is_item = |step: &OperandStep| {
            self.trace.is_some() && step.grammar == self.calls[OUTERMOST].callee.grammar
        };
        match &steps[place.step] {
            Step::Token(step) if step.peek => {
                if let Step::HandWritten = steps[place.step + 1] {
                    self.takers.extend(self.trace.is_none().then_some(place));
                }
                self.go(place, place.next());
            }
            Step::Token(step) => {
                if next.first().is_some_and(|token| token.fits(step.choices)) {
                    self.take(place);
                }
            }
            Step::Operand(step) if is_item(step) => {
                if next.is_empty() {
                    self.take(place);
                }
            }
            Step::Operand(step) => self.enter(place, step),
            Step::Choice(choice) => self.choose(place, choice, next),
            Step::Gate(gate) => self.gate(place, gate, next),
            &Step::Jump(step) => self.go(place, place.at(step)),
            Step::HandWritten => {
                self.has_met_code = true;
                self.go(place, place.next());
            }
            Step::End(end) => self.end(place, end),
            Step::Return => self.leave(place),
        }
    }

    #[inline]
    fn choose(&mut self, from: Place, choice: &Choice, next: &[&Identity]) {
        let within = self.calls[from.call].callee.restrictions;
        for (index, arm) in choice.arms.iter().enumerate() {
            let verdict = self.judge.arm(arm, next, within);
            if verdict != Verdict::No {
                self.note(Link { to: from.at(arm.then), from, arm: Some(index) });
                self.pending.push(from.at(arm.then));
            }
            if verdict == Verdict::Yes {
                return;
            }
        }
        if let Some(step) = choice.otherwise {
            self.go(from, from.at(step));
        }
    }

    #[inline]
    fn gate(&mut self, place: Place, gate: &Gate, next: &[&Identity]) {
        let callee = self.calls[place.call].callee;
        let grammar = &self.judge.invocation.grammars[callee.grammar];
        let level = &grammar.levels[gate.level];
        self.has_met_code |= level.is_dynamic();
        let power = level.powers.own;
        let applies = match level.is_dynamic() {
            _ if power < callee.minimum => Verdict::No,
            // What follows a form is not known to be left alone.
            true if !next.is_empty() => callee.takes_dynamic,
            _ => Verdict::Yes,
        };
        if applies != Verdict::Yes {
            self.go(place, place.at(RETURN));
        }
        if applies != Verdict::No && !refuses_left(grammar, power, gate.least, place.built) {
            self.go(place, Place { built: u32::MAX, ..place.at(gate.then) });
        }
    }

    #[inline]
    fn end(&mut self, place: Place, end: &End) {
        if self.trace.is_some() && place.call == OUTERMOST {
            return self.ends.push(place);
        }
        let grammar = &self.judge.invocation.grammars[self.calls[place.call].callee.grammar];
        let after = Place { built: end.class, ..place };
        self.go(place, after.at(grammar.operator));
        if !end.endings.is_empty() {
            self.has_met_code = true;
            self.go(place, after.at(RETURN));
        }
    }

    #[inline]
    fn enter(&mut self, place: Place, step: &'static OperandStep) {
        let grammars = self.judge.invocation.grammars;
        let takes_dynamic = match step.binding {
            Binding::Fixed => Verdict::Yes,
            // Which of the two takes it changes nothing that can follow, and a guess here would
            // keep every grouping of a long chain.
            Binding::Dynamic if self.ends_infix_rule(place) => Verdict::No,
            Binding::Dynamic | Binding::Given => Verdict::Maybe,
        };
        let restrictions = self.calls[place.call].callee.restrictions.then(Restrictions::of(step));
        let callee =
            Callee { grammar: step.grammar, minimum: step.minimum, restrictions, takes_dynamic };
        let new_calls = &mut self.calls[self.first_new_call..];
        if let Some(call) = new_calls.iter_mut().find(|call| call.callee == callee) {
            call.callers.push((place, step));
            if let Some(end) = call.empty {
                self.resume(end, place, step);
            }
            return;
        }
        let start = Place { call: self.calls.len(), ..place.at(grammars[step.grammar].operand) };
        self.calls.push(Call { callee, callers: vec![(place, step)], empty: None });
        self.pending.push(start);
    }

    #[inline]
    fn ends_infix_rule(&self, place: Place) -> bool {
        let Invocation { grammars, steps, .. } = self.judge.invocation;
        let Step::End(end) = &steps[place.step + 1] else { return false };
        let level = &grammars[self.calls[place.call].callee.grammar].levels[end.level];
        let mut rules = level.rules.iter().filter(|rule| rule.steps.contains(&place.step));
        rules.any(|rule| rule.fixity == crate::Fixity::Infix)
    }

    #[inline]
    fn leave(&mut self, place: Place) {
        if place.call == OUTERMOST {
            return self.ends.push(place);
        }
        if place.call >= self.first_new_call {
            self.calls[place.call].empty = Some(place);
        }
        for index in 0..self.calls[place.call].callers.len() {
            let (caller, step) = self.calls[place.call].callers[index];
            self.resume(place, caller, step);
        }
    }

    /// Goes on after the operand at `caller`, which is complete at `end`.
    #[inline]
    fn resume(&mut self, end: Place, caller: Place, step: &OperandStep) {
        let grammar = &self.judge.invocation.grammars[step.grammar];
        if !refuses(grammar, step.edge, step.minimum, end.built) {
            let to = Place { position: end.position, ..caller.next() };
            self.note(Link { to, from: caller, arm: None });
            self.go(end, to);
        }
    }
}
