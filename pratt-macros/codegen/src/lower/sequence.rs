//! Steps in order, and the groups among them.

use super::code::{action, host_span};
use super::context::offer_start;
use super::repairs::{Optional, hold_names};
use super::repetition::repetition;
use super::step::{self, Value, bind_names};
use super::walk::{Next, Walk};
use crate::ir::build::{NONE, UNIT, apply, bind, block, case, offer, some, switch};
use crate::ir::{Expr, Op, Opaque, Pattern, Pure, Runtime, Statement, Var};
use crate::model::{Count, Group, Rule, Step, StepKind};
use crate::plan::{Event, Follow, Point};

pub fn sequence<'m>(walk: &mut Walk<'m>, steps: &'m [Step], follow: &Follow<'m>) {
    for (it, follow) in steps.iter().zip(follow.of_each(steps, &walk.cx.plan.firsts)) {
        step(walk, it, &follow);
    }
}

fn step<'m>(walk: &mut Walk<'m>, step: &'m Step, follow: &Follow<'m>) {
    let slot = match &step.kind {
        _ if matches!(walk.events.front(), Some(Event::Took(_))) => {
            walk.events.pop_front();
            let slot = walk.pass_slot(step);
            if let Some(group) = step.optional() {
                let (span, spans) = (Var::ValueSpan(slot).into(), exported_spans(walk, step, true));
                bind_value(walk, step, group, Var::Value(slot).into(), span, spans);
                return hold_names(walk, step);
            }
            slot
        }
        StepKind::Action(action) => return step::mid_rule_action(walk, step, action),
        StepKind::Group(group) => {
            bind_group(walk, step, group, follow);
            return hold_names(walk, step);
        }
        StepKind::Token(_) | StepKind::Operand(_) => {
            fill_slot(walk, step, follow, Value::of([step]))
        }
    };
    let is_spelling = step.token().is_some_and(|it| walk.cx.model.is_any_joined(&it.choices));
    let value = if is_spelling { Var::ValueText(slot) } else { Var::Value(slot) };
    bind_names(walk, step, value.into(), &Var::ValueSpan(slot));
    hold_names(walk, step);
}

/// Parses a step into the next slot, and returns its number.
pub fn fill_slot<'m>(
    walk: &mut Walk<'m>,
    step: &'m Step,
    follow: &Follow<'m>,
    value: Value,
) -> usize {
    let slot = walk.next_slot;
    if let Some(token) = step.token() {
        step::token(walk, step, token, follow, value);
        return walk.pass_slot(step);
    }
    walk.push(offer_start(Var::ValueStart(slot)));
    if let StepKind::Group(inner) = &step.kind {
        let value = group(walk, step, inner, follow);
        walk.push(bind(Var::Value(slot), value));
        walk.next_slot = slot;
    } else if let Some(operand) = step.operand() {
        step::operand(walk, step, operand, follow);
    }
    walk.push(offer(Var::ValueSpan(slot), walk.cx.span_from(Var::ValueStart(slot))));
    walk.forget_test();
    walk.pass_slot(step)
}

fn bind_group<'m>(walk: &mut Walk<'m>, step: &'m Step, inner: &'m Group, follow: &Follow<'m>) {
    walk.push(step.name.as_ref().map(|_| offer(Var::From, position(walk))));
    let value = group(walk, step, inner, follow);
    let (span, spans) = (span_since(walk, Var::From), exported_spans(walk, step, walk.is_shared));
    bind_value(walk, step, inner, value, span, spans);
}

/// Binds a group's name, or else the names and `spans` that it exports.
fn bind_value(
    walk: &mut Walk,
    step: &Step,
    inner: &Group,
    value: Expr,
    span: Expr,
    spans: Vec<Var>,
) {
    let Some(name) = &step.name else {
        let names = step.names().into_iter().map(|name| Opaque::new(name).into());
        let spans = spans.into_iter().map(Pattern::Var);
        walk.push(bind(Pattern::Tuple(names.chain(spans).collect::<Vec<_>>()), value));
        return step.names().into_iter().for_each(|name| walk.declare(name, None));
    };
    walk.push(bind(Opaque::new(name), value));
    let span = host_span(walk.cx, span);
    let if_present = apply!(Pure::SpanIfSome, apply!(Op::Borrow, &name.ident), span.clone());
    walk.declare(name, Some(if inner.count == Count::Optional { if_present } else { span }));
}

/// The rules that share a group have their own names for its values, so it keeps all spans or none.
fn exported_spans(walk: &Walk, step: &Step, is_shared: bool) -> Vec<Var> {
    let mut code = walk.cx.grammar.rules.iter().flat_map(Rule::code);
    let keeps_all = is_shared && code.any(|code| !code.part_spans.is_empty());
    let names = step.names().into_iter().map(|name| name.ident.clone());
    let is_kept = |name: &_| keeps_all || walk.rule.is_some_and(|rule| rule.wants_span_of(name));
    names.filter(is_kept).map(Var::SpanOf).collect::<Vec<_>>()
}

fn is_behind(walk: &Walk) -> bool {
    walk.events.iter().any(|event| matches!(event, Event::Took(_)))
}

/// Where the next step starts, even if the shared start has parsed it already.
fn position(walk: &Walk) -> Expr {
    let parsed = apply!(Pure::SpanStart, Var::ValueSpan(walk.next_slot));
    if is_behind(walk) { parsed } else { apply!(Runtime::Start) }
}

fn span_since(walk: &Walk, start: Var) -> Expr {
    let end = match walk.next_slot.checked_sub(1) {
        _ if !is_behind(walk) => return walk.cx.span_from(start),
        Some(last) => apply!(Pure::SpanEnd, Var::ValueSpan(last)),
        None => start.clone().into(),
    };
    apply!(Pure::SpanBetween, start, end)
}

/// The group's value if it has a name, else a tuple of what it exports.
fn group<'m>(walk: &mut Walk<'m>, step: &'m Step, group: &'m Group, follow: &Follow<'m>) -> Expr {
    if group.count != Count::Optional {
        return repetition(walk, step, group, follow, pass, sequence);
    }
    let names = step.names().into_iter().map(|name| Expr::from(&name.ident));
    let exports = names
        .chain(exported_spans(walk, step, walk.is_shared).into_iter().map(Expr::Var))
        .collect::<Vec<_>>();
    let present = |walk: &mut Walk<'m>| {
        walk.scoped(|walk| match (pass(walk, group, follow), &step.name, &group.action) {
            (value, Some(_), _) => some(value),
            (value, None, Some(_)) => block([Statement::Do(value)], UNIT),
            (_, None, None) => {
                Expr::Apply(Op::Tuple, exports.iter().cloned().map(some).collect::<Vec<_>>())
            }
        })
    };
    let absent =
        if step.name.is_some() { NONE } else { Expr::Apply(Op::Tuple, vec![NONE; exports.len()]) };
    match walk.events.pop_front() {
        Some(Event::Entered) => present(walk),
        Some(_) if exports.is_empty() => absent,
        Some(_) => switch([case(false, walk.for_types_only(present))], absent),
        None => {
            let starts = walk.cx.plan.firsts.of_steps(&group.steps).starts;
            walk.note_optional(&follow.before_optional(&starts));
            let optional = Optional { group: step, point: Point::Pass, starts: &starts, follow };
            let test = optional.is_entered(walk);
            walk.next = optional.next(walk);
            let present = present(walk);
            walk.end_optional(follow);
            switch([case(test, present)], absent)
        }
    }
}

/// Lowers the group's steps once, and returns its value.
fn pass<'m>(walk: &mut Walk<'m>, group: &'m Group, follow: &Follow<'m>) -> Expr {
    walk.push(offer(Var::Pass, position(walk)));
    sequence(walk, &group.steps, follow);
    if walk.events.is_empty() && !matches!(walk.next, Next::Tested | Next::Chosen) {
        walk.note_optional(follow);
    }
    if let Some(code) = &group.action {
        walk.forget_test();
        return block(
            [offer(Var::Span, span_since(walk, Var::Pass))],
            action(walk.cx, code, None, None),
        );
    }
    match &group.names()[..] {
        [only] => (&only.ident).into(),
        names => Expr::Apply(
            Op::Tuple,
            names.iter().map(|name| (&name.ident).into()).collect::<Vec<_>>(),
        ),
    }
}
