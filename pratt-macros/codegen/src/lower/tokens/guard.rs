//! Tests of whether the next token starts something, guards included.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::yields::unless_yielded;
use super::{across, joined, modes};
use crate::code::refill;
use crate::graph::power::{STRIDE, TIGHTER};
use crate::graph::{
    Arm, Code, Level, Name, Operand, Rule, Start, Step, Switch, TokenStep, Tokens, Way,
};
use crate::ir::build::{all, any, apply, bind, block, call, case, not, offer, shape, switch};
use crate::ir::{Access, Expr, Input, Job, Method, Op, Pattern, Pure, Shape, Statement, Type, Var};
use crate::lower::context::{Cx, holds, with_kind};
use crate::lower::user::code::{asks, run};

/// A name of a rule, and the statements that lend it to a guard.
#[derive(Clone)]
pub struct Loan {
    pub name: Ident,
    statements: Vec<Statement>,
}

impl Loan {
    pub fn new(name: &Name, value: impl Into<Expr>) -> Self {
        let statements = vec![bind(Tokens::new(&name.ident), apply!(Op::Borrow, value))];
        Self { statements, name: name.ident.clone() }
    }

    pub fn of_left(rule: &Rule) -> Vec<Self> {
        rule.left_name().map(|name| Self::new(name, Var::Left)).into_iter().collect::<Vec<_>>()
    }

    /// The names of a rule whose values still wait in their slots.
    pub fn of_way(cx: Cx, way: &Way) -> Vec<Self> {
        let mut loans = Self::of_left(&cx.graph[way.rule]);
        for (slot, step) in way.taken().map(|id| &cx.graph[id]).enumerate() {
            let value = Var::Value(slot);
            loans.extend(step.names.iter().map(|name| match step.token() {
                Some(token) if cx.graph.is_any_joined(&token.choices) => {
                    Self::new(name, Var::ValueText(slot))
                }
                Some(token) => {
                    let statements = borrow_token(step, token, apply!(Op::Borrow, value.clone()));
                    Self { statements, name: name.ident.clone() }
                }
                None => Self::new(name, value.clone()),
            }));
        }
        loans
    }
}

fn borrow_token(step: &Step, token: &TokenStep, source: Expr) -> Vec<Statement> {
    let pattern = without_mut(
        token.pattern.as_ref().map_or(step.name.to_token_stream(), ToTokens::to_token_stream),
    );
    let uses = step.own_names().map(|name| bind(Pattern::Ignore, name));
    [Statement::Unwrap(shape(Shape::Some, Tokens(pattern)), source)]
        .into_iter()
        .chain(uses)
        .collect::<Vec<_>>()
}

fn without_mut(tokens: TokenStream) -> TokenStream {
    let strip = |tree| match tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(it) => Some(refill(&it, without_mut(it.stream()))),
        tree => Some(tree),
    };
    tokens.into_iter().filter_map(strip).collect::<TokenStream>()
}

/// The value of a guard or a `dyn(…)`. `step` is that of the next token, if the code follows one.
pub fn inspect(cx: Cx, step: Option<&Step>, code: &Code, ty: Type, loans: &[Loan]) -> Expr {
    let token = step.and_then(Step::token);
    let choices = token.map_or(&[][..], |it| &it.choices);
    let mut statements = vec![
        offer(Var::Width, joined::width(cx, choices)),
        offer(Var::Span, joined::span(cx, choices)),
    ];
    statements.extend(asks(cx, code));
    let loans = loans.iter().filter(|loan| code.mentions(&loan.name));
    statements.extend(loans.flat_map(|loan| loan.statements.clone()));
    for (name, index) in
        cx.graph.settings.restrictions.iter().zip(0..).filter(|it| code.mentions(it.0))
    {
        statements.push(bind(Tokens::new(name), apply!(Method::Holds, Var::Scope, 1_u32 << index)));
    }
    let mut access = Access::MutableState;
    match step.zip(token).filter(|(step, _)| step.own_names().any(|it| code.mentions(it))) {
        Some((step, _)) if cx.graph.is_any_joined(choices) => {
            let name = Tokens::new(step.name.as_ref().map(|it| &it.ident));
            statements.push(bind(name, apply!(Op::Borrow, joined::spelling(cx, choices))));
        }
        Some((step, token)) => {
            statements.extend(borrow_token(step, token, apply!(Input::Peek)));
            access = Access::SharedState;
        }
        None => {}
    }
    with_kind(block(statements, Expr::Code(run(code, Some(ty), access).into())))
}

/// Binds `Var::Dynamic` before the first token of a rule on a `dyn` level.
pub fn dynamic(cx: Cx, rule: &Rule) -> Option<Statement> {
    let (code, level) = rule.precedence.as_ref().zip(cx.graph.level_of(rule))?;
    let precedence = inspect(
        cx,
        cx.graph.each(&rule.steps).next(),
        code,
        Type::Precedence,
        &Loan::of_left(rule),
    );
    Some(bind(Var::Dynamic, on_scale(precedence, level)))
}

pub fn on_scale(precedence: Expr, level: &Level) -> Expr {
    apply!(Pure::Dynamic, precedence, level.power, STRIDE, TIGHTER)
}

/// Whether the next token is that of `start`, the tokens joined to it follow, and `guard` holds.
pub fn joined_test(cx: Cx, start: &Start, guard: Option<Expr>) -> Expr {
    let token = cx.graph.token_at(start);
    let near = joined::chain(cx, &start.choices, token.map_or(&[], |it| &it.ahead), guard);
    all([near].into_iter().chain(token.and_then(|it| across::test(cx, &start.choices, it))))
}

pub fn start_test(cx: Cx, start: &Start, loans: &[Loan]) -> Expr {
    let step = &cx.graph[start.step];
    let Some(operand) = step.operand() else {
        let guard = step.token().and_then(|token| token.guard.as_ref()).map(|guard| {
            let is_offered = guard.ceiling.map(|it| apply!(Op::AtLeast, it, Var::Min));
            all(is_offered.into_iter().chain([inspect(
                cx,
                Some(step),
                &guard.code,
                Type::Bool,
                loans,
            )]))
        });
        let Some(next) = step.guarded_operand() else { return joined_test(cx, start, guard) };
        let is_divided = step.token().is_some_and(|it| it.choices != start.choices);
        let starts = start_test(cx, &Start { step: next, choices: Vec::new() }, loans);
        return all(is_divided
            .then(|| modes::test(cx, &start.choices))
            .into_iter()
            .chain([starts])
            .chain(guard));
    };
    // Unless a guard has a say, no restriction does, and the names that switch one need not be bound.
    let switches =
        if cx.graph.has_guarded_start(operand.grammar) { &operand.switches[..] } else { &[] };
    let scope = restricted(cx, operand, switches, loans, Var::Scope.into());
    let minimum = cx.graph[operand.grammar].least(operand.minimum).into();
    let starts =
        |scope| call(Job::Starts.of(operand.grammar), [(Var::Scope, scope), (Var::Min, minimum)]);
    // A condition borrows the state from the cursor, which the call takes before its other arguments.
    let starts = if switches.is_empty() {
        starts(scope)
    } else {
        block([offer(Var::Scope, scope)], starts(Var::Scope.into()))
    };
    if !operand.is_juxtaposed {
        return starts;
    }
    let is_free = not(call(Job::IsOperator.of(operand.grammar), []));
    unless_yielded(cx, all([starts, is_free]), cx.grammar.juxtaposed_yields)
}

pub fn starts_test(cx: Cx, starts: &[Start], loans: &[Loan]) -> Expr {
    any(starts.iter().map(|start| start_test(cx, start, loans)))
}

pub fn arm_test(cx: Cx, arm: &Arm) -> Expr {
    let only = (!arm.only.is_empty()).then(|| modes::test(cx, &arm.only));
    let starts = any(arm.starts.iter().map(|start| {
        let step = &cx.graph[start.step];
        let has_code = step.conditions().next().is_some();
        let way = arm.ways.iter().find(|way| has_code && way.rule == step.rule);
        start_test(cx, start, &way.map_or(Vec::new(), |it| Loan::of_way(cx, it)))
    }));
    unless_yielded(cx, all(only.into_iter().chain([starts])), arm.yields)
}

/// The scope of `operand` within `scope`, where these of its switches count.
pub fn restricted(
    cx: Cx,
    operand: &Operand,
    switches: &[Switch],
    loans: &[Loan],
    scope: Expr,
) -> Expr {
    let lifted = match operand.doubt.clone() {
        Some(it) => switch([case(holds(it.is_inside), it.inside)], it.outside),
        None if operand.lifted | operand.imposed == 0 => return scope,
        None => operand.lifted.into(),
    };
    let imposed = switches.iter().fold(operand.imposed.into(), |all: Expr, it| {
        let holds = inspect(cx, None, &it.condition, Type::Bool, loans);
        apply!(Op::BitOr, all, switch([case(holds, it.bit)], 0_u32))
    });
    apply!(Op::Borrow, apply!(Method::Restrict, scope, lifted, imposed))
}
