//! Each compiled grammar in each of its settings, with inputs to try.

use std::fmt;
use std::sync::LazyLock;

use pratt_oracle::{Dice, Grammar, NAME, Origin, Reference, Rule, Setting, Tree};
use pratt_runtime::{Completion, Error, PrintError};

use crate::compiled::{Host, PARSERS, Parsers};
use crate::shape::Shape;

/// It displays as its grammar, for a test that fails.
pub struct Case {
    pub grammar: &'static Grammar,
    pub reference: Reference<'static>,
    pub setting: Setting,
    pub parsers: &'static Parsers,
    /// Random sentences, each followed by a mutation of it. Many of either kind are invalid.
    pub inputs: Vec<String>,
}

/// What a parse with recovery gave and reported.
#[derive(Debug)]
pub struct Recovered {
    pub tree: Result<Tree, Error>,
    pub errors: Vec<Error>,
}

static GRAMMARS: LazyLock<Vec<Grammar>> =
    LazyLock::new(|| PARSERS.iter().map(|parsers| parsers.origin.grammar()).collect());

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let in_each_setting = |(grammar, parsers): (&'static Grammar, _)| {
        grammar.settings().into_iter().map(move |it| Case::new(grammar, it, parsers))
    };
    GRAMMARS.iter().zip(PARSERS).flat_map(in_each_setting).collect()
});

pub fn cases() -> &'static [Case] {
    &CASES
}

impl Case {
    fn new(grammar: &'static Grammar, setting: Setting, parsers: &'static Parsers) -> Self {
        let reference = Reference::new(grammar);
        let mut case = Self { grammar, reference, setting, parsers, inputs: Vec::new() };
        let mut dice = case.dice();
        let pair = |round: usize| {
            let sentence = match round % 2 {
                0 => grammar.sentence(&mut dice, 1 + round % 7),
                _ => grammar.sentence_with(&mut dice, round / 2 % grammar.rules.len()),
            };
            let mut mutation = grammar.mutate(&mut dice, &sentence);
            while dice.one_in(3) {
                mutation = grammar.mutate(&mut dice, &mutation);
            }
            [sentence, mutation]
        };
        let rounds = case.share_of(if case.is_table() { 300 } else { 700 });
        case.inputs = (0..rounds).flat_map(pair).collect();
        case
    }

    pub fn dice(&self) -> Dice {
        Dice::new(self.setting.0 as u64)
    }

    /// Its part of so many tries for the grammar.
    pub fn share_of(&self, tries: usize) -> usize {
        tries / self.grammar.settings().len()
    }

    pub fn is_table(&self) -> bool {
        !matches!(self.parsers.origin, Origin::Grammar(_))
    }

    pub fn has_switches(&self) -> bool {
        self.grammar.has_switches()
    }

    /// Whether its guards answer as before when tokens move.
    pub fn is_steady(&self) -> bool {
        self.setting.is_steady() || !self.has_switches()
    }

    pub fn rule_of(&self, tree: &Tree) -> &Rule {
        &self.grammar.rules[tree.rule.expect("valid input has no placeholders")]
    }

    pub fn host(&self) -> Host {
        Host { setting: self.setting, errors: Vec::new() }
    }

    pub fn parse(&self, text: &str) -> Result<Tree, Error> {
        (self.parsers.parse)(text, self.host())
    }

    pub fn recover(&self, text: &str) -> Recovered {
        let mut host = self.host();
        Recovered { tree: (self.parsers.recover)(text, &mut host), errors: host.errors }
    }

    pub fn print(&self, shape: &Shape) -> Result<String, PrintError> {
        (self.parsers.print)(shape)
    }

    pub fn complete(&self, text: &str) -> Completion {
        (self.parsers.complete)(text)
    }

    /// How many tokens the parser consumes, whether or not it then fails.
    pub fn consumed(&self, text: &str) -> usize {
        (self.parsers.consumed)(text, self.host())
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:?}, {:?}\n{}", self.parsers.origin, self.setting, self.grammar)?;
        let mut tokens = self.grammar.rules.iter().filter_map(|rule| self.grammar.ranked_by(rule));
        tokens.try_for_each(|token| writeln!(f, "{token} has {:?}", self.setting.precedence(token)))
    }
}

/// Checks a property of each input of each grammar.
pub fn holds_for_all(property: impl Fn(&Case, &str) -> Result<(), String>) {
    holds_for(|_| true, property);
}

/// The same for some of the cases. A failure shows a shortest input that breaks the property, and
/// what `property` says of it.
pub fn holds_for(
    applies: impl Fn(&Case) -> bool,
    property: impl Fn(&Case, &str) -> Result<(), String>,
) {
    no_case_has(|case| {
        let fails = |text: &&String| property(case, text).is_err();
        let inputs = applies(case).then_some(&case.inputs)?;
        let mut text = inputs.iter().filter(fails).min_by_key(|text| text.len())?.clone();
        while let Some(shorter) = shorter(&text).iter().find(fails) {
            text.clone_from(shorter);
        }
        Some(format!("input {text}\n{}", property(case, &text).err()?))
    });
}

/// Fails with the first `fault` of each grammar.
pub fn no_case_has(fault: impl Fn(&Case) -> Option<String>) {
    let failure = |case: &Case| Some(format!("{}\nin {case}", fault(case)?));
    let grammars = cases().chunk_by(|a, b| a.parsers.origin == b.parsers.origin);
    let failures: Vec<_> = grammars.filter_map(|cases| cases.iter().find_map(failure)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// The same for every input of the small table up to this length.
pub fn holds_for_short_inputs(longest: u32, property: impl Fn(&Case, &str) -> Result<(), String>) {
    no_case_has(|case| {
        let is_small = case.parsers.origin == Origin::SmallTable;
        let mut inputs = is_small.then(|| case.grammar.sequences(longest))?;
        inputs.find_map(|text| Some(format!("input {text}\n{}", property(case, &text).err()?)))
    });
}

/// The text with each stretch left out or replaced by a name, shortest first.
fn shorter(text: &str) -> Vec<String> {
    let mut all = Vec::new();
    for width in (1..=text.len()).rev() {
        for start in 0..=text.len() - width {
            let (before, after) = (&text[..start], &text[start + width..]);
            all.push(format!("{before}{after}"));
            all.extend((width > 1).then(|| format!("{before}{NAME}{after}")));
        }
    }
    all
}
