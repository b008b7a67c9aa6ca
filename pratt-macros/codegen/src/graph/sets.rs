//! The tokens that can start a step, and those that can follow it.

use std::collections::{BTreeMap, BTreeSet};

use super::{Bracket, GrammarId, Graph, Operand, Step, StepId, TerminalId, TokenStep, When};

/// One way to start: a token, or whatever starts an operand.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Start {
    pub step: StepId,
    /// For a token, those of its choices that lead here. For an operand, none.
    pub choices: Vec<TerminalId>,
}

/// How a step, or a sequence of them, can start.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct First {
    pub starts: Vec<Start>,
    /// Whether it can match nothing.
    pub nullable: bool,
}

impl First {
    pub const EMPTY: Self = Self { starts: Vec::new(), nullable: true };

    /// That of the parts, one after another.
    pub fn of_sequence<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut starts = Vec::new();
        for part in parts {
            starts.extend_from_slice(&part.starts);
            if !part.nullable {
                return Self { starts, nullable: false };
            }
        }
        Self { starts, nullable: true }
    }
}

/// What can come after a place, within its rule.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Follow {
    /// How the optional parts that come next can start.
    pub optional: Vec<Start>,
    /// How the part after those can start. It is empty if the rule can end instead.
    pub required: Vec<Start>,
}

impl Follow {
    pub fn can_end(&self) -> bool {
        self.required.is_empty()
    }
}

/// Whether a terminal is enough to take a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    Guarded,
    Certain,
}

pub type TerminalSet = BTreeMap<TerminalId, Certainty>;

/// The terminals of `set` that need no guard.
pub fn certain(set: &TerminalSet) -> impl Iterator<Item = TerminalId> {
    set.iter().filter(|(_, it)| **it == Certainty::Certain).map(|(&id, _)| id)
}

/// What an error lists as expected.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Symbol {
    Terminal(TerminalId),
    Label(String),
    End,
}

impl Graph {
    pub fn token_at(&self, start: &Start) -> Option<&TokenStep> {
        self[start.step].token()
    }

    pub fn operand_at(&self, start: &Start) -> Option<&Operand> {
        self[start.step].operand()
    }

    pub fn is_juxtaposed(&self, start: &Start) -> bool {
        self.operand_at(start).is_some_and(|operand| operand.is_juxtaposed)
    }

    /// When one of `starts` closes a bracket.
    pub fn closes(&self, starts: &[Start]) -> When {
        let tokens = starts.iter().filter_map(|start| self.token_at(start));
        tokens.fold(When::default(), |all, it| all.or(&it.is_end(Bracket::Closer)))
    }

    /// How the group's separator starts. It has no starts if there is none.
    pub fn separator_starts(&self, group: &super::Group) -> &[Start] {
        group.separator.first().map_or(&[], |&first| &self[first].first.starts)
    }

    /// The terminals that `starts` can begin with, through operands too.
    pub fn terminals_of(&self, starts: &[Start]) -> TerminalSet {
        let mut set = TerminalSet::new();
        let mut add = |id, certainty: Certainty| {
            let known = set.entry(id).or_insert(certainty);
            *known = certainty.max(*known);
        };
        for start in starts {
            let is_guarded = self.token_at(start).is_some_and(TokenStep::is_guarded);
            for &id in &start.choices {
                add(id, if is_guarded { Certainty::Guarded } else { Certainty::Certain });
            }
            let inner = self.operand_at(start).map(|it| &self[it.grammar].terminals);
            for (&id, &certainty) in inner.into_iter().flatten() {
                add(id, certainty);
            }
        }
        set
    }

    /// Whether it can take more than a token to tell that the grammar starts.
    pub fn has_guarded_start(&self, id: GrammarId) -> bool {
        self[id].terminals.values().any(|it| *it == Certainty::Guarded)
    }

    pub fn symbol(&self, id: TerminalId) -> Symbol {
        self[id].label.clone().map_or(Symbol::Terminal(id), Symbol::Label)
    }

    /// What an error lists where one of `starts` could have come. Those of hidden rules count only if
    /// there are no others, as inside such a rule.
    pub fn symbols(&self, starts: &[Start]) -> Vec<Symbol> {
        let shown = self.shown_starts(starts);
        self.all_symbols(if shown.is_empty() { starts } else { &shown })
    }

    /// Without those that only hidden rules have.
    pub fn shown_starts(&self, starts: &[Start]) -> Vec<Start> {
        let is_shown = |step: &Step| !self[step.rule].is_hidden;
        let is_shown = |start: &&Start| self.each(&self[start.step].originals).any(is_shown);
        starts.iter().filter(is_shown).cloned().collect()
    }

    fn all_symbols(&self, starts: &[Start]) -> Vec<Symbol> {
        let of_start = |start: &Start| {
            let step: &Step = &self[start.step];
            let guarded = step.guarded_operand().map_or(step, |id| &self[id]);
            match (guarded.operand(), step.label().or(guarded.label())) {
                (_, Some(label)) => vec![Symbol::Label(label.clone())],
                (Some(operand), _) => self[operand.grammar].symbols.clone(),
                _ => start.choices.iter().map(|&id| self.symbol(id)).collect(),
            }
        };
        let mut seen = BTreeSet::new();
        starts.iter().flat_map(of_start).filter(|it| seen.insert(it.clone())).collect()
    }
}
