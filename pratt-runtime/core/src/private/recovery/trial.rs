//! Runs the next few tokens through the network, without consuming any.

use super::guide::{Guide, Node, Part, State};
use super::window::{NEXT, SUPPOSED, WINDOW, Window};
use crate::__private::Scope;

/// How many choices a trial makes. This bounds the time and the stack for a repair.
const FUEL: u32 = 1000;

/// How many operands' outcomes are remembered.
const MEMORY: usize = 64;

/// The rules that wait for the one on trial.
#[derive(Clone, Copy)]
pub enum Stack<'a> {
    Trial(State, &'a Stack<'a>),
    Parser(&'a Scope<'a>),
}

/// Two sets of token numbers.
#[derive(Clone, Copy, Default)]
struct Outcome {
    /// Those that the trial came to.
    seen: u8,
    /// Those before which the rule can end.
    ends: u8,
}

impl Outcome {
    /// In doubt, the input counts as valid.
    const FITS: Self = Self { seen: u8::MAX, ends: 0 };

    const fn or(self, other: Self) -> Self {
        Self { seen: self.seen | other.seen, ends: self.ends | other.ends }
    }
}

pub struct Trial<'a> {
    pub guide: &'static Guide,
    window: Window<'a>,
    /// Rules with a common start try the same operand at the same token.
    memory: [Option<(State, u8, Outcome)>; MEMORY],
    fuel: u32,
}

impl<'a> Trial<'a> {
    pub const fn new(guide: &'static Guide, window: Window<'a>) -> Self {
        Self { guide, window, memory: [None; MEMORY], fuel: 0 }
    }

    pub const fn node(&self, state: State) -> Node {
        self.guide.nodes[state as usize]
    }

    /// The number after the last token. The end of the input counts as one.
    pub const fn limit(&self) -> usize {
        self.window.limit
    }

    /// Whether the last number is the end of the input.
    pub const fn sees_end(&self) -> bool {
        self.window.ends
    }

    /// Whether the next token can come at the place of `scope`, for any rule or for the host.
    pub fn fits(&mut self, scope: &Scope) -> bool {
        self.reach_with_host(&[0], Stack::Parser(scope), NEXT, NEXT) > NEXT
    }

    /// Whether a rule takes the next token at one of `states`.
    pub fn takes(&mut self, states: &[State]) -> bool {
        self.fuel = FUEL;
        self.run_all(states, 1 << NEXT).seen >> NEXT > 1
    }

    /// Whether the next token is a whole operand.
    pub fn is_operand(&mut self) -> bool {
        self.fuel = FUEL;
        self.run(self.guide.misfit, NEXT).ends & 1 << (NEXT + 1) != 0
    }

    /// Whether it is plain that a rule can neither take the token `number` at `state` nor end there.
    #[inline]
    pub fn refuses(&self, state: State, number: usize) -> bool {
        number < self.limit()
            && self.guide.firsts[state as usize]
                & (self.window.tokens[number].signature | Guide::CAN_END)
                == 0
    }

    /// The number of the first token, from `first` on, that nothing can take. The host is trusted to
    /// take any later one.
    pub fn reach(&mut self, states: &[State], stack: Stack, first: usize) -> usize {
        self.reach_with_host(states, stack, first, first + 1)
    }

    /// Whether all tokens would fit at the place of `scope` after an opening bracket.
    pub fn lacks_opener(&mut self, scope: &Scope) -> bool {
        self.limit() > NEXT + 1 && self.reach(&[0], Stack::Parser(scope), SUPPOSED) == self.limit()
    }

    fn reach_with_host(
        &mut self,
        states: &[State],
        mut stack: Stack,
        first: usize,
        hosts_first: usize,
    ) -> usize {
        self.fuel = FUEL;
        let mut outcome = self.run_all(states, 1 << first);
        while outcome.ends != 0 && outcome.seen >> self.limit() == 0 {
            let rest = match stack {
                Stack::Trial(state, outer) => {
                    stack = *outer;
                    self.run_all(&[state], outcome.ends)
                }
                Stack::Parser(Scope { place, outer: Some(outer), .. }) => {
                    stack = Stack::Parser(outer);
                    self.run_all(place.states, outcome.ends)
                }
                Stack::Parser(outermost) => {
                    let ends = outcome.ends;
                    let is_last = self.window.ends && ends >> (self.limit() - 1) != 0;
                    let is_hosts = !outermost.owns_input() && ends >> hosts_first != 0;
                    if is_last || is_hosts { Outcome::FITS } else { Outcome::default() }
                }
            };
            outcome = Outcome { seen: outcome.seen | rest.seen, ends: rest.ends };
        }
        self.limit().min(outcome.seen.checked_ilog2().map_or(first, |it| it as usize))
    }

    /// Tries each of `states` at each of the tokens `numbers`.
    fn run_all(&mut self, states: &[State], numbers: u8) -> Outcome {
        let Some(fuel) = self.fuel.checked_sub(1) else { return Outcome::FITS };
        self.fuel = fuel;
        let (mut outcome, mut numbers) = (Outcome { seen: numbers, ends: 0 }, numbers);
        while numbers != 0 {
            let number = numbers.trailing_zeros() as usize;
            if number >= self.limit() && !states.is_empty() {
                return Outcome::FITS;
            }
            let (signature, mut refusing) = (self.window.tokens[number].signature, 0);
            for &state in states {
                let firsts = self.guide.firsts[state as usize];
                if firsts & signature == 0 {
                    refusing |= firsts;
                } else {
                    outcome = outcome.or(self.follow(state, number));
                }
            }
            outcome.ends |= u8::from(refusing & Guide::CAN_END != 0) << number;
            numbers &= numbers - 1;
        }
        outcome
    }

    #[inline]
    fn run(&mut self, state: State, number: usize) -> Outcome {
        self.refusal(state, number).unwrap_or_else(|| self.follow(state, number))
    }

    /// The outcome, if it is plain from the first terminals of `state`.
    #[inline]
    fn refusal(&self, state: State, number: usize) -> Option<Outcome> {
        if number >= self.limit() {
            return Some(Outcome::FITS);
        }
        let firsts = self.guide.firsts[state as usize];
        let ends = u8::from(firsts & Guide::CAN_END != 0) << number;
        (firsts & self.window.tokens[number].signature == 0)
            .then_some(Outcome { seen: 1 << number, ends })
    }

    fn follow(&mut self, mut state: State, mut number: usize) -> Outcome {
        let rest = loop {
            state = match self.node(state) {
                Node::Token(set, part, next) => {
                    let is_taken = match number {
                        SUPPOSED => part == Part::Opener,
                        _ => (self.window.is_in)(number - NEXT, set),
                    };
                    if !is_taken {
                        break Outcome::default();
                    }
                    if part != Part::Peeked {
                        number += self.window.tokens[number].width;
                    } else if self.window.is_lent {
                        return Outcome::FITS;
                    }
                    next
                }
                Node::Action(next) if !self.window.is_lent => next,
                Node::Anything | Node::Action(_) => return Outcome::FITS,
                Node::Gap(_) | Node::Attach(_) => break Outcome::default(),
                Node::End => break Outcome { seen: 0, ends: 1 << number },
                Node::Either(states) => break self.run_all(states, 1 << number),
                Node::Rules(states, otherwise) => {
                    break self.run_all(states, 1 << number).or(self.run(otherwise, number));
                }
                Node::Operand(start, next) => {
                    let Outcome { seen, ends } = self.operand(start, number);
                    let rest =
                        if ends == 0 { Outcome::default() } else { self.run_all(&[next], ends) };
                    break Outcome { seen, ends: 0 }.or(rest);
                }
            };
            if let Some(outcome) = self.refusal(state, number) {
                return outcome;
            }
        };
        Outcome { seen: 1 << number, ends: 0 }.or(rest)
    }

    fn operand(&mut self, start: State, number: usize) -> Outcome {
        let (index, key) = ((start as usize * (WINDOW + 2) + number) % MEMORY, 1 << number);
        if let Some((.., known)) = self.memory[index].filter(|it| (it.0, it.1) == (start, key)) {
            return known;
        }
        let outcome = self.run_all(&[start], key);
        if self.fuel > 0 {
            self.memory[index] = Some((start, key, outcome));
        }
        outcome
    }
}
