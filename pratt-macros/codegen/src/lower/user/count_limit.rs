//! `limit(count, most) => action`: the host's own count of nesting.

use super::code::action;
use super::ending::output;
use super::marks;
use crate::graph::CountLimit;
use crate::ir::build::{block, case, offer, ok, own_frame, switch, then};
use crate::ir::{Expr, Statement, Type, Var};
use crate::lower::context::Cx;
use crate::lower::rules::clash::note_atom;

/// Runs `whole`, the `Parsed` of an operand, one level deeper. It has a frame of its own, so that the
/// count is restored however it ends.
pub fn counted(cx: Cx, whole: Expr) -> Expr {
    let Some(CountLimit { is_reached, enter, leave, code }) = &cx.grammar.count_limit else {
        return whole;
    };
    let [enter, leave] = [enter, leave].map(|it| Statement::Do(action(cx, it, None, None)));
    let before = marks::take_for(cx, code).into_iter();
    let refusal = block(
        before.chain([offer(Var::Span, cx.span_from(Var::Start))]),
        then(ok(output(cx, code)), note_atom(cx)),
    );
    let is_reached = action(cx, is_reached, Some(Type::Bool), None);
    switch([case(is_reached, refusal)], block([enter], then(own_frame(whole), Some(leave))))
}
