//! Mistakes that need to know how rules start.

use super::overlap::takes_all;
use super::{Firsts, Plan, Start, may_overlap};
use crate::code::show;
use crate::errors::Errors;
use crate::model::{Count, Grammar, GrammarId, Minimum, Model, Rule, Step, StepKind, descendants};

/// Reports each rule that could loop without consuming a token. Returns the others, by grammar.
pub fn terminating<'m>(
    model: &'m Model,
    firsts: &Firsts<'m>,
    errors: &mut Errors,
) -> Vec<Vec<&'m Rule>> {
    let mut reported = Vec::new();
    let of_grammar = |grammar: &'m Grammar| {
        let is_reported = reported.contains(&grammar.id);
        let terminates = |rule: &&'m Rule| {
            let consumes = always_consumes(grammar, rule, firsts, errors);
            let starts = firsts.of_steps(&rule.steps).starts;
            let path = path_to(grammar.id, &starts, firsts, &mut Vec::new());
            let Some(path) = path.filter(|_| rule.left.is_none()) else { return consumes };
            if !is_reported {
                errors.at(&rule.written, left_recursion(model, grammar, &path));
                reported.extend(path);
            }
            false
        };
        grammar.rules.iter().filter(terminates).collect()
    };
    model.grammars.iter().map(of_grammar).collect()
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
            group.separator.is_some() && group.count == Count::AtLeastOne && !group.trailing;
        if firsts.of_steps(&group.steps).nullable && !is_split {
            errors.at(&step.written, if group.separator.is_some() {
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
    let names: Vec<_> = path.iter().map(|id| format!("`{}`", model.grammar(*id).name)).collect();
    format!(
        "left recursion: `{}` starts with {} before any token; start this rule with a token, or write it as an `infix` or `postfix` rule or as a repetition",
        grammar.name,
        names.join(", which starts with ")
    )
}

/// The grammars through which `starts` can begin with `goal`, which is the last of them.
fn path_to(
    goal: GrammarId,
    starts: &[Start],
    firsts: &Firsts,
    seen: &mut Vec<GrammarId>,
) -> Option<Vec<GrammarId>> {
    starts.iter().find_map(|start| {
        let Start::Operand(operand) = start else { return None };
        let id = operand.grammar;
        if id == goal {
            return Some(vec![id]);
        }
        if seen.contains(&id) {
            return None;
        }
        seen.push(id);
        Some([vec![id], path_to(goal, &firsts.of_grammar(id).starts, firsts, seen)?].concat())
    })
}

/// Reports each part that is never reached, because of what the part before it takes or leaves.
pub fn reachable<'m>(model: &'m Model, plan: &Plan<'m>, steps: &'m [Step], errors: &mut Errors) {
    let is_part = |step: &&Step| !matches!(step.kind, StepKind::Action(_));
    let parts: Vec<_> = steps.iter().filter(is_part).collect();
    for pair in parts.windows(2) {
        after_operand(model, plan, pair[0], pair[1], errors);
        after_group(model, &plan.firsts, pair[0], pair[1], errors);
    }
    // An action in between may consume the token.
    for pair in steps.windows(2) {
        after_peek(model, &plan.firsts, &pair[0], &pair[1], errors);
    }
    for step in steps {
        let StepKind::Group(group) = &step.kind else { continue };
        reachable(model, plan, &group.steps, errors);
        if let (Some(last), Some(separator)) = (group.steps.iter().rfind(is_part), &group.separator)
        {
            after_operand(model, plan, last, separator, errors);
        }
    }
}

fn after_group<'m>(
    model: &Model,
    firsts: &Firsts<'m>,
    before: &'m Step,
    after: &'m Step,
    errors: &mut Errors,
) {
    let StepKind::Group(group) = &before.kind else { return };
    let next = firsts.of_step(after);
    let (taken, message) = match (&group.separator, group.count) {
        (Some(_), _) if group.trailing => return,
        (Some(separator), _) => {
            let separator_text = show(&separator.written);
            (
                firsts.of_step(separator),
                format!(
                    "the list before this part takes every `{separator_text}`; to allow one at its end, write `[item; {separator_text} trailing]`"
                ),
            )
        }
        (None, Count::Optional) if next.nullable => return,
        (None, _) => (
            firsts.of_steps(&group.steps),
            "the group before this part takes every token that this part could start with; put the required part first, or tell them apart with a guard or `~`".to_owned(),
        ),
    };
    let (taken, wanted) = (firsts.terminals(&taken.starts), firsts.terminals(&next.starts));
    if !wanted.is_empty() && wanted.keys().all(|&id| takes_all(model, &taken, id)) {
        errors.at(&after.written, message);
    }
}

fn after_peek<'m>(
    model: &Model,
    firsts: &Firsts<'m>,
    before: &Step,
    after: &'m Step,
    errors: &mut Errors,
) {
    let Some(peeked) = before.token().filter(|token| token.peek) else { return };
    let next = firsts.of_step(after);
    let wanted = firsts.terminals(&next.starts);
    let is_peeked = |&id: &_| peeked.choices.iter().any(|&choice| may_overlap(model, choice, id));
    if !next.nullable && !wanted.is_empty() && !wanted.keys().any(is_peeked) {
        errors.at(&before.written, "`&` leaves this token where it is, and the next part cannot start with it; remove the `&`");
    }
}

fn after_operand<'m>(
    model: &'m Model,
    plan: &Plan<'m>,
    before: &Step,
    after: &Step,
    errors: &mut Errors,
) {
    let (Some(operand), Some(token)) = (before.operand(), after.token()) else { return };
    let (Minimum::Fixed(minimum), &[terminal]) = (operand.minimum, &token.choices[..]) else {
        return;
    };
    let grammar = model.grammar(operand.grammar);
    let arms = plan.grammars[operand.grammar.0].operator.arms.iter();
    let mut takers = arms.filter(|arm| {
        !arm.is_juxtaposition() && takes_all(model, &plan.firsts.terminals(&arm.starts), terminal)
    });
    let Some(index) = takers.next().and_then(|arm| arm.rule().level) else { return };
    let level = &grammar.levels[index];
    if level.power >= minimum {
        let (token, level) = (&model.terminal(terminal).written, &level.name);
        let tighter =
            grammar.levels.get(index + 1).map_or("atom".to_owned(), |it| it.name.to_string());
        let name = before.name.as_ref().map_or("_".to_owned(), |name| name.ident.to_string());
        let message = format!(
            "this operand would take the `{token}` after it as an operator of the level `{level}`; write `{name}@{tighter}`, or guard that operator with a restriction"
        );
        errors.at(&before.written, message);
    }
}
