//! An interpreter written from the reference manual.
//!
//! The macro works every choice out beforehand, from sets of first tokens. This asks each rule, at
//! each token of the input, whether it can go on.

mod choice;
mod overlap;
mod parse;
mod steps;
mod yields;

use std::collections::BTreeSet;

use crate::{Grammar, Setting, Tree};
pub(crate) use choice::Position;
use choice::{Rules, Scope};
use parse::{Parser, Rank};
use steps::Step;

pub struct Reference<'g> {
    rules: Rules<'g>,
}

/// Why an input has no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Syntax,
    /// The manual does not choose between two of the rules.
    Overlap,
}

pub(crate) struct Trace {
    tree: Tree,
    /// Whether no token is left.
    pub is_whole: bool,
    /// The steps that the tree's rules took.
    pub taken: Vec<Position>,
    keywords_as_names: Vec<usize>,
    /// Whether an `end_expression!`, an `end if(…)` or a `declining` rule kept an operator from its operand.
    pub needs_ending: bool,
}

impl<'g> Reference<'g> {
    #[must_use]
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { rules: Rules::new(grammar) }
    }

    /// # Errors
    /// If the grammar refuses the input.
    pub fn parse(&self, text: &str, setting: Setting) -> Result<Tree, Refusal> {
        let trace = self.trace(text, setting)?;
        if trace.is_whole { Ok(trace.tree) } else { Err(Refusal::Syntax) }
    }

    /// Where a valid input has a keyword that is read as a name.
    #[must_use]
    pub fn keywords_as_names(&self, text: &str, setting: Setting) -> Vec<usize> {
        self.trace(text, setting).map(|trace| trace.keywords_as_names).unwrap_or_default()
    }

    /// From now on each test of a guard, and each ending, goes either way at random.
    pub(crate) fn toss_guards(&mut self, seed: usize) {
        self.rules.luck = Some(seed);
    }

    /// Parses one expression from the start of the text.
    pub(crate) fn trace(&self, text: &str, setting: Setting) -> Result<Trace, Refusal> {
        let tokens: Vec<_> = text.chars().collect();
        let mut parser = Parser::new(&self.rules, &tokens, setting);
        let tree = parser.expression(Rank::default(), Scope::OUTERMOST)?;
        let Parser { next, taken, keywords_as_names, needs_ending, .. } = parser;
        Ok(Trace { tree, is_whole: next == tokens.len(), taken, keywords_as_names, needs_ending })
    }

    /// The rule's tokens, operands and helpers, the absence of each group, and last its end.
    pub(crate) fn positions(&self, rule: usize) -> BTreeSet<Position> {
        let is_taken = |at: &Position| {
            let step = self.rules.step(*at);
            step.tokens().is_some()
                || matches!(step, Step::Operand(_) | Step::Helper(..) | Step::Absent | Step::End)
        };
        (0..self.rules.steps[rule].len())
            .map(|step| Position { rule, step })
            .filter(is_taken)
            .collect()
    }

    #[must_use]
    pub fn has_overlap(&self) -> bool {
        overlap::check(&self.rules).is_err()
    }

    /// Whether the grammar has a guess at brackets that the macro drops where it would make an overlap.
    /// This interpreter keeps the guess, so it cannot judge that overlap.
    #[must_use]
    pub fn has_weak_brackets(&self) -> bool {
        let grammar = self.rules.grammar;
        grammar.restrictions > 0 && grammar.rules.iter().any(steps::has_name_as_bracket)
    }
}
