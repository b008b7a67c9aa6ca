//! What can come after some tokens.
//!
//! `input` finds the terminals of the tokens. `trial` walks past them, and then tries each
//! terminal in turn. `mistakes` gets it past a token that fits nowhere.
//! `outlook` drops a token that the parser would take now, and regret later.

mod input;
mod mistakes;
mod modes;
mod outlook;
mod trial;

use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};
use core::iter::successors;

pub use input::{Recogniser, complete, complete_at};
pub use modes::{Reading, complete_in_modes};

use crate::__private::Kind;
use crate::__private::table::{Invocation, Step};
use crate::Symbol;
use crate::interpret::{Identity, Place, Walk};
use trial::{Mistakes, Trial, sequels, takers};

/// What can come next, as a grammar's `complete` or `complete_at` finds it.
///
/// ```
/// use pratt_runtime::{Symbol, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Test: char -> bool {
///         infix left or    { a '|' b => a | b }
///         infix none equal { a '=' b => a == b }
///         atom             { '1' => true, '(' e ')' => e }
///     }
/// }
///
/// assert!(Test::complete("(1=1".chars()).spellings().eq(["|", ")"]));
/// assert_eq!(Test::complete("1|".chars()).operands(), ["an expression"]);
/// assert!(Test::complete("1".chars()).symbols().contains(&Symbol::End));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Completion {
    spellings: Vec<&'static str>,
    symbols: Vec<Symbol>,
    operands: Vec<&'static str>,
    is_exact: bool,
}

impl Completion {
    /// The text of each keyword, operator and bracket that can come next.
    #[must_use]
    pub fn spellings(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + '_ {
        self.spellings.iter().copied()
    }

    /// Each token that can come next, as errors name it. The last is [`Symbol::End`] if the input is
    /// complete.
    #[must_use]
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The label of each grammar, and each helper that has one, that can start next.
    #[must_use]
    pub fn operands(&self) -> &[&'static str] {
        &self.operands
    }

    /// Whether the answer depends on none of your code, and on no guess about a mistake.
    /// A guard, a `dyn(…)` or an `end_expression!`
    /// may rule out a token that is listed, and hand-written code may take one that is not.
    #[must_use]
    pub const fn is_exact(&self) -> bool {
        self.is_exact
    }

    const fn nothing() -> Self {
        Self { spellings: Vec::new(), symbols: Vec::new(), operands: Vec::new(), is_exact: true }
    }

    #[inline]
    fn after(
        invocation: &'static Invocation,
        grammar: usize,
        kinds: &'static [Kind],
        tokens: &[Identity],
        mistakes: Mistakes,
    ) -> Self {
        let (mut trial, sequels) =
            (Trial::new(invocation, grammar, tokens, mistakes), sequels(invocation));
        let mut this = Self::nothing();
        for (index, terminal) in invocation.terminals.iter().enumerate() {
            let next = [&Identity::among(vec![index], invocation)];
            if !trial.takes(&next, &sequels) {
                continue;
            }
            this.spellings.extend(terminal.spellings(kinds));
            trial.run(&next, &mut |walk, passage| {
                for taker in takers(walk, passage) {
                    let Step::Token(step) = &invocation.steps[taker.step] else { continue };
                    this.symbols.push(step.label.map_or(terminal.symbol(kinds), Symbol::Label));
                    this.note_operands(walk, taker);
                }
            });
        }
        trial.run(&[&Identity::default()], &mut |_, passage| {
            this.symbols.extend(passage.ends.first().map(|_| Symbol::End));
        });
        this.is_exact = !(trial.walk.judge.has_met_code.get() || trial.has_passed_mistake);
        this.drop_repeats();
        this
    }

    /// Adds the operands that start with the token that `taker` took.
    #[inline]
    fn note_operands(&mut self, walk: &Walk, taker: Place) {
        let (known, stacks) = (self.operands.len(), &walk.stacks);
        let enclosing = successors(Some(taker), |&place| stacks.callers(place).next());
        for place in enclosing.take_while(|&place| stacks.start(place) + 1 == walk.position) {
            self.operands.extend(walk.judge.grammar(stacks.callee(place)).label);
        }
        self.operands[known..].reverse();
    }

    #[inline]
    fn drop_repeats(&mut self) {
        for list in [&mut self.spellings, &mut self.operands] {
            let mut seen = BTreeSet::new();
            list.retain(|text| seen.insert(*text));
        }
        let [mut spellings, mut labels] = [BTreeSet::new(), BTreeSet::new()];
        self.symbols.retain(|symbol| match *symbol {
            Symbol::Spelling(text) => spellings.insert(text),
            Symbol::Label(text) => labels.insert(text),
            Symbol::End => true,
        });
    }
}
