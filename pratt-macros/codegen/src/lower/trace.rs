//! What the feature `trace` adds. Without it, each function here leaves its argument as it is.

use super::context::{Cx, describe};
use crate::code::show;
use crate::graph::Rule;
use crate::ir::build::{UNIT, apply, bind, block, case, closure, own_frame, switch, then, when};
use crate::ir::{Constant, Expr, Job, Method, Op, Pure, Runtime, Statement, Var};

fn text(text: impl Into<String>) -> Expr {
    Constant::Text(text.into()).into()
}

fn name(cx: Cx, rules: &[&Rule]) -> Expr {
    let level = |rule: &Rule| cx.graph.level_of(rule).map(|it| format!("::{}", it.name));
    let name = |rule: &&Rule| {
        format!(
            "{}{} {{ {} }}",
            cx.grammar.title(),
            level(rule).unwrap_or_default(),
            show(&rule.written)
        )
    };
    text(rules.iter().map(name).collect::<Vec<_>>().join(" or "))
}

/// `body`, which parses one of `rules`.
pub fn rules(cx: Cx, rules: &[&Rule], body: Expr) -> Expr {
    if !cx.graph.settings.traces {
        return body;
    }
    let traced = apply!(Runtime::Traced, name(cx, rules), Var::First, closure(Vec::new(), body));
    block([bind(Var::First, describe())], traced)
}

pub fn choice(cx: Cx, rule: &Rule) -> Option<Statement> {
    cx.graph.settings.traces.then(|| Statement::Do(apply!(Pure::TraceChoice, name(cx, &[rule]))))
}

pub fn ending(cx: Cx, has_ended: Expr) -> Expr {
    if cx.graph.settings.traces { apply!(Pure::TraceEnding, has_ended) } else { has_ended }
}

/// `body`, which runs the loop with the minimum `Var::Min`.
pub fn stop(cx: Cx, body: Expr) -> Expr {
    if !cx.graph.settings.traces {
        return body;
    }
    let levels = || cx.grammar.levels.iter().rev();
    let level = levels().map(|it| {
        case(
            apply!(Op::AtLeast, Var::Power, it.power),
            text(format!("its level `{}` is too loose", it.name)),
        )
    });
    let minimum = levels().flat_map(|it| {
        [(it.last_power() + 1, "tighter than"), (it.power, "at least as tight as")].map(
            |(least, words)| {
                case(
                    apply!(Op::AtLeast, Var::Min, least),
                    text(format!(" for an operand {words} `{}`", it.name)),
                )
            },
        )
    });
    let why = |fact: Expr, detail: Expr| apply!(Op::Tuple, fact, detail);
    let cases = [
        case(apply!(Op::Equal, Var::Power, 0_u32), why(text("it is no operator"), text(""))),
        case(
            apply!(Op::Less, Var::Power, Var::Min),
            why(switch(level, text("")), switch(minimum, text(""))),
        ),
    ];
    let refused = text(
        "a guard, a joined token or a run-time precedence refuses its rules, or the rule around it waits for it",
    );
    let line = apply!(
        Pure::TraceStop,
        text(cx.grammar.title()),
        describe(),
        switch(cases, why(refused, text("")))
    );
    let line = block([bind(Var::Power, cx.call(Job::Power, [])), Statement::Do(line)], UNIT);
    then(own_frame(body), Some(when(apply!(Method::IsOk, Var::It), line)))
}
