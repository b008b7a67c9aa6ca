//! The graph: the one model of the parser, which the plan builds and every later stage reads.
//!
//! It owns its data. Rules, steps and choices lie in lists and name each other by id, and each holds
//! the facts that the plan has found about it, so that no reader works a decision out again.

mod across;
mod calls;
mod choice;
mod example;
mod features;
mod grammar;
mod rule;
mod sets;
mod step;
#[cfg(test)]
mod text;
mod tokens;

use std::ops::{Index, IndexMut};

pub use crate::terms::*;
pub use across::{Across, Passage};
pub use calls::Calls;
pub use choice::{Arm, Choice, Event, Node, Point, Shared, Way};
pub use example::Example;
pub use features::{Features, Reach};
pub use grammar::{
    Clashes, Demand, Dispatch, EndIf, Grammar, Hole, Length, OperandArm, Reason, Refusal,
    Resumption, Route, Tails,
};
pub use rule::{Action, Moves, Rule};
pub use sets::{Certainty, First, Follow, Start, Symbol, TerminalSet, certain};
pub use step::{Group, Guard, Operand, Step, StepKind, TokenStep, Yielding};
pub use tokens::{Join, Joins, Overlaps, Yield, YieldSet};

/// If the invocation has a mistake, it has rules and steps, but its choices are empty.
pub struct Graph {
    pub settings: Settings,
    pub terminals: Vec<Terminal>,
    pub grammars: Vec<Grammar>,
    pub rules: Vec<Rule>,
    /// Those of each rule in source order, a group before its contents. Shared copies come last.
    pub steps: Vec<Step>,
    pub choices: Vec<Choice>,
    pub shared: Vec<Shared>,
    pub overlaps: Overlaps,
    pub joins: Joins,
    pub passages: Vec<Passage>,
    /// In the order of their bits.
    pub yields: Vec<Yield>,
    pub features: Features,
}

macro_rules! ids {
    ($($id:ident)*) => {$(
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
        pub struct $id(pub usize);
    )*};
}

ids!(RuleId StepId ChoiceId SharedId);

macro_rules! indices {
    ($($list:ident[$id:ty]: $item:ty,)*) => {$(
        impl Index<$id> for Graph {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl IndexMut<$id> for Graph {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }
    )*};
}

indices! {
    terminals[TerminalId]: Terminal,
    grammars[GrammarId]: Grammar,
    rules[RuleId]: Rule,
    steps[StepId]: Step,
    choices[ChoiceId]: Choice,
    shared[SharedId]: Shared,
}

impl Graph {
    /// What a list of ids names.
    pub fn each<'g, Id: Copy>(
        &'g self,
        ids: &'g [Id],
    ) -> impl DoubleEndedIterator<Item = &'g <Self as Index<Id>>::Output> + Clone
    where
        Self: Index<Id>,
    {
        ids.iter().map(|&id| &self[id])
    }

    /// The rules of the parser, without those that have a mistake.
    pub fn accepted_rules(&self) -> impl Iterator<Item = &Rule> {
        self.grammars.iter().flat_map(|grammar| self.each(&grammar.rules))
    }

    /// Every step of those rules as it is written, inside groups too.
    pub fn written_steps(&self) -> impl Iterator<Item = &Step> {
        self.accepted_rules().flat_map(|rule| self.steps_in(rule))
    }

    pub fn terminal_ids(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..self.terminals.len()).map(TerminalId)
    }

    /// Whether one of `choices` is read in a mode of its own.
    pub fn has_mode(&self, choices: &[TerminalId]) -> bool {
        self.each(choices).any(|terminal| terminal.reading.is_some())
    }

    pub fn is_any_joined(&self, choices: &[TerminalId]) -> bool {
        self.each(choices).any(|terminal| terminal.width() > 1)
    }
}

/// Graphs are equal if they parse alike: the same tokens lead through the same steps to the same
/// actions. Where their source stands, and how it is spaced, does not count.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        let tokens = |graph: &Self| {
            graph
                .terminals
                .iter()
                .map(|it| (it.written.clone(), it.reading.clone()))
                .collect::<Vec<_>>()
        };
        tokens(self) == tokens(other)
            && self.grammars == other.grammars
            && self.rules == other.rules
            && self.steps == other.steps
            && self.choices == other.choices
            && self.shared == other.shared
            && self.yields == other.yields
    }
}
