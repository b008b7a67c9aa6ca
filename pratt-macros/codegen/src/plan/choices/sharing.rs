//! The copy of a step that rules share. It has facts of its own, since more can follow it than follows
//! any one of its originals.

use super::thread::Thread;
use crate::graph::{Follow, Graph, Node, Shared, SharedId, Step, StepId, StepKind};
use crate::plan::facts::{assign_follow, update_firsts};

/// The node that parses the next step of all `threads` once, and then goes on with `next`.
pub fn share(graph: &mut Graph, threads: &[Thread], next: Node) -> Node {
    let heads: Vec<_> = threads.iter().filter_map(|it| Some(it.head(graph)?.id)).collect();
    let step = copy(graph, &heads);
    let follow = follow(graph, threads, &next);
    assign_follow(graph, step, follow);
    graph.shared.push(Shared { step, ways: threads.iter().map(Thread::way).collect(), next });
    Node::Shared(SharedId(graph.shared.len() - 1))
}

/// The heads are alike, so the steps inside them match one for one.
fn copy(graph: &mut Graph, heads: &[StepId]) -> StepId {
    let (start, model) = (graph.steps.len(), heads[0]);
    let moved = |id: StepId| StepId(start + id.0 - model.0);
    for mut step in graph.subtree(&graph[model]).to_vec() {
        step.originals = graph.counterparts(step.id, heads);
        step.id = moved(step.id);
        let label = graph.each(&step.originals).find_map(Step::label).cloned();
        match &mut step.kind {
            StepKind::Token(token) => token.label = label,
            StepKind::Operand(operand) => operand.label = label,
            StepKind::Group(group) => {
                for id in group.steps.iter_mut().chain(&mut group.separator) {
                    *id = moved(*id);
                }
            }
            StepKind::Action(_) => {}
        }
        graph.steps.push(step);
    }
    update_firsts(graph, start..graph.steps.len());
    StepId(start)
}

/// Of `"f" ["!"] "x"` and `"f" ["!"] "y"`, the `"!"` is optional for both, and one of the others is
/// required. If any rule can end instead, nothing is.
fn follow(graph: &Graph, threads: &[Thread], next: &Node) -> Follow {
    if let Node::Shared(id) = *next
        && let step = &graph[graph[id].step]
        && step.is_skippable()
    {
        let optional = [&step.first.starts[..], &step.follow.optional].concat();
        return Follow { optional, required: step.follow.required.clone() };
    }
    let firsts: Vec<_> = threads.iter().map(|it| it.advanced().first(graph)).collect();
    if firsts.iter().any(|it| it.nullable) {
        return Follow::default();
    }
    Follow { optional: Vec::new(), required: firsts.into_iter().flat_map(|it| it.starts).collect() }
}

/// Lets two branches share an operand that is between brackets in only one, if a token that binds a name
/// is taken for such a bracket. Says whether they now do.
///
/// That is the weakest of guesses, so it gives way where it would cost the grammar its parser: beside
/// `Open e Close(width) x`, the `e` of `Open e Close(width)` lifts no restriction.
pub fn give_up_brackets(graph: &mut Graph, branches: [&[Thread]; 2]) -> bool {
    let heads = branches.map(|all| all[0].head(graph).and_then(Step::operand).cloned());
    let [Some(first), Some(second)] = heads else { return false };
    let is_named_bracket =
        |it: &Step| it.token().is_some_and(|it| !it.names.is_empty() && it.bracket().is_some());
    let (inside, outside) = match first.lifted & second.lifted {
        _ if first.lifted == second.lifted => return false,
        common if common == second.lifted => (branches[0], second),
        common if common == first.lifted => (branches[1], first),
        _ => return false,
    };
    if !inside.iter().all(|it| graph.steps_in(&graph[it.rule]).iter().any(is_named_bracket)) {
        return false;
    }
    for id in inside.iter().filter_map(|it| Some(it.head(graph)?.id)).collect::<Vec<_>>() {
        if let StepKind::Operand(operand) = &mut graph[id].kind {
            operand.lifted = outside.lifted;
            operand.doubt.clone_from(&outside.doubt);
        }
    }
    true
}
