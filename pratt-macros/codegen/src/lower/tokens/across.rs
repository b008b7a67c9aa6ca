//! The test of `~ ..`. The runtime matches the brackets, and asks here what each token is.

use proc_macro2::Literal;

use super::joined::{wanted_at, width_at};
use crate::graph::{Across, Bracket, Passage, TerminalId, TokenStep, Tokens};
use crate::ir::build::{
    NONE, all, any, apply, bind, block, branch, call, case, closure, offer, some, switch,
};
use crate::ir::{Expr, Function, Input, Job, Op, Pattern, Runtime, Shape, Var};
use crate::lower::context::Cx;

/// Whether the token's opener has the right closer, given that the tokens up to it are there.
pub fn test(cx: Cx, choices: &[TerminalId], token: &TokenStep) -> Option<Expr> {
    let (index, _) = cx.graph.passage(token)?;
    let chain = [choices].into_iter().chain(token.ahead.iter().map(Vec::as_slice));
    let distance: usize = chain.take(token.ahead.len()).map(|it| cx.graph[it[0]].width()).sum();
    Some(call(Job::Across.of(None), [(Var::Set, index.into()), (Var::Distance, distance.into())]))
}

/// There is one closure for all tests, since the runtime remembers a scan under its address.
pub fn functions(cx: Cx) -> [Function; 2] {
    let roles = closure(vec![Var::Set, Var::Distance], call(Job::Role.of(None), []));
    let across = apply!(Runtime::IsClosedSo, roles, Var::Set, Var::Distance);
    let passages = cx.graph.passages.iter().enumerate();
    let branches = passages
        .map(|(index, it)| branch(Tokens::new(Literal::usize_unsuffixed(index)), role(cx, it)))
        .chain([branch(Pattern::Ignore, apply!(Shape::Foreign, NONE))]);
    let steps = [
        offer(Var::Joined, call(Job::Joined.of(None), [])),
        bind(Var::It, apply!(Input::PeekNth, Var::Distance)),
        offer(Var::Kind, apply!(Op::Kind, Var::It)),
    ];
    let role = Expr::Match(Expr::Var(Var::Set).into(), branches.collect());
    let role = block(steps, apply!(Op::Tuple, role, width_at(cx)));
    [(Job::Across, across), (Job::Role, role)].map(|(job, it)| Function::new(job.of(None), it))
}

fn role(cx: Cx, Passage { ends, inside }: &Passage) -> Expr {
    let is = |choices: &[TerminalId]| cx.test_of(&Var::It.into(), choices);
    let is_bracket = |side| {
        let tests = cx.graph.terminal_ids().map(|id| (id, cx.is_bracket(id, side)));
        any(tests.filter(|it| it.1 != false.into()).map(|(id, test)| all([is(&[id]), test])))
    };
    let is_firm = cx.is_bracket(ends.closer[0], Bracket::Closer);
    let sides = [
        case(is(&ends.closer), some(apply!(Shape::Closes, is_firm.clone(), follows(cx, ends)))),
        case(is(&ends.opener), some(apply!(Shape::Opens, is_firm))),
        case(is_bracket(Bracket::Opener), some(apply!(Shape::Opens, true))),
        case(is_bracket(Bracket::Closer), some(apply!(Shape::Closes, true, false))),
    ];
    let is_within = inside.as_ref().map_or(true.into(), |inside| {
        is(&inside.iter().chain(&ends.opener).chain(&ends.closer).copied().collect::<Vec<_>>())
    });
    let within = case(Var::IsThere, apply!(Shape::Within, Var::Way));
    block(
        [bind(Var::IsThere, is_within), bind(Var::Way, switch(sides, NONE))],
        switch([within], apply!(Shape::Foreign, Var::Way)),
    )
}

/// Whether the tokens after the closer at `Var::Distance` are those that are joined to it.
fn follows(cx: Cx, Across { closer, ahead, .. }: &Across) -> Expr {
    let (mut tests, mut distance, mut last) = (Vec::new(), 0, closer);
    let after = |distance: usize| apply!(Op::Plus, Var::Distance, distance);
    for choices in ahead {
        distance += cx.graph[std::mem::replace(&mut last, choices)[0]].width();
        tests.push(wanted_at(cx, &after(distance), choices));
    }
    all(tests.into_iter().chain([apply!(Runtime::Reaches, after(distance))]))
}
