//! The functions that parse an expression and its first operand.

use super::placeholder::absent;
use crate::graph::{Arm, Length, Node, OperandArm};
use crate::ir::build::{
    NONE, any, apply, bind, block, case, detached, if_shape, ok, own_frame, some, switch, tried,
};
use crate::ir::{Case, Expr, Function, Job, Op, Runtime, Shape, Var};
use crate::lower::context::{Cx, offer_operator, offer_start, with_kind};
use crate::lower::dispatch::dispatch;
use crate::lower::recovery::{if_fits, salvaged};
use crate::lower::rules::choice::{IN_PLACE, Wrap, choice, first_arm};
use crate::lower::rules::next::Next;
use crate::lower::rules::walk::Walk;
use crate::lower::tokens::guard::arm_test;
use crate::lower::trace;
use crate::lower::user::count_limit::counted;
use crate::lower::user::ending::has_ended;
use crate::lower::user::{limits, marks};

pub fn operands(cx: Cx) -> Vec<Function> {
    let tests = cx.operands().arms.iter().map(|arm| arm_test(cx, arm));
    let mut functions = vec![
        cx.define(Job::Starts, with_kind(any(tests))),
        cx.define(Job::Expression, limits::measured(cx, whole(cx))),
    ];
    if !cx.grammar.is_helper {
        let bodies =
            [(Job::Atom, atom(cx)), (Job::Operand, short(cx)), (Job::LongOperand, long(cx))];
        functions.extend(bodies.map(|(job, body)| cx.define(job, with_kind(body))));
    }
    functions
}

/// The `Parsed` of a whole operand.
pub fn whole(cx: Cx) -> Expr {
    let body = if cx.grammar.is_helper { helper(cx) } else { expression(cx) };
    marks::with_mark(cx, marks::fresh(cx), block([offer_start(Var::Start)], counted(cx, body)))
}

fn helper<'g>(cx: Cx<'g>) -> Expr {
    let (rules, walk) = (cx.operands(), Walk::new(cx, Next::Unknown));
    let body = |walk: Walk<'g>, node: &Node| {
        let rule = block([offer_operator()], first_arm(walk, node, IN_PLACE));
        if rules.arms.len() > 1 { own_frame(rule) } else { rule }
    };
    let otherwise = rules.otherwise.as_ref().map(|node| body(walk.clone(), node));
    let choice = choice(&walk, rules, None, &body, otherwise);
    if cx.recovers() && cx.grammar.missing.is_some() {
        salvaged(cx, own_frame(choice))
    } else {
        choice
    }
}

fn expression(cx: Cx) -> Expr {
    let [atom, operand] = [Job::Atom, Job::Operand].map(|job| tried(cx.call(job, [])));
    let operand = if_shape(atom, Shape::Some, Var::It, operand);
    block([bind(Var::Left, operand)], continued(cx, has_ended(cx)))
}

/// Applies operators to `Var::Left`, unless it `has_ended`.
pub fn continued(cx: Cx, has_ended: Option<Expr>) -> Expr {
    if !cx.graph.has_loop(cx.grammar) {
        return ok(Var::Left);
    }
    let ends = any(has_ended
        .into_iter()
        .chain([if_fits(cx, apply!(Op::Less, cx.call(Job::Power, []), Var::Min))]));
    trace::stop(cx, switch([case(ends, ok(Var::Left))], cx.call(Job::Climb, [])))
}

/// A case for each arm that `body` gives something for.
fn cases(cx: Cx, body: impl Fn(&Arm, Length) -> Option<Expr>) -> Vec<Case> {
    let arms = cx.operands().arms.iter().zip(&cx.grammar.dispatch.operands);
    let case = |(arm, plan): (_, &OperandArm)| {
        let body = block([offer_start(Var::Start)], body(arm, plan.length)?);
        Some(Case { test: arm_test(cx, arm), body, is_exclusive: plan.is_exclusive })
    };
    arms.filter_map(case).collect::<Vec<_>>()
}

fn rule(cx: Cx, arm: &Arm, wrap: Wrap) -> Expr {
    block([offer_operator()], first_arm(Walk::new(cx, Next::Tested), &arm.next, wrap))
}

/// It calls no other parsing function.
fn atom(cx: Cx) -> Expr {
    let body = |arm: &_, length| {
        (length == Length::Lone).then(|| ok(some(tried(rule(cx, arm, IN_PLACE)))))
    };
    switch(cases(cx, body), ok(NONE))
}

/// The other atoms of one token are inlined too, but not the longer rules that start alike.
fn short(cx: Cx) -> Expr {
    let out_of_line = |arm| salvaged(cx, apply!(Runtime::OutOfLine, detached(arm)));
    let long = ok(tried(cx.call(Job::LongOperand, [])));
    let body = |arm: &_, length| match length {
        Length::Short => Some(rule(cx, arm, Some(&out_of_line))),
        Length::Contesting => Some(cx.call(Job::LongOperand, [])),
        Length::Lone | Length::Long => None,
    };
    dispatch(cases(cx, body), long)
}

fn long(cx: Cx) -> Expr {
    let body = |arm: &_, length| {
        let is_long = matches!(length, Length::Contesting | Length::Long);
        is_long.then(|| salvaged(cx, own_frame(rule(cx, arm, IN_PLACE))))
    };
    dispatch(cases(cx, body), absent(cx))
}
