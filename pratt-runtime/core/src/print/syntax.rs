//! What the grammar makes of a single token.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::__private::Dynamic;
use crate::__private::table::{Grammar, Invocation, Step, TokenStep};
use crate::interpret::{Id, Identity, Interner, reach};
use crate::{Precedence, Table};

/// What a form tells about one of its tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Word {
    Spelt(&'static str),
    /// With its text, if that is a spelling.
    Named(&'static str, Option<&'static str>),
    /// Its text is this spelling with white space around it, which is a mistake.
    Padded(&'static str),
    /// Its text is no spelling.
    Other,
}

pub struct Syntax {
    pub invocation: &'static Invocation,
    /// The index of `grammar`.
    pub index: usize,
    pub grammar: &'static Grammar,
    /// The terminals with each spelling.
    spelt: BTreeMap<&'static str, Vec<usize>>,
    /// The terminals with none.
    unspelt: Vec<usize>,
    /// Those, and the others that a text can be which is no spelling.
    open: Vec<usize>,
    /// The parts of each joined terminal.
    pub joined: Vec<&'static [usize]>,
    /// The terminals that a test may look past.
    leading: Vec<usize>,
    /// How many tokens a test sees at most.
    pub reach: usize,
    /// Those of the forms so far.
    pub words: Interner<Word>,
    /// What those words are in their forms. The first is the end of the input.
    pub tokens: Interner<Identity>,
}

impl Syntax {
    pub fn new<G>(Table { invocation, grammar, .. }: Table<G>) -> Self {
        Self::of(invocation, grammar)
    }

    #[inline]
    fn of(invocation: &'static Invocation, index: usize) -> Self {
        let (spelt, unspelt, open, joined, leading) = Default::default();
        let grammar = &invocation.grammars[index];
        let (reach, words) = (reach(invocation), Interner::starting_with(Word::Other));
        let tokens = Interner::starting_with(Identity::default());
        let mut this = Self {
            invocation,
            index,
            grammar,
            spelt,
            unspelt,
            open,
            joined,
            leading,
            reach,
            words,
            tokens,
        };
        for (index, terminal) in invocation.terminals.iter().enumerate() {
            let spellings = terminal.spellings(invocation.kinds);
            if spellings.is_empty() {
                this.unspelt.push(index);
            }
            if spellings.is_empty() || terminal.may_read_on(invocation.kinds) {
                this.open.push(index);
            }
            for spelling in spellings {
                this.spelt.entry(spelling).or_default().push(index);
            }
            if let parts @ [_, ..] = terminal.parts() {
                this.joined.push(parts);
                this.leading.extend(parts.iter().chain([&index]));
            }
        }
        for step in invocation.steps {
            if let Step::Token(TokenStep { choices, ahead: [between @ .., _], .. }) = step {
                this.leading.extend(between.iter().chain([choices]).copied().flatten());
            }
        }
        this.leading.sort_unstable();
        this.leading.dedup();
        this
    }

    /// Whether a test may look past this one of `tokens`.
    #[inline]
    pub fn is_leading(&self, token: Id) -> bool {
        self.tokens[token].may_fit(&self.leading)
    }

    /// Where a precedence ranks, if the grammar has a `dyn` level.
    #[inline]
    pub fn rank(&self, precedence: Precedence) -> Option<Dynamic> {
        Some(self.grammar.levels.iter().find(|level| level.is_dynamic())?.powers.rank(precedence))
    }

    #[inline]
    pub fn spelling(&self, text: &str) -> Option<&'static str> {
        self.spelt.get_key_value(text).map(|(&spelling, _)| spelling)
    }

    #[inline]
    pub fn word(&self, text: &str) -> Word {
        let padded = || self.spelling(text.trim()).map_or(Word::Other, Word::Padded);
        self.spelling(text).map_or_else(padded, Word::Spelt)
    }

    /// What a token may be before its rule is known.
    #[inline]
    pub fn identify(&self, word: Word) -> Identity {
        self.narrow(word, &|_| true)
    }

    /// What a token is, given the steps that take it.
    #[inline]
    pub fn taken_by(&self, word: Word, steps: &[&TokenStep]) -> Identity {
        let token = self.narrow(word, &|it| steps.iter().any(|step| step.choices.contains(&it)));
        let is_spelt = |terminal| self.unspelt.binary_search(terminal).is_err();
        let is_keyword = token.terminals.iter().chain(&token.also).any(is_spelt);
        Identity { is_plain: !is_keyword && steps.iter().any(|step| !step.is_guarded), ..token }
    }

    #[inline]
    fn narrow(&self, word: Word, is_kept: &dyn Fn(usize) -> bool) -> Identity {
        let all = self.invocation.terminals;
        let spelt = |text| self.spelt.get(text).map_or(&[][..], Vec::as_slice);
        let mut keyword = None;
        let mut terminals = match word {
            Word::Spelt(text) => spelt(text).into(),
            Word::Named(name, text) => {
                let is_named = |&it: &usize| {
                    all[it].variant().unwrap_or(all[it].written) == name
                        || spelt(name).contains(&it)
                };
                // A keyword is meant as a name, though the parser's tests still see the keyword.
                let mut keywords = text.map_or(&[][..], spelt).iter().copied();
                keyword = keywords.find(|&it| all[it].overlaps.iter().any(is_named));
                let named = (0..all.len()).filter(is_named);
                named.filter(|&it| keyword.is_none() || !all[it].is_spelt).collect()
            }
            Word::Padded(_) => Vec::new(),
            Word::Other => self.open.clone(),
        };
        let is_vague = terminals.len() > 1;
        terminals.retain(|it| is_kept(*it));
        let mut token = Identity { is_vague, ..Identity::among(terminals, self.invocation) };
        token.also.extend(keyword);
        token
    }
}
