//! Rules that could loop without consuming a token.

use std::collections::{BTreeMap, BTreeSet};
use std::iter;

use super::calls::Calls;
use super::first::{Firsts, Start};
use crate::errors::Errors;
use crate::model::{Count, Grammar, GrammarId, Model, Rule, StepKind, descendants};

/// Reports each rule that could loop without consuming a token. Returns the others, by grammar.
pub fn terminating<'m>(
    model: &'m Model,
    calls: &Calls,
    firsts: &Firsts<'m>,
    errors: &mut Errors,
) -> Vec<Vec<&'m Rule>> {
    // Those that reach a token however they start. Only the others are searched for a circle.
    let mut grounded = BTreeSet::new();
    calls.settle(|id| {
        operands(&firsts.of_grammar(id).starts).all(|it| grounded.contains(&it))
            && grounded.insert(id)
    });
    let mut reported = BTreeSet::new();
    let of_grammar = |grammar: &'m Grammar| {
        let is_reported = reported.contains(&grammar.id);
        let terminates = |rule: &&'m Rule| {
            let consumes = always_consumes(grammar, rule, firsts, errors);
            if rule.left.is_some() || grounded.contains(&grammar.id) {
                return consumes;
            }
            let starts = firsts.of_steps(&rule.steps).starts;
            let Some(path) = path_to(grammar.id, &starts, firsts) else { return consumes };
            if !is_reported {
                errors.at(&rule.written, left_recursion(model, grammar, &path));
                reported.extend(path);
            }
            false
        };
        grammar.rules.iter().filter(terminates).collect::<Vec<_>>()
    };
    model.grammars.iter().map(of_grammar).collect::<Vec<_>>()
}

/// Whether the rule, and each pass of its groups, takes a token. A helper's rule need not.
fn always_consumes<'m>(
    grammar: &Grammar,
    rule: &'m Rule,
    firsts: &Firsts<'m>,
    errors: &mut Errors,
) -> bool {
    let before = errors.count();
    for step in descendants(&rule.steps) {
        let StepKind::Group(group) = &step.kind else { continue };
        // Like the pieces of a split string, the items of such a list may be empty.
        let is_split =
            !group.separator.is_empty() && group.count == Count::AtLeastOne && !group.trailing;
        if firsts.of_steps(&group.steps).nullable && !is_split {
            errors.at(&step.written, if !group.separator.is_empty() {
                "an item can match nothing, so the number of items is ambiguous; write `+` without `trailing`, which reads no tokens as one empty item"
            } else if group.count == Count::Optional {
                "this optional part can match nothing even when it is there; require a token or an operand in it"
            } else {
                "a pass of this repetition can match nothing, so it would never end; require a token or an operand in it"
            });
        }
    }
    if !grammar.is_helper && errors.count() == before && firsts.of_steps(&rule.steps).nullable {
        errors.at(&rule.written, "this rule can apply without consuming a token; require one of its parts, or write `+` for `*`");
    }
    errors.count() == before
}

fn left_recursion(model: &Model, grammar: &Grammar, path: &[GrammarId]) -> String {
    let names = path.iter().map(|id| format!("`{}`", model.grammar(*id).name)).collect::<Vec<_>>();
    format!(
        "left recursion: `{}` starts with {} before any token; start this rule with a token, or write it as an `infix` or `postfix` rule or as a repetition",
        grammar.name,
        names.join(", which starts with ")
    )
}

fn operands(starts: &[Start]) -> impl Iterator<Item = GrammarId> {
    starts.iter().filter_map(|start| match start {
        Start::Operand(operand) => Some(operand.grammar),
        Start::Token { .. } => None,
    })
}

/// The fewest grammars through which `starts` can begin with `goal`, which is the last of them.
fn path_to(goal: GrammarId, starts: &[Start], firsts: &Firsts) -> Option<Vec<GrammarId>> {
    let (mut parents, mut next) = (BTreeMap::new(), 0);
    let mut reached = operands(starts).map(|id| (id, None)).collect::<Vec<_>>();
    while !parents.contains_key(&goal) {
        let &(id, parent) = reached.get(next)?;
        next += 1;
        if !parents.contains_key(&id) {
            parents.insert(id, parent);
            reached.extend(operands(&firsts.of_grammar(id).starts).map(|it| (it, Some(id))));
        }
    }
    let mut path = iter::successors(Some(goal), |id| parents[id]).collect::<Vec<_>>();
    path.reverse();
    Some(path)
}
