//! Shortest inputs, for messages.

use super::{Graph, Step, StepId, StepKind, TerminalId};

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

    pub fn quoted(&self, graph: &Graph) -> String {
        let text = graph.quoted(&self.last);
        if self.length > self.last.len() { text.replacen('`', "`… ", 1) } else { text }
    }
}

impl Graph {
    pub fn quoted(&self, terminals: &[TerminalId]) -> String {
        let words: Vec<_> = self.each(terminals).map(|it| &*it.written).collect();
        format!("`{}`", words.join(" "))
    }

    pub fn example_of_steps(&self, steps: &[StepId]) -> Option<Example> {
        self.each(steps).enumerate().try_fold(Example::default(), |all, (index, step)| {
            // Hand-written code consumes a peeked token, unless the next part does.
            let is_last =
                steps.get(index + 1).is_none_or(|&it| matches!(self[it].kind, StepKind::Action(_)));
            let token = step.token().filter(|_| is_last).and_then(|it| it.choices.first());
            Some(all.then(token.copied().map(Example::of).or_else(|| self.example_of(step))?))
        })
    }

    pub fn example_of(&self, step: &Step) -> Option<Example> {
        match &step.kind {
            StepKind::Token(token) if !token.peek => {
                token.choices.first().copied().map(Example::of)
            }
            StepKind::Operand(operand) => self[operand.grammar].example.clone(),
            StepKind::Group(group) if !step.is_skippable() => self.example_of_steps(&group.steps),
            StepKind::Token(_) | StepKind::Group(_) | StepKind::Action(_) => {
                Some(Example::default())
            }
        }
    }
}
