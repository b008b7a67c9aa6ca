//! Every place where the parser can be, as tokens pass.

use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};

use super::interner::Id;
use super::judge::{Judge, Restrictions};
use super::moves::{Callee, Move, Next};
use super::stacks::{Place, Stacks};
use super::token::Identity;
use crate::__private::ATOM;
use crate::__private::table::{Invocation, Step};

/// A place, and how the parser gets there after the last token.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub place: Place,
    /// How many guesses must be wrong.
    pub doubts: u32,
    /// The step of the first `&` on the way.
    pub peek: Option<Id>,
    /// The least class of a left operand that the outermost call has asked for on the way.
    pub least: u32,
    /// The grammar and the class of the loosest `declining` rule that has ended on the way.
    pub declined: Option<(usize, u32)>,
}

/// What the parser can do at one position.
#[derive(Default)]
pub struct Passage {
    /// Where it takes the next token, or the operand of a form. A later arm's come first.
    pub takers: Vec<Arrival>,
    /// The `&` steps at which it leaves that token to hand-written code.
    pub handovers: Vec<Place>,
    /// Where it is complete.
    pub ends: Vec<Arrival>,
    /// Whether there is more than one way to go.
    has_forked: bool,
    /// Whether it meets any choice.
    pub has_chosen: bool,
    visited: Vec<Place>,
}

pub struct Walk {
    pub judge: Judge,
    pub stacks: Stacks,
    /// Where the next token finds the parser.
    pub places: Vec<Place>,
    /// How many tokens have passed.
    pub position: usize,
    /// Whether it is through a printer's form. There, each operand of the outermost grammar is one
    /// item, and the walk is complete after one rule.
    is_form: bool,
    /// Whether it enters no hidden rule, since it looks for what to offer or to print.
    avoids_hidden: bool,
}

impl Walk {
    /// Starts at this step of a call.
    #[inline]
    pub fn new(invocation: &'static Invocation, callee: Callee, step: usize) -> Self {
        let (judge, stacks) = (Judge::new(invocation), Stacks::new(callee));
        let places = vec![Place { step, built: ATOM, call: Id::FIRST }];
        Self { judge, stacks, places, position: 0, is_form: false, avoids_hidden: false }
    }

    /// Starts at a choice of `grammar`, in a form whose surroundings are not known yet.
    #[inline]
    pub fn through_form(invocation: &'static Invocation, grammar: usize, step: usize) -> Self {
        let callee = Callee::new(grammar, 0, Restrictions::default());
        Self { is_form: true, avoids_hidden: true, ..Self::new(invocation, callee, step) }
    }

    /// Moves past the first of `next`. If that has no tokens, it moves past an operand of a form.
    #[inline]
    pub fn advance(&mut self, next: Next) -> Passage {
        let passage = self.pass(next);
        if passage.has_forked {
            self.stacks.merge(&passage.visited);
            for place in &mut self.places {
                *place = self.stacks.current(*place);
            }
        }
        self.places.sort_unstable();
        self.places.dedup();
        passage
    }

    /// Shows what the parser does at `tokens[index]`, hidden rules aside, and then puts the walk back.
    #[inline]
    pub fn try_out(
        &mut self,
        tokens: &[&Identity],
        index: usize,
        inspect: &mut dyn FnMut(&Self, &Passage),
    ) {
        let (places, position) = (self.places.clone(), self.position);
        for index in 0..index {
            self.pass(Next::fixed(&tokens[index..]));
        }
        let avoided = core::mem::replace(&mut self.avoids_hidden, true);
        let passage = self.pass(Next::fixed(&tokens[index..]));
        self.avoids_hidden = avoided;
        inspect(self, &passage);
        self.stacks.truncate(position);
        (self.places, self.position) = (places, position);
    }

    /// Goes again from one place at a position that has passed, now that more is known: the tokens
    /// of operands and those after the form, and the restrictions `outer` around it.
    #[inline]
    pub fn replay(
        &mut self,
        from: Place,
        position: usize,
        is_operand: bool,
        next: Next,
        outer: Restrictions,
    ) -> Passage {
        self.explore(&[from], position, is_operand, next, outer)
    }

    #[inline]
    fn pass(&mut self, next: Next) -> Passage {
        let (places, is_operand) = (core::mem::take(&mut self.places), next.tokens.is_empty());
        let passage =
            self.explore(&places, self.position, is_operand, next, Restrictions::default());
        self.places = passage.takers.iter().map(|taker| taker.place.next()).collect();
        self.position += 1;
        passage
    }

    /// Makes every move from `starts` that consumes nothing.
    #[inline]
    fn explore(
        &mut self,
        starts: &[Place],
        position: usize,
        is_operand: bool,
        next: Next,
        outer: Restrictions,
    ) -> Passage {
        let start =
            |&place: &Place| Arrival { place, doubts: 0, peek: None, least: 0, declined: None };
        let mut pending: Vec<_> = starts.iter().map(start).collect();
        let (mut passage, mut seen, mut moves) = (Passage::default(), BTreeMap::new(), Vec::new());
        while let Some(mut here) = pending.pop() {
            passage.has_forked |= !pending.is_empty();
            let place = here.place;
            if seen
                .get(&(place, here.peek, here.declined))
                .is_some_and(|doubts| *doubts <= here.doubts)
            {
                continue;
            }
            seen.insert((place, here.peek, here.declined), here.doubts);
            match &self.judge.invocation.steps[place.step..] {
                _ if self.avoids_hidden && self.judge.invocation.hidden.contains(&place.step) => {
                    continue;
                }
                [Step::End(_), ..] if self.is_form && place.is_outermost() => {
                    passage.ends.push(here);
                    continue;
                }
                [Step::Token(token), rest @ ..] if token.peek => {
                    here.peek = here.peek.or(Some(Id::new(place.step)));
                    let is_handover = matches!(rest, [Step::HandWritten, ..]);
                    passage.handovers.extend(is_handover.then_some(place));
                }
                [Step::Gate(gate), ..] if place.is_outermost() => here.least = gate.least,
                [Step::Choice(_), ..] => passage.has_chosen = true,
                _ => {}
            }
            let mut callee = *self.stacks.callee(place);
            callee.restrictions = outer.then(callee.restrictions);
            callee.ceiling =
                here.declined.filter(|it| it.0 == callee.grammar).map_or(ATOM, |it| it.1);
            if let Step::End(end) = &self.judge.invocation.steps[place.step] {
                if self.judge.grammar(&callee).declining.contains(&end.class) {
                    here.declined = Some((callee.grammar, end.class.min(callee.ceiling)));
                }
            }
            let mut make = |it, doubts| moves.push((it, doubts));
            self.judge.moves(place.step, place.built, &callee, next, &mut make);
            for (it, doubts) in moves.drain(..) {
                let at = |place| Arrival { place, doubts: here.doubts + doubts, ..here };
                match it {
                    Move::To { step, built } => pending.push(at(Place { step, built, ..place })),
                    Move::Take(choices) => {
                        let fits = next.tokens.first().is_some_and(|token| token.fits(choices));
                        passage.takers.extend((fits && !is_operand).then_some(here));
                    }
                    Move::Enter(operand) if self.is_item(operand.grammar) => {
                        passage.takers.extend(is_operand.then_some(here));
                    }
                    Move::Enter(operand) => {
                        let restrictions = self.stacks.callee(place).restrictions;
                        let callee = self.judge.callee(operand, restrictions);
                        let step = self.judge.grammar(&callee).operand;
                        let calls = self.calls_for(place, callee, position).into_iter();
                        pending.extend(calls.map(|call| at(Place { step, built: ATOM, call })));
                    }
                    Move::Return => {
                        passage.ends.extend(place.is_outermost().then_some(here));
                        pending.extend(self.resumptions(place).map(|it| at(it.next())));
                    }
                }
            }
        }
        passage.visited = seen.into_keys().map(|(place, ..)| place).collect();
        passage.visited.dedup();
        passage
    }

    #[inline]
    fn is_item(&self, grammar: usize) -> bool {
        let outermost = Place { step: 0, built: ATOM, call: Id::FIRST };
        self.is_form && grammar == self.stacks.callee(outermost).grammar
    }

    /// A new call for `operand`, or in a replay those that were made then.
    #[inline]
    fn calls_for(&mut self, operand: Place, callee: Callee, position: usize) -> Vec<Id> {
        if position < self.position {
            self.stacks.find(operand, position)
        } else {
            vec![self.stacks.push(operand, callee, position)]
        }
    }

    /// The operands that accept what the call has built at `end`.
    #[inline]
    pub fn resumptions(&self, end: Place) -> impl Iterator<Item = Place> + '_ {
        self.stacks.callers(end).filter(move |caller| {
            matches!(&self.judge.invocation.steps[caller.step], Step::Operand(operand)
                if !self.judge.refuses(operand, end.built))
        })
    }
}
