//! The tests in a rule at which recovery can step in.

use super::next::Next;
use super::walk::Walk;
use crate::graph::{Count, Follow, Graph, Group, Operand, Point, Start, Step, StepId};
use crate::guide::{Lack, Place, Recovery, State};
use crate::ir::build::{UNIT, apply, bind, block, case, not, switch, when};
use crate::ir::{Constant, Expr, Op, Statement, Var};
use crate::lower::context::with_kind;
use crate::lower::recovery::{fits, is_retry, repair, scope_at};
use crate::lower::tokens::guard::starts_test;

/// The place at `states`, where `follow` comes next.
pub fn place(walk: &Walk, states: Vec<State>, follow: &Follow) -> Place {
    let graph = walk.cx.graph;
    let expected = [&follow.optional, &follow.required].map(|it| graph.symbols(it));
    Place {
        expected,
        closes: graph.closes(&follow.required),
        ..walk.cx.recovery().place(states, Lack::Passes)
    }
}

pub fn scope(walk: &Walk, place: Place) -> Expr {
    scope_at(place, walk.brackets.innermost(|site| apply!(Op::Borrow, site)))
}

/// The scope for the operand of `step`. It tells a repair inside the operand what may come after it.
pub fn around(walk: &Walk, step: &Step, operand: &Operand) -> Expr {
    let Some(recovery) = walk.cx.recovery else { return Var::Scope.into() };
    let states = recovery.states(step, Point::After);
    if recovery.ends_with(&states, operand) {
        return Var::Scope.into();
    }
    let mut place = place(walk, states, &step.follow);
    place.expected[0].splice(..0, walk.cx.graph[operand.grammar].sequel.iter().cloned());
    scope(walk, place)
}

/// The index of the first of `tests` that holds, if need be after a repair. Else it is that of a lead
/// of `place`, or none of them. `complaint` records the error, unless the rule can go on without.
pub fn way(walk: &Walk, tests: Vec<Expr>, place: Place, complaint: Option<Statement>) -> Expr {
    let leave = |way: Expr| apply!(Op::Break, way);
    let tests = tests.into_iter().zip(0_u32..).map(|(test, way)| case(test, leave(way.into())));
    let passes = complaint.is_none().then(|| when(fits(&place), leave(Constant::AsUsual.into())));
    let pass =
        [Statement::Do(with_kind(switch(tests, UNIT)))].into_iter().chain(passes).chain(complaint);
    let repaired = [
        bind(Var::Way, repair(scope(walk, place))),
        when(not(is_retry(Var::Way)), leave(Var::Way.into())),
    ];
    apply!(Op::Loop, block(pass.chain(repaired), UNIT))
}

pub fn is_first(way: Expr) -> Expr {
    block([bind(Var::Way, way)], apply!(Op::Equal, Var::Way, 0_u32))
}

/// A place where a group asks whether it goes on.
pub struct Question<'g> {
    step: &'g Step,
    point: fn(StepId) -> Point,
    /// How it goes on.
    starts: &'g [Start],
    /// All that can come here, whatever the answer.
    follow: &'g Follow,
}

impl<'g> Question<'g> {
    /// Whether a pass comes.
    pub fn of_pass(step: &'g Step, group: &'g Group) -> Self {
        let point = if group.count == Count::AtLeastOne { Point::Item } else { Point::Before };
        let (starts, follow) = (&group.pass.starts, &group.before_pass);
        Self { step, point, starts, follow }
    }

    pub fn of_separator(graph: &'g Graph, step: &'g Step, group: &'g Group) -> Self {
        let (starts, follow) = (graph.separator_starts(group), &group.after_pass);
        Self { step, point: Point::Separator, starts, follow }
    }

    pub fn states(&self, recovery: &Recovery) -> Vec<State> {
        recovery.states(self.step, self.point)
    }

    pub fn is_entered(&self, walk: &Walk) -> Expr {
        let test = starts_test(walk.cx, self.starts, walk.names.loans());
        let Some(recovery) = walk.cx.recovery else { return with_kind(test) };
        let states = self.states(recovery);
        let leads = recovery.leads(self.starts, &[]).into_iter().map(|it| (it, 0)).collect();
        is_first(way(walk, vec![test], Place { leads, ..place(walk, states, self.follow) }, None))
    }

    /// What is known about the next token once it is entered.
    pub fn next(&self, walk: &Walk) -> Next {
        let has_leads = walk.cx.recovery.is_some_and(|it| !it.leads(self.starts, &[]).is_empty());
        if has_leads { Next::Chosen } else { Next::Tested }
    }
}
