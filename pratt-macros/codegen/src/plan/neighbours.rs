//! Errors for a part that the part just before it leaves no token to.

use super::example::quoted;
use super::survey::Survey;
use crate::code::show;
use crate::errors::Errors;
use crate::model::{Count, Minimum, Step, StepKind};

pub fn check<'m>(survey: Survey<'_, 'm>, steps: &'m [Step], errors: &mut Errors) {
    let is_part = |step: &&Step| !matches!(step.kind, StepKind::Action(_));
    let parts = steps.iter().filter(is_part).collect::<Vec<_>>();
    for pair in parts.windows(2) {
        after_operand(survey, pair[0], pair[1], errors);
        after_group(survey, pair[0], pair[1], errors);
    }
    // An action in between may consume the token.
    for pair in steps.windows(2) {
        after_peek(survey, &pair[0], &pair[1], errors);
    }
    for step in steps {
        let StepKind::Group(group) = &step.kind else { continue };
        check(survey, &group.steps, errors);
        if let (Some(last), Some(separator)) =
            (group.steps.iter().rfind(is_part), group.separator.first())
        {
            after_operand(survey, last, separator, errors);
        }
    }
}

fn after_group<'m>(survey: Survey<'_, 'm>, before: &'m Step, after: &'m Step, errors: &mut Errors) {
    let Survey { firsts, overlaps, .. } = survey;
    let StepKind::Group(group) = &before.kind else { return };
    let next = firsts.of_step(after);
    let (taken, message) = match (group.separator.first(), group.count) {
        (Some(_), _) if group.trailing => return,
        (Some(separator), _) => {
            let separator_text = show(group.separator.iter().map(|it| it.written.clone()).collect::<proc_macro2::TokenStream>());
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
    if !wanted.is_empty() && wanted.keys().all(|&id| overlaps.takes_all(&taken, id)) {
        errors.at(&after.written, message);
    }
}

fn after_peek<'m>(survey: Survey<'_, 'm>, before: &Step, after: &'m Step, errors: &mut Errors) {
    let Survey { firsts, overlaps, .. } = survey;
    let Some(peeked) = before.token().filter(|token| token.peek) else { return };
    let next = firsts.of_step(after);
    let wanted = firsts.terminals(&next.starts);
    if !next.nullable && !wanted.is_empty() && !overlaps.meets(&wanted, &peeked.choices) {
        errors.at(&before.written, "`&` leaves this token where it is, and the next part cannot start with it; remove the `&`");
    }
}

fn after_operand(survey: Survey, before: &Step, after: &Step, errors: &mut Errors) {
    let (Some(operand), Some(token)) = (before.operand(), after.token()) else { return };
    // The operand yields a token that has others joined to it.
    let (Minimum::Fixed(minimum), &[terminal], []) =
        (operand.minimum, &token.choices[..], &token.ahead[..])
    else {
        return;
    };
    let grammar = survey.model.grammar(operand.grammar);
    let arms = survey.operators(operand.grammar);
    let taker = arms.iter().find(|arm| {
        !arm.is_juxtaposition()
            && survey.overlaps.takes_all(&survey.firsts.terminals(&arm.starts), terminal)
    });
    let Some(index) = taker.and_then(|arm| arm.rule().level) else { return };
    let level = &grammar.levels[index];
    if level.power >= minimum {
        let (token, level) = (quoted(survey.model, &[terminal]), &level.name);
        let tighter =
            grammar.levels.get(index + 1).map_or("atom".to_owned(), |it| it.name.to_string());
        let name = before.name.as_ref().map_or("_".to_owned(), |name| name.ident.to_string());
        let message = format!(
            "this operand would take the {token} after it as an operator of the level `{level}`; write `{name}@{tighter}`, join the {token} to the token after it with `~`, or guard that operator with a restriction"
        );
        errors.at(&before.written, message);
    }
}
