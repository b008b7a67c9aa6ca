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
    /// Its text is this spelling with white space around it, which is a mistake.
    Padded(&'static str),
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
    /// The terminals with none.
    unspelt: Vec<usize>,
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
            unspelt: Vec::new(),
            starters: Vec::new(),
            operators: Vec::new(),
            juxtaposition: None,
        };
        for (index, terminal) in invocation.terminals.iter().enumerate() {
            let spellings = terminal.spellings(invocation.kinds);
            if spellings.is_empty() {
                this.unspelt.push(index);
            }
            for spelling in spellings {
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

    /// A walk through the rules of all levels that have a left operand, or that have none.
    pub fn walk_all(&self, has_left: bool) -> Walk {
        let rules = self.levels.iter().flat_map(|level| level.rules);
        self.walk(rules.filter(|rule| rule.has_left() == has_left))
    }

    pub fn word(&self, text: &str) -> Word {
        let spelling = |text: &str| self.spelt.get_key_value(text).map(|(&spelling, _)| spelling);
        let padded = || spelling(text.trim()).map_or(Word::Other, Word::Padded);
        spelling(text).map_or_else(padded, Word::Spelt)
    }

    /// What a token may be before its rule is known.
    pub fn identify(&self, word: Word) -> Identity {
        let spelt = |text| self.spelt.get(text).into_iter().flatten().copied();
        let terminals = match word {
            Word::Spelt(text) => spelt(text).collect(),
            Word::Named(name) => {
                let all = self.invocation.terminals;
                let named = (0..all.len()).filter(|&index| {
                    matches!(all[index], Terminal::Variant(it, _) | Terminal::Pattern(it) if it == name)
                });
                named.chain(spelt(name)).collect()
            }
            Word::Padded(_) => Vec::new(),
            Word::Other => self.unspelt.clone(),
        };
        Identity { terminals, is_plain: false }
    }

    /// What a token is, given the steps that take it.
    pub fn narrow(&self, word: Word, steps: &[&TokenStep]) -> Identity {
        let mut terminals = self.identify(word).terminals;
        terminals.retain(|terminal| steps.iter().any(|step| step.choices.contains(terminal)));
        let is_spelt = terminals.iter().any(|terminal| !self.unspelt.contains(terminal));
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
