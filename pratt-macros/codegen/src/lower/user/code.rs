//! Runs the user's code, with the values that its built-in macros ask for.

use syn::Ident;

use crate::graph::{Builtin, Closure, Code, Mark, Side, Tokens};
use crate::ir::build::{apply, bind, block};
use crate::ir::{Access, Expr, Input, Method, Op, Pure, Run, Statement, Type, Var};
use crate::lower::context::Cx;

/// An action's value. Its error ends the parse, so it leaves without noting open brackets.
pub fn action(cx: Cx, code: &Code, ty: Option<Type>, cursor: Option<&Ident>) -> Expr {
    let access = cursor.cloned().map_or(Access::MutableState, Access::Cursor);
    block(
        asks(cx, code),
        Expr::Code(Run { may_exit: code.may_exit, ..run(code, ty, access) }.into()),
    )
}

/// The code alone. It comes after its `asks`.
pub fn run(code: &Code, ty: Option<Type>, access: Access) -> Run {
    let asked = code.builtins.iter().copied().map(Var::Asked);
    let reads = asked.chain(code.part_spans.iter().cloned().map(Var::SpanOf)).collect::<Vec<_>>();
    Run { code: Tokens(code.tokens.clone()), ty, access, may_exit: false, reads }
}

pub fn asks(cx: Cx, code: &Code) -> Vec<Statement> {
    let value = |builtin| match builtin {
        Builtin::Span => host_span(cx, Var::Span.into()),
        Builtin::Mark if cx.graph.settings.mark.as_ref().is_some_and(Mark::is_owned) => {
            apply!(Method::Lend, Var::Mark)
        }
        Builtin::Mark => apply!(Pure::Copied, Var::Mark),
        Builtin::Restrictions => {
            apply!(Method::Restrictions, Var::Scope, cx.graph.settings.all_restrictions())
        }
        Builtin::Restriction(index) => apply!(Method::Holds, Var::Scope, 1_u32 << index),
        Builtin::NeighbourSpan(Side::Before) => host_span(cx, apply!(Input::PreviousSpan)),
        Builtin::NeighbourSpan(Side::After) => host_span(cx, apply!(Input::SpanNth, Var::Width)),
        Builtin::Touches(Side::Before) => apply!(Input::Touches, 0_u32),
        Builtin::Touches(Side::After) => apply!(Input::Touches, Var::Width),
    };
    code.builtins.iter().map(|it| bind(Var::Asked(*it), value(*it))).collect::<Vec<_>>()
}

/// The value of `|parameter| body` for an argument.
pub fn applied(cx: Cx, closure: &Closure, argument: Expr, ty: Option<Type>) -> Expr {
    block([bind(Tokens::new(&closure.parameter), argument)], action(cx, &closure.body, ty, None))
}

/// A span as the user's code gets it.
pub fn host_span(cx: Cx, span: Expr) -> Expr {
    let Some(host) = &cx.graph.settings.span else { return span };
    applied(cx, &host.convert, span, Some(Type::Span))
}

/// `Var::Error` as the caller gets it.
pub fn host_error(cx: Cx) -> Expr {
    let Some(Closure { parameter, body }) = &cx.graph.settings.convert_error else {
        return apply!(Op::Convert, Var::Error);
    };
    let value = Expr::Code(run(body, Some(Type::Error), Access::MutableState).into());
    block([bind(Tokens::new(parameter), Var::Error)], value)
}
