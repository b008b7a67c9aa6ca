//! For each terminal, the others that may match one of its tokens.

use std::collections::{BTreeMap, BTreeSet};

use super::patterns::{Fact, covers, facts, may_overlap};
use crate::graph::{Graph, Overlaps, TerminalId, Test};

/// A terminal, and those of its facts that are not compared yet.
type Suspect<'a> = (TerminalId, &'a [Fact]);

pub fn find(graph: &Graph) -> Overlaps {
    let ids = || (0..graph.terminals.len()).map(TerminalId);
    let alone = ids().map(|id| vec![id]).collect::<Vec<_>>();
    let mut overlaps =
        Overlaps { overlapping: alone.clone(), covering: alone, by_mode: BTreeSet::new() };
    let facts = graph.terminals.iter().map(facts).collect::<Vec<_>>();
    let single = ids().filter(|id| !matches!(graph[*id].test, Test::Joined(_)));
    let suspects = single.map(|id| (id, &facts[id.0][..])).collect::<Vec<_>>();
    pairs(&suspects, &mut |a, b| {
        if may_overlap(graph, a, b) {
            for (one, other) in [(a, b), (b, a)] {
                overlaps.overlapping[one.0].push(other);
                overlaps.covering[one.0].extend(covers(graph, other, one).then_some(other));
            }
        }
    });
    add_modes(graph, &mut overlaps);
    overlaps
}

/// A token of a mode competes with whatever takes its stand-in, and with others that are read there.
fn add_modes(graph: &Graph, overlaps: &mut Overlaps) {
    let mut rivals = BTreeSet::new();
    for id in graph.terminal_ids().filter(|&id| graph.has_mode(&[id])) {
        let at: BTreeSet<_> =
            graph[id].stand_ins().iter().flat_map(|&it| overlaps.of(it)).collect();
        let mode = |id: TerminalId| graph[id].reading.as_ref().map(|it| &it.mode);
        let is_read_there = |&other: &TerminalId| {
            mode(other) != mode(id) && graph[other].stand_ins().iter().any(|it| at.contains(it))
        };
        let others = at.iter().map(|it| **it).chain(graph.terminal_ids().filter(is_read_there));
        rivals.extend(others.flat_map(|other| [[id, other], [other, id]]));
    }
    for [one, other] in rivals {
        if !overlaps.of(one).contains(&other) {
            overlaps.overlapping[one.0].push(other);
            overlaps.by_mode.insert([one, other]);
        }
    }
}

/// Visits the pairs that no fact tells apart. Those are few, even among thousands of keywords.
fn pairs(suspects: &[Suspect], visit: &mut impl FnMut(TerminalId, TerminalId)) {
    let mut subjects = BTreeMap::<_, BTreeMap<_, Vec<Suspect>>>::new();
    let mut earlier = Vec::new();
    for &(id, facts) in suspects {
        if let [Fact { subject, value }, rest @ ..] = facts {
            subjects.entry(subject).or_default().entry(value).or_default().push((id, rest));
        } else {
            for &other in &earlier {
                visit(other, id);
            }
            earlier.push(id);
        }
    }
    for values in subjects.values() {
        let ids = || values.values().flatten().map(|(id, _)| *id);
        for &other in &earlier {
            for id in ids() {
                visit(other, id);
            }
        }
        earlier.extend(ids());
        for alike in values.values().filter(|alike| alike.len() > 1) {
            pairs(alike, visit);
        }
    }
}
