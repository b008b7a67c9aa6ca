//! Places where rules share a step or divide, and the rule that is left. Each gives a `Parsed`.

use super::brackets::Brackets;
use super::names::Names;
use super::next::Next;
use super::sequence::{fill_slot, sequence};
use super::slots::Slots;
use super::walk::Walk;
use super::{clash, doom, repairs, stops};
use crate::graph::{Choice, Node, Point, Rule, Step, Symbol, Tokens, Way};
use crate::guide::{Lack, Place};
use crate::ir::build::{bind, block, case, offer, ok, own_frame, switch, then};
use crate::ir::{Constant, Expr, Pattern, Type, Var};
use crate::lower::context::with_kind;
use crate::lower::dispatch::{apart, by_way, dispatch, is_wide};
use crate::lower::recovery::gap;
use crate::lower::tokens::guard::{arm_test, dynamic, inspect};
use crate::lower::trace;
use crate::lower::user::code::host_span;
use crate::lower::user::ending::output;
use crate::lower::user::{limits, marks};

/// Changes how an arm is run.
pub type Wrap<'a> = Option<&'a dyn Fn(Expr) -> Expr>;

pub const IN_PLACE: Wrap = None;

/// How the parser has come to a node.
#[derive(Clone, Copy)]
struct Approach<'a, 'g> {
    /// The step that the rules have shared last.
    shared: Option<&'g Step>,
    /// For the arms of the next choice.
    wrap: Wrap<'a>,
    /// Whether an owned mark was taken for the rules that start alike.
    holds_mark: bool,
    /// In how many holes the rules so far are known to be doomed.
    dooms: usize,
}

/// An arm at the start of its rules. `wrap` applies to the arms of their first choice.
pub fn first_arm(mut walk: Walk, start: &Node, wrap: Wrap) -> Expr {
    let cx = walk.cx;
    let rules: Vec<_> = cx.graph.rules_at(start).into_iter().map(|id| &cx.graph[id]).collect();
    walk.push(rules.iter().filter(|it| it.left.is_none()).find_map(|it| dynamic(cx, it)));
    let mark = marks::take(cx, &rules);
    let approach = Approach { shared: None, wrap, holds_mark: mark.is_some(), dooms: 0 };
    walk.push(mark);
    walk.push(offer(Pattern::Mutable(Var::Optional), Constant::Symbols(Vec::new())));
    trace::rules(cx, &rules, node(walk, start, approach))
}

fn node<'g>(mut walk: Walk<'g>, at: &Node, mut approach: Approach<'_, 'g>) -> Expr {
    let (cx, graph) = (walk.cx, walk.cx.graph);
    walk.push(doom::note(cx, at, &mut approach.dooms));
    match at {
        Node::Alone(way) => alone(walk, way, approach),
        Node::Shared(id) => {
            let (shared, step) = (&graph[*id], &graph[graph[*id].step]);
            walk.names = Names::of_way(cx, &shared.ways[0]);
            let slot = fill_slot(&mut walk, step);
            walk.names.hold_slot(cx, step, slot);
            node(walk, &shared.next, Approach { shared: Some(step), ..approach })
        }
        Node::Choice(id) => {
            let (it, statements) = (&graph[*id], walk.take_statements());
            let inner = Approach { wrap: IN_PLACE, ..approach };
            let otherwise = it.otherwise.as_ref().map(|it| node(walk.clone(), it, inner));
            let is_one_of_many = it.arms.len() > 1;
            let arm = |walk, it: &Node| match (approach.wrap, node(walk, it, inner)) {
                (Some(wrap), body) => wrap(body),
                (None, body) if is_one_of_many => own_frame(body),
                (None, body) => body,
            };
            block(statements, choice(&walk, it, approach.shared, &arm, otherwise))
        }
    }
}

/// The rest of a rule that is alone, and its action.
fn alone(mut walk: Walk, way: &Way, approach: Approach) -> Expr {
    let (cx, rule) = (walk.cx, &walk.cx.graph[way.rule]);
    (walk.slots, walk.brackets, walk.names) =
        (Slots::replaying(&way.events), Brackets::default(), Names::default());
    walk.push(trace::choice(cx, rule));
    enter_rule(&mut walk, rule);
    if let Some(left) = rule.left_name().filter(|it| !cx.graph.uses_midway(rule, &it.ident)) {
        walk.names.hold_left(left);
    }
    sequence(&mut walk, &rule.steps);
    walk.push(rule.level.and(limits::rise(cx, Var::Operator)));
    let span = if cx.graph.is_one_token(rule) {
        Var::ValueSpan(0).into()
    } else {
        cx.span_from(Var::Start)
    };
    walk.push(offer(Var::Span, span));
    let value =
        then(output(cx, &rule.action.code), marks::release(cx).filter(|_| approach.holds_mark));
    walk.finish(then(then(ok(value), clash::note(cx, rule)), stops::note(cx, rule)))
}

/// Binds the rule's left operand, if it has one.
pub fn enter_rule(walk: &mut Walk, rule: &Rule) {
    if let Some(name) = rule.left_name() {
        walk.push(bind(Tokens::new(name), Var::Left));
        walk.declare(rule, name, Some(host_span(walk.cx, Var::LeftSpan.into())));
    }
}

/// Tests each arm in turn. The choice comes after a `shared` step, or else it starts a helper, whose
/// label then stands for all of its rules in an error.
pub fn choice<'g>(
    walk: &Walk<'g>,
    choice: &Choice,
    shared: Option<&Step>,
    body: &dyn Fn(Walk<'g>, &Node) -> Expr,
    otherwise: Option<Expr>,
) -> Expr {
    let (cx, is_first) = (walk.cx, shared.is_none());
    let starts: Vec<_> = choice.arms.iter().flat_map(|arm| arm.starts.iter().cloned()).collect();
    let label = cx.grammar.label.as_ref().filter(|_| is_first);
    let label = label.map(|it| Constant::Symbols(vec![Symbol::Label(it.clone())]).into());
    let guard = match &choice.otherwise {
        Some(Node::Alone(way)) => cx.graph[way.rule].guard.as_ref(),
        _ => None,
    };
    let guard = guard.map(|it| inspect(cx, None, it, Type::Bool, &[]));
    let complaint = (otherwise.is_none() || guard.is_some()).then(|| walk.expected(&starts, label));
    let placeholder = (is_first && cx.grammar.missing.is_some()).then(|| gap(cx));
    let taken = |index: usize, next| body(walk.branch(next), &choice.arms[index].next);
    let tests = choice.arms.iter().map(|arm| arm_test(cx, arm));
    let Some(recovery) = cx.recovery else {
        let cases = tests.enumerate().map(|(index, test)| case(test, taken(index, Next::Tested)));
        let lacking = placeholder.unwrap_or_else(|| block(complaint, walk.exit()));
        let otherwise = match (otherwise, guard) {
            (Some(rule), Some(guard)) => switch([case(guard, rule)], lacking),
            (otherwise, _) => otherwise.unwrap_or(lacking),
        };
        return with_kind(dispatch(cases.collect(), otherwise));
    };

    let fallback = recovery.fallback(choice).filter(|_| otherwise.is_none());
    let lack = match otherwise {
        // After the error, a rule that is only a guard stands in for what is missing.
        Some(_) if guard.is_some() => Lack::Assumes,
        Some(_) => Lack::Passes,
        None if fallback.is_some() || placeholder.is_some() => Lack::Assumes,
        None => Lack::Fails,
    };
    let place = match shared {
        Some(step) => repairs::place(walk, recovery.states(step, Point::After), &step.follow),
        None => recovery.place(vec![recovery.start(cx.grammar)], Lack::Passes),
    };
    let place = Place { lack, leads: recovery.arm_leads(choice), ..place };
    let arm = |index: usize| {
        let is_led = fallback == Some(index) || place.leads.iter().any(|it| it.1 == index);
        taken(index, if is_led { Next::Chosen } else { Next::Tested })
    };
    let others = (0..choice.arms.len()).map(|it| (fallback != Some(it)).then(|| arm(it))).collect();
    let otherwise = otherwise.or(fallback.map(arm)).or(placeholder).unwrap_or_else(|| walk.exit());
    let way = repairs::way(walk, tests.chain(guard).collect(), place, complaint);
    let way = if is_wide(choice.arms.len()) { apart(way) } else { way };
    block([bind(Var::Way, way)], by_way(others, otherwise))
}
