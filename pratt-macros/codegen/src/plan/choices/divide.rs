//! Builds the choices, in which rules share their common start and divide at the first difference.

use std::collections::{BTreeMap, BTreeSet};

use super::branch::{Branch, Claims, Conflict, branches, in_test_order};
use super::sharing::{give_up_brackets, share};
use super::thread::Thread;
use super::twins::{Unrolled, unroll};
use crate::graph::{
    Arm, Choice, ChoiceId, GrammarId, Graph, Node, Rule, RuleId, Start, StepId, TerminalId,
};

/// How often one rule may be split. Optional parts that rules cannot share double the count each.
pub const MAX_SPLITS: usize = 1000;

/// Two rules that the parser cannot tell apart.
pub struct Ambiguity {
    pub earlier: Thread,
    pub later: Thread,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Both can go on with this token, or both can end.
    Overlap(Option<TerminalId>),
    /// Operators of two levels start with this token, or with none.
    Levels(Option<TerminalId>),
    /// Operators that start alike ask for different left operands.
    LeftOperands,
    /// Operators that start alike have different `dyn(…)`.
    Precedences,
    /// The earlier one takes every token of the later.
    Hidden,
    /// Both are back where they were, in repetitions that they cannot share.
    Endless,
    TooManySplits,
}

/// Gives each grammar its two choices, among those of its rules that are `sound`.
pub fn divide(graph: &mut Graph, sound: &BTreeSet<RuleId>) -> Vec<Ambiguity> {
    let mut found = Vec::new();
    for id in (0..graph.grammars.len()).map(GrammarId) {
        let sizes = (graph.steps.len(), graph.choices.len(), graph.shared.len());
        if divide_grammar(graph, id, sound, Twins::Unrolled).is_empty() {
            continue;
        }
        // Twins that cannot be told apart later either still compile, and the dead one gets a warning.
        graph.steps.truncate(sizes.0);
        graph.choices.truncate(sizes.1);
        graph.shared.truncate(sizes.2);
        found.extend(divide_grammar(graph, id, sound, Twins::InOrder));
    }
    found
}

/// What becomes of branches that start with one guarded test.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Twins {
    Unrolled,
    InOrder,
}

fn divide_grammar(
    graph: &mut Graph,
    id: GrammarId,
    sound: &BTreeSet<RuleId>,
    twins: Twins,
) -> Vec<Ambiguity> {
    let rules = graph.each(&graph[id].rules).filter(|it| sound.contains(&it.id));
    let (operators, operands): (Vec<_>, _) = rules.partition(|rule| rule.left.is_some());
    let threads = [operands, operators].map(|all| all.into_iter().map(Thread::new).collect());
    let mut divider =
        Divider { graph, twins, splits: BTreeMap::new(), path: Vec::new(), found: Vec::new() };
    [divider.graph[id].operand, divider.graph[id].operator] = threads.map(|threads| {
        let branches = divider.separate(threads);
        divider.choice(branches)
    });
    divider.found
}

struct Divider<'g> {
    graph: &'g mut Graph,
    twins: Twins,
    /// How often each rule was split, since every split repeats the rest of it in the parser.
    splits: BTreeMap<RuleId, usize>,
    /// Where the threads stood at each shared step on the way here.
    path: Vec<BTreeSet<StepId>>,
    found: Vec<Ambiguity>,
}

impl Divider<'_> {
    fn choice(&mut self, branches: Vec<Branch>) -> ChoiceId {
        let branches = in_test_order(branches, self.graph);
        let claims = Claims::new(&branches);
        self.report_hidden(&branches, &claims);
        // The branch that can end needs a test too if a later arm would take its tokens.
        let ending = branches.iter().position(|branch| branch.nullable);
        let is_contested =
            ending.is_some_and(|it| claims.overlapping(it, self.graph).last() > Some(&it));
        let mut choice = Choice::default();
        for (index, branch) in branches.iter().enumerate() {
            for &later in claims.overlapping(index, self.graph).range(index + 1..) {
                choice.arms.extend(self.early_copy(&branches[later], branch));
            }
            let threads = self.settled(branch);
            if branch.nullable {
                choice.otherwise = Some(self.proceed(&threads));
                // At the start, its test says how the helper starts.
                let is_tested =
                    !branch.starts.is_empty() && (threads[0].is_at_start() || is_contested);
                if !(is_tested && self.may_split(&threads, &threads[threads.len() - 1])) {
                    continue;
                }
            }
            choice.arms.push(self.arm(branch.starts.clone(), &threads));
        }
        self.graph.choices.push(choice);
        ChoiceId(self.graph.choices.len() - 1)
    }

    /// With the helpers `A { "a" if(x), "b" }` and `B { "a", "b" if(y) }`, each must be tried before
    /// the other. So the `later` gets a second arm, ahead of its `rival`, for its guarded tokens alone.
    fn early_copy(&mut self, later: &Branch, rival: &Branch) -> Option<Arm> {
        let only = later.narrower(rival, self.graph);
        if only.is_empty() || !self.may_split(&later.threads, &rival.threads[0]) {
            return None;
        }
        let (threads, starts) = (self.settled(later), later.early_starts(&only, self.graph));
        Some(Arm { only, ..self.arm(starts, &threads) })
    }

    fn arm(&mut self, starts: Vec<Start>, threads: &[Thread]) -> Arm {
        Arm {
            terminals: self.graph.terminals_of(&starts),
            is_juxtaposition: starts.iter().any(|start| self.graph.is_juxtaposed(start)),
            starts,
            only: Vec::new(),
            yields: 0,
            ways: threads.iter().map(Thread::way).collect(),
            next: self.proceed(threads),
        }
    }

    /// Parses the step that all `threads` have next.
    fn proceed(&mut self, threads: &[Thread]) -> Node {
        let alone = Node::Alone(threads[0].way());
        let places: BTreeSet<_> =
            threads.iter().filter_map(|it| Some(it.head(self.graph)?.id)).collect();
        if threads.len() == 1 || places.is_empty() {
            return alone;
        }
        // `[x:"a"]* "b"` and `["a"]* "c"` are back here after each `"a"`, and would be unrolled for ever.
        if self.path.contains(&places) {
            self.report(&threads[0], &threads[threads.len() - 1], Kind::Endless);
            return alone;
        }
        self.path.push(places);
        let next = match self.separate(threads.iter().map(Thread::advanced).collect()) {
            branches if branches.len() == 1 => self.proceed(&branches[0].threads),
            branches => Node::Choice(self.choice(branches)),
        };
        self.path.pop();
        share(self.graph, threads, next)
    }

    /// Splits threads until one token tells their branches apart, and drops those that it cannot.
    fn separate(&mut self, mut threads: Vec<Thread>) -> Vec<Branch> {
        loop {
            let branches = branches(threads, self.graph);
            let claims = Claims::new(&branches);
            let mut replaced = BTreeMap::new();
            for conflict in claims.conflicts() {
                if !replaced.contains_key(&conflict.earlier) {
                    replaced.extend([self.resolve(&branches, &claims, conflict)]);
                }
            }
            if replaced.is_empty()
                && self.twins == Twins::Unrolled
                && let Some(Unrolled { index, twin, threads }) = unroll(self.graph, &branches)
                && self.may_split(&branches[index].threads, &branches[twin].threads[0])
            {
                replaced.insert(index, threads);
            }
            if replaced.is_empty() {
                return branches;
            }
            let next = |(index, branch): (usize, Branch)| {
                replaced.remove(&index).unwrap_or(branch.threads)
            };
            threads = branches.into_iter().enumerate().flat_map(next).collect();
        }
    }

    /// Gives the index of one of the two branches, and the threads that take its place.
    fn resolve(
        &mut self,
        branches: &[Branch],
        claims: &Claims,
        Conflict { earlier, later, token }: Conflict,
    ) -> (usize, Vec<Thread>) {
        // Of `["a"] ["b"] "x"` and `["b"] "y"`, only the first needs a split: past its extra part,
        // the two are alike again.
        let is_extra = branches[earlier].threads[0].head(self.graph).is_some_and(|step| {
            let own = self.graph.terminals_of(&step.first.starts);
            own.keys().all(|id| !branches[later].terminals.contains_key(id))
        });
        let [first, second] = if is_extra { [earlier, later] } else { [later, earlier] };
        for (index, rival) in [(first, second), (second, first)] {
            if let Some(threads) = claims.split(index, self.graph) {
                let may_split =
                    self.may_split(&branches[index].threads, &branches[rival].threads[0]);
                return (index, if may_split { threads } else { Vec::new() });
            }
        }
        if give_up_brackets(self.graph, [earlier, later].map(|index| &branches[index].threads[..]))
        {
            return (later, branches[later].threads.clone());
        }
        let [first, second] = [earlier, later].map(|index| &branches[index].threads[0]);
        self.report(first, second, Kind::Overlap(token));
        (later, Vec::new())
    }

    /// Counts a split for the rule of each thread, and reports one that has too many.
    fn may_split(&mut self, threads: &[Thread], rival: &Thread) -> bool {
        threads.chunk_by(|a, b| a.rule == b.rule).all(|copies| {
            let splits = self.splits.entry(copies[0].rule).or_default();
            *splits += 1;
            let splits = *splits;
            if splits == MAX_SPLITS + 1 {
                self.report(rival, &copies[0], Kind::TooManySplits);
            }
            splits <= MAX_SPLITS
        })
    }

    /// The threads that bind as the first one does. That is checked before a rule's first token is
    /// consumed, so that token must settle it: `a "not" "in" b` and `a "not" "like" b` need one level.
    fn settled(&mut self, branch: &Branch) -> Vec<Thread> {
        let (graph, first, mut threads) =
            (&*self.graph, &branch.threads[0], branch.threads.clone());
        if !first.is_at_start() {
            return threads;
        }
        let power = |rule: &Rule| rule.left.as_ref().and(graph.level_of(rule)).map(|it| it.power);
        let least = |rule: &Rule| rule.left.as_ref().and_then(|left| left.least);
        let dynamic =
            branch.threads.iter().find(|it| graph[it.rule].precedence.is_some()).unwrap_or(first);
        threads.retain(|thread| {
            let rule = &graph[thread.rule];
            let (earlier, kind) = if power(rule) != power(&graph[first.rule]) {
                let token = branch
                    .terminals
                    .keys()
                    .next()
                    .filter(|_| !graph.is_juxtaposed(&branch.starts[0]));
                (first, Kind::Levels(token.copied()))
            } else if least(rule) != least(&graph[first.rule]) {
                (first, Kind::LeftOperands)
            } else if rule.precedence.is_some() && rule.precedence != graph[dynamic.rule].precedence
            {
                (dynamic, Kind::Precedences)
            } else {
                return true;
            };
            self.found.push(Ambiguity { earlier: earlier.clone(), later: thread.clone(), kind });
            false
        });
        threads
    }

    /// Reports each rule whose every token goes to a branch that is tested before it.
    fn report_hidden(&mut self, branches: &[Branch], claims: &Claims) {
        for (index, branch) in branches.iter().enumerate() {
            let Some(hider) = claims.hider(index, self.graph) else { continue };
            for thread in &branch.threads {
                // A rule that was split may be reached through another branch.
                let has = |it: &&Branch| it.threads.iter().any(|it| it.rule == thread.rule);
                if branches.iter().filter(has).count() == 1 {
                    self.report(&branches[hider].threads[0], thread, Kind::Hidden);
                }
            }
        }
    }

    fn report(&mut self, earlier: &Thread, later: &Thread, kind: Kind) {
        self.found.push(Ambiguity { earlier: earlier.clone(), later: later.clone(), kind });
    }
}
