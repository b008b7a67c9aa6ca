//! Rules that could loop without consuming a token.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::iter;

use crate::errors::Errors;
use crate::graph::{Calls, Count, Grammar, GrammarId, Graph, Rule, RuleId, Start, StepKind};

/// Reports each rule that could loop without consuming a token, and returns the others.
pub fn terminating(graph: &Graph, calls: &Calls, errors: &mut Errors) -> BTreeSet<RuleId> {
    // Those that reach a token however they start. Only the others are searched for a circle.
    let mut grounded = BTreeSet::new();
    calls.settle(|id| {
        operands(graph, &graph[id].first.starts).all(|it| grounded.contains(&it))
            && grounded.insert(id)
    });
    let (mut sound, mut reported) = (BTreeSet::new(), BTreeSet::new());
    for grammar in &graph.grammars {
        let is_reported = reported.contains(&grammar.id);
        for rule in graph.each(&grammar.rules) {
            let consumes = always_consumes(graph, rule, errors);
            let may_recur = rule.left.is_none() && !grounded.contains(&grammar.id);
            match may_recur.then(|| path_to(graph, grammar.id, &rule.first.starts)).flatten() {
                None => sound.extend(consumes.then_some(rule.id)),
                Some(_) if is_reported => {}
                Some(path) => {
                    errors.at(&rule.written, left_recursion(graph, grammar, &path));
                    reported.extend(path);
                }
            }
        }
    }
    sound
}

/// Whether the rule, and each pass of its groups, takes a token. A helper's rule need not.
fn always_consumes(graph: &Graph, rule: &Rule, errors: &mut Errors) -> bool {
    let before = errors.count();
    for step in graph.steps_in(rule) {
        let StepKind::Group(group) = &step.kind else { continue };
        // Like the pieces of a split string, the items of such a list may be empty.
        let is_split =
            !group.separator.is_empty() && group.count == Count::AtLeastOne && !group.trailing;
        if group.pass.nullable && !is_split {
            errors.at(&step.written, if !group.separator.is_empty() {
                "an item can match nothing, so the number of items is ambiguous; write `+` without `trailing`, which reads no tokens as one empty item"
            } else if group.count == Count::Optional {
                "this optional part can match nothing even when it is there; require a token or an operand in it"
            } else {
                "a pass of this repetition can match nothing, so it would never end; require a token or an operand in it"
            });
        }
    }
    if !graph[rule.grammar].is_helper && errors.count() == before && rule.first.nullable {
        errors.at(&rule.written, "this rule can apply without consuming a token; require one of its parts, or write `+` for `*`");
    }
    errors.count() == before
}

fn left_recursion(graph: &Graph, grammar: &Grammar, path: &[GrammarId]) -> String {
    let names = path.iter().map(|id| format!("`{}`", graph[*id].title())).collect::<Vec<_>>();
    format!(
        "left recursion: `{}` starts with {} before any token; start this rule with a token, or write it as an `infix` or `postfix` rule or as a repetition",
        grammar.title(),
        names.join(", which starts with ")
    )
}

fn operands(graph: &Graph, starts: &[Start]) -> impl Iterator<Item = GrammarId> {
    let steps = starts.iter().map(|it| graph[it.step].guarded_operand().unwrap_or(it.step));
    steps.filter_map(|step| Some(graph[step].operand()?.grammar))
}

/// The fewest grammars through which `starts` can begin with `goal`, which is the last of them.
fn path_to(graph: &Graph, goal: GrammarId, starts: &[Start]) -> Option<Vec<GrammarId>> {
    let (mut parents, mut next) = (BTreeMap::new(), 0);
    let mut reached = operands(graph, starts).map(|id| (id, None)).collect::<Vec<_>>();
    while !parents.contains_key(&goal) {
        let &(id, parent) = reached.get(next)?;
        next += 1;
        if let Entry::Vacant(entry) = parents.entry(id) {
            entry.insert(parent);
            reached.extend(operands(graph, &graph[id].first.starts).map(|it| (it, Some(id))));
        }
    }
    let mut path = iter::successors(Some(goal), |id| parents[id]).collect::<Vec<_>>();
    path.reverse();
    Some(path)
}
