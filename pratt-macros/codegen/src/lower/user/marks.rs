//! Marks. One that is `Copy` is taken before each operand, and serves every rule of its loop. An
//! owned one is taken for one rule, and waits in a cell that outlasts each way out of that rule.

use super::code::{action, applied};
use crate::graph::{Code, Mark, Rule};
use crate::ir::build::{UNIT, apply, block, if_shape, offer, own_frame, then};
use crate::ir::{Constant, Expr, Method, Op, Shape, Statement, Type, Var};
use crate::lower::context::Cx;

fn owned(cx: Cx<'_>) -> Option<&Mark> {
    cx.graph.settings.mark.as_ref().filter(|it| it.is_owned())
}

pub fn fresh(cx: Cx) -> Option<Expr> {
    Some(action(cx, &cx.graph.settings.mark.as_ref()?.value, Some(Type::Mark), None))
}

/// Gives `body`, a `Parsed`, its `Var::Mark`. One that is `Copy` is `shared`.
pub fn with_mark(cx: Cx, shared: Option<Expr>, body: Expr) -> Expr {
    if owned(cx).is_none() {
        return block(shared.map(|it| offer(Var::Mark, it)), body);
    }
    block([offer(Var::Mark, Constant::EmptyCell)], then(own_frame(body), release(cx)))
}

/// A mark that is `Copy`, before a whole input.
pub fn offer_shared(cx: Cx) -> Option<Statement> {
    Some(offer(Var::Mark, fresh(cx).filter(|_| owned(cx).is_none())?))
}

/// The mark for a right operand that is parsed in line.
pub fn offer_right(cx: Cx) -> Option<Statement> {
    Some(offer(Var::RightMark, owned(cx).map_or(fresh(cx)?, |_| Var::Mark.into())))
}

/// Takes an owned mark at the start of `rules`, if one of them wants it.
pub fn take(cx: Cx, rules: &[&Rule]) -> Option<Statement> {
    let rule = owned(cx).and(rules.iter().find(|it| it.action.code.mark.is_some()))?;
    if rule.left.is_some() {
        return precede(cx, &rule.action.code);
    }
    take_for(cx, &rule.action.code)
}

/// Takes an owned mark before the next token, if `code` wants it.
pub fn take_for(cx: Cx, code: &Code) -> Option<Statement> {
    owned(cx).and(code.mark)?;
    Some(Statement::Do(apply!(Method::Put, Var::Mark, fresh(cx)?)))
}

/// Takes an owned mark before `Var::Left`, if `code` wants it.
pub fn precede(cx: Cx, code: &Code) -> Option<Statement> {
    let precede = code.mark.and(owned(cx)?.precede.as_ref())?;
    let value = applied(cx, precede, apply!(Op::Borrow, Var::Left), Some(Type::Mark));
    Some(Statement::Do(apply!(Method::Put, Var::Mark, value)))
}

/// A placeholder goes on with the owned mark of the rule that it stands for, if there is one.
pub fn keep_or_take(cx: Cx) -> Option<Statement> {
    owned(cx).and(cx.grammar.missing.as_ref()?.mark)?;
    let value = if_shape(apply!(Method::Release, Var::Mark), Shape::Some, Var::It, fresh(cx)?);
    Some(Statement::Do(apply!(Method::Put, Var::Mark, value)))
}

/// Abandons an owned mark that no action has taken.
pub fn release(cx: Cx) -> Option<Statement> {
    let abandon = owned(cx)?.abandon.as_ref().map(|it| applied(cx, it, Var::It.into(), None));
    let abandon = block(abandon.map(Statement::Do), UNIT);
    Some(Statement::Do(if_shape(apply!(Method::Release, Var::Mark), Shape::Some, abandon, UNIT)))
}
