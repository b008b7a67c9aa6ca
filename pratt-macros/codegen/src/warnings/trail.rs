//! The arms that each path has gone past, from which a dead step learns who takes its tokens.

use std::iter;

use super::conditions::Conditions;
use super::window::{History, Paths, Test};
use crate::flow::Part;
use crate::graph::{Graph, MAX_JOINED, Step, TerminalId};

#[derive(Clone, Copy)]
pub enum Taker {
    Operator,
    /// An optional part, or a repetition.
    Group,
    /// Another rule of the same choice.
    Rule,
    /// A rule whose guard is the same.
    Twin,
}

/// An arm that has taken some inputs.
pub struct Taking {
    pub part: Part,
    pub taker: Taker,
    pub tests: Vec<Test>,
}

/// Why a step is never reached.
pub struct Cause {
    pub part: Part,
    pub taker: Taker,
    /// The step's token, after those that the taker joins it to.
    pub tokens: Vec<TerminalId>,
}

struct Note {
    taking: usize,
    earlier: History,
}

#[derive(Default)]
pub struct Trail {
    takings: Vec<Taking>,
    notes: Vec<Note>,
}

impl Trail {
    /// Notes that `paths` are what the arm has left.
    pub fn add(&mut self, taking: Taking, paths: &mut Paths) {
        for path in &mut paths.0 {
            self.notes.push(Note { taking: self.takings.len(), earlier: path.history });
            path.history = History { note: Some(self.notes.len() - 1), age: 0 };
        }
        self.takings.push(taking);
    }

    /// The arms that have seen the next token, the latest first, each with the tokens consumed since.
    fn recent(&self, history: History) -> impl Iterator<Item = (&Taking, usize)> {
        let earlier = |it: &History| {
            let earlier = self.notes[it.note?].earlier;
            Some(History { age: it.age + earlier.age, ..earlier })
        };
        let all = iter::successors(Some(history), earlier).take_while(|it| it.age < MAX_JOINED);
        all.filter_map(|it| Some((&self.takings[self.notes[it.note?].taking], it.age)))
    }

    /// The first arm on the way to `step` that takes a token which starts it.
    pub fn cause(
        &self,
        graph: &Graph,
        conditions: &Conditions,
        step: &Step,
        history: History,
    ) -> Option<Cause> {
        let wanted = graph.terminals_of(&step.first.starts);
        let blame = |token: TerminalId, (taking, distance): (&Taking, usize)| {
            let bit = conditions.bit(token);
            let test = taking.tests.iter().find(|it| {
                let is_sure = it.must_pass[0] != 0 && it.must_pass[distance] & bit != 0;
                it.length == distance + 1
                    && (is_sure || it.guard != 0 && it.may_pass[distance] & bit != 0)
            })?;
            let before = test.may_pass[..distance].iter();
            let before = before
                .filter_map(|set| graph.terminal_ids().find(|&id| conditions.bit(id) & set != 0));
            let is_twin = test.guard != 0 && matches!(taking.taker, Taker::Rule);
            Some(Cause {
                part: taking.part,
                taker: if is_twin { Taker::Twin } else { taking.taker },
                tokens: before.chain([token]).collect(),
            })
        };
        wanted
            .keys()
            .find_map(|&token| self.recent(history).filter_map(|it| blame(token, it)).last())
    }
}
