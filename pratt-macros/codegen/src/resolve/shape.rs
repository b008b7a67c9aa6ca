//! Checks each rule's shape against its block.

use crate::errors::Errors;
use crate::model::{Fixity, Grammar, Level, Minimum, Rule, Step, StepKind, descendants};

pub fn check(grammar: &Grammar, rule: &Rule, errors: &mut Errors) {
    check_edges(grammar, rule, errors);
    check_precedence(grammar, rule, errors);
    let level = grammar.level_of(rule).filter(|_| rule.fixity == Fixity::Prefix);
    if level.is_some_and(|it| it.declining.contains(&Fixity::Prefix))
        && let Some(first) = rule.steps.first().filter(|it| it.token().is_none())
    {
        errors.at(&first.written, "a `declining` prefix rule starts with the token that it declines; write a rule for each way to start");
    }
}

fn check_edges(grammar: &Grammar, rule: &Rule, errors: &mut Errors) {
    let is_own = |step: &Step| step.operand().is_some_and(|operand| operand.grammar == grammar.id);
    let starts_open = rule.left.is_some() || rule.steps.first().is_some_and(is_own);
    let last = last_step(&rule.steps);
    let ends_open = last.is_some_and(is_own);
    let ends_foreign = last.is_some_and(|step| step.operand().is_some()) && !ends_open;
    let is_lone = descendants(&rule.steps).len() + usize::from(rule.left.is_some()) == 1;
    let message = match (rule.fixity, starts_open, ends_open) {
        (Fixity::Atom, ..) if grammar.is_helper => return,
        (_, true, _) if is_lone => {
            "this rule is only an operand; a token is written in quotes or as a capitalised variant"
        }
        (Fixity::Infix, true, false) | (Fixity::Prefix, false, false) if ends_foreign => return,
        (Fixity::Atom, false, _)
        | (Fixity::Prefix, false, true)
        | (Fixity::Infix, true, true)
        | (Fixity::Postfix, true, false) => return,
        (_, true, true) => "this rule starts and ends with an operand; move it to an `infix` block",
        (_, true, false) => {
            "this rule starts with an operand and does not end with one; move it to a `postfix` block"
        }
        (_, false, true) => {
            "this rule ends with an operand and does not start with one; move it to a `prefix` block"
        }
        (_, false, false) => {
            "this rule neither starts nor ends with an operand; move it to an `atom` block"
        }
    };
    errors.at(&rule.written, message);
}

fn check_precedence(grammar: &Grammar, rule: &Rule, errors: &mut Errors) {
    let is_dynamic = grammar.level_of(rule).is_some_and(Level::is_dynamic);
    for (index, step) in descendants(&rule.steps).into_iter().enumerate() {
        let has = step.token().is_some_and(|token| token.precedence.is_some());
        let borrows = step.operand().is_some_and(|operand| {
            operand.minimum == Minimum::Dynamic && !(is_dynamic && operand.grammar == grammar.id)
        });
        let message = if is_dynamic && index == 0 && rule.precedence().is_none() {
            "on a `dyn` level, the operator's token says how it binds: `a Op(name) dyn(precedence) b`"
        } else if has && !(is_dynamic && index == 0) {
            "`dyn(…)` follows the first token of a rule in a `dyn` block; remove it here"
        } else if borrows {
            "`@dyn` binds as an operator of its own grammar's `dyn` block does, and this rule is none; write `@dyn(precedence)`"
        } else {
            continue;
        };
        errors.at(&step.written, message);
    }
}

/// The last token or operand.
fn last_step(steps: &[Step]) -> Option<&Step> {
    steps.iter().rev().find_map(|step| match &step.kind {
        StepKind::Group(group) => last_step(&group.steps),
        StepKind::Action(_) => None,
        StepKind::Token(_) | StepKind::Operand(_) => Some(step),
    })
}
