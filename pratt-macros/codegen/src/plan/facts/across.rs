//! Completes each `~ ..`: finds the opener's closer, and the tokens that can stand between them.

use std::collections::BTreeSet;

use crate::errors::Errors;
use crate::graph::{
    Across, Bracket, Graph, Moves, Pairing, Passage, Step, StepId, StepKind, TerminalId,
};

pub fn complete(graph: &mut Graph, errors: &mut Errors) {
    let groups = graph.written_steps().filter_map(Step::group).map(|it| &it.steps);
    let sequences = graph.accepted_rules().map(|rule| &rule.steps).chain(groups);
    let suffixes = sequences.flat_map(|steps| (0..steps.len()).map(|index| &steps[index..]));
    let found: Vec<_> = suffixes.filter_map(|steps| read(graph, steps, errors)).collect();
    for (step, across, inside) in found {
        // Rules with the same ends share one test, and so can share their start.
        match graph.passages.iter_mut().find(|it| it.ends == across) {
            Some(known) => {
                known.inside = known.inside.take().zip(inside).map(|(a, b)| &a | &b);
            }
            None => graph.passages.push(Passage { ends: across.clone(), inside }),
        }
        if let StepKind::Token(token) = &mut graph[step].kind {
            token.across = Some(across);
        }
    }
}

type Inside = Option<BTreeSet<TerminalId>>;

/// What the first of `steps` looks at, if it or a token that is joined to it has `~ ..`.
fn read(graph: &Graph, steps: &[StepId], errors: &mut Errors) -> Option<(StepId, Across, Inside)> {
    let head = graph[steps[0]].token().filter(|it| it.across.is_some())?;
    let (id, written) = (steps[0], &graph[steps[0]].written);
    let Some(steps @ [first, ..]) = steps.get(head.ahead.len()..).filter(|_| !head.peek) else {
        errors.at(written, "`~ ..` looks for the closer in its own rule, so the opener must be consumed; remove the `&`");
        return None;
    };
    let opener = graph[*first].token()?;
    let partners = opener.ends(Bracket::Opener).filter_map(|it| partner(graph, steps, it));
    let mut closers: Vec<_> =
        partners.filter_map(|index| Some((index, graph[steps[index]].token()?))).collect();
    closers.sort_by_key(|(index, closer)| (closer.ahead.is_empty(), *index));
    let written = &graph[*first].written;
    match closers.first() {
        None => errors.at(written, "`~ ..` follows an opening bracket, and this token has no closer in its rule; for a pair other than `()`, `[]` and `{}`, declare it, as in `brackets \"<\" \">\";`"),
        Some((_, closer)) if closer.ahead.is_empty() => errors.at(written, "`~ ..` looks for what `~` joins to this opener's closer, and there is nothing; join the token that tells the rule apart, as in `\")\" ~ \"=>\"`, or declare the pair that you mean with `brackets`"),
        Some(&(index, closer)) => {
            let across = Across {
                opener: opener.choices.clone(),
                closer: closer.choices.clone(),
                ahead: closer.ahead.clone(),
            };
            return Some((id, across, inside(graph, &steps[1..index])));
        }
    }
    None
}

/// The index of the closer for the first of `steps`.
fn partner(graph: &Graph, steps: &[StepId], pairing: &Pairing) -> Option<usize> {
    let mut depth = 0_usize;
    graph.each(steps).position(|step| {
        let count = |side| {
            let ends = step.token().into_iter().flat_map(|it| it.ends(side));
            ends.filter(|it| it.closes(pairing)).count()
        };
        depth = (depth + count(Bracket::Opener)).saturating_sub(count(Bracket::Closer));
        depth == 0
    })
}

/// The terminals that the steps and their operands can take, unless hand-written code may take any.
fn inside(graph: &Graph, steps: &[StepId]) -> Inside {
    let mut waiting: Vec<_> = graph.each(steps).flat_map(|it| graph.subtree(it)).collect();
    let (mut terminals, mut grammars) = (BTreeSet::new(), BTreeSet::new());
    while let Some(step) = waiting.pop() {
        if step.action().is_some_and(|it| it.moves == Moves::Surely) {
            return None;
        }
        for &id in step.token().iter().flat_map(|it| &it.choices) {
            terminals.insert(id);
            terminals.extend(graph[id].stand_ins());
        }
        let called = step.operand().filter(|it| grammars.insert(it.grammar));
        for rule in called.into_iter().flat_map(|it| graph.each(&graph[it.grammar].rules)) {
            if rule.action.moves == Moves::Surely {
                return None;
            }
            waiting.extend(graph.steps_in(rule));
        }
    }
    Some(terminals)
}
