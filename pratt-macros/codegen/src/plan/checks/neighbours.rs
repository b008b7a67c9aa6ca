//! Errors for a part that the part just before it leaves no token to.

use quote::quote;

use crate::code::show;
use crate::errors::Errors;
use crate::graph::{Count, Graph, Minimum, Step, StepId, StepKind};

pub fn check(graph: &Graph, steps: &[StepId], errors: &mut Errors) {
    let is_part = |step: &&Step| !matches!(step.kind, StepKind::Action(_));
    let parts = graph.each(steps).filter(is_part).collect::<Vec<_>>();
    for pair in parts.windows(2) {
        after_operand(graph, pair[0], pair[1], errors);
        after_group(graph, pair[0], pair[1], errors);
    }
    // An action in between may consume the token.
    for pair in steps.windows(2) {
        after_peek(graph, &graph[pair[0]], &graph[pair[1]], errors);
    }
    for step in graph.each(steps) {
        let StepKind::Group(group) = &step.kind else { continue };
        check(graph, &group.steps, errors);
        if let (Some(last), Some(separator)) =
            (graph.each(&group.steps).rfind(is_part), graph.each(&group.separator).next())
        {
            after_operand(graph, last, separator, errors);
        }
    }
}

fn after_group(graph: &Graph, before: &Step, after: &Step, errors: &mut Errors) {
    let overlaps = &graph.overlaps;
    let StepKind::Group(group) = &before.kind else { return };
    let next = &after.first;
    let (taken, message) = match (group.separator.first(), group.count) {
        (Some(_), _) if group.trailing => return,
        (Some(separator), _) => {
            let parts = graph.each(&group.separator).map(|it| &it.written);
let separator_text = show(quote!(#(#parts)*));
            (
                &graph[*separator].first,
                format!(
                    "the list before this part takes every `{separator_text}`; to allow one at its end, write `[item; {separator_text} trailing]`"
                ),
            )
        }
        (None, Count::Optional) if next.nullable => return,
        (None, _) => (
            &group.pass,
            "the group before this part takes every token that this part could start with; put the required part first, or tell them apart with a guard or `~`".to_owned(),
        ),
    };
    // In `a [b] "!"`, juxtaposition leaves the `"!"`, since it is the token of this very operator.
    if after.token().is_some() && taken.starts.iter().any(|start| graph.is_juxtaposed(start)) {
        return;
    }
    let (taken, wanted) = (graph.terminals_of(&taken.starts), graph.terminals_of(&next.starts));
    if !wanted.is_empty() && wanted.keys().all(|&id| overlaps.takes_all(&taken, id)) {
        errors.at(&after.written, message);
    }
}

fn after_peek(graph: &Graph, before: &Step, after: &Step, errors: &mut Errors) {
    let overlaps = &graph.overlaps;
    let Some(peeked) = before.token().filter(|token| token.peek) else { return };
    let next = &after.first;
    let wanted = graph.terminals_of(&next.starts);
    if !next.nullable && !wanted.is_empty() && !overlaps.meets(&wanted, &peeked.choices) {
        errors.at(&before.written, "`&` leaves this token where it is, and the next part cannot start with it; remove the `&`");
    }
}

fn after_operand(graph: &Graph, before: &Step, after: &Step, errors: &mut Errors) {
    let (Some(operand), Some(token)) = (before.operand(), after.token()) else { return };
    // The operand yields a token that has others joined to it.
    let (Minimum::Fixed(minimum), &[terminal], []) =
        (operand.minimum, &token.choices[..], &token.ahead[..])
    else {
        return;
    };
    let grammar = &graph[operand.grammar];
    let arms = graph.operators(operand.grammar);
    let taker = arms
        .iter()
        .find(|arm| !arm.is_juxtaposition && graph.overlaps.takes_all(&arm.terminals, terminal));
    let Some(index) = taker.and_then(|arm| graph[arm.rule()].level) else { return };
    let level = &grammar.levels[index];
    let may_end = grammar.end.as_ref().is_some_and(|it| !it.unless.contains(&terminal));
    if level.power >= minimum && !may_end {
        let (token, level) = (graph.quoted(&[terminal]), &level.name);
        let tighter =
            grammar.levels.get(index + 1).map_or("atom".to_owned(), |it| it.name.to_string());
        let name = before.name.as_ref().map_or("_".to_owned(), |name| name.ident.to_string());
        let message = format!(
            "this operand would take the {token} after it as an operator of the level `{level}`; write `{name}@{tighter}`, join the {token} to the token after it with `~`, or guard that operator with a restriction"
        );
        errors.at(&before.written, message);
    }
}
