//! The loop that applies operators to a left operand.

use super::binary;
use crate::graph::{Arm, Route};
use crate::ir::build::{
    UNIT, all, any, apply, assign, bind, block, case, not, offer, ok, own_frame, switch, then,
    tried, when,
};
use crate::ir::{Expr, Function, Input, Job, Method, Op, Statement, Var};
use crate::lower::context::{Cx, offer_operator, with_kind};
use crate::lower::dispatch::{apart, by_way, is_way, is_wide};
use crate::lower::recovery::{after_operand, salvaged};
use crate::lower::rules::choice::{IN_PLACE, first_arm};
use crate::lower::rules::clash::check_left;
use crate::lower::rules::doom;
use crate::lower::rules::next::Next;
use crate::lower::rules::repetition::require_progress;
use crate::lower::rules::stops;
use crate::lower::rules::walk::Walk;
use crate::lower::tokens::guard::{arm_test, dynamic, joined_test, start_test};
use crate::lower::tokens::joined::wanted;
use crate::lower::tokens::lookup::{deciding_power, look_up};
use crate::lower::user::ending::has_ended;

pub fn operators(cx: Cx) -> Vec<Function> {
    let arms = cx.operators().iter().zip(&cx.grammar.dispatch.routes);
    let [direct, plain, others]: [Vec<_>; 3] = [Route::Direct, Route::Binary, Route::Tested]
        .map(|wanted| arms.clone().filter(|it| *it.1 == wanted).map(|it| it.0).collect::<Vec<_>>());
    let step = direct_arms(cx, &direct, by_power(cx, &plain, &others));
    let has_ended = has_ended(cx).map(|it| when(it, apply!(Op::Break)));
    let pass = block([assign(Var::Left, step)].into_iter().chain(has_ended), UNIT);
    // The direct arms are of the tightest level, so this one test is the gate of them all.
    let gate = direct.first().map(|arm| {
        let is_barred = apply!(Op::Less, cx.graph.arm_level(arm).power, Var::Min);
        when(is_barred, apply!(Op::Return, ok(Var::Left)))
    });
    let climb = Statement::Do(apply!(Op::Loop, pass));
    vec![
        cx.define(Job::IsOperator, with_kind(is_operator(cx))),
        cx.define(Job::Power, stops::unless_ended(cx, power(cx))),
        cx.define(Job::Climb, block(gate.into_iter().chain([climb]), ok(Var::Left))),
        binary::actions(cx, &plain),
    ]
}

/// Juxtaposition asks this where no left operand is at hand, so a guard that reads one
/// counts as true.
fn is_operator(cx: Cx) -> Expr {
    any(cx.operators().iter().flat_map(|arm| {
        let left = cx.rule_of(arm).left_name();
        arm.starts.iter().filter(move |start| !cx.graph.is_juxtaposed(start)).map(move |start| {
            let guard = cx.graph[start.step].guard();
            if guard.zip(left).is_some_and(|(it, left)| it.mentions(&left.ident)) {
                joined_test(cx, start, None)
            } else {
                start_test(cx, start, &[])
            }
        })
    }))
}

/// The next token's power, or 0 if it continues no expression.
fn power(cx: Cx) -> Expr {
    let dispatch = &cx.grammar.dispatch;
    look_up(cx, &dispatch.powers, dispatch.other_power, &|id| wanted(cx, &[id]))
}

fn applies(cx: Cx, arm: &Arm) -> Expr {
    let is_offered = stops::is_offered(cx, &[arm], cx.graph.arm_level(arm).power);
    all([arm_test(cx, arm)].into_iter().chain(is_offered))
}

/// The new left operand, from one of `arms` or else from `otherwise`.
fn direct_arms(cx: Cx, arms: &[&Arm], otherwise: Expr) -> Expr {
    if arms.is_empty() {
        return otherwise;
    }
    let test = |arm| all([applies(cx, arm)].into_iter().chain(stops::ends(cx).map(not)));
    let cases = arms.iter().map(|arm| case(test(arm), applied(cx, rules(cx, arm))));
    with_kind(switch(cases, otherwise))
}

/// The new left operand, from the arm that the next token's power leads to.
fn by_power(cx: Cx, plain: &[&Arm], others: &[&Arm]) -> Expr {
    // A chain of plain operators has only atoms between them, so this test before it serves them all.
    let is_offered = stops::is_offered(cx, plain, Var::Power);
    let step = if plain.is_empty() {
        other_arms(cx, others)
    } else if cx.grammar.dispatch.routes.len() == plain.len() && is_offered.is_none() {
        binary::arm(cx)
    } else {
        let is_plain = all([binary::is_binary()].into_iter().chain(is_offered));
        switch([case(is_plain, binary::arm(cx))], other_arms(cx, others))
    };
    let (power, is_low) =
        (bind(Var::Power, deciding_power(cx)), apply!(Op::Less, Var::Power, Var::Min));
    if cx.recovers() {
        return block(
            [power],
            switch([case(is_low, tried(after_operand(cx, cx.grammar.end.is_some())))], step),
        );
    }
    block([power, when(is_low, apply!(Op::Break))], step)
}

/// The operators that have an arm of their own, and are not direct.
fn other_arms(cx: Cx, arms: &[&Arm]) -> Expr {
    // A token that a guard refuses has a power too, and with juxtaposition any token has.
    let may_misfit = cx.recovers() && (cx.recovery().defers || cx.grammar.dispatch.other_power > 0);
    let otherwise = if may_misfit { after_operand(cx, true) } else { apply!(Op::Break) };
    if arms.is_empty() {
        return if may_misfit { tried(otherwise) } else { otherwise };
    }
    if is_wide(arms.len()) {
        return applied(cx, many_arms(cx, arms, otherwise));
    }
    let cases = arms.iter().map(|arm| case(applies(cx, arm), other_arm(cx, arm)));
    applied(cx, with_kind(switch(cases, otherwise)))
}

/// No frame of a dispatch can leave the loop, so an arm's power is tested along with its token. An arm
/// whose power comes at run time stays outside those frames.
fn many_arms(cx: Cx, arms: &[&Arm], otherwise: Expr) -> Expr {
    let too_loose = arms.len() + 1;
    let (mut tests, mut bodies) = (Vec::new(), Vec::new());
    let mut outside = vec![case(is_way(too_loose), apply!(Op::Break))];
    for (way, arm) in arms.iter().enumerate() {
        let level = cx.graph.arm_level(arm);
        let is_barred = case(apply!(Op::Less, level.last_power(), Var::Min), too_loose);
        tests.push(case(applies(cx, arm), switch([is_barred], way)));
        outside.extend(level.is_dynamic().then(|| case(is_way(way), other_arm(cx, arm))));
        bodies.push((!level.is_dynamic()).then(|| rules(cx, arm)));
    }
    let way = apart(with_kind(switch(tests, arms.len())));
    block([bind(Var::Way, way)], switch(outside, by_way(bodies, otherwise)))
}

/// The new left operand, from the `Parsed` of an operator's rules.
fn applied(cx: Cx, result: Expr) -> Expr {
    let before = [offer_operator(), offer(Var::Before, apply!(Input::Position))];
    let progress = cx.graph.features.may_stall.then(require_progress);
    block(before, then(tried(salvaged(cx, result)), progress))
}

fn other_arm(cx: Cx, arm: &Arm) -> Expr {
    let (rule, base) = (cx.rule_of(arm), cx.graph.arm_level(arm).power);
    let dynamic = dynamic(cx, rule);
    let power = if dynamic.is_some() { apply!(Method::Power, Var::Dynamic) } else { base.into() };
    let gate = when(apply!(Op::Less, power, Var::Min), apply!(Op::Break));
    block(dynamic.into_iter().chain([gate]), rules(cx, arm))
}

fn rules(cx: Cx, arm: &Arm) -> Expr {
    let mut walk = Walk::new(cx, Next::Tested);
    walk.push(check_left(&walk, cx.rule_of(arm)));
    walk.push(doom::note_dynamic(cx, cx.rule_of(arm)));
    walk.push(offer(Var::LeftSpan, cx.span_from(Var::Start)));
    own_frame(first_arm(walk, &arm.next, IN_PLACE))
}
