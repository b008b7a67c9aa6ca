//! For each terminal, the others that may match one of its tokens.

use std::collections::BTreeMap;

use super::first::{Certainty, TerminalSet};
use super::patterns::{Fact, covers, facts, may_overlap};
use crate::model::{Model, TerminalId, Test};

/// Each list starts with the terminal itself.
pub struct Overlaps {
    overlapping: Vec<Vec<TerminalId>>,
    covering: Vec<Vec<TerminalId>>,
}

/// A terminal, and those of its facts that are not compared yet.
type Suspect<'a> = (TerminalId, &'a [Fact]);

impl Overlaps {
    pub fn new(model: &Model) -> Self {
        let ids = || (0..model.terminals.len()).map(TerminalId);
        let alone = ids().map(|id| vec![id]).collect::<Vec<_>>();
        let mut this = Self { overlapping: alone.clone(), covering: alone };
        let facts = model.terminals.iter().map(facts).collect::<Vec<_>>();
        let single = ids().filter(|id| !matches!(model.terminal(*id).test, Test::Joined(_)));
        let suspects = single.map(|id| (id, &facts[id.0][..])).collect::<Vec<_>>();
        pairs(&suspects, &mut |a, b| {
            if may_overlap(model, a, b) {
                for (one, other) in [(a, b), (b, a)] {
                    this.overlapping[one.0].push(other);
                    this.covering[one.0].extend(covers(model, other, one).then_some(other));
                }
            }
        });
        this
    }

    /// The terminals that may match a token of `id`. Errs on the side of more.
    pub fn of(&self, id: TerminalId) -> &[TerminalId] {
        &self.overlapping[id.0]
    }

    /// The terminals that match every token of `id`. Errs on the side of fewer.
    pub fn covering(&self, id: TerminalId) -> &[TerminalId] {
        &self.covering[id.0]
    }

    /// Whether one token may be in `set` and among `choices`.
    pub fn meets(&self, set: &TerminalSet, choices: &[TerminalId]) -> bool {
        choices.iter().flat_map(|&id| self.of(id)).any(|id| set.contains_key(id))
    }

    /// Whether one of `set` takes every token of `id`, with no guard.
    pub fn takes_all(&self, set: &TerminalSet, id: TerminalId) -> bool {
        self.covering(id).iter().any(|wide| set.get(wide) == Some(&Certainty::Certain))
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
