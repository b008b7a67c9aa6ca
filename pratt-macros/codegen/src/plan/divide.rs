//! Builds the tree in which rules share their common start and divide at the first difference.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;

use super::ambiguity::{self, Ambiguity, Kind, MAX_SPLITS};
use super::branch::{Branch, Claims, Conflict, branches, in_test_order};
use super::calls::Calls;
use super::first::Firsts;
use super::overlaps::Overlaps;
use super::thread::Thread;
use super::tree::{Arm, Choice, GrammarPlan, Node, Shared};
use crate::errors::Errors;
use crate::model::{Grammar, Model, Rule, Step};

/// Plans each grammar's `rules`, and reports those that cannot be told apart.
pub fn grammars<'m>(
    model: &'m Model,
    calls: &Calls,
    firsts: &Firsts<'m>,
    overlaps: &Overlaps,
    rules: &[Vec<&'m Rule>],
    errors: &mut Errors,
) -> Vec<GrammarPlan<'m>> {
    let mut found = Vec::new();
    let plans = model.grammars.iter().zip(rules).map(|(grammar, rules)| {
        let threads = rules.iter().copied().map(Thread::new);
        let (operators, operands) =
            threads.partition::<Vec<_>, _>(|thread| thread.rule.left.is_some());
        let (splits, path, found) = (BTreeMap::new(), Vec::new(), &mut found);
        let mut divider = Divider { model, grammar, firsts, overlaps, splits, path, found };
        GrammarPlan { operand: divider.choice(operands), operator: divider.choice(operators) }
    });
    let plans = plans.collect::<Vec<_>>();
    ambiguity::report(model, calls, &found, errors);
    plans
}

struct Divider<'a, 'm> {
    model: &'m Model,
    grammar: &'m Grammar,
    firsts: &'a Firsts<'m>,
    overlaps: &'a Overlaps,
    /// How often each rule was split, since every split repeats the rest of it in the parser.
    splits: BTreeMap<*const Rule, usize>,
    /// Where the threads stood at each shared step on the way here.
    path: Vec<BTreeSet<*const Step>>,
    found: &'a mut Vec<Ambiguity<'m>>,
}

impl<'m> Divider<'_, 'm> {
    fn choice(&mut self, threads: Vec<Thread<'m>>) -> Choice<'m> {
        let branches = self.separate(threads);
        self.choice_of(branches)
    }

    fn choice_of(&mut self, branches: Vec<Branch<'m>>) -> Choice<'m> {
        let branches = in_test_order(branches, self.model, self.overlaps);
        let claims = Claims::new(&branches);
        self.report_hidden(&branches, &claims);
        // The branch that can end needs a test too if a later arm would take its tokens.
        let ending = branches.iter().position(|branch| branch.nullable);
        let is_contested =
            ending.is_some_and(|it| claims.overlapping(it, self.overlaps).last() > Some(&it));
        let mut choice = Choice::default();
        for (index, branch) in branches.iter().enumerate() {
            // Two helpers can each guard a token that the other takes plainly, so no order is right.
            for &later in claims.overlapping(index, self.overlaps).range(index + 1..) {
                let only = branches[later].narrower(branch, self.model, self.overlaps);
                if !only.is_empty() && self.may_split(&branches[later].threads, &branch.threads[0])
                {
                    let threads = self.settled(&branches[later]);
                    let starts = branches[later].early_starts(&only, self.model, self.firsts);
                    choice.arms.push(Arm { starts, only, ..self.arm(&branches[later], threads) });
                }
            }
            let threads = self.settled(branch);
            if branch.nullable {
                choice.otherwise = Some(Box::new(self.proceed(threads.clone())));
                // At the start, its test says how the helper starts.
                let is_tested =
                    !branch.starts.is_empty() && (threads[0].is_at_start() || is_contested);
                if !(is_tested && self.may_split(&threads, &threads[threads.len() - 1])) {
                    continue;
                }
            }
            choice.arms.push(self.arm(branch, threads));
        }
        choice
    }

    fn arm(&mut self, branch: &Branch<'m>, threads: Vec<Thread<'m>>) -> Arm<'m> {
        let node = self.proceed(threads.clone());
        Arm { starts: branch.starts.clone(), only: Vec::new(), yields: 0, threads, node }
    }

    /// Parses the step that all `threads` have next.
    fn proceed(&mut self, mut threads: Vec<Thread<'m>>) -> Node<'m> {
        let Some(step) = threads[0].head().filter(|_| threads.len() > 1) else {
            return Node::Alone(threads.swap_remove(0));
        };
        let places: BTreeSet<_> =
            threads.iter().filter_map(Thread::head).map(ptr::from_ref).collect();
        if self.path.contains(&places) {
            self.report(&threads[0], &threads[threads.len() - 1], Kind::Endless);
            return Node::Alone(threads.swap_remove(0));
        }
        self.path.push(places);
        let mut branches =
            self.separate(threads.iter().cloned().map(Thread::advance).collect::<Vec<_>>());
        let next = match branches.len() {
            1 => self.proceed(branches.swap_remove(0).threads),
            _ => Node::Choice(self.choice_of(branches)),
        };
        self.path.pop();
        Node::Shared(Box::new(Shared { step, threads, next }))
    }

    /// Splits threads until one token tells their branches apart, and drops those that it cannot.
    fn separate(&mut self, mut threads: Vec<Thread<'m>>) -> Vec<Branch<'m>> {
        loop {
            let branches = branches(threads, self.firsts);
            let claims = Claims::new(&branches);
            let mut replaced = BTreeMap::new();
            for conflict in claims.conflicts() {
                if !replaced.contains_key(&conflict.earlier) {
                    replaced.extend([self.resolve(&branches, &claims, conflict)]);
                }
            }
            if replaced.is_empty() {
                return branches;
            }
            let next = |(index, branch): (usize, Branch<'m>)| {
                replaced.remove(&index).unwrap_or(branch.threads)
            };
            threads = branches.into_iter().enumerate().flat_map(next).collect::<Vec<_>>();
        }
    }

    /// Gives the index of one of the two branches, and the threads that take its place.
    fn resolve(
        &mut self,
        branches: &[Branch<'m>],
        claims: &Claims<'_, 'm>,
        Conflict { earlier, later, token }: Conflict,
    ) -> (usize, Vec<Thread<'m>>) {
        // Past a part that the other lacks, the two may be alike again and need no more splits.
        let own = branches[earlier].threads[0].head().map(|step| self.firsts.of_step(step).starts);
        let is_extra = own.is_some_and(|starts| {
            self.firsts
                .terminals(&starts)
                .keys()
                .all(|id| !branches[later].terminals.contains_key(id))
        });
        let [first, second] = if is_extra { [earlier, later] } else { [later, earlier] };
        for (index, rival) in [(first, second), (second, first)] {
            if let Some(threads) = claims.split(index, self.firsts) {
                let may_split =
                    self.may_split(&branches[index].threads, &branches[rival].threads[0]);
                return (index, if may_split { threads } else { Vec::new() });
            }
        }
        let [first, second] = [earlier, later].map(|index| &branches[index].threads[0]);
        self.report(first, second, Kind::Overlap(token));
        (later, Vec::new())
    }

    /// Counts a split for the rule of each thread, and reports one that has too many.
    fn may_split(&mut self, threads: &[Thread<'m>], rival: &Thread<'m>) -> bool {
        threads.chunk_by(|a, b| ptr::eq(a.rule, b.rule)).all(|copies| {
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
    /// consumed, so that token must settle it.
    fn settled(&mut self, branch: &Branch<'m>) -> Vec<Thread<'m>> {
        let (first, mut threads) = (&branch.threads[0], branch.threads.clone());
        if !first.is_at_start() {
            return threads;
        }
        let grammar = self.grammar;
        let power = |rule: &Rule| rule.left.as_ref().and(grammar.level_of(rule)).map(|it| it.power);
        let least = |rule: &Rule| rule.left.as_ref().and_then(|left| left.least);
        let precedence = |rule: &Rule| rule.precedence().map(|code| code.tokens.to_string());
        let dynamic =
            branch.threads.iter().find(|it| it.rule.precedence().is_some()).unwrap_or(first);
        threads.retain(|thread| {
            let rule = thread.rule;
            if power(rule) != power(first.rule) {
                let token =
                    branch.terminals.keys().next().filter(|_| !branch.starts[0].is_juxtaposed());
                self.report(first, thread, Kind::Levels(token.copied()));
            } else if least(rule) != least(first.rule) {
                self.report(first, thread, Kind::LeftOperands);
            } else if rule.precedence().is_some() && precedence(rule) != precedence(dynamic.rule) {
                self.report(dynamic, thread, Kind::Precedences);
            } else {
                return true;
            }
            false
        });
        threads
    }

    /// Reports each rule whose every token goes to a branch that is tested before it.
    fn report_hidden(&mut self, branches: &[Branch<'m>], claims: &Claims) {
        for (index, branch) in branches.iter().enumerate() {
            let Some(hider) = claims.hider(index, self.overlaps) else { continue };
            for thread in &branch.threads {
                // A rule that was split may be reached through another branch.
                let has = |it: &&Branch| it.threads.iter().any(|it| ptr::eq(it.rule, thread.rule));
                if branches.iter().filter(has).count() == 1 {
                    self.report(&branches[hider].threads[0], thread, Kind::Hidden);
                }
            }
        }
    }

    fn report(&mut self, earlier: &Thread<'m>, later: &Thread<'m>, kind: Kind) {
        let (earlier, later) = (earlier.clone(), later.clone());
        self.found.push(Ambiguity { grammar: self.grammar, earlier, later, kind });
    }
}
