//! What can come after each step, within its rule: the stuff of errors, yields and recovery.

use crate::graph::{Count, First, Follow, Graph, Start, StepId, StepKind};

pub fn find(graph: &mut Graph) {
    let rules: Vec<_> = graph.accepted_rules().map(|rule| rule.steps.clone()).collect();
    for steps in rules {
        assign_each(graph, &steps, Follow::default());
    }
}

/// `follow` comes after the last of `steps`.
fn assign_each(graph: &mut Graph, steps: &[StepId], mut follow: Follow) {
    for &step in steps.iter().rev() {
        let earlier = before(&graph[step].first, &follow);
        assign(graph, step, std::mem::replace(&mut follow, earlier));
    }
}

/// Gives the step its follow, and each step inside it its own.
pub fn assign(graph: &mut Graph, id: StepId, follow: Follow) {
    if let Some(group) = graph[id].group() {
        let again = match group.count {
            Count::Optional => &[],
            _ if group.separator.is_empty() => &group.pass.starts[..],
            _ => graph.separator_starts(group),
        };
        let [before_pass, after_pass] =
            [&group.pass.starts, again].map(|it| before_optional(it, &follow));
        for steps in [group.steps.clone(), group.separator.clone()] {
            assign_each(graph, &steps, after_pass.clone());
        }
        if let StepKind::Group(group) = &mut graph[id].kind {
            (group.before_pass, group.after_pass) = (before_pass, after_pass);
        }
    }
    graph[id].follow = follow;
}

/// What follows the place before a part that starts like `first`, and has `follow` after it.
fn before(first: &First, follow: &Follow) -> Follow {
    if first.nullable {
        return before_optional(&first.starts, follow);
    }
    Follow { optional: Vec::new(), required: first.starts.clone() }
}

fn before_optional(starts: &[Start], follow: &Follow) -> Follow {
    Follow { optional: [starts, &follow.optional].concat(), required: follow.required.clone() }
}
