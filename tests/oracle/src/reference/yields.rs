//! The tokens that an operand leaves to the rule around it.

use super::choice::{Position, Rules};
use super::steps::Step;
use crate::{Fixity, NAME, TokenSet};

/// A token and those that are joined to it.
pub type Chain = Vec<TokenSet>;

/// The steps with which rules can go on. Those of helpers stand for them.
#[derive(Default)]
struct Leads {
    optional: Vec<Position>,
    required: Vec<Position>,
    can_end: bool,
}

/// What one rule would have its operand yield.
struct Wish {
    joined: Vec<Chain>,
    /// The single tokens that it requires, if juxtaposition would take all that it can go on with.
    needed: Option<Vec<Chain>>,
    needs_closer: bool,
    can_end: bool,
}

impl Rules<'_> {
    /// What the operand or helper that `rivals` share yields, if they yield `outer` themselves.
    pub fn yields(&self, rivals: &[Position], outer: &[Chain]) -> Vec<Chain> {
        let wishes: Vec<_> = rivals.iter().map(|&at| self.wish(at)).collect();
        let all_need = wishes.iter().all(|wish| wish.needed.is_some());
        let mut yields = Vec::new();
        for wish in wishes {
            yields.extend(wish.joined);
            yields
                .extend(wish.needed.filter(|_| all_need || wish.needs_closer).unwrap_or_default());
            yields.extend(outer.iter().filter(|_| wish.can_end).cloned());
        }
        yields.sort();
        yields.dedup();
        yields
    }

    fn wish(&self, operand: Position) -> Wish {
        let Leads { optional, required, can_end } = self.leads(&[operand.next()]);
        let tokens = |at: &Position| self.step(*at).tokens();
        let joined = optional.iter().chain(&required).filter_map(tokens).map(|it| it.chain.clone());
        let is_yielded = |chain: &Chain| match self.step(operand) {
            _ if chain.len() == 1 => false,
            Step::Operand(slot) if slot.is_edge => self.may_take(slot.loosest, chain),
            _ => true,
        };
        let certain = self.first_tokens(&self.operands, false);
        let is_taken = |set: TokenSet| set.tokens().into_iter().all(|it| self.covers(certain, it));
        let is_lost = |at| {
            tokens(at).is_some_and(|it| match it.chain[..] {
                [single] => it.guard.is_none() && is_taken(single),
                _ => true,
            })
        };
        let needed = required.iter().filter_map(tokens).map(|it| it.chain.clone());
        let is_closer = |at: &Position| {
            at.rule == operand.rule
                && at.step > 0
                && self.steps[at.rule][at.step - 1] == Step::Closer
        };
        Wish {
            joined: joined.filter(is_yielded).collect(),
            needed: (!can_end && required.iter().all(is_lost)).then(|| needed.collect()),
            needs_closer: required.iter().any(is_closer),
            can_end,
        }
    }

    /// Whether an operator of this level or a tighter one may start at these tokens, and join no more.
    fn may_take(&self, loosest: usize, chain: &[TokenSet]) -> bool {
        let meet = |a: TokenSet, b: TokenSet| {
            a.union(b).tokens().into_iter().any(|it| self.covers(a, it) && self.covers(b, it))
        };
        let is_admitted =
            |at: &Position| self.grammar.level_of(&self.grammar.rules[at.rule]) >= loosest;
        let admitted: Vec<_> = self.operators.iter().copied().filter(is_admitted).collect();
        self.leads(&admitted).all().any(|at| match self.step(at).tokens() {
            Some(own) => {
                own.chain.len() <= chain.len()
                    && own.chain.iter().zip(chain).all(|(a, b)| meet(*a, *b))
            }
            None => meet(self.first_tokens(&self.operands, true), chain[0]),
        })
    }

    fn leads(&self, starts: &[Position]) -> Leads {
        let mut all = Leads::default();
        for &(mut at) in starts {
            loop {
                at = match *self.step(at) {
                    Step::Unless(exit) => {
                        all.optional.extend(self.leads(&[at.next()]).all());
                        at.at(exit)
                    }
                    Step::Jump(target) => at.at(target),
                    Step::Absent | Step::Closer | Step::Open | Step::Close(_) => at.next(),
                    Step::Helper(helper, _) => {
                        let inner = self.leads(&self.helpers[helper]);
                        if !inner.can_end {
                            break all.required.extend(inner.all());
                        }
                        all.optional.extend(inner.all());
                        at.next()
                    }
                    Step::Token(_) | Step::Operand(_) => break all.required.push(at),
                    Step::End => break all.can_end = true,
                };
            }
        }
        all
    }

    /// The tokens that these rules can start with, other than by juxtaposition.
    fn first_tokens(&self, starts: &[Position], with_guarded: bool) -> TokenSet {
        let first = |at| match self.step(at) {
            Step::Token(tokens) if with_guarded || !tokens.is_guarded() => tokens.chain[0],
            Step::Operand(slot) if !slot.is_juxtaposed => {
                self.first_tokens(&self.operands, with_guarded)
            }
            _ => TokenSet::default(),
        };
        self.leads(starts).all().map(first).fold(TokenSet::default(), TokenSet::union)
    }

    /// What `~` before an operand asks for.
    pub fn operand_ahead(&self) -> TokenSet {
        let is_infix = |at: &Position| self.grammar.rules[at.rule].fixity() == Fixity::Infix;
        let infix: Vec<_> = self.operators.iter().copied().filter(is_infix).collect();
        let infix = self.first_tokens(&infix, false);
        let starts = self.first_tokens(&self.operands, true).tokens().into_iter();
        let free = starts.filter(|&token| !self.covers(infix, token));
        free.map(TokenSet::of).fold(TokenSet::default(), TokenSet::union)
    }

    /// Whether a part with these alternatives matches the token.
    pub fn covers(&self, set: TokenSet, token: char) -> bool {
        set.contains(token) || set.contains(NAME) && self.grammar.style.is_keyword(token)
    }
}

impl Leads {
    fn all(self) -> impl Iterator<Item = Position> {
        self.optional.into_iter().chain(self.required)
    }
}
