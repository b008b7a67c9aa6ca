//! Recovery takes the slot for the errors of `report` and of actions. Where no code can fail, each call
//! gets an empty one, and the loop has a register more.

use crate::ir::build::{NONE, apply};
use crate::ir::{Expr, Function, Op};

pub fn localise(functions: &mut [Function]) {
    if !functions.iter_mut().any(|it| may_exit(&mut it.body)) {
        for it in &mut *functions {
            replace(&mut it.body);
        }
    }
}

fn may_exit(expr: &mut Expr) -> bool {
    matches!(expr, Expr::Code(run) if run.may_exit) || expr.children().into_iter().any(may_exit)
}

fn replace(expr: &mut Expr) {
    if let Expr::Apply(Op::Recovery(_), values) = expr {
        values[0] = apply!(Op::BorrowMut, NONE);
    }
    expr.children().into_iter().for_each(replace);
}
