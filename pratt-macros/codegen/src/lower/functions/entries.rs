//! The ways in, which the public functions call.

use super::messages::expected;
use super::operand::continued;
use crate::graph::{LOOSEST, Symbol};
use crate::guide::Place;
use crate::ir::build::{apply, bind, block, call, closure, if_shape, not, offer, ok, tried, when};
use crate::ir::{Constant, Function, Input, Job, Method, Op, Runtime, Shape, Statement, Var};
use crate::lower::context::{Cx, offer_start};
use crate::lower::recovery::{constant, gather, report, salvage};
use crate::lower::rules::clash::{check_whole, note_atom};
use crate::lower::rules::next::Next;
use crate::lower::rules::stops;
use crate::lower::rules::walk::Walk;
use crate::lower::user::{limits, marks};

pub fn entries(cx: Cx) -> [Function; 4] {
    let outermost = || offer(Var::Scope, Constant::OutermostScope);
    let enter = |steps: Vec<Statement>| {
        let steps = stops::forget(cx).into_iter().chain(steps).chain(stops::forget(cx));
        let body =
            block([outermost(), offer(Var::Hole, 0_u32)].into_iter().chain(steps), ok(Var::Left));
        let enter = if cx.recovers() { Runtime::EnterAfresh } else { Runtime::Enter };
        let convert = closure(vec![Var::Error], call(Job::Convert.of(None), []));
        limits::within_nesting(cx, apply!(enter, closure(vec![Var::Slot], body), convert))
    };
    let whole = cx.call(Job::Expression, [(Var::Min, LOOSEST.into())]);
    let operator = cx.operators().first().map(|_| Symbol::Label("an operator".into()));
    let end =
        cx.grammar.sequel.iter().cloned().chain(operator).chain([Symbol::End]).collect::<Vec<_>>();
    let (failed, mut all) = (expected(end.clone()), Vec::new());
    let trailing = if cx.recovers() {
        let end = constant(Place { expected: [Vec::new(), end], ..Place::default() });
        all.push(bind(Var::Scope, apply!(Op::Borrow, apply!(Method::Whole, Var::Scope, end))));
        all.extend(marks::offer_shared(cx).into_iter().chain([offer_start(Var::Start)]));
        let rest = match cx.grammar.attach {
            Some(_) => gather(cx, Var::Scope),
            None => block([salvage(Var::Scope)], ok(Var::Left)),
        };
        apply!(Op::Return, block([Statement::Do(failed), report(Var::Scope)], rest))
    } else {
        apply!(Op::Return, apply!(Shape::Err, failed))
    };
    all.extend([bind(Var::Left, tried(whole)), when(not(apply!(Input::AtEnd)), trailing)]);
    let partial = |value| {
        let imposed =
            apply!(Op::Borrow, apply!(Method::Restrict, Var::Scope, 0_u32, Var::Restrictions));
        let walk = Walk::new(cx, Next::Unknown);
        let check = cx.clashes().map(|_| check_whole(&walk, cx.grammar.id, Var::Min.into()));
        let imposed =
            (!cx.graph.settings.restrictions.is_empty()).then(|| offer(Var::Scope, imposed));
        enter(
            imposed
                .into_iter()
                .chain([bind(Var::Left, tried(value))])
                .chain(check)
                .collect::<Vec<_>>(),
        )
    };
    let mark = marks::fresh(cx).map(|it| if_shape(Var::LeftMark, Shape::Some, Var::It, it));
    let after = block(note_atom(cx), marks::with_mark(cx, mark, continued(cx, None)));
    [
        (Job::All, enter(all)),
        (Job::Next, partial(cx.call(Job::Expression, []))),
        (Job::After, partial(limits::measured(cx, after))),
        (Job::CanStart, block([outermost()], cx.call(Job::Starts, [(Var::Min, LOOSEST.into())]))),
    ]
    .map(|(job, body)| cx.define(job, body))
}
