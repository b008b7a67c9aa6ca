//! `end_expression!`: an action leaves a note, which the loop that gets its value heeds.

use super::code::action;
use crate::graph::Code;
use crate::ir::build::{UNIT, all, any, apply, bind, block, not, when};
use crate::ir::{Expr, Op, Pattern, Runtime, Statement, Type, Var};
use crate::lower::context::{Cx, with_kind};
use crate::lower::tokens::modes;
use crate::lower::trace;

/// The value of an action that gives this grammar's output.
pub fn output(cx: Cx, code: &Code) -> Expr {
    let value = action(cx, code, Some(Type::Output(cx.grammar.id)), None);
    if code.endings.is_empty() {
        return value;
    }
    let flags = code.endings.iter().map(|it| bind(Pattern::Mutable(Var::Ends(it.clone())), false));
    let numbered = cx.grammar.dispatch.endings.iter().zip(1_u32..);
    let notes = numbered.filter(|(it, _)| code.endings.contains(it)).map(|(it, number)| {
        let note = Statement::Do(apply!(Runtime::NoteEnding, number));
        when(Var::Ends(it.clone()).into(), block([note], UNIT))
    });
    block(flags.chain([bind(Var::It, value)]).chain(notes), Var::It)
}

/// Whether the operand built last takes no operator here. It can be asked once.
pub fn has_ended(cx: Cx) -> Option<Expr> {
    let endings = &cx.grammar.dispatch.endings;
    let tests = endings.iter().zip(1_u32..).map(|(it, number)| {
        let unless = (!it.unless.is_empty()).then(|| not(with_kind(modes::test(cx, &it.unless))));
        all([apply!(Op::Equal, Var::It, number)].into_iter().chain(unless))
    });
    (!endings.is_empty())
        .then(|| block([bind(Var::It, apply!(Runtime::TakeEnding))], trace::ending(cx, any(tests))))
}
