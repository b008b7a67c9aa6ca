//! The functions by which the runtime's recovery asks about the invocation.

use proc_macro2::Literal;

use crate::graph::{Bracket, LOOSEST, MAX_JOINED, Reach, Recover, Tokens};
use crate::guide::ANY_TOKEN;
use crate::ir::build::{
    UNIT, all, any, apply, bind, block, branch, call, case, detached, offer, ok, switch, tried,
};
use crate::ir::{
    Constant, Expr, Function, Job, Method, Op, Pattern, Runtime, Statement, Type, Var,
};
use crate::lower::context::{Cx, describe, with_kind};
use crate::lower::rules::doom;
use crate::lower::tokens::guard::inspect;
use crate::lower::tokens::lookup::{look_up, screened};
use crate::lower::tokens::{joined, modes};
use crate::lower::user::code::action;

pub fn hooks(cx: Cx) -> Vec<Function> {
    let Some(recover) = &cx.graph.settings.recover else { return Vec::new() };
    let plan = cx.recovery();
    let guards = recover.conditions.iter().map(|it| inspect(cx, None, it, Type::Bool, &[]));
    let is_stop = any([modes::test(cx, &recover.boundaries)].into_iter().chain(guards));
    let class = look_up(cx, plan.classes(), ANY_TOKEN, &|id| cx.test(&[id]));
    let bodies = [
        (Job::Class, screened(cx, plan.classes(), class)),
        (Job::Guide, Constant::Guide(plan.guide.clone().into()).into()),
        (Job::Look, look(cx)),
        (Job::Signature, signature(cx)),
        (Job::IsIn, is_in(cx)),
        (Job::IsStop, with_kind(is_stop)),
        (Job::Found, describe()),
        (Job::Width, joined::width_at(cx)),
        (Job::DropOperand, drop_operand(Cx { grammar: plan.first, ..cx })),
        (Job::Deliver, deliver(cx, recover)),
    ];
    bodies.map(|(job, body)| Function::new(job.of(None), body)).into()
}

/// It asks `peek_nth` no further than its trait says that a grammar does.
fn look(cx: Cx) -> Expr {
    match cx.graph.features.reach {
        Reach::Cursor => apply!(Runtime::Look, Var::Distance),
        Reach::Lookahead => apply!(Runtime::LookOrPeek, Var::Distance, MAX_JOINED - 1),
        Reach::Spacing => apply!(Runtime::LookOrPeek, Var::Distance, MAX_JOINED),
        Reach::LongLookahead => apply!(Runtime::LookOrPeek, Var::Distance, Var::Distance),
    }
}

/// `body`, where it can test the token `Var::Distance` places on as `Var::It`.
fn with_token(body: Expr) -> Expr {
    let steps = [
        offer(Var::Joined, call(Job::Joined.of(None), [])),
        offer(Var::It, apply!(Method::Token, call(Job::Look.of(None), []))),
        offer(Var::Kind, apply!(Op::Kind, Var::It)),
    ];
    block(steps, body)
}

/// A token that may stand for one of another mode gets that one's bit untested, since a signature only
/// rules states out.
fn signature(cx: Cx) -> Expr {
    let bits = cx.recovery().signatures.iter().map(|(bit, ids)| {
        let stand_ins = ids.iter().flat_map(|id| cx.graph[*id].stand_ins());
        let all: Vec<_> = ids.iter().chain(stand_ins).copied().collect();
        switch([case(cx.test_of(&Var::It.into(), &all), *bit)], 0_u32)
    });
    with_token(bits.reduce(|all, bit| apply!(Op::BitOr, all, bit)).unwrap_or(0_u32.into()))
}

fn is_in(cx: Cx) -> Expr {
    let (guide, token) = (&cx.recovery().guide, Expr::Var(Var::It));
    let sets = cx.recovery().sets().iter().enumerate().map(|(set, terminals)| {
        let side = if set == guide.openers { Bracket::Opener } else { Bracket::Closer };
        let is_bracket = |&id: &_| all([cx.test_of(&token, &[id]), cx.is_bracket(id, side)]);
        let test = if [guide.openers, guide.closers].contains(&set) {
            any(terminals.iter().map(is_bracket))
        } else {
            let in_modes = joined::in_modes_at(cx, &Var::Distance.into(), terminals);
            any([cx.test_of(&token, terminals)].into_iter().chain(in_modes))
        };
        branch(Tokens::new(Literal::usize_unsuffixed(set)), test)
    });
    let branches = sets.chain([branch(Pattern::Ignore, false)]).collect::<Vec<_>>();
    with_token(Expr::Match(Expr::Var(Var::Set).into(), branches))
}

fn drop_operand(cx: Cx) -> Expr {
    let minimum = switch([case(Var::IsWhole, LOOSEST)], cx.grammar.atom_power());
    let operand = apply!(
        Runtime::Nested,
        detached(cx.call(Job::Expression, [(Var::Min, minimum), doom::anywhere()]))
    );
    block([bind(Pattern::Ignore, tried(operand))], ok(UNIT))
}

fn deliver(cx: Cx, recover: &Recover) -> Expr {
    let cause = recover.cause.iter().map(|it| {
        bind(Tokens::new(&it.name), apply!(Runtime::Cause, apply!(Op::Borrow, Var::Error)))
    });
    let report = Statement::Do(action(cx, &recover.report, None, None));
    block(cause.chain([bind(Tokens::new(&recover.error), Var::Error), report]), ok(UNIT))
}
