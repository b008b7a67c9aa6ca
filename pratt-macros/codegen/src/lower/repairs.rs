//! The tests in a rule at which recovery can step in.

use super::context::with_kind;
use super::guard::starts_test;
use super::recovery::{fits, is_retry, repair, scope_at};
use super::walk::{Next, Walk};
use crate::ir::build::{UNIT, apply, bind, block, case, not, some, switch, when};
use crate::ir::{Constant, Expr, Op, Statement, Var};
use crate::model::{Operand, Step, StepKind};
use crate::plan::{Follow, Lack, Place, Point, Recovery, Start, State};

/// The place at `states`, where `follow` comes next.
pub fn place<'m>(walk: &Walk<'m>, states: Vec<State>, follow: &Follow<'m>) -> Place {
    let (plan, closes) = (walk.cx.plan, Start::closes(&follow.required));
    let expected = [&follow.optional, &follow.required].map(|it| plan.expected.symbols(it));
    let expected = if follow.required.is_empty() { Default::default() } else { expected };
    Place { expected, closes, ..walk.cx.recovery().place(states, Lack::Passes) }
}

pub fn scope(walk: &Walk, place: Place) -> Expr {
    scope_at(place, walk.innermost(|site| apply!(Op::Borrow, site)))
}

/// The scope for the operand of `step`.
pub fn around<'m>(walk: &Walk<'m>, step: &Step, operand: &Operand, follow: &Follow<'m>) -> Expr {
    let Some(recovery) = &walk.cx.plan.recovery else { return Var::Scope.into() };
    let states = recovery.states(step, Point::After, follow);
    if recovery.ends_with(&states, operand) {
        return Var::Scope.into();
    }
    scope(walk, place(walk, states, follow))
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

/// An optional part of a group: a pass, or a separator.
pub struct Optional<'a, 'm> {
    pub group: &'m Step,
    pub point: Point,
    pub starts: &'a [Start<'m>],
    /// What follows the group.
    pub follow: &'a Follow<'m>,
}

impl<'m> Optional<'_, 'm> {
    pub fn is_entered(&self, walk: &Walk<'m>) -> Expr {
        let test = starts_test(walk.cx, self.starts, &walk.loans);
        let Some(recovery) = &walk.cx.plan.recovery else { return with_kind(test) };
        let states = recovery.states(self.group, self.point, self.follow);
        let leads = self.leads(walk).into_iter().map(|it| (it, 0)).collect::<Vec<_>>();
        let mut follow = self.follow.before_optional(self.starts);
        // In a list that its closer does not end, the mistake is in the item.
        if self.point == Point::Pass && self.is_list() && !follow.required.is_empty() {
            (follow.optional, follow.required) = (Vec::new(), self.starts.to_vec());
        }
        let place = Place { leads, ..place(walk, states, &follow) };
        is_first(way(walk, vec![test], place, None))
    }

    /// What is known about the next token once it is entered.
    pub fn next(&self, walk: &Walk<'m>) -> Next {
        if self.leads(walk).is_empty() { Next::Tested } else { Next::Chosen }
    }

    fn is_list(&self) -> bool {
        matches!(&self.group.kind, StepKind::Group(group) if !group.separator.is_empty())
    }

    fn leads(&self, walk: &Walk<'m>) -> Vec<State> {
        let plan = walk.cx.plan;
        plan.recovery
            .iter()
            .flat_map(|it| it.leads(self.starts, &plan.grammars, self.follow))
            .collect::<Vec<_>>()
    }
}

/// Notes the operands in `value`, which is that of `step`, for the case that the rule fails.
pub fn hold(walk: &mut Walk, step: &Step, value: Expr) {
    let cx = walk.cx;
    if Recovery::keeps_operands(cx.grammar) && cx.recovery().holds_operands(cx.grammar, step) {
        walk.held.push(if step.operand().is_some() { some(value) } else { value });
    }
}

/// The same for the names that `step` has just bound, unless an action may have moved them.
pub fn hold_names(walk: &mut Walk, step: &Step) {
    if let [name] = step.names()[..]
        && !walk.rule.is_some_and(|rule| rule.uses_midway(&name.ident))
    {
        hold(walk, step, (&name.ident).into());
    }
}
