//! Follows rules through the parts of one form, into helpers and other grammars too.
//!
//! A form does not always say which token it means, and guards cannot run, so a walk keeps every
//! place where the parser could be. Places that enter the same grammar together share one call, so
//! that nested rules with a common start do not multiply them.

use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

use crate::__private::table::{Invocation, OperandStep, Rule, Step, TokenStep};

/// What happens to the restrictions on the way to an operand, a bit for each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Restrictions {
    pub lifted: u32,
    pub imposed: u32,
}

impl Restrictions {
    pub const fn apply(self, active: u32) -> u32 {
        active & !self.lifted | self.imposed
    }

    const fn then(self, step: &OperandStep) -> Self {
        let inner = Self { lifted: step.lifted, imposed: step.imposed };
        Self { lifted: self.lifted | inner.lifted, imposed: inner.apply(self.imposed) }
    }
}

/// Something that the parser would take next.
#[derive(Clone, Copy)]
pub enum Offer {
    Token(&'static TokenStep, Restrictions),
    /// An operand of the grammar being printed.
    Operand(&'static OperandStep, Restrictions),
    /// The rule is complete.
    End,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    step: usize,
    /// The call that it is in, unless it is in the rule where the walk began.
    call: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Callee {
    grammar: usize,
    minimum: u32,
    restrictions: Restrictions,
}

struct Call {
    callee: Callee,
    returns: Vec<Place>,
}

pub struct Walk {
    invocation: &'static Invocation,
    grammar: usize,
    places: Vec<Place>,
    calls: Vec<Call>,
    /// The calls from this one on have matched nothing yet.
    first_new_call: usize,
}

/// The outcome of one part.
#[derive(Default)]
pub struct Move {
    pub taken: Vec<Offer>,
    pub declined: Vec<Offer>,
}

impl Walk {
    /// Starts at the beginning of `rules`, after any left operand.
    pub fn new<'a>(
        invocation: &'static Invocation,
        grammar: usize,
        rules: impl IntoIterator<Item = &'a Rule>,
    ) -> Self {
        let places = rules.into_iter().map(|rule| Place { step: rule.steps.start, call: None });
        Self { invocation, grammar, places: places.collect(), calls: Vec::new(), first_new_call: 0 }
    }

    /// Moves past the offers that `fits` accepts. As in the parser, a call ends only if nothing
    /// inside it takes the part.
    pub fn advance(&mut self, fits: impl Fn(Offer) -> bool) -> Move {
        self.first_new_call = self.calls.len();
        let mut outcome = Move::default();
        let mut seen = BTreeSet::new();
        let mut pending = core::mem::take(&mut self.places);
        while outcome.taken.is_empty() && !pending.is_empty() {
            let mut returns = Vec::new();
            while let Some(place) = pending.pop() {
                if !seen.insert(place) {
                    continue;
                }
                match self.visit(place, &mut pending, &mut returns) {
                    Some(Offer::Token(step, within)) if step.peek => {
                        outcome.declined.push(Offer::Token(step, within));
                        pending.push(place.next());
                    }
                    Some(offer) if fits(offer) => {
                        outcome.taken.push(offer);
                        self.places.push(place.next());
                    }
                    declined => outcome.declined.extend(declined),
                }
            }
            pending = returns;
        }
        outcome
    }

    /// Gives the offer at `place`, or adds the places that it leads to.
    fn visit(
        &mut self,
        place: Place,
        pending: &mut Vec<Place>,
        returns: &mut Vec<Place>,
    ) -> Option<Offer> {
        let within =
            place.call.map(|call| self.calls[call].callee.restrictions).unwrap_or_default();
        match (&self.invocation.steps[place.step], place.call) {
            (Step::Token(step), _) => return Some(Offer::Token(step, within)),
            (Step::Operand(step), _) if step.grammar == self.grammar => {
                return Some(Offer::Operand(step, within.then(step)));
            }
            (Step::End, None) => return Some(Offer::End),
            (Step::Operand(step), _) => {
                let minimum = step.minimum.unwrap_or(0);
                let callee =
                    Callee { grammar: step.grammar, minimum, restrictions: within.then(step) };
                pending.extend(self.enter(callee, place.next()));
            }
            (&Step::Fork(step), call) => pending.extend([place.next(), Place { step, call }]),
            (&Step::Jump(step), call) => pending.push(Place { step, call }),
            // A fork leads around a helper that can match nothing.
            (Step::End, Some(call)) if call >= self.first_new_call => {}
            (Step::End, Some(call)) => {
                let minimum = self.calls[call].callee.minimum;
                pending
                    .extend(self.starts(call, |rule, power| rule.has_left() && power >= minimum));
                returns.extend(&self.calls[call].returns);
            }
        }
        None
    }

    fn enter(&mut self, callee: Callee, back: Place) -> Vec<Place> {
        let new_calls = &mut self.calls[self.first_new_call..];
        if let Some(call) = new_calls.iter_mut().find(|call| call.callee == callee) {
            call.returns.push(back);
            return Vec::new();
        }
        self.calls.push(Call { callee, returns: vec![back] });
        self.starts(self.calls.len() - 1, |rule, _| !rule.has_left())
    }

    /// The beginnings of the called grammar's rules that `wanted` accepts, given each with its power.
    fn starts(&self, call: usize, wanted: impl Fn(&Rule, u32) -> bool) -> Vec<Place> {
        let mut places = Vec::new();
        for level in self.invocation.grammars[self.calls[call].callee.grammar].levels {
            let rules = level.rules.iter().filter(|rule| wanted(rule, level.power));
            places.extend(rules.map(|rule| Place { step: rule.steps.start, call: Some(call) }));
        }
        places
    }
}

impl Place {
    const fn next(self) -> Self {
        Self { step: self.step + 1, ..self }
    }
}
