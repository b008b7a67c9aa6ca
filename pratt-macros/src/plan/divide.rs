//! Builds the tree in which rules share their common start and divide at the first difference.

use std::collections::VecDeque;

use super::first::{Certainty, Firsts, Start, TerminalSet, certain};
use super::overlap::{adds_guard, takes_all};
use super::{Arm, Choice, Node, Shared, Thread, may_overlap};
use crate::code::show;
use crate::errors::Errors;
use crate::model::{Grammar, Model, Rule, Step, StepKind, TerminalId};

/// Two repetitions could be unrolled side by side for ever, and optional parts multiply. The limit
/// is for each set of rules with the same first step.
const MAX_UNROLLED: usize = 128;

pub struct Divider<'a, 'm> {
    model: &'m Model,
    grammar: &'m Grammar,
    firsts: &'a Firsts<'m>,
    errors: &'a mut Errors,
    unrolled: usize,
    /// Rules with an error, which one report is enough for.
    blamed: Vec<&'m Rule>,
}

/// Threads with the same next step.
struct Branch<'m> {
    threads: Vec<Thread<'m>>,
    starts: Vec<Start<'m>>,
    terminals: TerminalSet,
    nullable: bool,
}

/// Why two branches cannot be told apart.
#[derive(Clone, Copy)]
enum Conflict {
    Token(TerminalId),
    BothEnd,
}

impl<'a, 'm> Divider<'a, 'm> {
    pub fn new(
        model: &'m Model,
        grammar: &'m Grammar,
        firsts: &'a Firsts<'m>,
        errors: &'a mut Errors,
    ) -> Self {
        Self { model, grammar, firsts, errors, unrolled: 0, blamed: Vec::new() }
    }

    pub fn choice(&mut self, threads: Vec<Thread<'m>>) -> Choice<'m> {
        let branches = self.separate(threads);
        self.choice_of(branches)
    }

    fn choice_of(&mut self, branches: Vec<Branch<'m>>) -> Choice<'m> {
        let mut choice = Choice::default();
        let branches = in_test_order(self.model, branches);
        self.report_hidden(&branches);
        let mut waiting = VecDeque::from(branches);
        while let Some(Branch { mut threads, starts, terminals, nullable }) = waiting.pop_front() {
            let is_first_step = threads[0].taken().is_empty();
            if is_first_step {
                self.unrolled = 0;
            }
            if threads[0].is_at_operator() {
                self.keep_one_level(&mut threads, &starts);
            }
            if nullable {
                choice.otherwise = Some(Box::new(self.proceed(threads.clone())));
                // It needs a test too if a later arm would take its tokens, or to say how its
                // helper starts.
                let mut later = waiting.iter().flat_map(|branch| branch.terminals.keys());
                let is_contested =
                    later.any(|&a| terminals.keys().any(|&b| may_overlap(self.model, a, b)));
                if starts.is_empty() || !(is_first_step || is_contested) {
                    continue;
                }
            }
            choice.arms.push(Arm { starts, node: self.proceed(threads.clone()), threads });
        }
        choice
    }

    /// Parses the step that all `threads` have next.
    fn proceed(&mut self, mut threads: Vec<Thread<'m>>) -> Node<'m> {
        let Some(step) = threads[0].head().filter(|_| threads.len() > 1) else {
            return Node::Alone(threads.swap_remove(0));
        };
        let mut branches = self.separate(threads.iter().cloned().map(Thread::advance).collect());
        let next = match branches.len() {
            1 => self.proceed(branches.swap_remove(0).threads),
            _ => Node::Choice(self.choice_of(branches)),
        };
        Node::Shared(Box::new(Shared { step, threads, next }))
    }

    /// Splits threads until one token tells their branches apart, and drops those that it cannot.
    fn separate(&mut self, threads: Vec<Thread<'m>>) -> Vec<Branch<'m>> {
        let mut branches = self.branches(threads);
        while let Some((earlier, later, conflict)) = first_conflict(&branches) {
            let split = [later, earlier]
                .into_iter()
                .find_map(|index| Some((index, self.split(&branches[index])?)));
            if let Some((index, threads)) = split {
                branches[index].threads = threads;
            } else {
                self.report(&branches[earlier].threads[0], &branches[later].threads[0], conflict);
                branches.remove(later);
            }
            branches =
                self.branches(branches.into_iter().flat_map(|branch| branch.threads).collect());
        }
        branches
    }

    fn split(&mut self, branch: &Branch<'m>) -> Option<Vec<Thread<'m>>> {
        let is_choice = branch.threads[0].head().is_some_and(|step| step.token().is_some());
        if !is_choice && self.unrolled >= MAX_UNROLLED {
            return None;
        }
        let split: Option<Vec<_>> = branch.threads.iter().map(|it| it.split(self.firsts)).collect();
        self.unrolled += usize::from(split.is_some() && !is_choice);
        Some(split?.concat())
    }

    fn branches(&self, threads: Vec<Thread<'m>>) -> Vec<Branch<'m>> {
        let mut branches: Vec<Branch> = Vec::new();
        let mut keys = Vec::new();
        for thread in threads {
            let beginning = thread.beginning(self.firsts);
            let mut terminals = self.firsts.terminals(&beginning.starts);
            let before = terminals.len();
            terminals.retain(|id, _| !thread.excludes(*id));
            // An optional part before it takes every token that it could go on with.
            let is_dead = beginning.starts.is_empty() || before > 0 && terminals.is_empty();
            if is_dead && !beginning.nullable {
                continue;
            }
            let key = thread.key();
            let index =
                keys.iter().position(|other| key.is_some() && *other == key).unwrap_or_else(|| {
                    keys.push(key);
                    branches.push(Branch {
                        threads: Vec::new(),
                        starts: Vec::new(),
                        terminals: TerminalSet::new(),
                        nullable: false,
                    });
                    branches.len() - 1
                });
            let branch = &mut branches[index];
            // Past a step that can match nothing, each rule starts in its own way.
            if branch.threads.is_empty()
                || thread.head().is_some_and(|it| self.firsts.of_step(it).nullable)
            {
                branch.starts.extend(beginning.starts);
            }
            branch.terminals.extend(terminals);
            branch.nullable |= beginning.nullable;
            branch.threads.push(thread);
        }
        branches
    }

    /// An operator's power is checked before its first token is consumed, so that token must settle it.
    fn keep_one_level(&mut self, threads: &mut Vec<Thread<'m>>, starts: &[Start<'m>]) {
        let first = threads[0].rule;
        let least = |rule: &Rule| rule.left.as_ref().and_then(|left| left.least);
        let token =
            self.firsts.terminals(starts).into_keys().next().filter(|_| !starts[0].is_juxtaposed());
        let token = token.map_or("juxtaposition".to_owned(), |id| {
            format!("`{}`", self.model.terminal(id).written)
        });
        threads.retain(|thread| {
            let rule = thread.rule;
            let message = if rule.level != first.level {
                self.duplicate(first, rule).unwrap_or_else(|| {
                    let level = self.level_name(first);
                    format!("{token} already starts an operator of the level `{level}`; put both on one level, or tell them apart with a guard or by joining their tokens, as in `\"not\" ~ \"in\"`")
                })
            } else if least(rule) != least(first) {
                format!("this rule starts like `{}`, so its left operand needs the same `@level`", show(&first.written))
            } else {
                return true;
            };
            self.blame(rule, &rule.written, message);
            false
        });
    }

    fn level_name(&self, rule: &Rule) -> String {
        self.grammar.level_of(rule).map_or("atom".to_owned(), |level| level.name.to_string())
    }

    /// The message for two rules that are the same operator on different levels.
    fn duplicate(&self, earlier: &Rule, later: &Rule) -> Option<String> {
        let alike = |(a, b): (&Step, &Step)| match (a.token(), b.token()) {
            (Some(a), Some(b)) => a.choices.iter().any(|id| b.choices.contains(id)),
            _ => a.operand().zip(b.operand()).is_some_and(|(a, b)| a.grammar == b.grammar),
        };
        let is_duplicate = earlier.level != later.level
            && earlier.fixity == later.fixity
            && earlier.steps.len() == later.steps.len()
            && earlier.steps.iter().zip(&later.steps).all(alike);
        let (other, level) = (show(&earlier.written), self.level_name(earlier));
        is_duplicate.then(|| format!("this operator is already on the level `{level}`, as `{other}`; remove one of the two"))
    }

    fn report(&mut self, earlier: &Thread<'m>, later: &Thread<'m>, conflict: Conflict) {
        let (rule, other) = (later.rule, show(&earlier.rule.written));
        if let Some(thread) = [later, earlier].into_iter().find(|thread| thread.is_at_action()) {
            let written = thread.head().map_or(&thread.rule.written, |step| &step.written);
            let rival = if std::ptr::eq(thread, later) { other } else { show(&rule.written) };
            let message = format!(
                "this action would run before the parser can tell its rule from `{rival}`; move it after the token where they differ, or merge the rules"
            );
            return self.blame(thread.rule, written, message);
        }
        if let Some(message) = self.duplicate(earlier.rule, rule) {
            return self.blame(rule, &rule.written, message);
        }
        let is_operand = |thread: &Thread| {
            thread.head().is_some_and(|it| matches!(it.kind, StepKind::Operand(_)))
        };
        let message = match conflict {
            Conflict::BothEnd => format!(
                "this rule repeats `{other}`; remove one, or give one a guard: `if(…)` after a token"
            ),
            Conflict::Token(_) if is_operand(earlier) && is_operand(later) => {
                format!(
                    "this rule overlaps `{other}`: after their common start they have different operands that begin alike; give both the same level and grammar, or merge the rules with an optional part"
                )
            }
            Conflict::Token(id) => {
                let token = &self.model.terminal(id).written;
                format!(
                    "this rule overlaps `{other}`: both can go on with `{token}`; give one a guard, or join its next tokens with `~`"
                )
            }
        };
        self.blame(rule, &rule.written, message);
    }

    /// Reports each rule whose every token goes to a branch that is tested before it.
    fn report_hidden(&mut self, branches: &[Branch<'m>]) {
        for (index, branch) in branches.iter().enumerate().filter(|(_, it)| !it.nullable) {
            let taker = |&id: &TerminalId| {
                branches[..index].iter().find(|it| it.takes_from(branch, id, self.model))
            };
            let takers: Option<Vec<_>> = branch.terminals.keys().map(taker).collect();
            let Some(&taker) = takers.as_ref().and_then(|takers| takers.first()) else { continue };
            let other = show(&taker.threads[0].rule.written);
            // A rule that was split may be reached through another branch.
            let is_only_here =
                |it: &&Thread| branches.iter().filter(|b| b.has(it.rule)).count() == 1;
            for thread in branch.threads.iter().filter(is_only_here) {
                let message = format!(
                    "this rule is never reached: `{other}` has a wider pattern and is tried first; narrow that pattern, give it a guard, or put this rule before it"
                );
                self.blame(thread.rule, &thread.rule.written, message);
            }
        }
    }

    fn blame(&mut self, rule: &'m Rule, tokens: &proc_macro2::TokenStream, message: String) {
        if !self.blamed.iter().any(|blamed| std::ptr::eq(*blamed, rule)) {
            self.blamed.push(rule);
            self.errors.at(tokens, message);
        }
    }
}

impl Thread<'_> {
    fn is_at_operator(&self) -> bool {
        self.rule.left.is_some() && self.taken().is_empty()
    }
}

impl Branch<'_> {
    fn is_juxtaposition(&self) -> bool {
        self.threads[0].is_at_operator() && self.starts.iter().any(Start::is_juxtaposed)
    }

    fn has(&self, rule: &Rule) -> bool {
        self.threads.iter().any(|thread| std::ptr::eq(thread.rule, rule))
    }

    fn conflict(&self, other: &Self) -> Option<Conflict> {
        if self.is_juxtaposition() != other.is_juxtaposition() {
            return None;
        }
        certain(&self.terminals)
            .find(|id| other.terminals.get(id) == Some(&Certainty::Certain))
            .map(Conflict::Token)
            .or((self.nullable && other.nullable).then_some(Conflict::BothEnd))
    }

    /// Whether, tested first, it leaves `other` no token of the terminal `id`.
    fn takes_from(&self, other: &Self, id: TerminalId, model: &Model) -> bool {
        self.is_juxtaposition() == other.is_juxtaposition() && takes_all(model, &self.terminals, id)
    }

    /// Whether it must be tested before `other`, wherever it is written.
    fn outranks(&self, other: &Self, model: &Model) -> bool {
        if self.is_juxtaposition() != other.is_juxtaposition() {
            return other.is_juxtaposition();
        }
        if let ([Start::Token { token: a, .. }], [Start::Token { token: b, .. }]) =
            (&self.starts[..], &other.starts[..])
            && a.choices == b.choices
            && b.guard.is_none()
            && a.ahead.starts_with(&b.ahead)
        {
            return a.ahead.len() > b.ahead.len() || a.guard.is_some();
        }
        certain(&other.terminals).any(|plain| {
            self.terminals.get(&plain) == Some(&Certainty::Guarded)
                || self.terminals.keys().any(|id| adds_guard(model, *id, plain))
        })
    }
}

fn first_conflict(branches: &[Branch]) -> Option<(usize, usize, Conflict)> {
    let mut pairs =
        (0..branches.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    pairs.find_map(|(earlier, later)| {
        Some((earlier, later, branches[earlier].conflict(&branches[later])?))
    })
}

/// Written order, except that a branch moves up before those that it outranks.
fn in_test_order<'m>(model: &Model, branches: Vec<Branch<'m>>) -> Vec<Branch<'m>> {
    fn place<'m>(
        model: &Model,
        branch: Branch<'m>,
        waiting: &mut Vec<Branch<'m>>,
        ordered: &mut Vec<Branch<'m>>,
    ) {
        while let Some(index) = waiting.iter().position(|other| other.outranks(&branch, model)) {
            place(model, waiting.remove(index), waiting, ordered);
        }
        ordered.push(branch);
    }
    let (mut waiting, mut ordered) = (branches, Vec::new());
    while !waiting.is_empty() {
        place(model, waiting.remove(0), &mut waiting, &mut ordered);
    }
    ordered
}
