//! Notes that a rule has started which must clash, so that an early end of the input is not called
//! unfinished. Each operand is told its `Var::Hole`, and only a grammar with such rules reads that.

use std::collections::BTreeMap;

use crate::graph::{Node, Operand, Route, Rule, RuleId};
use crate::ir::build::{UNIT, all, any, apply, block, when};
use crate::ir::{Expr, Op, Runtime, Statement, Var};
use crate::lower::context::Cx;

/// The argument for an operand that nothing is asked of.
pub fn anywhere() -> (Var, Expr) {
    (Var::Hole, 0_u32.into())
}

/// The argument for this operand of `rule`.
pub fn hole(cx: Cx, rule: &Rule, operand: &Operand) -> (Var, Expr) {
    let mut holes = cx.graph[operand.grammar].clashes.iter().flat_map(|it| &it.holes);
    let demand = cx.graph.demand_of(rule, operand);
    holes
        .find(|it| Some(it.demand) == demand)
        .map_or(anywhere(), |it| (Var::Hole, it.number.into()))
}

/// The numbers of the holes in which all of `rules` are doomed.
fn holes(cx: Cx, rules: &[RuleId]) -> Vec<u32> {
    let all = cx.clashes().into_iter().flat_map(|it| &it.holes);
    all.filter(|it| rules.iter().all(|id| it.doomed.contains(id))).map(|it| it.number).collect()
}

fn is_among(holes: &[u32]) -> Expr {
    any(holes.iter().map(|&number| apply!(Op::Equal, Var::Hole, number)))
}

fn note_if(test: Expr) -> Statement {
    when(test, block([Statement::Do(apply!(Runtime::NoteDoom))], UNIT))
}

/// The note at `node`, unless an earlier node has made it. `known` counts the holes of that one.
pub fn note(cx: Cx, node: &Node, known: &mut usize) -> Option<Statement> {
    let holes = holes(cx, &cx.clashes().map(|_| cx.graph.rules_at(node))?);
    (std::mem::replace(known, holes.len()) < holes.len()).then(|| note_if(is_among(&holes)))
}

/// The note for the plain binary operator of `Var::Power`.
pub fn note_binary(cx: Cx) -> Option<Statement> {
    let arms = cx.operators().iter().zip(&cx.grammar.dispatch.routes);
    let mut by_power = BTreeMap::<_, Vec<_>>::new();
    for (arm, _) in arms.filter(|(_, route)| **route == Route::Binary) {
        by_power
            .entry(cx.graph.arm_level(arm).power)
            .or_default()
            .extend(cx.graph.rules_at(&arm.next));
    }
    let test = |(power, rules): (u32, Vec<_>)| {
        let holes = Some(holes(cx, &rules)).filter(|it| !it.is_empty())?;
        Some(all([apply!(Op::Equal, Var::Power, power), is_among(&holes)]))
    };
    let tests: Vec<_> = by_power.into_iter().filter_map(test).collect();
    (!tests.is_empty()).then(|| note_if(any(tests)))
}

/// The note for the operator of `Var::Dynamic`, which may clash with the one before it.
pub fn note_dynamic(cx: Cx, rule: &Rule) -> Option<Statement> {
    let level = cx.graph.level_of(rule).filter(|it| it.is_dynamic())?;
    let note = Statement::Do(apply!(Runtime::NoteDynamicDoom, Var::Dynamic, Var::Min));
    cx.clashes()?.is_scale_closed.then(|| when(is_among(&[level.power]), block([note], UNIT)))
}
