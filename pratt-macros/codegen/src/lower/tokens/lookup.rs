//! A number for each token, from a table where the token's kind can index one.

use std::collections::BTreeMap;

use crate::graph::{Joins, TerminalId};
use crate::ir::build::{all, apply, case, closure, not, switch};
use crate::ir::{Constant, Expr, Job, Op, PowerTable, Runtime, Var};
use crate::lower::context::{Cx, with_kind};

/// The next token's number, or else `other`. `test` is for the terminals that the table cannot have.
pub fn look_up(
    cx: Cx,
    numbers: &BTreeMap<TerminalId, u32>,
    other: u32,
    test: &dyn Fn(TerminalId) -> Expr,
) -> Expr {
    let (mut cases, mut entries) = (Vec::new(), Vec::new());
    for (&id, &number) in numbers {
        let (terminal, test) = (&cx.graph[id], test(id));
        if !fits_table(cx, id) {
            cases.push(case(test, number));
            continue;
        }
        entries.push((id, number));
        let lacks_derive = all([Constant::IsUnknown(id).into(), test]);
        cases.extend(terminal.spelling().is_none().then(|| case(lacks_derive, number)));
    }
    let is_joined = not(apply!(Op::Equal, Var::Joined, Joins::NONE));
    cases.extend(cx.graph.features.has_joins.then(|| case(is_joined, other)));
    let fits_bytes = numbers.values().chain([&other]).all(|it| *it <= u8::MAX.into());
    let rest = if entries.is_empty() {
        other.into()
    } else {
        Expr::LookUp(PowerTable { entries, other, fits_bytes })
    };
    with_kind(if cases.is_empty() { rest } else { switch(cases, rest) })
}

/// A `look_up` of these numbers, kept apart from the tests around it if it may be a row of tests itself.
pub fn screened(cx: Cx, numbers: &BTreeMap<TerminalId, u32>, number: Expr) -> Expr {
    let mut ids = numbers.keys().copied();
    if ids.clone().all(|id| fits_table(cx, id) && cx.graph[id].spelling().is_some()) {
        return number;
    }
    let has_no_table =
        ids.find(|id| fits_table(cx, *id)).map_or(Constant::Bool(true), Constant::IsUnknown);
    apply!(Runtime::Screened, has_no_table, closure(Vec::new(), number))
}

/// The next token's power, to choose an arm by. One that is only compared is quicker without a screen.
pub fn deciding_power(cx: Cx) -> Expr {
    screened(cx, &cx.grammar.dispatch.powers, cx.call(Job::Power, []))
}

/// The kind of a token that is read in a mode is at first that of its stand-in.
fn fits_table(cx: Cx, id: TerminalId) -> bool {
    let terminal = &cx.graph[id];
    !cx.graph.features.is_generic
        && terminal.reading.is_none()
        && (terminal.spelling().is_some() || terminal.is_whole_variant())
}
