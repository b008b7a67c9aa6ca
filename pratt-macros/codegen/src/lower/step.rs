//! The steps that hold no others: tokens, operands and actions.

use quote::ToTokens;
use syn::Ident;

use super::clash::check_operand;
use super::code::{action, host_span};
use super::context::{describe, offer_start, with_kind};
use super::guard::{inspect, on_scale, restricted, starts_test};
use super::walk::{Next, Walk};
use super::yields::yielding;
use super::{joined, repairs};
use crate::ir::build::{
    NONE, UNIT, any, apply, assign, bind, block, call, case, detached, not, offer, shape, some,
    switch, when,
};
use crate::ir::{
    Constant, Expr, Job, Method, Opaque, Pattern, Pure, Runtime, Shape, Statement, Type, Var,
};
use crate::model::{Action, Minimum, Operand, Step, TokenStep};
use crate::plan::{Follow, Lack, Point, Start, Symbol};

/// Whether any rule has a name for what a step parses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    Bound,
    Dropped,
}

impl Value {
    pub fn of<'m>(steps: impl IntoIterator<Item = &'m Step>) -> Self {
        if steps.into_iter().all(|it| it.names().is_empty()) { Self::Dropped } else { Self::Bound }
    }
}

/// Binds the step's names to what was parsed for it.
pub fn bind_names(walk: &mut Walk, step: &Step, value: Expr, span: &Var) {
    let pattern = step.token().and_then(|token| token.pattern.clone());
    let pattern = Opaque(pattern.unwrap_or_else(|| step.name.to_token_stream()));
    walk.push((Value::of([step]) == Value::Bound).then(|| match step.token() {
        Some(it) if !walk.cx.model.is_any_joined(&it.choices) => {
            Statement::Unwrap(shape(Shape::Some, pattern), value)
        }
        _ => bind(pattern, value),
    }));
    step.names()
        .into_iter()
        .for_each(|name| walk.declare(name, Some(host_span(walk.cx, span.clone().into()))));
}

/// Parses a token into the next slot, which holds an `Option`.
pub fn token<'m>(
    walk: &mut Walk<'m>,
    step: &'m Step,
    token: &'m TokenStep,
    follow: &Follow<'m>,
    value: Value,
) {
    let (cx, slot) = (walk.cx, walk.next_slot);
    let assumption = cx.model.assumption(token);
    let is_assumable =
        cx.recovers() && !token.peek && (value == Value::Dropped || assumption.is_some());
    let may_lack = is_assumable && walk.next != Next::Tested;
    if walk.next != Next::Tested {
        walk.push(require(walk, step, token, follow, is_assumable));
    }
    let mut take = if token.peek { UNIT } else { joined::bump(cx, &token.choices) };
    let mut span = joined::span(cx, &token.choices);
    let symbol = |id| Constant::Symbol(Symbol::of(cx.model, id));
    let site = match token.choices[..] {
        [only] => apply!(Pure::Site, span.clone(), symbol(only)),
        _ => describe(),
    };
    if may_lack {
        let assumed = symbol(assumption.map_or(token.choices[0], |it| it.0));
        let value = assumption.filter(|_| value == Value::Bound);
        let value = value.map_or(NONE, |it| some(action(cx, &it.1, Some(Type::Token), None)));
        take = switch(
            [case(Var::IsThere, take)],
            block([Statement::Do(apply!(Runtime::Assume, assumed))], value),
        );
        span = switch([case(Var::IsThere, span)], apply!(Runtime::Gap));
    }
    walk.statements.extend([offer(Var::ValueSite(slot), site), offer(Var::ValueSpan(slot), span)]);
    let has_joins = cx.plan.features.has_joins;
    walk.push(has_joins.then(|| offer(Var::ValueText(slot), joined::spelling(cx, &token.choices))));
    walk.push(bind(
        if value == Value::Bound { Var::Value(slot).into() } else { Pattern::Ignore },
        take,
    ));
    walk.next = Next::Unknown;
}

/// Leaves the rule unless the token comes, if need be after a repair. For one that can be assumed, it
/// binds `Var::IsThere` instead.
fn require<'m>(
    walk: &Walk<'m>,
    step: &'m Step,
    token: &'m TokenStep,
    follow: &Follow<'m>,
    is_assumable: bool,
) -> Statement {
    let starts = [Start::Token { step, token, choices: token.choices.clone() }];
    let (test, complaint) =
        (starts_test(walk.cx, &starts, &walk.loans), walk.expected(&starts, None));
    let Some(recovery) = &walk.cx.plan.recovery else {
        return when(not(with_kind(test)), block([complaint], walk.exit()));
    };
    if is_assumable && walk.next == Next::Chosen {
        return bind(Var::IsThere, with_kind(test));
    }
    let lack = if is_assumable { Lack::Assumes } else { Lack::Fails };
    let place = recovery.place(recovery.states(step, Point::Before, follow), lack);
    // The first test is outside the loop, where the compiler knows more about the cursor.
    let repaired =
        repairs::is_first(repairs::way(walk, vec![test.clone()], place, Some(complaint)));
    let is_there = any([with_kind(test), repaired]);
    if is_assumable { bind(Var::IsThere, is_there) } else { when(not(is_there), walk.exit()) }
}

/// Parses an operand into the next slot.
pub fn operand<'m>(walk: &mut Walk<'m>, step: &Step, operand: &Operand, follow: &Follow<'m>) {
    let cx = walk.cx;
    let minimum = match operand.minimum {
        Minimum::Fixed(power) => power.into(),
        Minimum::Dynamic => apply!(Method::Right, Var::Dynamic),
        Minimum::Given(index) => {
            let precedence =
                inspect(cx, None, &cx.model.precedences[index], Type::Precedence, &walk.loans);
            let scale = cx.model.grammar(operand.grammar).levels.iter().find(|it| it.is_dynamic());
            let given =
                on_scale(precedence, scale.expect("resolving has checked for a `dyn` level"));
            walk.push(bind(Var::Given, apply!(Method::Right, given)));
            Var::Given.into()
        }
    };
    let scope = yielding(
        cx,
        step,
        follow,
        restricted(cx, operand, repairs::around(walk, step, operand, follow)),
    );
    let arguments = [(Var::Min, minimum.clone())];
    let mut parse = call(Job::Expression.of(operand.grammar), arguments);
    if cx.plan.nesting.counts(cx.grammar, cx.model.grammar(operand.grammar)) {
        parse = apply!(Runtime::Nested, detached(parse));
    }
    let parse =
        if scope == Var::Scope.into() { parse } else { block([offer(Var::Scope, scope)], parse) };
    walk.push(bind(
        Var::Value(walk.next_slot),
        walk.or_exit(parse, cx.model.grammar(operand.grammar)),
    ));
    walk.push(check_operand(walk, operand, minimum));
    walk.next = Next::Unknown;
    let mut optional = cx.plan.expected.tail(operand.grammar).to_vec();
    if !optional.is_empty() && !follow.required.is_empty() {
        optional.append(&mut cx.plan.expected.symbols(&follow.optional));
        walk.push(assign(Var::Optional, Constant::Symbols(optional)));
        walk.next = Next::Declined;
    }
}

pub fn mid_rule_action(walk: &mut Walk, step: &Step, Action { code, cursor, assigned }: &Action) {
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
    walk.forget_test();
    walk.push(offer(Var::Span, walk.cx.span_from(Var::Start)));
    let Some(name) = &step.name else { return walk.push(Statement::Do(value)) };
    walk.statements.extend([offer_start(Var::From), bind(Opaque::new(name), value)]);
    walk.declare(name, Some(host_span(walk.cx, walk.cx.span_from(Var::From))));
}
