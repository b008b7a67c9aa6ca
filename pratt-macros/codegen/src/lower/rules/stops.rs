//! Where the loop leaves an operator alone: after a `declining` rule, and where `end if(…)` holds.

use crate::graph::{Arm, Rule};
use crate::ir::build::{all, apply, bind, block, case, not, switch};
use crate::ir::{Expr, Op, Runtime, Statement, Type, Var};
use crate::lower::context::{Cx, with_kind};
use crate::lower::tokens::guard::inspect;

/// Records that a `declining` rule ends here.
pub fn note(cx: Cx, rule: &Rule) -> Option<Statement> {
    let class = cx.graph.declining_class(rule)?;
    Some(Statement::Do(apply!(Runtime::NoteDeclining, cx.grammar.id.0, class)))
}

/// A caller can go on from the same place with an operand of its own, or in another invocation.
pub fn forget(cx: Cx) -> Option<Statement> {
    cx.graph.grammars.iter().find_map(|it| it.declining_classes().next())?;
    Some(Statement::Do(apply!(Runtime::ForgetDeclining)))
}

/// That no `declining` rule keeps away an operator of this power, if one can do that to one of `arms`.
pub fn is_offered(cx: Cx, arms: &[&Arm], power: impl Into<Expr>) -> Option<Expr> {
    let is_exposed = arms.iter().any(|arm| cx.grammar.may_decline(cx.graph.arm_level(arm).power));
    is_exposed.then(|| not(apply!(Runtime::Declines, cx.grammar.id.0, power)))
}

/// Whether the grammar's `end if(…)` holds at the next token.
pub fn ends(cx: Cx) -> Option<Expr> {
    let end = cx.grammar.end.as_ref()?;
    let unless = (!end.unless.is_empty()).then(|| not(with_kind(cx.test(&end.unless))));
    // A line that starts with `* b` gets a placeholder for the sake of that `*`, which must then apply.
    let is_sound = cx.recovers().then(|| not(apply!(Runtime::HasGuessed)));
    let holds = inspect(cx, None, &end.guard.code, Type::Bool, &[]);
    Some(all(unless.into_iter().chain([holds]).chain(is_sound)))
}

/// The next token's `power`, or 0 where the expression ends. Every loop and every plain binary operator
/// goes by that, so none needs a guard of its own.
pub fn unless_ended(cx: Cx, power: Expr) -> Expr {
    let Some(ends) = ends(cx) else { return power };
    let has_ended = all([apply!(Op::Less, 0_u32, Var::It), ends]);
    block([bind(Var::It, power)], switch([case(has_ended, 0_u32)], Var::It))
}
