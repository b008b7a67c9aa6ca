//! The steps that hold no others: tokens, operands and actions.

use syn::Ident;

use super::clash::check_operand;
use super::doom;
use super::next::Next;
use super::repairs;
use super::walk::Walk;
use crate::graph::{Action, Minimum, Operand, Point, Step, TokenStep, Tokens};
use crate::guide::Lack;
use crate::ir::build::{
    NONE, UNIT, any, apply, assign, bind, block, call, case, closure, detached, not, offer,
    own_frame, shape, some, switch, when,
};
use crate::ir::{Constant, Expr, Job, Method, Pattern, Pure, Runtime, Shape, Statement, Type, Var};
use crate::lower::context::{Cx, describe, offer_start, with_kind};
use crate::lower::functions::operand::whole;
use crate::lower::tokens::guard::{inspect, on_scale, restricted, starts_test};
use crate::lower::tokens::yields::yielding;
use crate::lower::tokens::{joined, modes};
use crate::lower::user::code::{action, host_span};

/// Binds the step's names to what was parsed for it.
pub fn bind_names(walk: &mut Walk, step: &Step, value: Expr, span: &Var) {
    let cx = walk.cx;
    let pattern = step.token().and_then(|token| token.pattern.clone());
    let pattern = pattern.unwrap_or_else(|| Tokens::new(&step.name));
    walk.push((!step.names.is_empty()).then(|| match step.token() {
        Some(it) if !cx.graph.is_any_joined(&it.choices) => {
            Statement::Unwrap(shape(Shape::Some, pattern), value)
        }
        _ => bind(pattern, value),
    }));
    for name in &step.names {
        walk.declare(&cx.graph[step.rule], name, Some(host_span(cx, span.clone().into())));
    }
}

/// Parses a token into the next slot, which holds an `Option`.
pub fn token(walk: &mut Walk, step: &Step, token: &TokenStep) {
    let (cx, slot) = (walk.cx, walk.slots.next());
    let is_bound = cx.graph.each(&step.originals).any(|it| !it.names.is_empty());
    let assumption = cx.graph.assumption(token);
    let is_assumable = cx.recovers() && !token.peek && (!is_bound || assumption.is_some());
    let may_lack = is_assumable && walk.next != Next::Tested;
    if walk.next != Next::Tested {
        walk.push(require(walk, step, is_assumable));
    }
    walk.push(modes::settle(cx, &token.choices).filter(|_| !token.peek));
    let mut take = if token.peek { UNIT } else { joined::bump(cx, &token.choices) };
    let mut span = joined::span(cx, &token.choices);
    let symbol = |id| Constant::Symbol(cx.graph.symbol(id));
    let site = match token.choices[..] {
        [only] => apply!(Pure::Site, span.clone(), symbol(only)),
        _ => describe(),
    };
    if may_lack {
        let assumed = symbol(assumption.map_or(token.choices[0], |it| it.0));
        let value = assumption.filter(|_| is_bound);
        let value = value.map_or(NONE, |it| some(action(cx, &it.1, Some(Type::Token), None)));
        take = switch(
            [case(Var::IsThere, take)],
            block([Statement::Do(apply!(Runtime::Assume, assumed))], value),
        );
        span = switch([case(Var::IsThere, span)], apply!(Runtime::Gap));
    }
    walk.push(offer(Var::ValueSite(slot), site));
    walk.push(offer(Var::ValueSpan(slot), span));
    let has_joins = cx.graph.features.has_joins;
    walk.push(has_joins.then(|| offer(Var::ValueText(slot), joined::spelling(cx, &token.choices))));
    walk.push(bind(if is_bound { Var::Value(slot).into() } else { Pattern::Ignore }, take));
    walk.next = Next::Unknown;
}

/// Leaves the rule unless the token comes, if need be after a repair. For one that can be assumed, it
/// binds `Var::IsThere` instead.
fn require(walk: &Walk, step: &Step, is_assumable: bool) -> Statement {
    let starts = &step.first.starts;
    let (test, complaint) =
        (starts_test(walk.cx, starts, walk.names.loans()), walk.expected(starts, None));
    let Some(recovery) = walk.cx.recovery else {
        return when(not(with_kind(test)), block([complaint], walk.exit()));
    };
    if is_assumable && walk.next == Next::Chosen {
        return bind(Var::IsThere, with_kind(test));
    }
    let lack = if is_assumable { Lack::Assumes } else { Lack::Fails };
    let place = recovery.place(recovery.states(step, Point::Before), lack);
    // The first test is outside the loop, where the compiler knows more about the cursor.
    let repaired =
        repairs::is_first(repairs::way(walk, vec![test.clone()], place, Some(complaint)));
    let is_there = any([with_kind(test), repaired]);
    if is_assumable { bind(Var::IsThere, is_there) } else { when(not(is_there), walk.exit()) }
}

/// Parses an operand into the next slot.
pub fn operand(walk: &mut Walk, step: &Step, operand: &Operand) {
    let (cx, target, follow) = (walk.cx, &walk.cx.graph[operand.grammar], &step.follow);
    let minimum = match operand.minimum {
        Minimum::Fixed(power) => power.into(),
        Minimum::Dynamic => apply!(Method::Right, Var::Dynamic),
        Minimum::Given(index) => {
            let precedence = inspect(
                cx,
                None,
                &cx.graph.settings.precedences[index],
                Type::Precedence,
                walk.names.loans(),
            );
            let scale = target.scale();
            let given =
                on_scale(precedence, scale.expect("resolving has checked for a `dyn` level"));
            walk.push(bind(Var::Given, apply!(Method::Right, given)));
            Var::Given.into()
        }
    };
    let around = repairs::around(walk, step, operand);
    let scope = restricted(cx, operand, &operand.switches, walk.names.loans(), around);
    let scope = yielding(operand, scope);
    let arguments = [(Var::Min, minimum.clone()), doom::hole(cx, &cx.graph[step.rule], operand)];
    let mut parse = if target.is_inline {
        own_frame(whole(Cx { grammar: target, ..cx }))
    } else {
        call(Job::Expression.of(operand.grammar), arguments)
    };
    if operand.label.is_some() {
        parse =
            apply!(Runtime::Labelled, cx.symbols(&step.first.starts), closure(Vec::new(), parse));
    }
    if operand.nests {
        parse = apply!(Runtime::Nested, detached(parse));
    }
    let parse =
        if scope == Var::Scope.into() { parse } else { block([offer(Var::Scope, scope)], parse) };
    walk.push(bind(Var::Value(walk.slots.next()), walk.or_exit(parse, target)));
    walk.push(check_operand(walk, &cx.graph[step.rule], operand, minimum));
    walk.next = Next::Unknown;
    let mut optional = target.sequel.clone();
    if !optional.is_empty() && !follow.can_end() {
        optional.append(&mut cx.graph.symbols(&follow.optional));
        walk.push(assign(Var::Optional, Constant::Symbols(optional)));
        walk.next = Next::Declined;
    }
}

pub fn mid_rule_action(
    walk: &mut Walk,
    step: &Step,
    Action { code, cursor, assigned, .. }: &Action,
) {
    let mut value = action(walk.cx, code, None, cursor.as_ref());
    if !assigned.is_empty() {
        let new = (0..assigned.len()).map(Var::Assigned);
        let all = Pattern::Tuple(
            [Var::It].into_iter().chain(new.clone()).map(Pattern::Var).collect::<Vec<_>>(),
        );
        let assign = |(name, new): (&Ident, Var)| Statement::Assign(name.into(), new.into());
        value = block(
            [bind(all, value)].into_iter().chain(assigned.iter().zip(new).map(assign)),
            Var::It,
        );
    }
    walk.next.forget_test();
    walk.push(offer(Var::Span, walk.cx.span_from(Var::Start)));
    let Some(name) = &step.name else { return walk.push(Statement::Do(value)) };
    walk.push(offer_start(Var::From));
    walk.push(bind(Tokens::new(name), value));
    walk.declare(
        &walk.cx.graph[step.rule],
        name,
        Some(host_span(walk.cx, walk.cx.span_from(Var::From))),
    );
}
