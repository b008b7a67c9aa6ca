//! The one arm that all plain binary operators share.
//!
//! An arm for each operator costs a mispredicted branch for each operator. Here the power comes from
//! a table, and which action runs is decided last.

use crate::graph::power::{NOT_BINARY, TIGHTER};
use crate::graph::{Arm, Joins};
use crate::ir::build::{
    UNIT, all, any, apply, assign, bind, block, branch, case, detached, if_shape, not, offer, ok,
    shape, some, switch, then, tried, when,
};
use crate::ir::{
    Branch, Case, Constant, Expr, Function, Input, Job, Op, Pattern, Pure, Runtime, Shape,
    Statement, Var,
};
use crate::lower::context::{Cx, offer_operator, offer_start};
use crate::lower::recovery::{if_fits, or_misfit};
use crate::lower::rules::choice::enter_rule;
use crate::lower::rules::clash::{check_binary, note_class};
use crate::lower::rules::doom;
use crate::lower::rules::next::Next;
use crate::lower::rules::step::bind_names;
use crate::lower::rules::walk::Walk;
use crate::lower::tokens::lookup::deciding_power;
use crate::lower::user::ending::{has_ended, output};
use crate::lower::user::marks;

/// What consuming the operator can leave for its action.
const KEPT: [Var; 7] = [
    Var::Token,
    Var::Power,
    Var::Operator,
    Var::LeftSpan,
    Var::TokenSpan,
    Var::RightStart,
    Var::RightMark,
];

/// Whether the token of `Var::Power` is for this arm.
pub fn is_binary() -> Expr {
    apply!(Op::Equal, apply!(Op::BitAnd, Var::Power, NOT_BINARY), 0_u32)
}

fn tighter() -> Expr {
    apply!(Op::Plus, Var::Power, TIGHTER)
}

/// Whether the next token leaves the right operand as it is. Under recovery an operator is known to,
/// so only the chain's last pass asks whether another token fits.
fn is_whole(cx: Cx) -> Expr {
    let next = cx.call(Job::Power, []);
    if cx.recovers() {
        let least = cx.grammar.dispatch.other_power + TIGHTER;
        let is_operator = apply!(Pure::IsBetween, next.clone(), least, tighter());
        return any([is_operator, if_fits(cx, apply!(Op::Less, next, tighter()))]);
    }
    apply!(Op::Less, next, tighter())
}

/// The arm's value is the new left operand.
pub fn arm(cx: Cx) -> Expr {
    let single = block(take_operator(cx), finish_operator(cx, for_right(cx, Job::Atom)));
    switch([case(Constant::FitsRegisters(cx.grammar.id), chain(cx))], single)
}

fn for_right(cx: Cx, job: Job) -> Expr {
    tried(cx.call(
        job,
        [(Var::Min, tighter()), (Var::Mark, Var::RightMark.into()), (Var::Hole, Var::Power.into())],
    ))
}

fn take_operator(cx: Cx) -> Vec<Statement> {
    let mut walk = Walk::new(cx, Next::Tested);
    walk.push(offer_operator());
    walk.push(check_binary(&walk, Var::Power.into()));
    walk.push(doom::note_binary(cx));
    walk.push(offer(Var::LeftSpan, cx.span_from(Var::Start)));
    walk.push(offer(Var::TokenSpan, apply!(Input::Span)));
    walk.push(Statement::Unwrap(shape(Shape::Some, Var::Token), apply!(Input::Bump)));
    walk.push(marks::offer_right(cx));
    walk.push(offer_start(Var::RightStart));
    walk.take_statements()
}

/// Goes on from `atom`, the right operand's first if there is one, to the value.
fn finish_operator(cx: Cx, atom: Expr) -> Expr {
    let [left, start, mark] = [Var::It.into(), Var::RightStart.into(), Var::RightMark.into()];
    let arguments = [
        (Var::Left, left),
        (Var::Min, tighter()),
        (Var::Hole, Var::Power.into()),
        (Var::Start, start),
        (Var::Mark, mark),
    ];
    let climbed = tried(apply!(Runtime::Nested, detached(cx.call(Job::Climb, arguments))));
    let first = if_shape(atom, Shape::Some, Var::It, for_right(cx, Job::Operand));
    let goes_on = or_misfit(cx, apply!(Op::AtLeast, cx.call(Job::Power, []), tighter()));
    let goes_on = all(has_ended(cx).map(not).into_iter().chain([goes_on]));
    let climb =
        when(goes_on, block([bind(Var::It, Var::Right), assign(Var::Right, climbed)], UNIT));
    block([bind(Pattern::Mutable(Var::Right), first), climb], tried(cx.call(Job::Binary, [])))
}

/// Applies operators while their right operands are single atoms, and then one more.
///
/// That loop calls no parsing function. So the compiler can tell that the actions' stores leave
/// the cursor alone, and keeps it in registers. A large output loses more by being moved about.
fn chain(cx: Cx) -> Expr {
    let leave = |value| apply!(Op::Return, ok(value));
    let is_last = || apply!(Op::Less, Var::Power, Var::Min);
    let is_whole = Some(is_whole(cx));
    let right = vec![
        Branch { guard: is_whole, ..branch(shape(Shape::Some, Var::It), Var::It) },
        branch(
            Var::Atom,
            leave(apply!(Shape::Paused, Var::Left, Expr::Carried(KEPT.into()), Var::Atom)),
        ),
    ];
    let pass = take_operator(cx).into_iter().chain([
        bind(Var::Right, Expr::Match(for_right(cx, Job::Atom).into(), right)),
        assign(Var::Left, tried(cx.call(Job::Binary, []))),
        assign(Var::Power, deciding_power(cx)),
        when(
            any([is_last(), not(is_binary())]),
            leave(apply!(Shape::Ended, Var::Left, Var::Power)),
        ),
    ]);
    let chain = tried(apply!(Runtime::Rule, detached(apply!(Op::Loop, block(pass, UNIT)))));
    let ended = Pattern::Shape(Shape::Ended, vec![Var::Left.into(), Var::Power.into()]);
    let paused = vec![Var::Left.into(), Pattern::Carried(KEPT.into()), Var::Atom.into()];
    let branches = vec![
        branch(ended, switch([case(is_last(), leave(Var::Left.into()))], Var::Left)),
        branch(Pattern::Shape(Shape::Paused, paused), finish_operator(cx, Var::Atom.into())),
    ];
    block([bind(Pattern::Mutable(Var::Power), Var::Power)], Expr::Match(chain.into(), branches))
}

/// The function that runs the action of `Var::Token`'s rule.
pub fn actions(cx: Cx, arms: &[&Arm]) -> Function {
    let token = some(apply!(Op::Borrow, Var::Token));
    let cases = arms.iter().map(|arm| {
        let (mut walk, rule) = (Walk::new(cx, Next::Unknown), cx.rule_of(arm));
        enter_rule(&mut walk, rule);
        bind_names(&mut walk, &cx.graph[rule.steps[0]], some(Var::Token), &Var::TokenSpan);
        bind_names(&mut walk, &cx.graph[rule.steps[1]], Var::Right.into(), &Var::RightSpan);
        walk.push(offer(Var::Span, cx.span_from(Var::Start)));
        let test = cx.test_of(&token, &arm.terminals.keys().copied().collect::<Vec<_>>());
        Case { test, body: walk.finish(output(cx, &rule.action.code)), is_exclusive: true }
    });
    let mut walk = Walk::new(cx, Next::Unknown);
    walk.push(check_binary(&walk, tighter()));
    walk.push(offer(Var::RightSpan, cx.span_from(Var::RightStart)));
    walk.push(offer(Var::Joined, Joins::NONE));
    walk.push(offer(Var::Kind, apply!(Op::Kind, token.clone())));
    let rules = arms.iter().map(|arm| cx.rule_of(arm)).collect::<Vec<_>>();
    let value = then(
        ok(Expr::Switch(cases.collect::<Vec<_>>(), None)),
        note_class(cx, Var::Power.into(), &rules),
    );
    cx.define(Job::Binary, walk.finish(value))
}
