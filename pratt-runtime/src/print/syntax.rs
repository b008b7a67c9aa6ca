//! What the grammar makes of a single token.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::walk::{Offer, Walk};
use crate::__private::Dynamic;
use crate::__private::table::{Invocation, Level, Rule, Terminal, TokenStep};
use crate::{Associativity, Precedence, Table};

/// What a form tells about one of its tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Word {
    Spelt(&'static str),
    Named(&'static str),
    /// Its text is no spelling.
    Other,
}

/// What is known about a token of a form.
#[derive(Default)]
pub struct Identity {
    /// The terminals that it may be.
    pub terminals: Vec<usize>,
    /// Whether it is an ordinary name or literal: it has no spelling, and its rule no guard on it.
    /// Other rules' guards, such as those of soft keywords, are taken to refuse it.
    pub is_plain: bool,
}

impl Identity {
    pub fn fits(&self, step: &TokenStep) -> bool {
        !(step.is_guarded && self.is_plain)
            && step.choices.iter().any(|terminal| self.terminals.contains(terminal))
    }
}

/// A token of the output, as the parser will meet it.
#[derive(Clone, Copy)]
pub struct Next<'a> {
    pub token: &'a Identity,
    /// Whether it is the first token of an operand, which no operator such as `"not" ~ "in"` takes.
    pub starts_operand: bool,
    /// The restrictions that certainly hold there.
    pub restrictions: u32,
}

impl Next<'_> {
    fn passes(self, step: &TokenStep) -> bool {
        self.token.fits(step)
            && !(step.is_joined && self.starts_operand)
            && step.barred & self.restrictions == 0
    }
}

pub struct Syntax {
    invocation: &'static Invocation,
    grammar: usize,
    pub levels: &'static [Level],
    /// The terminals with each spelling.
    spelt: BTreeMap<&'static str, Vec<usize>>,
    /// The first tokens of atoms and prefix rules.
    starters: Vec<&'static TokenStep>,
    /// The first tokens of infix and postfix rules, each with the highest power that it can have.
    operators: Vec<(&'static TokenStep, u32)>,
    /// The power of juxtaposition.
    juxtaposition: Option<u32>,
}

impl Syntax {
    pub fn new<G>(Table { invocation, grammar, .. }: Table<G>) -> Self {
        let mut this = Self {
            invocation,
            grammar,
            levels: invocation.grammars[grammar].levels,
            spelt: BTreeMap::new(),
            starters: Vec::new(),
            operators: Vec::new(),
            juxtaposition: None,
        };
        for (index, terminal) in invocation.terminals.iter().enumerate() {
            for spelling in terminal.spellings(invocation.kinds) {
                this.spelt.entry(spelling).or_default().push(index);
            }
        }
        for level in this.levels {
            level.rules.iter().for_each(|rule| this.note_start(level, rule));
        }
        this
    }

    fn note_start(&mut self, level: &Level, rule: &Rule) {
        let tightest =
            Precedence::new(if level.is_dynamic { u16::MAX } else { 0 }, Associativity::Left);
        let power = Dynamic::new(level.power, tightest).power;
        for offer in self.walk([rule]).advance(|_| false).declined {
            match offer {
                Offer::Token(step, _) if rule.has_left() => self.operators.push((step, power)),
                Offer::Token(step, _) => self.starters.push(step),
                Offer::Operand(..) if rule.has_left() => self.juxtaposition = Some(power),
                Offer::Operand(..) | Offer::End => {}
            }
        }
    }

    pub fn walk<'a>(&self, rules: impl IntoIterator<Item = &'a Rule>) -> Walk {
        Walk::new(self.invocation, self.grammar, rules)
    }

    pub fn word(&self, text: &str) -> Word {
        self.spelt.get_key_value(text).map_or(Word::Other, |(spelling, _)| Word::Spelt(spelling))
    }

    /// What a token may be before its rule is known.
    pub fn identify(&self, word: Word) -> Identity {
        let Invocation { terminals, kinds, .. } = self.invocation;
        let fits = |terminal: &'static Terminal| match (word, terminal) {
            (Word::Named(name), Terminal::Variant(written, _) | Terminal::Pattern(written))
                if name == *written =>
            {
                true
            }
            (Word::Spelt(text) | Word::Named(text), _) => terminal.spellings(kinds).contains(&text),
            (Word::Other, _) => terminal.spellings(kinds).is_empty(),
        };
        let terminals = (0..terminals.len()).filter(|&index| fits(&terminals[index]));
        Identity { terminals: terminals.collect(), is_plain: false }
    }

    /// What a token is, given the steps that take it.
    pub fn narrow(&self, word: Word, steps: &[&TokenStep]) -> Identity {
        let Invocation { terminals: all, kinds, .. } = self.invocation;
        let mut terminals = self.identify(word).terminals;
        terminals.retain(|terminal| steps.iter().any(|step| step.choices.contains(terminal)));
        let is_spelt = terminals.iter().any(|&terminal| !all[terminal].spellings(kinds).is_empty());
        Identity { terminals, is_plain: !is_spelt && steps.iter().any(|step| !step.is_guarded) }
    }

    pub fn can_start_operand(&self, next: Next) -> bool {
        let next = Next { starts_operand: false, ..next };
        self.starters.iter().any(|step| next.passes(step))
    }

    /// The power of the infix or postfix rule that starts with this token.
    pub fn operator_power(&self, next: Next) -> Option<u32> {
        self.operators.iter().filter(|(step, _)| next.passes(step)).map(|&(_, power)| power).max()
    }

    /// The power with which this token would go on after an operand.
    pub fn power(&self, next: Next) -> Option<u32> {
        let juxtaposed = || self.juxtaposition.filter(|_| self.can_start_operand(next));
        self.operator_power(next).or_else(juxtaposed)
    }

    /// Whether the parser would take up one of these offers at this token.
    pub fn takes(&self, offers: &[Offer], next: Next) -> bool {
        offers.iter().any(|offer| match offer {
            Offer::Token(step, within) => {
                Next { restrictions: within.apply(next.restrictions), ..next }.passes(step)
            }
            Offer::Operand(step, _) => {
                self.can_start_operand(next)
                    && !(step.is_juxtaposed && self.operator_power(next).is_some())
            }
            Offer::End => false,
        })
    }
}
