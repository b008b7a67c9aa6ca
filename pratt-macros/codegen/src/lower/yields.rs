//! Tokens that an operand leaves to the rule around it.

use super::context::Cx;
use super::joined;
use crate::ir::build::{all, any, apply, not};
use crate::ir::{Expr, Method, Op, Var};
use crate::model::Step;
use crate::plan::{Follow, Yield, YieldSet, Yielding};

/// `test`, unless the next tokens are among `set`, and a rule around this place waits for them.
pub fn unless_yielded(cx: Cx, test: Expr, set: YieldSet) -> Expr {
    let yields = cx.plan.yields.all.iter().zip((0..).map(|bit| 1 << bit));
    let yielded =
        yields.filter(|(_, bit)| set & bit != 0).map(|(Yield { choices, ahead }, bit)| {
            let holds = apply!(Method::Yields, Var::Scope, u128::from(bit));
            all([holds, joined::chain(cx, choices, ahead, None)])
        });
    if set == 0 { test } else { all([test, not(any(yielded))]) }
}

/// The scope of the operand at `step`, within `scope`.
pub fn yielding(cx: Cx, step: &Step, follow: &Follow, scope: Expr) -> Expr {
    let Yielding { imposed, inherits } = cx.plan.yields.of_operand(step, &follow.shared);
    if cx.plan.yields.all.is_empty() || inherits && imposed == 0 {
        return scope;
    }
    apply!(Op::Borrow, apply!(Method::Yielding, scope, inherits, u128::from(imposed)))
}
