//! The calls of recovery that depend on no place in a rule.

use super::context::Cx;
use super::rules::doom;
use crate::graph::{LOOSEST, Power};
use crate::guide::Place;
use crate::ir::build::{
    NONE, all, any, apply, bind, block, call, case, closure, detached, not, offer, ok, switch,
    tried,
};
use crate::ir::{Constant, Expr, Job, Method, Op, Recovery, Runtime, Statement, Var};

pub fn constant(place: Place) -> Expr {
    Constant::Place(place.into()).into()
}

/// The scope at `place`, in a rule whose innermost bracket is `open`.
pub fn scope_at(place: Place, open: Expr) -> Expr {
    apply!(Op::Borrow, apply!(Method::At, Var::Scope, constant(place), open))
}

/// The scope after an operand of this grammar.
pub fn loop_scope(cx: Cx) -> Expr {
    scope_at(cx.recovery().in_loop(cx.grammar), NONE)
}

/// Whether the next token is known to need no repair at `place`.
pub fn fits(place: &Place) -> Expr {
    let class = call(Job::Class.of(None), []);
    let accepts = apply!(Method::Accepts, Var::Scope, place.classes, place.can_end, class);
    any([accepts, apply!(Runtime::IsOver)])
}

/// The way on from the place of `scope`.
pub fn repair(scope: Expr) -> Expr {
    tried(apply!(Recovery::Repair, Var::Slot, scope))
}

pub fn is_retry(way: impl Into<Expr>) -> Expr {
    apply!(Op::Equal, way, Constant::Retry)
}

/// Reports the error of a failure, or passes the failure on if it ends the parse.
pub fn report(scope: impl Into<Expr>) -> Statement {
    Statement::Do(tried(apply!(Recovery::Report, Var::Slot, scope)))
}

/// Consumes what a reported failure has left.
pub fn salvage(scope: impl Into<Expr>) -> Statement {
    Statement::Do(tried(apply!(Recovery::Salvage, Var::Slot, scope)))
}

/// Whether `ends`, a test of the next token's power, lets an operand end. A token that fits no rule
/// goes to the innermost loop instead, before any action has run, so that it changes no precedence.
pub fn if_fits(cx: Cx, ends: Expr) -> Expr {
    all([ends].into_iter().chain(cx.recovers().then(|| fits_loop(cx))))
}

/// The opposite, for a test that the operand `goes_on`.
pub fn or_misfit(cx: Cx, goes_on: Expr) -> Expr {
    any([goes_on].into_iter().chain(cx.recovers().then(|| not(fits_loop(cx)))))
}

fn fits_loop(cx: Cx) -> Expr {
    fits(&cx.recovery().in_loop(cx.grammar))
}

/// What the loop does if no operator applies: it ends, or has a `Parsed` as its new left operand. The
/// next token `may_be_refused` by the rules that have it.
pub fn after_operand(cx: Cx, may_be_refused: bool) -> Expr {
    let (leave, inner) = (apply!(Op::Break), cx.recovery().in_loop(cx.grammar));
    let (mut place, mut fit) = (constant(inner.clone()), fits(&inner));
    if cx.recovery().defers {
        let is_outermost = || apply!(Op::Equal, Var::Min, LOOSEST);
        let outermost = Place { is_outermost: true, classes: 0, ..inner };
        if may_be_refused && cx.recovery().has_guards {
            fit = switch([case(is_outermost(), fits(&outermost))], fit);
        }
        place = switch([case(is_outermost(), constant(outermost))], place);
    }
    let attach = cx.grammar.attach.as_ref().map(|_| {
        let value = attach_next(cx, cx.recovery().attached_minimum(cx.grammar));
        case(apply!(Op::Equal, Var::Way, 0_u32), value)
    });
    let ways = [case(is_retry(Var::Way), ok(Var::Left))].into_iter().chain(attach);
    // In line, the compiler would work out this scope before the loop, for valid input too.
    let scope = apply!(Op::Borrow, apply!(Method::At, Var::Scope, place, NONE));
    let way =
        tried(apply!(Runtime::OutOfLine, detached(apply!(Recovery::Repair, Var::Slot, scope))));
    switch([case(fit, leave.clone())], block([bind(Var::Way, way)], switch(ways, leave)))
}

/// Parses an operand, and attaches it to `Var::Left`.
fn attach_next(cx: Cx, minimum: Power) -> Expr {
    let scope = apply!(Op::Borrow, apply!(Method::Lenient, loop_scope(cx)));
    let right = cx
        .call(Job::Expression, [(Var::Scope, scope), (Var::Min, minimum.into()), doom::anywhere()]);
    block(
        [bind(Var::Right, tried(apply!(Runtime::Nested, detached(right))))],
        cx.call(Job::Attach, []),
    )
}

/// Attaches the operands among the tokens that a reported failure has left to `Var::Left`.
pub fn gather(cx: Cx, scope: impl Into<Expr>) -> Expr {
    let attach = closure(vec![Var::Slot, Var::Left], attach_next(cx, LOOSEST));
    apply!(Recovery::Gather, Var::Slot, scope, cx.recovery().start(cx.grammar), Var::Left, attach)
}

/// Attaches each of `operands` to `Var::Kept`.
pub fn keep(cx: Cx, operands: Expr) -> Statement {
    let attach = closure(vec![Var::Left, Var::Right], cx.call(Job::Attach, []));
    bind(Var::Kept, tried(apply!(Runtime::AttachAll, Var::Kept, operands, attach)))
}

/// The `Parsed` for a rule that has failed, and whose operands are `held`.
pub fn abandoned(cx: Cx, held: &[Expr]) -> Expr {
    let kept = held.iter().map(|it| keep(cx, it.clone()));
    let steps = [report(Var::Scope), Statement::Offer(Var::Kept.into(), NONE)];
    block(steps.into_iter().chain(kept), cx.call(Job::Salvage, []))
}

/// Turns a failure of `result`, a rule's `Parsed`, into the placeholder.
pub fn salvaged(cx: Cx, result: Expr) -> Expr {
    if cx.grammar.missing.is_none() || !cx.recovers() {
        return result;
    }
    let is_whole = case(apply!(Method::IsOk, Var::It), Var::It);
    block([bind(Var::It, result)], switch([is_whole], abandoned(cx, &[])))
}

/// The placeholder for what has been skipped since `Var::Start`.
pub fn gap(cx: Cx) -> Expr {
    block([offer(Var::Span, apply!(Runtime::SpanFrom, Var::Start))], cx.call(Job::Placeholder, []))
}
