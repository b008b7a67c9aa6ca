//! Mistakes that need to know how rules start.

use super::{Firsts, Plan, Start};
use crate::errors::Errors;
use crate::model::{Count, Grammar, GrammarId, Minimum, Model, Step, StepKind, descendants};

/// Reports everything that could loop without consuming a token. Returns whether there is none.
pub fn terminates(model: &Model, firsts: &Firsts, errors: &mut Errors) -> bool {
    let before = errors.count();
    for grammar in &model.grammars {
        for rule in &grammar.rules {
            let mut has_empty_group = false;
            for step in descendants(&rule.steps) {
                let StepKind::Group(group) = &step.kind else { continue };
                if firsts.of_steps(&group.steps).nullable {
                    has_empty_group = true;
                    errors.at(&step.written, if group.count == Count::Optional {
                        "this optional part can match nothing even when it is there; require a token or an operand in it"
                    } else {
                        "a pass of this repetition can match nothing, so it would never end; require a token or an operand in it"
                    });
                }
            }
            if !grammar.is_helper && !has_empty_group && firsts.of_steps(&rule.steps).nullable {
                errors.at(&rule.written, "this rule can apply without consuming a token; require one of its parts, or write `+` for `*`");
            }
        }
    }
    let mut reported = Vec::new();
    for grammar in &model.grammars {
        left_recursion(model, firsts, grammar, &mut reported, errors);
    }
    errors.count() == before
}

fn left_recursion(
    model: &Model,
    firsts: &Firsts,
    grammar: &Grammar,
    reported: &mut Vec<GrammarId>,
    errors: &mut Errors,
) {
    if reported.contains(&grammar.id) {
        return;
    }
    for rule in grammar.rules.iter().filter(|rule| rule.left.is_none()) {
        let starts = firsts.of_steps(&rule.steps).starts;
        let Some(path) = path_to(grammar.id, &starts, firsts, &mut Vec::new()) else { continue };
        let names: Vec<_> = [grammar.id]
            .iter()
            .chain(&path)
            .map(|id| format!("`{}`", model.grammar(*id).name))
            .collect();
        let message = format!(
            "left recursion: {} without a token in between; start this rule with a token, or write it as an `infix` or `postfix` rule or as a repetition",
            names.join(" starts with ")
        );
        errors.at(&rule.written, message);
        reported.extend(path);
    }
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

/// Reports a token that can never be reached, because the operand before it takes it as an operator.
pub fn operands_stop<'m>(model: &'m Model, plan: &Plan<'m>, errors: &mut Errors) {
    for rule in model.rules() {
        sequence(model, plan, &rule.steps, errors);
    }
}

fn sequence<'m>(model: &'m Model, plan: &Plan<'m>, steps: &'m [Step], errors: &mut Errors) {
    let is_part = |step: &&Step| !matches!(step.kind, StepKind::Action(_));
    let parts: Vec<_> = steps.iter().filter(is_part).collect();
    for pair in parts.windows(2) {
        pair_of(model, plan, pair[0], pair[1], errors);
    }
    for step in steps {
        let StepKind::Group(group) = &step.kind else { continue };
        sequence(model, plan, &group.steps, errors);
        if let (Some(last), Some(separator)) = (group.steps.iter().rfind(is_part), &group.separator)
        {
            pair_of(model, plan, last, separator, errors);
        }
    }
}

fn pair_of<'m>(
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
        !arm.is_juxtaposition() && plan.firsts.certain(&arm.starts).contains(&terminal)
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
