//! Places where rules share a step or divide, and the rule that is left. Each gives a `Parsed`.

use super::code::host_span;
use super::context::with_kind;
use super::ending::output;
use super::guard::{Loan, arm_test, dynamic};
use super::placeholder::gap;
use super::repairs::{self, hold};
use super::sequence::{fill_slot, sequence};
use super::step::Value;
use super::walk::{Next, Walk};
use super::{clash, marks, trace};
use crate::ir::build::{apply, bind, block, case, offer, ok, some, switch, then};
use crate::ir::{Constant, Expr, Op, Opaque, Pattern, Var};
use crate::model::Rule;
use crate::plan::{Arm, Choice, Follow, Lack, Node, Place, Point, Recovery, Symbol, Thread};

/// Changes how an arm is run.
pub type Wrap<'a> = &'a dyn Fn(Expr) -> Expr;

pub const IN_PLACE: Wrap = &|arm| arm;

/// An arm at the start of its rules. `wrap` applies to the arms of their first choice.
pub fn first_arm<'m>(mut walk: Walk<'m>, start: &Node<'m>, wrap: Wrap) -> Expr {
    let (cx, rules) = (walk.cx, start.rules());
    walk.push(rules.iter().filter(|it| it.left.is_none()).find_map(|it| dynamic(cx, it)));
    let mark = marks::take(cx, &rules);
    walk.holds_mark = mark.is_some();
    walk.push(mark);
    walk.push(offer(Pattern::Mutable(Var::Optional), Constant::Symbols(Vec::new())));
    trace::rules(cx, &rules, node(walk, start, &Follow::default(), wrap))
}

/// `before` is the follow of the shared step that leads to it.
fn node<'m>(mut walk: Walk<'m>, at: &Node<'m>, before: &Follow<'m>, wrap: Wrap) -> Expr {
    match at {
        Node::Alone(thread) => alone(walk, thread),
        Node::Shared(shared) => {
            let threads = &shared.threads;
            (walk.rule, walk.loans) =
                (Some(threads[0].rule), Loan::of_thread(walk.cx, &threads[0]));
            hold_shared(&mut walk, &threads[0]);
            walk.is_shared = true;
            let follow = Follow::of_shared(shared, &walk.cx.plan.firsts);
            fill_slot(&mut walk, shared.step, &follow, Value::of(shared.heads()));
            hold_shared(&mut walk, &threads[0].clone().advance());
            node(walk, &shared.next, &follow, wrap)
        }
        Node::Choice(it) => {
            let statements = std::mem::take(&mut walk.statements);
            let otherwise =
                it.otherwise.as_ref().map(|it| node(walk.clone(), it, before, IN_PLACE));
            let arm = |walk, it: &Node<'m>| wrap(node(walk, it, before, IN_PLACE));
            block(statements, choice(&walk, it, Fork::After(before), &arm, otherwise))
        }
    }
}

/// Notes the operands that wait in their slots, for the case that no rule can be finished.
fn hold_shared(walk: &mut Walk, thread: &Thread) {
    let keeps_left = thread.rule.left.is_some() && Recovery::keeps_operands(walk.cx.grammar);
    walk.held = keeps_left.then(|| some(Var::Left)).into_iter().collect::<Vec<_>>();
    for (slot, step) in thread.taken().into_iter().enumerate() {
        if step.name.is_some() {
            hold(walk, step, Var::Value(slot).into());
        }
    }
}

/// The rest of a rule that is alone, and its action.
fn alone<'m>(mut walk: Walk<'m>, thread: &Thread<'m>) -> Expr {
    let (cx, rule) = (walk.cx, thread.rule);
    walk.events = thread.events.iter().copied().collect();
    (walk.next_slot, walk.open, walk.loans, walk.is_shared, walk.held) = Default::default();
    walk.push(trace::choice(cx, rule));
    enter_rule(&mut walk, rule);
    let left = rule.left_name().filter(|it| !rule.uses_midway(&it.ident));
    walk.held.extend(left.map(|it| some(&it.ident)));
    sequence(&mut walk, &rule.steps, &Follow::default());
    let span =
        if rule.is_one_token() { Var::ValueSpan(0).into() } else { cx.span_from(Var::Start) };
    walk.push(offer(Var::Span, span));
    let value = then(output(cx, &rule.action), marks::release(cx).filter(|_| walk.holds_mark));
    walk.finish(then(ok(value), clash::note(cx, rule)))
}

/// Binds the rule's left operand, if it has one.
pub fn enter_rule<'m>(walk: &mut Walk<'m>, rule: &'m Rule) {
    walk.rule = Some(rule);
    if let Some(name) = rule.left_name() {
        walk.push(bind(Opaque::new(name), Var::Left));
        walk.declare(name, Some(host_span(walk.cx, Var::LeftSpan.into())));
    }
}

/// Where rules divide.
#[derive(Clone, Copy)]
pub enum Fork<'a, 'm> {
    /// At the start of a helper, whose label stands for all of them in an error.
    Helper,
    /// After the shared step that has this follow.
    After(&'a Follow<'m>),
}

/// Tests each arm in turn.
pub fn choice<'m>(
    walk: &Walk<'m>,
    choice: &Choice<'m>,
    fork: Fork<'_, 'm>,
    body: &dyn Fn(Walk<'m>, &Node<'m>) -> Expr,
    otherwise: Option<Expr>,
) -> Expr {
    let (cx, is_first) = (walk.cx, matches!(fork, Fork::Helper));
    let starts = choice.arms.iter().flat_map(|arm| arm.starts.iter().cloned()).collect::<Vec<_>>();
    let label = cx.grammar.label.as_ref().filter(|_| is_first);
    let label = label.map(|it| Constant::Symbols(vec![Symbol::Label(it.clone())]).into());
    let complaint = otherwise.is_none().then(|| walk.expected(&starts, label));
    let placeholder = (is_first && cx.grammar.missing.is_some()).then(|| gap(cx));
    let taken = |arm: &Arm<'m>, next| body(Walk { next, ..walk.clone() }, &arm.node);
    let tests = choice.arms.iter().map(|arm| arm_test(cx, arm));
    let Some(recovery) = &cx.plan.recovery else {
        let cases = tests.zip(&choice.arms).map(|(test, arm)| case(test, taken(arm, Next::Tested)));
        let otherwise = otherwise.or(placeholder).unwrap_or_else(|| block(complaint, walk.exit()));
        return with_kind(switch(cases, otherwise));
    };
    let fallback = recovery.fallback(choice, &cx.plan.grammars).filter(|_| otherwise.is_none());
    let lack = match otherwise {
        Some(_) => Lack::Passes,
        None if fallback.is_some() || placeholder.is_some() => Lack::Assumes,
        None => Lack::Fails,
    };
    let place = Place { lack, ..place_of(walk, choice, fork) };
    let arm = |index: usize| {
        let is_led = fallback == Some(index) || place.leads.iter().any(|it| it.1 == index);
        taken(&choice.arms[index], if is_led { Next::Chosen } else { Next::Tested })
    };
    let others = (0..choice.arms.len()).filter(|it| fallback != Some(*it));
    let cases = others.map(|it| case(apply!(Op::Equal, Var::Way, it), arm(it))).collect::<Vec<_>>();
    let otherwise = otherwise.or(fallback.map(arm)).or(placeholder).unwrap_or_else(|| walk.exit());
    let way = repairs::way(walk, tests.collect::<Vec<_>>(), place, complaint);
    block([bind(Var::Way, way)], switch(cases, otherwise))
}

fn place_of<'m>(walk: &Walk<'m>, choice: &Choice<'m>, fork: Fork<'_, 'm>) -> Place {
    let (cx, recovery) = (walk.cx, walk.cx.recovery());
    let place = match fork {
        Fork::Helper => recovery.place(vec![recovery.start(cx.grammar)], Lack::Passes),
        Fork::After(follow) => {
            repairs::place(walk, recovery.states(follow.shared[0], Point::After, follow), follow)
        }
    };
    Place { leads: recovery.arm_leads(choice, &cx.plan.grammars), ..place }
}
