//! How an error lists what could have come.

use std::collections::BTreeSet;

use super::calls::Calls;
use super::first::{Firsts, Start};
use crate::model::{Count, GrammarId, Model, Rule, StepKind, TerminalId, TokenStep};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Symbol {
    Terminal(TerminalId),
    Label(String),
    End,
}

impl Symbol {
    pub fn of(model: &Model, id: TerminalId) -> Self {
        model.terminal(id).label.clone().map_or(Self::Terminal(id), Self::Label)
    }
}

pub struct Expected<'m> {
    model: &'m Model,
    /// For each grammar and helper: its label, or else how it starts.
    operands: Vec<Vec<Symbol>>,
    /// For each helper that always ends in one kind of list, the separator.
    tails: Vec<Vec<Symbol>>,
}

impl<'m> Expected<'m> {
    pub fn new(model: &'m Model, calls: &Calls, firsts: &Firsts<'m>) -> Self {
        let none = vec![Vec::new(); model.grammars.len()];
        let mut this = Self { model, operands: none.clone(), tails: none };
        calls.settle(|id| {
            let symbols = match &model.grammar(id).label {
                Some(label) => vec![Symbol::Label(label.clone())],
                None => this.symbols(&firsts.of_grammar(id).starts),
            };
            std::mem::replace(&mut this.operands[id.0], symbols) != this.operands[id.0]
        });
        calls.settle(|id| {
            let helper = model.grammar(id);
            let Some(first) = helper.rules.first().filter(|_| helper.is_helper) else {
                return false;
            };
            let mut tail = this.tail_of(first, firsts);
            for rule in &helper.rules[1..] {
                let other = this.tail_of(rule, firsts);
                tail.retain(|it| other.contains(it));
            }
            std::mem::replace(&mut this.tails[id.0], tail) != this.tails[id.0]
        });
        this
    }

    pub fn tail(&self, helper: GrammarId) -> &[Symbol] {
        &self.tails[helper.0]
    }

    /// After a list that may be empty or trail, the separator need not fit.
    fn tail_of(&self, rule: &'m Rule, firsts: &Firsts<'m>) -> Vec<Symbol> {
        match rule.steps.last().map(|it| &it.kind) {
            Some(StepKind::Operand(operand)) => self.tails[operand.grammar.0].clone(),
            Some(StepKind::Group(list)) if list.count == Count::AtLeastOne && !list.trailing => {
                self.symbols(&firsts.of_steps(&list.separator).starts)
            }
            _ => Vec::new(),
        }
    }

    pub fn symbols(&self, starts: &[Start<'m>]) -> Vec<Symbol> {
        let of_start = |start: &Start| match start {
            Start::Token { token: TokenStep { label: Some(label), .. }, .. } => {
                vec![Symbol::Label(label.clone())]
            }
            Start::Token { choices, .. } => {
                choices.iter().map(|id| Symbol::of(self.model, *id)).collect::<Vec<_>>()
            }
            Start::Operand(operand) => self.operands[operand.grammar.0].clone(),
        };
        let mut seen = BTreeSet::new();
        starts.iter().flat_map(of_start).filter(|it| seen.insert(it.clone())).collect::<Vec<_>>()
    }
}
