//! The functions that say what was found, and what was expected in its place.

use crate::graph::{Symbol, TerminalId};
use crate::ir::build::{NONE, apply, bind, block, call, case, if_shape, switch};
use crate::ir::{Constant, Expr, Function, Input, Job, Op, Pure, Runtime, Shape, Var};
use crate::lower::context::{Cx, describe, with_kind};
use crate::lower::tokens::joined::any_span;
use crate::lower::user::code::host_error;

pub fn messages(cx: Cx) -> [Function; 3] {
    let expected = apply!(Runtime::Expected, Var::It, Var::Optional, Var::Required, Var::Open);
    [
        Function::new(Job::Describe.of(None), found(cx)),
        Function::new(Job::Expected.of(None), block([bind(Var::It, describe())], expected)),
        Function::new(Job::Convert.of(None), host_error(cx)),
    ]
}

/// Records the error for a token that is none of `symbols`.
pub fn expected(symbols: Vec<Symbol>) -> Expr {
    let [optional, required] = [Vec::new(), symbols].map(|it| Constant::Symbols(it).into());
    call(
        Job::Expected.of(None),
        [(Var::Optional, optional), (Var::Required, required), (Var::Open, NONE)],
    )
}

/// Names the next token as the invocation declares it, else as the derive does, else as written.
fn found(cx: Cx) -> Expr {
    let graph = cx.graph;
    let is_named = |id: &TerminalId| {
        graph.is_any_joined(&[*id]) || graph[*id].pattern().is_some_and(|it| !it.is_any())
    };
    let (declared, written) =
        graph.terminal_ids().filter(is_named).partition::<Vec<_>, _>(|id| graph[*id].is_declared);
    let name = |id| case(cx.test(&[id]), Constant::Symbol(graph.symbol(id)));
    let own = apply!(Op::Symbol, apply!(Input::Peek));
    let written = switch(written.into_iter().map(name), apply!(Runtime::Unnamed));
    let symbol =
        switch(declared.into_iter().map(name), if_shape(own, Shape::Some, Var::It, written));
    with_kind(apply!(Pure::Site, any_span(cx), symbol))
}
