//! The ways on from one place: which of them conflict, and in what order they are tested.

use std::collections::{BTreeMap, BTreeSet};

use super::likeness::Likeness;
use super::thread::Thread;
use crate::graph::{Certainty, Graph, Start, TerminalId, TerminalSet, TokenStep, certain};
use crate::plan::facts::adds_guard;

/// Threads with the same next step.
#[derive(Default)]
pub struct Branch {
    pub threads: Vec<Thread>,
    pub starts: Vec<Start>,
    pub terminals: TerminalSet,
    pub nullable: bool,
    /// Whether it is an operator without a token. Those come last, and compete only with each other.
    is_juxtaposition: bool,
}

/// Two branches that one token cannot tell apart, by their indices.
#[derive(Clone, Copy)]
pub struct Conflict {
    pub earlier: usize,
    pub later: usize,
    /// What both can go on with. Without one, both can end.
    pub token: Option<TerminalId>,
}

pub fn branches(threads: Vec<Thread>, graph: &Graph) -> Vec<Branch> {
    let (mut branches, mut by_key) = (Vec::new(), BTreeMap::new());
    for thread in threads {
        let first = thread.first(graph);
        let mut terminals = graph.terminals_of(&first.starts);
        let before = terminals.len();
        terminals.retain(|id, _| !thread.excludes(*id));
        // An optional part before it takes every token that it could go on with.
        let is_dead = first.starts.is_empty() || before > 0 && terminals.is_empty();
        if is_dead && !first.nullable {
            continue;
        }
        let fresh = branches.len();
        let index =
            Likeness::of(graph, &thread).map_or(fresh, |key| *by_key.entry(key).or_insert(fresh));
        branches.extend((index == fresh).then(Branch::default));
        let branch = &mut branches[index];
        // Past a step that can match nothing, each rule starts in its own way.
        if index == fresh || thread.head(graph).is_some_and(|it| it.first.nullable) {
            let is_at_operator = graph[thread.rule].left.is_some() && thread.is_at_start();
            branch.is_juxtaposition |=
                is_at_operator && first.starts.iter().any(|it| graph.is_juxtaposed(it));
            branch.starts.extend(first.starts);
        }
        for (id, certainty) in terminals {
            let known = branch.terminals.entry(id).or_insert(certainty);
            *known = certainty.max(*known);
        }
        branch.nullable |= first.nullable;
        branch.threads.push(thread);
    }
    branches
}

/// For each terminal, the indices of the branches that can start with it, in order.
pub struct Claims<'a> {
    branches: &'a [Branch],
    by_terminal: BTreeMap<TerminalId, Vec<usize>>,
}

impl<'a> Claims<'a> {
    pub fn new(branches: &'a [Branch]) -> Self {
        let mut by_terminal = BTreeMap::<_, Vec<_>>::new();
        for (index, branch) in branches.iter().enumerate() {
            for &id in branch.terminals.keys() {
                by_terminal.entry(id).or_default().push(index);
            }
        }
        Self { branches, by_terminal }
    }

    fn of(&self, id: TerminalId) -> impl Iterator<Item = usize> {
        self.by_terminal.get(&id).into_iter().flatten().copied()
    }

    /// The branches that compete with `index` and take `id` without a guard.
    fn rivals(&self, index: usize, id: TerminalId) -> impl Iterator<Item = usize> {
        self.of(id).filter(move |&other| {
            let rival = &self.branches[other];
            rival.is_juxtaposition == self.branches[index].is_juxtaposition
                && rival.terminals[&id] == Certainty::Certain
        })
    }

    /// Each branch's conflict with the first branch that it has one with.
    pub fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        let ending = self.branches.iter().position(|branch| branch.nullable);
        self.branches.iter().enumerate().filter_map(move |(later, branch)| {
            let on_token = certain(&branch.terminals).filter_map(|id| {
                Some(Conflict { earlier: self.rivals(later, id).next()?, later, token: Some(id) })
            });
            let at_end = ending.filter(|_| branch.nullable);
            let at_end = at_end.map(|earlier| Conflict { earlier, later, token: None });
            on_token.chain(at_end).min_by_key(|it| it.earlier).filter(|it| it.earlier < later)
        })
    }

    /// The branch as simpler threads: with and without the next pass of a group, or one for each run
    /// of a token's choices that the same branches compete for.
    pub fn split(&self, index: usize, graph: &Graph) -> Option<Vec<Thread>> {
        let threads = &self.branches[index].threads;
        let Some(choices) = threads[0].choices(graph) else {
            let forks = threads.iter().map(|it| it.fork(graph)).collect::<Option<Vec<_>>>();
            return Some(forks?.concat());
        };
        let alike = |&a: &_, &b: &_| self.rivals(index, a).eq(self.rivals(index, b));
        let runs = choices.chunk_by(alike).collect::<Vec<_>>();
        let pieces = threads.iter().flat_map(|it| runs.iter().map(|run| it.narrowed(run)));
        (runs.len() > 1).then(|| pieces.collect::<Vec<_>>())
    }

    /// The branches that may start with a token of this one, itself among them.
    pub fn overlapping(&self, index: usize, graph: &Graph) -> BTreeSet<usize> {
        let terminals = self.branches[index].terminals.keys().flat_map(|&id| graph.overlaps.of(id));
        terminals.flat_map(|&id| self.of(id)).collect()
    }

    /// If earlier branches take every token of this one, the first of them.
    pub fn hider(&self, index: usize, graph: &Graph) -> Option<usize> {
        let taker = |&id: &TerminalId| {
            let takers =
                graph.overlaps.covering(id).iter().filter_map(|&it| self.rivals(index, it).next());
            takers.min().filter(|&taker| taker < index)
        };
        let branch = &self.branches[index];
        let takers = branch.terminals.keys().map(taker).collect::<Option<Vec<_>>>();
        takers?.first().copied().filter(|_| !branch.nullable)
    }
}

/// Written order, except that a branch moves up before those that it outranks.
///
/// Of `","`, `"(" if(a)` and `("(" | ",") if(b)`, the third goes before the first. It takes the second
/// along, since guarded rules are tried in written order.
pub fn in_test_order(branches: Vec<Branch>, graph: &Graph) -> Vec<Branch> {
    let claims = Claims::new(&branches);
    let mut waiting: BTreeSet<_> = (0..branches.len()).collect();
    let (mut order, mut stack) = (Vec::new(), Vec::new());
    let mut next = waiting.first().copied();
    while let Some(index) = next {
        let branch = &branches[index];
        if waiting.remove(&index) {
            let rivals = if branch.is_juxtaposition {
                waiting.clone()
            } else {
                claims.overlapping(index, graph)
            };
            stack.push((index, rivals.into_iter()));
        }
        next = stack.last_mut().and_then(|(_, rivals)| {
            rivals.find(|&it| {
                let rival = &branches[it];
                let stays_before =
                    it < index && rival.is_guarded_like(branch) && !branch.outranks(rival, graph);
                waiting.contains(&it) && (stays_before || rival.outranks(branch, graph))
            })
        });
        if next.is_none() {
            order.extend(stack.pop().map(|(index, _)| index));
            next = stack.last().map(|(index, _)| *index).or(waiting.first().copied());
        }
    }
    let mut branches = branches.into_iter().map(Some).collect::<Vec<_>>();
    order.into_iter().filter_map(|index| branches[index].take()).collect::<Vec<_>>()
}

/// How far the token's test looks, in half tokens. `~ ..` sees a closer and what follows it, so it goes
/// before `"(" ~ ")"`, and after `"(" ~ ")" ~ "=>"`.
fn sight(token: &TokenStep) -> usize {
    2 * token.ahead.len() + if token.across.is_some() { 3 } else { 0 }
}

impl Branch {
    /// The tests of an early copy, for `only` some of its terminals.
    pub fn early_starts(&self, only: &[TerminalId], graph: &Graph) -> Vec<Start> {
        if !only.iter().any(|&id| self.takes_as_plain(id, graph)) {
            return self.starts.clone();
        }
        // An operand's own test would pass the keyword as a name, so its rules' tests stand for it.
        let (mut starts, mut seen, mut waiting) =
            (Vec::new(), BTreeSet::new(), self.starts.clone());
        let (mut changes_scope, mut has_guard) = (false, false);
        while let Some(start) = waiting.pop() {
            match graph.operand_at(&start) {
                Some(it) if !it.is_juxtaposed => {
                    changes_scope |= it.lifted | it.imposed != 0 || it.doubt.is_some();
                    changes_scope |= graph[it.grammar].ceilings().next().is_some();
                    if seen.insert(it.grammar) {
                        waiting.extend_from_slice(&graph[it.grammar].first.starts);
                    }
                }
                None if !start.choices.iter().any(|id| only.contains(id)) => {}
                _ => {
                    has_guard |= graph[start.step].guard().is_some();
                    starts.push(start);
                }
            }
        }
        // Out here, a guard would see other restrictions than inside the operand.
        if changes_scope && has_guard { self.starts.clone() } else { starts }
    }

    /// Whether it must be tested before `other`, wherever it is written.
    fn outranks(&self, other: &Self, graph: &Graph) -> bool {
        if self.is_juxtaposition != other.is_juxtaposition {
            return other.is_juxtaposition;
        }
        // `"not" ~ "in"` goes before `"not"`, and `Name(n) if(…)` before `Name(n)`.
        if let ([a], [b]) = (&self.starts[..], &other.starts[..])
            && let Some((a, b)) = graph.token_at(a).zip(graph.token_at(b))
            && a.choices == b.choices
            && b.guard.is_none()
            && (a.ahead.starts_with(&b.ahead)
                || a.across.is_some() && b.ahead.starts_with(&a.ahead))
        {
            return sight(a) > sight(b) || sight(a) == sight(b) && a.guard.is_some();
        }
        self.narrower(other, graph).iter().any(|&id| !self.takes_as_plain(id, graph))
    }

    /// Whether both have a guard on one terminal.
    fn is_guarded_like(&self, other: &Self) -> bool {
        let is_guarded = |branch: &Self, id| branch.terminals.get(id) == Some(&Certainty::Guarded);
        self.is_juxtaposition == other.is_juxtaposition
            && self.terminals.keys().any(|id| is_guarded(self, id) && is_guarded(other, id))
    }

    /// Whether a keyword that fails its guards here still passes, as a name.
    fn takes_as_plain(&self, keyword: TerminalId, graph: &Graph) -> bool {
        self.terminals.get(&keyword) == Some(&Certainty::Guarded)
            && certain(&self.terminals).any(|plain| adds_guard(graph, keyword, plain))
    }

    /// Its terminals that `other` takes too, with one guard less.
    pub fn narrower(&self, other: &Self, graph: &Graph) -> Vec<TerminalId> {
        let plain =
            certain(&other.terminals).filter(|_| self.is_juxtaposition == other.is_juxtaposition);
        let pairs =
            plain.flat_map(|plain| graph.overlaps.of(plain).iter().map(move |&id| (id, plain)));
        let narrows = |&(id, plain): &_| match self.terminals.get(&id) {
            Some(&certainty) if id == plain => certainty == Certainty::Guarded,
            certainty => certainty.is_some() && adds_guard(graph, id, plain),
        };
        pairs.filter(narrows).map(|(id, _)| id).collect::<Vec<_>>()
    }
}
