//! Checks that an operand needs no parentheses. A grammar without such operators gets none of this.

use super::walk::Walk;
use crate::graph::{GrammarId, Level, Minimum, Operand, Power, Reason, Rule};
use crate::ir::build::{
    NONE, UNIT, all, apply, bind, block, call, case, if_shape, some, switch, tried,
};
use crate::ir::{Expr, Function, Job, Method, Op, Recovery, Runtime, Shape, Statement, Var};
use crate::lower::context::Cx;

/// The function that says why an operator of `Var::Power` refuses the operand built last, in a place
/// whose minimum is `Var::Min`.
pub fn refuses(cx: Cx) -> Option<Function> {
    let clashes = cx.clashes()?;
    let refusals = clashes.refusals.iter().map(|it| {
        let shape = if let Reason::Chained = it.reason { Shape::Chained } else { Shape::Mixed };
        let test = all([
            apply!(Op::Equal, Var::Power, it.power),
            apply!(Op::AtLeast, Var::Built, *it.classes.start()),
            apply!(Op::AtLeast, *it.classes.end(), Var::Built),
        ]);
        case(test, some(apply!(shape)))
    });
    let strict = clashes.strict.iter().map(|&class| {
        let test = all([apply!(Op::Equal, Var::Built, class), apply!(Op::Less, class, Var::Min)]);
        case(test, some(apply!(Shape::Loose)))
    });
    let built = bind(Var::Built, apply!(Runtime::Built));
    Some(cx.define(Job::Refuses, block([built], switch(refusals.chain(strict), NONE))))
}

/// Records that one of `rules` has just built an operand of this class.
pub fn note_class(cx: Cx, class: Expr, rules: &[&Rule]) -> Option<Statement> {
    let clashes = cx.clashes()?;
    Some(Statement::Do(
        if rules.iter().any(|rule| {
            cx.graph.level_of(rule).is_some_and(|it| clashes.may_refuse(it.class(rule.fixity)))
        }) {
            apply!(Runtime::NoteOperator, class, Var::Operator)
        } else {
            apply!(Runtime::NoteClass, class)
        },
    ))
}

pub fn note_atom(cx: Cx) -> Option<Statement> {
    note_class(cx, Power::MAX.into(), &[])
}

pub fn note(cx: Cx, rule: &Rule) -> Option<Statement> {
    match cx.graph.level_of(rule) {
        None => note_atom(cx),
        Some(level) if level.is_dynamic() => {
            Some(Statement::Do(apply!(Runtime::NoteDynamic, Var::Dynamic, Var::Operator)))
        }
        Some(level) => note_class(cx, level.class(rule.fixity).into(), &[rule]),
    }
}

pub fn check_left(walk: &Walk, rule: &Rule) -> Option<Statement> {
    let level = walk.cx.clashes().and(walk.cx.graph.level_of(rule))?;
    let mut clash = clash_with(walk.cx, level, level.power.into());
    if let Some(least) = rule.left.as_ref().and_then(|left| left.least) {
        clash = apply!(Method::Or, clash, apply!(Runtime::LooserThan, least));
    }
    Some(raise(walk, clash, some(Var::Operator)))
}

pub fn check_operand(
    walk: &Walk,
    rule: &Rule,
    operand: &Operand,
    minimum: Expr,
) -> Option<Statement> {
    let (cx, target) = (walk.cx, &walk.cx.graph[operand.grammar]);
    let level = cx.graph.level_of(rule);
    if let Some(level) = level.filter(|_| operand.is_edge && target.clashes.is_some()) {
        return Some(raise(walk, clash_with(cx, level, minimum), some(Var::Operator)));
    }
    matches!(operand.minimum, Minimum::Fixed(power) if target.excludes_prefix(power))
        .then(|| check_whole(walk, target.id, minimum))
}

/// Checks the operand built last against its minimum alone.
pub fn check_whole(walk: &Walk, grammar: GrammarId, minimum: Expr) -> Statement {
    let arguments = [(Var::Power, 0_u32.into()), (Var::Min, minimum)];
    raise(walk, call(Job::Refuses.of(grammar), arguments), NONE)
}

/// Checks it as an operand of the operator whose power is in `Var::Power`.
pub fn check_binary(walk: &Walk, minimum: Expr) -> Option<Statement> {
    let clash = walk.cx.call(Job::Refuses, [(Var::Min, minimum)]);
    walk.cx.clashes().map(|_| raise(walk, clash, some(Var::Operator)))
}

fn clash_with(cx: Cx, level: &Level, minimum: Expr) -> Expr {
    let clash = cx.call(Job::Refuses, [(Var::Power, level.power.into()), (Var::Min, minimum)]);
    let dynamic = apply!(Runtime::RefusesDynamic, Var::Dynamic);
    if level.is_dynamic() { apply!(Method::Or, clash, dynamic) } else { clash }
}

/// With recovery, the tree is kept as it was read.
fn raise(walk: &Walk, clash: Expr, operator: Expr) -> Statement {
    let then = if walk.cx.recovers() {
        tried(apply!(Recovery::ReportClash, Var::Slot))
    } else {
        walk.exit()
    };
    let record = Statement::Do(apply!(Runtime::Clash, Var::It, operator));
    Statement::Do(if_shape(clash, Shape::Some, block([record], then), UNIT))
}
