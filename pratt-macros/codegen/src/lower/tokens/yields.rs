//! Tokens that an operand leaves to the rule around it.

use super::joined;
use crate::graph::{Operand, Yield, YieldSet, Yielding};
use crate::ir::build::{all, any, apply, not};
use crate::ir::{Expr, Method, Op, Var};
use crate::lower::context::Cx;

/// `test`, unless the next tokens are among `set`, and a rule around this place waits for them.
pub fn unless_yielded(cx: Cx, test: Expr, set: YieldSet) -> Expr {
    let yields = cx.graph.yields.iter().zip((0..).map(|bit| 1 << bit));
    let yielded =
        yields.filter(|(_, bit)| set & bit != 0).map(|(Yield { choices, ahead }, bit)| {
            let holds = apply!(Method::Yields, Var::Scope, u128::from(bit));
            all([holds, joined::chain(cx, choices, ahead, None)])
        });
    if set == 0 { test } else { all([test, not(any(yielded))]) }
}

/// The scope of `operand`, within `scope`.
pub fn yielding(operand: &Operand, scope: Expr) -> Expr {
    let Yielding { imposed, inherits } = operand.yielding;
    if operand.yielding == Yielding::UNCHANGED {
        return scope;
    }
    apply!(Op::Borrow, apply!(Method::Yielding, scope, inherits, u128::from(imposed)))
}
