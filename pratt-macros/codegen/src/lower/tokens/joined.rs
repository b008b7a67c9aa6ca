//! Terminals that are made of several tokens.
//!
//! `Var::Joined` holds the number of the longest one that is there. It hides every other terminal.

use super::modes;
use crate::graph::{Join, Joins, TerminalId};
use crate::ir::build::{all, any, apply, bind, block, call, case, not, offer, switch};
use crate::ir::{Constant, Expr, Function, Input, Job, Method, Op, Pure, Runtime, Var};
use crate::lower::context::{Cx, with_kind};

/// How many of the cursor's tokens the next one is made of, given that it is one of `choices`.
pub fn width(cx: Cx, choices: &[TerminalId]) -> Expr {
    let mut widths = choices.iter().map(|id| cx.graph[*id].width());
    let first = widths.next().unwrap_or(1);
    if widths.all(|it| it == first) { first.into() } else { width_of_any() }
}

fn width_of_any() -> Expr {
    apply!(Op::BitAnd, Var::Joined, Joins::WIDTH_BITS)
}

/// The same for any token, `Var::Distance` places after the next one.
pub fn width_at(cx: Cx) -> Expr {
    let joined = bind(Var::Joined, call(Job::Joined.of(None), []));
    if cx.graph.joins.all.is_empty() { 1_u32.into() } else { block([joined], width_of_any()) }
}

/// The span of the next token, which is one of `choices`.
pub fn span(cx: Cx, choices: &[TerminalId]) -> Expr {
    if !cx.graph.is_any_joined(choices) {
        return apply!(Input::Span);
    }
    with_kind(apply!(Runtime::JoinedSpan, width(cx, choices)))
}

/// The same for any token.
pub fn any_span(cx: Cx) -> Expr {
    if cx.graph.joins.all.is_empty() {
        apply!(Input::Span)
    } else {
        apply!(Runtime::JoinedSpan, width_of_any())
    }
}

/// Consumes the next token, which is one of `choices`.
pub fn bump(cx: Cx, choices: &[TerminalId]) -> Expr {
    if !cx.graph.is_any_joined(choices) {
        return apply!(Input::Bump);
    }
    let single = case(apply!(Op::Equal, Var::Joined, Joins::NONE), apply!(Input::Bump));
    with_kind(switch([single], apply!(Input::BumpJoined, width_of_any())))
}

/// The spelling of the next token, which is one of `choices`.
pub fn spelling(cx: Cx, choices: &[TerminalId]) -> Expr {
    let text = |id: &TerminalId| Constant::Text(cx.graph[*id].written.clone());
    let cases = choices.iter().map(|id| case(cx.test(&[*id]), text(id)));
    with_kind(Expr::Switch(cases.collect::<Vec<_>>(), None))
}

/// `test`, with the token `distance` places after the next one in `Var::It`.
fn at(distance: Expr, test: Expr) -> Expr {
    let joined =
        offer(Var::Joined, call(Job::Joined.of(None), [(Var::Distance, distance.clone())]));
    let token = bind(Var::It, apply!(Input::PeekNth, distance));
    block([joined, token, offer(Var::Kind, apply!(Op::Kind, Var::It))], test)
}

/// Like `Cx::test`, where a rule could take the token: an input that ends inside it is unfinished.
pub fn wanted(cx: Cx, choices: &[TerminalId]) -> Expr {
    let begun =
        |it: &Join| all([cx.test_part(&apply!(Input::Peek), it.parts[0]), note_cut(it, 0_u32)]);
    any([modes::test(cx, choices)].into_iter().chain(among(cx, choices).map(begun)))
}

/// The same for a later token. It is true if there is none.
pub fn wanted_at(cx: Cx, distance: &Expr, choices: &[TerminalId]) -> Expr {
    let fits = any([cx.test_of(&Var::It.into(), choices), apply!(Method::IsNone, Var::It)]);
    let cut = among(cx, choices).map(|it| note_cut(it, distance.clone()));
    any([at(distance.clone(), fits)]
        .into_iter()
        .chain(in_modes_at(cx, distance, choices))
        .chain(cut))
}

/// For those of `choices` that have a mode, whether they can be read at a later token.
pub fn in_modes_at(cx: Cx, distance: &Expr, choices: &[TerminalId]) -> Vec<Expr> {
    let stands = |stand_ins: &[_]| at(distance.clone(), cx.test_of(&Var::It.into(), stand_ins));
    modes::tests(cx, choices, distance, &stands)
}

fn among<'g>(cx: Cx<'g>, choices: &[TerminalId]) -> impl Iterator<Item = &'g Join> {
    cx.graph.joins.all.iter().filter(|it| choices.contains(&it.id))
}

/// Always false.
fn note_cut(join: &Join, distance: impl Into<Expr>) -> Expr {
    call(
        Job::NoteCut.of(None),
        [(Var::Joined, join.number.into()), (Var::Distance, distance.into())],
    )
}

/// Whether the next token is one of `choices`, those `ahead` follow, and `guard` holds.
pub fn chain(
    cx: Cx,
    choices: &[TerminalId],
    ahead: &[Vec<TerminalId>],
    guard: Option<Expr>,
) -> Expr {
    let (mut tests, mut distance, mut last) = (vec![wanted(cx, choices)], 0, choices);
    for choices in ahead {
        distance += cx.graph[std::mem::replace(&mut last, choices)[0]].width();
        tests.push(wanted_at(cx, &distance.into(), choices));
    }
    let reaches = (distance > 0).then(|| apply!(Runtime::Reaches, distance));
    all(tests.into_iter().chain(guard).chain(reaches))
}

pub fn functions(cx: Cx) -> [Function; 2] {
    let part = |id: TerminalId, distance: Expr| at(distance, cx.test_part(&Var::It.into(), id));
    let after = |index: usize| apply!(Op::Plus, Var::Distance, index);
    let found = cx.graph.joins.all.iter().map(|Join { number, parts, .. }| {
        let has_limit = cx.graph.passages.is_empty();
        let in_sight = has_limit.then(|| apply!(Pure::IsInSight, after(parts.len() - 1)));
        let rest = parts.iter().zip(0..).skip(1);
        let rest =
            rest.flat_map(|(id, it)| [part(*id, after(it)), apply!(Input::Touches, after(it))]);
        case(
            all(in_sight.into_iter().chain([part(parts[0], Var::Distance.into())]).chain(rest)),
            *number,
        )
    });
    let cut = cx.graph.joins.all.iter().map(|Join { number, parts, .. }| {
        let rest = parts.iter().zip(0..).skip(1).map(|(id, it)| {
            let is_absent = apply!(Method::IsNone, apply!(Input::PeekNth, after(it)));
            any([is_absent, all([part(*id, after(it)), apply!(Input::Touches, after(it))])])
        });
        let fits = [part(parts[0], Var::Distance.into())].into_iter().chain(rest);
        let ends = [not(apply!(Runtime::Reaches, after(parts.len() - 1))), false.into()];
        case(apply!(Op::Equal, Var::Joined, *number), all(fits.chain(ends)))
    });
    [(Job::Joined, switch(found, Joins::NONE)), (Job::NoteCut, switch(cut, false))]
        .map(|(job, body)| Function::new(job.of(None), body))
}
