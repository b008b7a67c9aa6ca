//! Steps in order, and the groups among them.

use syn::Ident;
use syn::token::Mut;

use super::repairs::Question;
use super::repetition::repetition;
use super::step::{self, bind_names};
use super::walk::Walk;
use crate::graph::{Count, Group, Name, Step, StepId, StepKind, Tokens};
use crate::ir::build::{NONE, UNIT, apply, bind, block, case, offer, some, switch};
use crate::ir::{Expr, Op, Pattern, Pure, Runtime, Statement, Var};
use crate::lower::context::offer_start;
use crate::lower::user::code::{action, host_span};

pub fn sequence<'g>(walk: &mut Walk<'g>, steps: &'g [StepId]) {
    for it in walk.cx.graph.each(steps) {
        step(walk, it);
    }
}

fn step<'g>(walk: &mut Walk<'g>, step: &'g Step) {
    let is_parsed = walk.slots.take_parsed();
    match &step.kind {
        StepKind::Action(action) => return step::mid_rule_action(walk, step, action),
        StepKind::Group(group) if !is_parsed => bind_group(walk, step, group),
        StepKind::Group(group) if group.count == Count::Optional => {
            let slot = walk.pass_slot(step);
            let (span, spans) = (Var::ValueSpan(slot).into(), exported_spans(walk, step, true));
            bind_value(walk, step, group, Var::Value(slot).into(), span, spans);
        }
        _ => {
            let slot = if is_parsed { walk.pass_slot(step) } else { fill_slot(walk, step) };
            let is_spelling =
                step.token().is_some_and(|it| walk.cx.graph.is_any_joined(&it.choices));
            let value = if is_spelling { Var::ValueText(slot) } else { Var::Value(slot) };
            bind_names(walk, step, value.into(), &Var::ValueSpan(slot));
        }
    }
    walk.names.hold_bound(walk.cx, step);
}

/// Parses a step into the next slot, and returns its number.
pub fn fill_slot<'g>(walk: &mut Walk<'g>, step: &'g Step) -> usize {
    let slot = walk.slots.next();
    if let Some(token) = step.token() {
        step::token(walk, step, token);
        return walk.pass_slot(step);
    }
    walk.push(offer_start(Var::ValueStart(slot)));
    if let Some(inner) = step.group() {
        let value = group(walk, step, inner);
        walk.push(bind(Var::Value(slot), value));
        walk.slots.return_to(slot);
    } else if let Some(operand) = step.operand() {
        step::operand(walk, step, operand);
    }
    walk.push(offer(Var::ValueSpan(slot), walk.cx.span_from(Var::ValueStart(slot))));
    walk.next.forget_test();
    walk.pass_slot(step)
}

fn bind_group<'g>(walk: &mut Walk<'g>, step: &'g Step, inner: &'g Group) {
    let mutable = |it: &Ident| Name { mutability: Some(Mut::default()), ident: it.clone() };
    walk.push(inner.trailed.as_ref().map(|it| bind(Tokens::new(mutable(it)), false)));
    walk.push(step.name.as_ref().map(|_| offer(Var::From, position(walk))));
    let value = group(walk, step, inner);
    let (span, spans) = (span_since(walk, Var::From), exported_spans(walk, step, step.is_shared()));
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
    let rule = &walk.cx.graph[step.rule];
    let Some(name) = &step.name else {
        let names = step.names.iter().map(|name| Tokens::new(name).into());
        let spans = spans.into_iter().map(Pattern::Var);
        walk.push(bind(Pattern::Tuple(names.chain(spans).collect()), value));
        return step.names.iter().for_each(|name| walk.declare(rule, name, None));
    };
    walk.push(bind(Tokens::new(name), value));
    let span = host_span(walk.cx, span);
    let if_present = apply!(Pure::SpanIfSome, apply!(Op::Borrow, &name.ident), span.clone());
    walk.declare(rule, name, Some(if inner.count == Count::Optional { if_present } else { span }));
}

/// The rules that share a group have their own names for its values, so it keeps all spans or none.
fn exported_spans(walk: &Walk, step: &Step, is_shared: bool) -> Vec<Var> {
    let graph = walk.cx.graph;
    let mut code = graph.each(&walk.cx.grammar.rules).flat_map(|rule| graph.code(rule));
    let keeps_all =
        is_shared && !step.names.is_empty() && code.any(|code| !code.part_spans.is_empty());
    let is_kept = |name: &_| keeps_all || graph.wants_span_of(&graph[step.rule], name);
    step.names.iter().map(|name| name.ident.clone()).filter(is_kept).map(Var::SpanOf).collect()
}

/// Where the next step starts, even if the shared start has parsed it already.
fn position(walk: &Walk) -> Expr {
    let parsed = apply!(Pure::SpanStart, Var::ValueSpan(walk.slots.next()));
    if walk.slots.is_behind() { parsed } else { apply!(Runtime::Start) }
}

fn span_since(walk: &Walk, start: Var) -> Expr {
    let end = match walk.slots.next().checked_sub(1) {
        _ if !walk.slots.is_behind() => return walk.cx.span_from(start),
        Some(last) => apply!(Pure::SpanEnd, Var::ValueSpan(last)),
        None => start.clone().into(),
    };
    apply!(Pure::SpanBetween, start, end)
}

/// The group's value if it has a name, else a tuple of what it exports.
fn group<'g>(walk: &mut Walk<'g>, step: &'g Step, group: &'g Group) -> Expr {
    if group.count != Count::Optional {
        return repetition(walk, step, group, pass, sequence);
    }
    let names = step.names.iter().map(|name| Expr::from(&name.ident));
    let spans = exported_spans(walk, step, step.is_shared());
    let exports: Vec<_> = names.chain(spans.into_iter().map(Expr::Var)).collect();
    let present = |walk: &mut Walk<'g>| {
        walk.scoped(|walk| match (pass(walk, group), &step.name, &group.action) {
            (value, Some(_), _) => some(value),
            (value, None, Some(_)) => block([Statement::Do(value)], UNIT),
            (_, None, None) => Expr::Apply(Op::Tuple, exports.iter().cloned().map(some).collect()),
        })
    };
    let absent =
        if step.name.is_some() { NONE } else { Expr::Apply(Op::Tuple, vec![NONE; exports.len()]) };
    match walk.slots.take_answer() {
        Some(true) => present(walk),
        Some(false) if exports.is_empty() => absent,
        Some(false) => switch([case(false, walk.for_types_only(present))], absent),
        None => {
            walk.note_optional(&group.before_pass);
            let question = Question::of_pass(step, group);
            let test = question.is_entered(walk);
            walk.next = question.next(walk);
            let present = present(walk);
            walk.end_optional(&step.follow);
            switch([case(test, present)], absent)
        }
    }
}

/// Lowers the group's steps once, and returns its value.
fn pass<'g>(walk: &mut Walk<'g>, group: &'g Group) -> Expr {
    walk.push(offer(Var::Pass, position(walk)));
    sequence(walk, &group.steps);
    if walk.slots.has_caught_up() && !walk.next.starts_step() {
        walk.note_optional(&group.after_pass);
    }
    if let Some(own) = &group.action {
        walk.next.forget_test();
        let span = offer(Var::Span, span_since(walk, Var::Pass));
        return block([span], action(walk.cx, &own.code, None, None));
    }
    let mut names: Vec<_> = walk.cx.graph.names_in(group).map(|it| Expr::from(&it.ident)).collect();
    if names.len() == 1 { names.remove(0) } else { Expr::Apply(Op::Tuple, names) }
}
