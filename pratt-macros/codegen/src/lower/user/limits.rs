//! `limit nesting` and `limit height`. Without them, each function here leaves its argument as it is.

use super::code::run;
use crate::graph::Code;
use crate::ir::build::{apply, bind, block, closure, then, tried};
use crate::ir::{Access, Constant, Expr, Runtime, Statement, Type, Var};
use crate::lower::context::Cx;

fn value(code: &Code) -> Expr {
    Expr::Code(run(code, Some(Type::Limit), Access::SharedState).into())
}

/// `entry`, a call from outside the invocation, under its nesting limit.
pub fn within_nesting(cx: Cx, entry: Expr) -> Expr {
    // The runtime sees the size of a grammar's output at each level, but not that of a helper's.
    let has_others = cx.graph.grammars.len() > 1;
    let entry = block(
        has_others.then(|| Statement::Do(apply!(Runtime::Widen, Constant::ValueBytes))),
        entry,
    );
    let Some(limit) = &cx.graph.settings.nesting_limit else { return entry };
    let adopt =
        [bind(Var::It, value(limit)), bind(Var::Outer, apply!(Runtime::AdoptLimit, Var::It))];
    block(adopt, then(entry, Some(Statement::Do(apply!(Runtime::RestoreLimit, Var::Outer)))))
}

/// `operand`, a `Parsed` whose operators are counted from none.
pub fn measured(cx: Cx, operand: Expr) -> Expr {
    if cx.graph.settings.height_limit.is_none() {
        return operand;
    }
    apply!(Runtime::Measured, closure(Vec::new(), operand))
}

/// Comes before the action of the operator at `site`, so that a tree which is too high is never built.
pub fn rise(cx: Cx, site: impl Into<Expr>) -> Option<Statement> {
    let limit = value(cx.graph.settings.height_limit.as_ref()?);
    let steps = [bind(Var::It, limit), bind(Var::Operator, site)];
    Some(Statement::Do(block(steps, tried(apply!(Runtime::Rise, Var::It, Var::Operator)))))
}
