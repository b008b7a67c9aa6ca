//! Tokens that are read in a mode of their own, where another token stands.
//!
//! A test leaves the cursor's tokens as they are, so it is as harmless as any other. Only the step that
//! consumes such a token puts it in the place of its stand-in.

use crate::graph::{Reading, TerminalId};
use crate::ir::build::{UNIT, all, any, apply, bind, block, case, offer, switch};
use crate::ir::{Constant, Expr, Input, Op, Statement, Var};
use crate::lower::context::{Cx, with_kind};

/// For each of `choices` that has a mode, whether it can be read `distance` places after the next
/// token. `stands` tests the token that is there now.
pub fn tests(
    cx: Cx,
    choices: &[TerminalId],
    distance: &Expr,
    stands: &dyn Fn(&[TerminalId]) -> Expr,
) -> Vec<Expr> {
    let test = |(reading, ids): (&Reading, Vec<TerminalId>)| {
        let token = apply!(Input::PeekIn, distance.clone(), mode(reading));
        let fits = any(ids.iter().map(|&id| cx.test_part(&Var::It.into(), id)));
        let steps = [bind(Var::It, token), offer(Var::Kind, apply!(Op::Kind, Var::It))];
        all([stands(&reading.at), block(steps, fits)])
    };
    readings(cx, choices).into_iter().map(test).collect()
}

/// Whether the next token is one of `choices`, as it is or in their mode.
pub fn test(cx: Cx, choices: &[TerminalId]) -> Expr {
    any([cx.test(choices)].into_iter().chain(next_tests(cx, choices)))
}

fn next_tests(cx: Cx, choices: &[TerminalId]) -> Vec<Expr> {
    tests(cx, choices, &0_u32.into(), &|at| cx.test(at))
}

/// Makes the next token one of `choices`, if it only stands for that.
pub fn settle(cx: Cx, choices: &[TerminalId]) -> Option<Statement> {
    let readings = readings(cx, choices);
    let cases = (readings.iter().zip(next_tests(cx, choices)))
        .map(|((reading, _), test)| case(test, apply!(Input::ReadIn, mode(reading))));
    (!readings.is_empty()).then(|| Statement::Do(with_kind(switch(cases, UNIT))))
}

/// Those of `choices` that have a mode, in groups that one call of the lexer tells apart.
fn readings<'g>(cx: Cx<'g>, choices: &[TerminalId]) -> Vec<(&'g Reading, Vec<TerminalId>)> {
    let mut groups = Vec::<(&Reading, Vec<_>)>::new();
    for &id in choices {
        let Some(reading) = &cx.graph[id].reading else { continue };
        match groups.iter_mut().find(|it| it.0 == reading) {
            Some((_, ids)) => ids.push(id),
            None => groups.push((reading, vec![id])),
        }
    }
    groups
}

fn mode(reading: &Reading) -> Expr {
    Constant::Variant(reading.mode.clone()).into()
}
