//! The functions that stand in for an operand, or find one a place.

use super::messages::expected;
use crate::graph::{Attach, Symbol, Tokens};
use crate::guide::{Lack, Recovery};
use crate::ir::build::{
    NONE, UNIT, apply, bind, block, case, failed, if_shape, not, offer, ok, shape, some, switch,
    then, tried, when,
};
use crate::ir::{Expr, Function, Job, Method, Op, Shape, Statement, Var};
use crate::lower::context::{Cx, describe, offer_start};
use crate::lower::recovery::{gap, gather, is_retry, keep, loop_scope, repair, salvage, scope_at};
use crate::lower::rules::clash::note_atom;
use crate::lower::rules::doom;
use crate::lower::user::ending::output;
use crate::lower::user::{limits, marks};

pub fn placeholders(cx: Cx) -> Vec<Function> {
    let placeholder = cx.grammar.missing.as_ref().map(|code| {
        let value = then(output(cx, code), marks::release(cx));
        block(marks::keep_or_take(cx), then(ok(value), note_atom(cx)))
    });
    let bodies = [
        (Job::Missing, cx.recovers().then(|| missing(cx))),
        (Job::Salvage, placeholder.as_ref().filter(|_| cx.recovers()).map(|_| salvaged(cx))),
        (Job::Placeholder, placeholder),
        (Job::Attach, cx.grammar.attach.as_ref().map(|it| attached(cx, it))),
    ];
    bodies.into_iter().filter_map(|(job, body)| Some(cx.define(job, body?))).collect::<Vec<_>>()
}

/// The `Parsed` where no operand starts.
pub fn absent(cx: Cx) -> Expr {
    match cx.grammar.missing {
        _ if cx.recovers() => cx.call(Job::Missing, []),
        Some(_) => block([offer_start(Var::Start)], gap(cx)),
        None => apply!(Shape::Err, complaint(cx)),
    }
}

fn complaint(cx: Cx) -> Expr {
    expected(cx.grammar.label.iter().cloned().map(Symbol::Label).collect::<Vec<_>>())
}

fn missing(cx: Cx) -> Expr {
    let (lack, value) = match cx.grammar.missing {
        Some(_) => (Lack::Assumes, gap(cx)),
        None => (Lack::Fails, failed()),
    };
    let place = cx.recovery().place(vec![cx.recovery().start(cx.grammar)], lack);
    // Only the caller's loop takes operators, since the operand may end it.
    let [atom, operand] = [Job::Atom, Job::Operand].map(|job| cx.call(job, [doom::anywhere()]));
    let found = if_shape(tried(atom), Shape::Some, Var::It, tried(operand));
    let found = marks::with_mark(cx, marks::fresh(cx), block([offer_start(Var::Start)], ok(found)));
    let pass = [
        Statement::Do(complaint(cx)),
        when(not(is_retry(repair(scope_at(place, NONE)))), apply!(Op::Return, value)),
        when(cx.call(Job::Starts, []), apply!(Op::Return, found)),
    ];
    block([offer_start(Var::Start)], apply!(Op::Loop, block(pass, UNIT)))
}

/// The value of a rule that cannot be finished, whose operands are `Var::Kept`.
fn salvaged(cx: Cx) -> Expr {
    let whole = block([offer(Var::Span, cx.span_from(Var::Start))], cx.call(Job::Placeholder, []));
    if !Recovery::keeps_operands(cx.grammar) {
        return block([salvage(loop_scope(cx))], whole);
    }
    let is_bare = case(apply!(Method::IsNone, Var::Kept), whole);
    let placeholder = switch([is_bare], block([offer_start(Var::Start)], gap(cx)));
    let steps = [
        bind(Var::Right, tried(placeholder)),
        keep(cx, some(Var::Right)),
        Statement::Unwrap(shape(Shape::Some, Var::Left), Var::Kept.into()),
    ];
    block(steps, gather(cx, loop_scope(cx)))
}

fn attached(cx: Cx, Attach { operands: [left, right], code }: &Attach) -> Expr {
    let steps = limits::rise(cx, describe()).into_iter().chain(marks::precede(cx, code)).chain([
        offer(Var::Span, cx.span_from(Var::Start)),
        bind(Tokens::new(left), Var::Left),
        bind(Tokens::new(right), Var::Right),
    ]);
    marks::with_mark(cx, None, block(steps, then(ok(output(cx, code)), note_atom(cx))))
}
