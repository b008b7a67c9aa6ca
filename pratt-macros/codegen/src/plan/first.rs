//! Which tokens can start a sequence of steps.

use std::collections::BTreeMap;

use super::calls::Calls;
use crate::model::{
    Bracket, Count, GrammarId, Model, Operand, Step, StepKind, TerminalId, TokenStep, When,
};

/// One way for a sequence to start.
#[derive(Clone)]
pub enum Start<'m> {
    /// One of `choices`, which are some or all of the step's.
    Token {
        step: &'m Step,
        token: &'m TokenStep,
        choices: Vec<TerminalId>,
    },
    Operand(&'m Operand),
}

impl<'m> Start<'m> {
    pub fn token(&self) -> Option<&'m TokenStep> {
        if let Self::Token { token, .. } = self { Some(token) } else { None }
    }

    /// When one of `starts` closes a bracket.
    pub fn closes(starts: &[Self]) -> When {
        let tokens = starts.iter().filter_map(Self::token);
        tokens.fold(When::default(), |all, it| all.or(&it.is_end(Bracket::Closer)))
    }

    pub fn is_closer(&self) -> bool {
        matches!(self, Self::Token { token, .. } if token.bracket() == Some(Bracket::Closer))
    }

    pub fn is_juxtaposed(&self) -> bool {
        matches!(self, Self::Operand(operand) if operand.is_juxtaposed)
    }
}

/// One way to start, by which a part that has declined it is compared with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lead {
    Token(TerminalId),
    /// Whatever starts it under these restrictions, guarded tokens too.
    Operand {
        grammar: GrammarId,
        lifted: u32,
        imposed: u32,
    },
}

impl Lead {
    pub fn of(&Operand { grammar, lifted, imposed, .. }: &Operand) -> Self {
        Self::Operand { grammar, lifted, imposed }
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

#[derive(Default)]
pub struct Beginning<'m> {
    pub starts: Vec<Start<'m>>,
    /// Whether the sequence can match nothing.
    pub nullable: bool,
}

pub struct Firsts<'m> {
    model: &'m Model,
    nullable: Vec<bool>,
    terminals: Vec<TerminalSet>,
}

impl<'m> Firsts<'m> {
    pub fn new(model: &'m Model, calls: &Calls) -> Self {
        let count = model.grammars.len();
        let mut this = Self {
            model,
            nullable: vec![false; count],
            terminals: vec![TerminalSet::new(); count],
        };
        calls.settle(|id| {
            let Beginning { starts, nullable } = this.of_grammar(id);
            let terminals = this.terminals(&starts);
            // A grammar that can match nothing is reported, and not blamed on its users too.
            let nullable = nullable && model.grammar(id).is_helper;
            let changed = nullable != this.nullable[id.0] || terminals != this.terminals[id.0];
            (this.nullable[id.0], this.terminals[id.0]) = (nullable, terminals);
            changed
        });
        this
    }

    pub fn of_grammar(&self, id: GrammarId) -> Beginning<'m> {
        let mut all = Beginning::default();
        for rule in self.model.grammar(id).rules.iter().filter(|rule| rule.left.is_none()) {
            let Beginning { starts, nullable } = self.of_steps(&rule.steps);
            all.starts.extend(starts);
            all.nullable |= nullable;
        }
        all
    }

    /// The terminals that can start a grammar or a helper.
    pub fn terminals_of(&self, id: GrammarId) -> &TerminalSet {
        &self.terminals[id.0]
    }

    pub fn is_nullable(&self, id: GrammarId) -> bool {
        self.nullable[id.0]
    }

    pub fn of_steps(&self, steps: &'m [Step]) -> Beginning<'m> {
        Beginning::of_sequence(steps.iter().map(|step| self.of_step(step)))
    }

    pub fn of_step(&self, step: &'m Step) -> Beginning<'m> {
        match &step.kind {
            StepKind::Token(token) => Beginning {
                starts: vec![Start::Token { step, token, choices: token.choices.clone() }],
                nullable: false,
            },
            StepKind::Operand(operand) => Beginning {
                starts: vec![Start::Operand(operand)],
                nullable: self.nullable[operand.grammar.0],
            },
            StepKind::Group(group) => {
                let mut inner = self.of_steps(&group.steps);
                if let Some(separator) = group.separator.first().filter(|_| inner.nullable) {
                    inner.starts.extend(self.of_step(separator).starts);
                }
                inner.nullable |= group.count != Count::AtLeastOne;
                inner
            }
            StepKind::Action(_) => Beginning { starts: Vec::new(), nullable: true },
        }
    }

    pub fn terminals(&self, starts: &[Start<'m>]) -> TerminalSet {
        let mut set = TerminalSet::new();
        let mut add = |id, certainty| {
            let known = set.entry(id).or_insert(certainty);
            *known = certainty.max(*known);
        };
        for start in starts {
            match start {
                Start::Token { token, choices, .. } => {
                    let certainty =
                        if token.is_guarded() { Certainty::Guarded } else { Certainty::Certain };
                    for &id in choices {
                        add(id, certainty);
                    }
                }
                Start::Operand(operand) => {
                    for (&id, &certainty) in &self.terminals[operand.grammar.0] {
                        add(id, certainty);
                    }
                }
            }
        }
        set
    }

    /// The terminals that are enough to take one of `starts`.
    pub fn certain(&self, starts: &[Start<'m>]) -> Vec<TerminalId> {
        certain(&self.terminals(starts)).collect::<Vec<_>>()
    }

    /// What cannot be next once `starts` are declined.
    pub fn leads(&self, starts: &[Start<'m>]) -> Vec<Lead> {
        let operands = starts.iter().filter_map(|start| match start {
            Start::Operand(operand) if !operand.is_juxtaposed => Some(Lead::of(operand)),
            _ => None,
        });
        self.certain(starts).into_iter().map(Lead::Token).chain(operands).collect::<Vec<_>>()
    }
}

impl Beginning<'_> {
    pub fn of_sequence(parts: impl Iterator<Item = Self>) -> Self {
        let mut starts = Vec::new();
        for part in parts {
            starts.extend(part.starts);
            if !part.nullable {
                return Self { starts, nullable: false };
            }
        }
        Self { starts, nullable: true }
    }
}
