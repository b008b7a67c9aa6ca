//! Runs the next few tokens through the network, without consuming any.

use super::guide::{Guide, Node, Part, Set, State};
use crate::__private::Scope;

/// How many tokens a trial reads, if the cursor shows that many.
pub const WINDOW: usize = 5;

/// How many choices a trial makes. This bounds the time and the stack for a repair.
const FUEL: u32 = 1000;

/// How many operands' outcomes are remembered.
const MEMORY: usize = 64;

/// The tokens that the cursor shows. They are numbered from 1, to leave room for a supposed one.
pub struct Window<'a> {
    /// Whether the token that many places after the next one is in a set.
    pub is_in: &'a mut dyn FnMut(usize, Set) -> bool,
    pub len: usize,
    /// For each, how many tokens the terminal that starts there is made of.
    pub widths: [usize; WINDOW],
    /// Whether the input ends after them.
    pub ends: bool,
    /// Whether an action's state can move the cursor.
    pub is_lent: bool,
}

/// The number of the next token.
pub const NEXT: usize = 1;

/// The number of a token in front of that, which counts as any opening bracket.
const SUPPOSED: usize = 0;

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

    pub fn has(&mut self, number: usize, set: Set) -> bool {
        (NEXT..NEXT + self.window.len).contains(&number) && (self.window.is_in)(number - NEXT, set)
    }

    /// The number after the last token. The end of the input counts as one.
    pub const fn limit(&self) -> usize {
        NEXT + self.window.len + self.window.ends as usize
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
                    let is_last = self.window.ends && ends >> (NEXT + self.window.len) != 0;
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
        let (mut outcome, mut numbers) = (Outcome::default(), numbers);
        while numbers != 0 {
            for &state in states {
                outcome = outcome.or(self.run(state, numbers.trailing_zeros() as usize));
            }
            numbers &= numbers - 1;
        }
        outcome
    }

    fn run(&mut self, mut state: State, mut number: usize) -> Outcome {
        let rest = loop {
            if number >= self.limit() {
                return Outcome::FITS;
            }
            state = match self.node(state) {
                Node::Token(set, part, next) => {
                    let is_supposed = number == SUPPOSED;
                    if !(if is_supposed { part == Part::Opener } else { self.has(number, set) }) {
                        break Outcome::default();
                    }
                    number += if is_supposed { 1 } else { self.window.widths[number - NEXT] };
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
