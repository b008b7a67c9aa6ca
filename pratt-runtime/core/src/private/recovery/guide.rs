//! An invocation's rules as a network of states, in which recovery tries a repair before it makes it.
//!
//! The network knows no guards and no levels, so it accepts all that the parser does, and more.

use core::iter;

use crate::__private::Symbols;
use crate::Symbol;
use crate::repair::Edit;

/// An index into [`Guide::nodes`].
pub type State = u32;

/// A set of terminals, which the invocation can test a token against.
pub type Set = u32;

/// A bit for each of some terminals, which several may share, and two with a meaning of their own.
pub type Signature = u32;

/// What is known of a set that a rule takes.
pub struct SetFacts {
    pub(super) insertion: Edit,
    pub(super) replacement: Edit,
    /// By how much its token changes the number of open brackets, wherever it stands.
    pub(super) change: i8,
    /// Whether it is a brace or a declared bracket, which may hold many lines.
    pub(super) is_block: bool,
}

impl SetFacts {
    /// `symbol` is that of the token that is assumed, whose `text` is empty if it has no spelling.
    pub const fn new(symbol: Symbol, text: &'static str, opens: bool, closes: bool) -> Self {
        let symbol = match symbol {
            _ if !text.is_empty() => Symbol::Spelling(text),
            Symbol::Spelling(pattern) => Symbol::Label(pattern),
            _ => symbol,
        };
        let change = opens as i8 - closes as i8;
        let is_block =
            change != 0 && !matches!(text.as_bytes(), [.., b'(' | b'['] | [b')' | b']', ..]);
        Self {
            insertion: Edit::Insert(symbol),
            replacement: Edit::Replace(symbol),
            change,
            is_block,
        }
    }
}

/// The last state in a variant is the one that comes next.
#[derive(Clone, Copy)]
pub enum Node {
    /// The end of a rule.
    End,
    /// Hand-written code, which may take any token.
    Anything,
    /// An action that is hand-written code if its state can move the cursor.
    Action(State),
    Token(Set, Part, State),
    /// A placeholder in place of an operand.
    Gap(State),
    /// An operand, by where its grammar starts.
    Operand(State, State),
    /// The first way is the shortest to the end of the rule.
    Either(&'static [State]),
    /// A grammar's rules, none of which is ever assumed to start, and the way on if none does.
    Rules(&'static [State], State),
    /// An operand after another, by where their grammar starts, which has `attach`.
    Attach(State),
}

/// What a token is to its rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Separator,
    Closer,
    /// Any other that can be assumed even where the rule has a choice.
    Keyword,
    /// It is assumed only where the rule requires it, as is the next.
    Opener,
    Other,
    /// It cannot be assumed, so the rule fails without it.
    Needed,
    /// `&` leaves it for what comes next. Nor can it be assumed.
    Peeked,
}

impl Part {
    #[inline]
    pub const fn unless_bracket(self, opens: bool, closes: bool) -> Self {
        match (opens, closes) {
            (true, _) => Self::Opener,
            (_, true) => Self::Closer,
            _ => self,
        }
    }
}

#[allow(clippy::struct_excessive_bools)] // They are independent facts.
pub struct Guide {
    pub nodes: &'static [Node],
    /// For each state, the terminals that can come first. Most of a trial ends at a test of these.
    pub firsts: &'static [Signature],
    /// For each set that a node has.
    pub sets: &'static [SetFacts],
    /// Where an operand starts that is parsed only to be dropped.
    pub misfit: State,
    pub openers: Set,
    pub closers: Set,
    /// The tokens that can continue an operand.
    pub operators: Set,
    /// The tokens that any rule has.
    pub known: Set,
    /// The tokens at which hand-written code may take over, if there are any.
    pub handovers: Option<Set>,
    /// The other tokens that `&` looks at. An action may take over there, if its state can move the cursor.
    pub peeks: Option<Set>,
    /// Whether the host has said which tokens are its own.
    pub has_stops: bool,
    /// Whether a grammar has `attach`, so that dropping an operand is the last resort.
    pub has_attach: bool,
    /// Whether a rule's last action may take further tokens, if its state can move the cursor.
    pub may_hide_tokens: bool,
    /// Whether a closer may be among those.
    pub may_hide_closers: bool,
    /// Whether `report` takes the lexer's error, so that a run of invalid tokens is not one mistake.
    pub reports_causes: bool,
}

/// A place in a rule, or in a start that several share.
pub struct Place {
    /// Where each of those rules stands. The first is the shortest to finish.
    pub states: &'static [State],
    /// The classes of the tokens that can come next in the rule. A token may lack one.
    pub classes: u32,
    /// Whether the rule can end here.
    pub can_end: bool,
    /// Whether it is a loop that has refused the next token, and whose scope shows all that could take it.
    pub is_outermost: bool,
    pub lack: Lack,
    /// What an error says could come: optional parts, then what has to.
    pub expected: [Symbols; 2],
    /// Whether the closer of the innermost bracket is among those.
    pub closes: bool,
    /// The states that the parser can enter although their token or operand is not there, each with
    /// the number by which it knows that way.
    pub leads: &'static [(State, u32)],
}

impl Guide {
    /// The bit that every token has, and each state at which hand-written code may come first.
    pub(super) const ANY: Signature = 1;

    /// The bit of a state at which its rule can end. No token has it.
    pub(super) const CAN_END: Signature = 2;

    /// The states from `state` to the end of its rule, or to hand-written code, past whole operands.
    pub(super) fn shortest_way(&self, state: State) -> impl Iterator<Item = State> + '_ {
        let way = iter::successors(Some(state), |it| match self.nodes[*it as usize] {
            Node::Token(_, Part::Peeked, _)
            | Node::End
            | Node::Anything
            | Node::Attach(_)
            | Node::Either([]) => None,
            Node::Token(.., next)
            | Node::Action(next)
            | Node::Gap(next)
            | Node::Operand(_, next)
            | Node::Rules(_, next)
            | Node::Either(&[next, ..]) => Some(next),
        });
        way.take(self.nodes.len())
    }

    /// The way to `state` from `place`. No bracket is opened on a guess, or closed empty where a
    /// placeholder can fill it.
    #[inline]
    pub(super) fn way_to(&self, place: &Place, state: State) -> Option<u32> {
        match self.nodes[state as usize] {
            Node::Token(_, Part::Opener, _) => None,
            Node::Token(_, Part::Closer, _) if place.lack == Lack::Assumes => None,
            _ => place.leads.iter().find(|it| it.0 == state).map(|it| it.1),
        }
    }

    /// The way on where rules would fail although one of their tokens can be assumed: a closer, if
    /// there is one.
    #[inline]
    pub(super) fn last_resort(&self, place: &Place) -> Option<u32> {
        let rank = |&(state, way): &(State, u32)| match self.nodes[state as usize] {
            _ if place.lack != Lack::Fails => None,
            Node::Token(_, Part::Closer, _) => Some((0, way)),
            Node::Token(_, Part::Separator | Part::Keyword, _) => Some((1, way)),
            _ => None,
        };
        place.leads.iter().filter_map(rank).min().map(|it| it.1)
    }
}

/// What the parser does at a place if the next token is not for it, and no repair changes that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lack {
    /// It goes on without an optional part. No error is recorded yet.
    Passes,
    Assumes,
    Fails,
}
