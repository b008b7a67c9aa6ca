//! Checks that each guard reads only names that are bound by the time it is tested.
//!
//! A guard can be tested early: to enter a group, or to choose between rules, when the optional parts
//! and actions before it have not run, and the groups of a shared start are not built yet.

use std::ptr;

use super::first::{Firsts, Start};
use super::thread::Thread;
use super::tree::GrammarPlan;
use crate::errors::Errors;
use crate::model::{Rule, Step, StepKind, descendants};

pub fn check<'m>(
    rules: &[&'m Rule],
    plans: &[GrammarPlan<'m>],
    firsts: &Firsts<'m>,
    errors: &mut Errors,
) {
    let mut checker = Checker { firsts, errors, blamed: Vec::new() };
    for step in rules.iter().flat_map(|rule| descendants(&rule.steps)) {
        checker.group(step);
    }
    for arm in plans.iter().flat_map(GrammarPlan::choices).flat_map(|choice| &choice.arms) {
        checker.threads(&arm.threads, &tokens(&arm.starts), &[]);
    }
    for shared in plans.iter().flat_map(GrammarPlan::shared) {
        let steps = descendants(std::slice::from_ref(shared.step));
        checker.threads(&shared.threads, &steps, &steps);
    }
}

struct Checker<'a, 'm> {
    firsts: &'a Firsts<'m>,
    errors: &'a mut Errors,
    blamed: Vec<&'m Step>,
}

impl<'m> Checker<'_, 'm> {
    fn group(&mut self, step: &'m Step) {
        let StepKind::Group(group) = &step.kind else { return };
        for guarded in tokens(&self.firsts.of_steps(&group.steps).starts) {
            self.guard(guarded, &group.steps, &[]);
        }
    }

    /// `also_bound` holds the steps that run before the guards, besides those already taken.
    fn threads(&mut self, threads: &[Thread<'m>], guarded: &[&'m Step], also_bound: &[&'m Step]) {
        for thread in threads {
            // Rules share an optional part only while no other rule divides it.
            let taken = thread.taken().into_iter().filter(|step| step.optional().is_none());
            let bound = taken.chain(also_bound.iter().copied()).collect::<Vec<_>>();
            for step in guarded {
                self.guard(step, &thread.rule.steps, &bound);
            }
        }
    }

    fn guard(&mut self, step: &'m Step, within: &'m [Step], bound: &[&'m Step]) {
        let Some(guard) = step.token().and_then(|token| token.guard.as_ref()) else { return };
        let unbound = before(step, within).into_iter().filter(|it| !contains(bound, it));
        let read = unbound.flat_map(Step::names).find(|name| guard.mentions(&name.ident));
        if let Some(name) = read.filter(|_| !contains(&self.blamed, step)) {
            self.blamed.push(step);
            let name = &name.ident;
            self.errors.at(&guard.tokens, format!("this guard chooses a rule or a group before `{name}` is bound; test `{name}` in an action instead"));
        }
    }
}

fn tokens<'m>(starts: &[Start<'m>]) -> Vec<&'m Step> {
    let step = |start: &Start<'m>| match start {
        Start::Token { step, .. } => Some(*step),
        Start::Operand(_) => None,
    };
    starts.iter().filter_map(step).collect::<Vec<_>>()
}

/// The steps whose names `target` sees, or none if it is not among `steps` at any depth.
fn before<'m>(target: &Step, steps: &'m [Step]) -> Vec<&'m Step> {
    let holds = |step| contains(&descendants(std::slice::from_ref(step)), target);
    let Some(index) = steps.iter().position(holds) else { return Vec::new() };
    let mut earlier = steps[..index].iter().collect::<Vec<_>>();
    if let StepKind::Group(group) = &steps[index].kind {
        earlier.extend(before(target, &group.steps));
    }
    earlier
}

fn contains(steps: &[&Step], step: &Step) -> bool {
    steps.iter().any(|it| ptr::eq(*it, step))
}
