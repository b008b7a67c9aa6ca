//! Checks that each guard reads only names that are bound by the time it is tested.
//!
//! A guard can be tested early: to enter a group, or to choose between rules, when the optional parts
//! and actions before it have not run, and the groups of a shared start are not built yet.

use std::collections::{BTreeMap, BTreeSet};

use syn::Ident;

use crate::errors::Errors;
use crate::graph::{Code, Graph, RuleId, Step, StepId, Way};

pub fn check(graph: &Graph, rules: &BTreeSet<RuleId>, errors: &mut Errors) {
    let mut checker = Checker { graph, blamed: BTreeMap::new() };
    let steps = rules.iter().flat_map(|&rule| graph.steps_in(&graph[rule]));
    for group in steps.filter_map(Step::group) {
        for start in &group.pass.starts {
            checker.guard(start.step, &group.steps, &[]);
        }
    }
    for arm in graph.choices.iter().flat_map(|choice| &choice.arms) {
        let tested: Vec<_> = arm.starts.iter().map(|start| start.step).collect();
        checker.ways(&arm.ways, &tested, &[]);
    }
    for shared in &graph.shared {
        let steps: Vec<_> =
            graph.subtree(&graph[shared.step]).iter().map(|it| it.originals[0]).collect();
        checker.ways(&shared.ways, &steps, &steps);
    }
    for step in rules.iter().flat_map(|&rule| graph.steps_in(&graph[rule])) {
        check_alternatives(graph, step, errors);
    }
    for (step, (code, name)) in checker.blamed {
        errors.at(&code.tokens, if graph[step].guard().is_some() {
            format!("this guard chooses a rule or a group before `{name}` is bound; test `{name}` in an action instead")
        } else {
            format!("this condition is needed to choose a rule or a group, before `{name}` is bound; write a token of this rule's own before the operand")
        });
    }
}

/// Whether a group of alternatives starts is asked of a function that has none of the rule's names.
fn check_alternatives(graph: &Graph, step: &Step, errors: &mut Errors) {
    let rule = &graph[step.rule];
    for inner in graph.alternatives(step) {
        let steps = graph.steps_in(inner);
        let earlier =
            before(graph, step.id, &rule.steps).into_iter().flat_map(|it| &graph[it].names);
        for name in earlier.chain(rule.left_name()).map(|it| &it.ident) {
            let is_hidden = steps.iter().flat_map(Step::own_names).any(|it| it == name);
            for code in
                steps.iter().flat_map(Step::conditions).filter(|it| !is_hidden && it.mentions(name))
            {
                errors.at(&code.tokens, format!("a guard in an alternative sees only that alternative's names; test `{name}` in an action instead"));
            }
        }
    }
}

struct Checker<'a> {
    graph: &'a Graph,
    /// Each guarded step, with its code and a name that this reads too early.
    blamed: BTreeMap<StepId, (&'a Code, &'a Ident)>,
}

impl Checker<'_> {
    /// `also_bound` holds the steps that run before the guards, besides those already taken.
    fn ways(&mut self, ways: &[Way], tested: &[StepId], also_bound: &[StepId]) {
        let graph = self.graph;
        for &step in tested.iter().filter(|&&it| graph[it].conditions().next().is_some()) {
            for way in ways {
                // Rules share an optional part only while no other rule divides it.
                let taken = way.taken().filter(|&step| graph[step].optional().is_none());
                let bound: Vec<_> = taken.chain(also_bound.iter().copied()).collect();
                self.guard(step, &graph[way.rule].steps, &bound);
            }
        }
    }

    fn guard(&mut self, step: StepId, within: &[StepId], bound: &[StepId]) {
        let graph = self.graph;
        // A step that is bound is parsed here, and not only tested.
        let parsed = graph[step].conditions().filter(|_| bound.contains(&step));
        for code in graph.tests(&graph[step]).chain(parsed) {
            let unbound = before(graph, step, within).into_iter().filter(|it| !bound.contains(it));
            let mut names = unbound.flat_map(|it| &graph[it].names);
            if let Some(name) = names.find(|name| code.mentions(&name.ident)) {
                self.blamed.entry(step).or_insert((code, &name.ident));
            }
        }
    }
}

/// The steps whose names `target` sees, or none if it is not among `steps` at any depth.
fn before(graph: &Graph, target: StepId, steps: &[StepId]) -> Vec<StepId> {
    let Some(index) = graph.each(steps).position(|it| it.holds(target)) else { return Vec::new() };
    let mut earlier = steps[..index].to_vec();
    if let Some(group) = graph[steps[index]].group() {
        earlier.extend(before(graph, target, &group.steps));
    }
    earlier
}
