//! Shortest inputs, for messages.

use super::calls::Calls;
use crate::model::{GrammarId, Model, Step, StepKind, TerminalId};

/// Helpers can double the length at each step, so an example keeps only its last tokens.
const MAX_SHOWN: usize = 12;

#[derive(Clone, Default)]
pub struct Example {
    pub length: usize,
    last: Vec<TerminalId>,
}

impl Example {
    pub fn of(terminal: TerminalId) -> Self {
        Self { length: 1, last: vec![terminal] }
    }

    pub fn then(mut self, next: Self) -> Self {
        self.length = self.length.saturating_add(next.length);
        self.last.extend(next.last);
        self.last.drain(..self.last.len().saturating_sub(MAX_SHOWN));
        self
    }

    /// Its tokens, unless they are too many to keep.
    pub fn whole(&self) -> Option<&[TerminalId]> {
        (self.length == self.last.len()).then_some(&self.last)
    }

    pub fn quoted(&self, model: &Model) -> String {
        let text = quoted(model, &self.last);
        if self.length > self.last.len() { text.replacen('`', "`… ", 1) } else { text }
    }
}

pub fn quoted(model: &Model, terminals: &[TerminalId]) -> String {
    let words = terminals.iter().map(|&id| &*model.terminal(id).written).collect::<Vec<_>>();
    format!("`{}`", words.join(" "))
}

/// A shortest input of each grammar and helper that has one.
pub struct Examples(Vec<Option<Example>>);

impl Examples {
    pub fn new(model: &Model, calls: &Calls) -> Self {
        let mut this = Self(vec![None; model.grammars.len()]);
        calls.settle(|id| {
            let rules = model.grammar(id).rules.iter().filter(|rule| rule.left.is_none());
            let best = rules.filter_map(|it| this.of_steps(&it.steps)).min_by_key(|it| it.length);
            let length = |example: &Option<Example>| example.as_ref().map(|it| it.length);
            let changed = length(&best) != length(&this.0[id.0]);
            if changed {
                this.0[id.0] = best;
            }
            changed
        });
        this
    }

    pub fn of_grammar(&self, id: GrammarId) -> Option<Example> {
        self.0[id.0].clone()
    }

    pub fn of_steps(&self, steps: &[Step]) -> Option<Example> {
        steps.iter().enumerate().try_fold(Example::default(), |all, (index, step)| {
            // Hand-written code consumes a peeked token, unless the next part does.
            let is_last =
                steps.get(index + 1).is_none_or(|it| matches!(it.kind, StepKind::Action(_)));
            let token = step.token().filter(|_| is_last).map(|it| Example::of(it.choices[0]));
            Some(all.then(token.or_else(|| self.of_step(step))?))
        })
    }

    pub fn of_step(&self, step: &Step) -> Option<Example> {
        match &step.kind {
            StepKind::Token(token) if !token.peek => Some(Example::of(token.choices[0])),
            StepKind::Operand(operand) => self.of_grammar(operand.grammar),
            StepKind::Group(group) if !step.is_skippable() => self.of_steps(&group.steps),
            StepKind::Token(_) | StepKind::Group(_) | StepKind::Action(_) => {
                Some(Example::default())
            }
        }
    }
}
