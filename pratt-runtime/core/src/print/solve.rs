//! Picks the fewest parentheses with which the parser reads every node as it is meant.
//!
//! Deciding node by node is not enough. With a loose `?` and a loose `not`, `a * (b?) ^ (not c) + d`
//! needs both its pairs, yet `a * (b? ^ not c) + d` is the same tree with one. So the text is built
//! from its end, and each node keeps, for each setting that it may have, the cheapest way to start with
//! each window of tokens. The grammar bounds the number of both. A tie goes to the inner pair.

use alloc::{vec, vec::Vec};
use core::{mem, ops::Range};

use super::limits::{Limits, Subject};
use super::route::Reading;
use super::shape::{Part, Shape};
use super::syntax::Syntax;
use super::tree::Tree;
use super::way::{Marks, Way};
use super::window::{Token, Window, Windows};
use super::{PrintError, PrintErrorKind};
use crate::interpret::{Identity, Restrictions};

/// A node to be written in some setting.
#[derive(Clone, Copy)]
struct Goal {
    node: usize,
    is_wrapped: bool,
    /// The minimum on its left, if it has an operator that this can stop.
    minimum: u32,
    restrictions: Restrictions,
    follower: Window,
    /// Whether a test before it may see how it starts.
    is_watched: bool,
}

/// A goal that is solved.
struct Answer {
    goal: Goal,
    ways: Range<usize>,
    /// The node's answer before this one.
    earlier: Option<usize>,
}

/// A goal whose parts are solved from `part` on.
struct Task {
    goal: Goal,
    part: usize,
    /// The node of the first operand among those.
    child: usize,
    ways: Vec<Way>,
    /// If the part before is an operand: each way, with each goal that can come before it.
    options: Vec<(Way, Goal)>,
}

struct Solver<'a> {
    tree: &'a Tree,
    /// The shape of parentheses, if the grammar has them.
    group: Option<&'a Shape>,
    limits: Limits<'a>,
    windows: Windows<'a>,
    marks: Marks,
    answers: Vec<Answer>,
    /// Each node's last answer.
    latest: Vec<Option<usize>>,
    ways: Vec<Way>,
    room: Vec<&'a Identity>,
}

/// Whether each node gets parentheses.
#[inline]
pub fn fewest(
    syntax: &Syntax,
    tree: &Tree,
    group: Option<&Shape>,
) -> Result<Vec<bool>, PrintError> {
    let (end, count) = (Identity::default(), tree.nodes.len());
    let (limits, windows) = (Limits::new(syntax, tree), Windows::new(syntax, &end));
    let (marks, answers, ways, room) = Default::default();
    let latest = vec![None; count];
    let mut solver = Solver { tree, group, limits, windows, marks, answers, latest, ways, room };
    let bare = (!tree.nodes[0].is_parenthesized).then(|| solver.alone(0, false)).flatten();
    let wrapped = group.and_then(|_| solver.alone(0, true));
    let Some(best) = bare.into_iter().chain(wrapped).min_by_key(|way| way.cost) else {
        let culprit = (0..count).rfind(|&node| solver.alone(node, false).is_none());
        let reason = "the grammar has no parentheses that would keep its operands";
        return Err(tree.error(culprit.unwrap_or(0), PrintErrorKind::Inexpressible, reason));
    };
    solver.marks.wrapped(best, count).map_err(|node| {
        let reason = "it fits two rules that only `&` tells apart; use `Form::hand_written`";
        tree.error(node, PrintErrorKind::SeveralRules, reason)
    })
}

impl<'a> Solver<'a> {
    /// The best way to write a node as the whole text.
    #[inline]
    fn alone(&mut self, node: usize, is_wrapped: bool) -> Option<Way> {
        let (restrictions, follower) = (Restrictions::NONE, Window::END);
        let goal = Goal { node, is_wrapped, minimum: 0, restrictions, follower, is_watched: false };
        let mut tasks = vec![self.begin(goal)];
        while let Some(task) = tasks.last_mut() {
            if let Some(goal) = self.work(task) {
                tasks.push(self.begin(goal));
            } else if let Some(task) = tasks.pop() {
                self.finish(task);
            }
        }
        self.answer(goal)?.iter().copied().min_by_key(|way| way.cost)
    }

    #[inline]
    fn answer(&self, goal: Goal) -> Option<&[Way]> {
        let mut next = self.latest[goal.node];
        while let Some(Answer { goal: known, ways, earlier }) = next.map(|it| &self.answers[it]) {
            if known.is_wrapped == goal.is_wrapped
                && known.is_watched == goal.is_watched
                && known.minimum == goal.minimum
                && known.restrictions == goal.restrictions
                && self.windows.are_alike(known.follower, goal.follower)
            {
                return Some(&self.ways[ways.clone()]);
            }
            next = *earlier;
        }
        None
    }

    #[inline]
    fn subject(&self, goal: Goal) -> Subject<'a> {
        match self.group {
            Some(shape) if goal.is_wrapped => Subject { shape, rank: None },
            _ => self.limits.subject(goal.node),
        }
    }

    #[inline]
    fn begin(&mut self, goal: Goal) -> Task {
        let subject = self.subject(goal);
        let child = if goal.is_wrapped { goal.node + 1 } else { self.tree.children(goal.node).end };
        let part = subject.shape.parts.len();
        let mut task = Task { goal, part, child, ways: Vec::new(), options: Vec::new() };
        if subject.powers().own >= goal.minimum {
            self.keep(&mut task, Way::empty(goal.follower));
        }
        task
    }

    #[inline]
    fn finish(&mut self, Task { goal, ways, .. }: Task) {
        let first = self.ways.len();
        let is_lone_token = self.tree.shape(goal.node).parts.len() == 1;
        for way in ways {
            let wrapped = goal.is_wrapped.then(|| self.marks.wrap(way, goal.node, is_lone_token));
            self.ways.push(wrapped.unwrap_or(way));
        }
        let earlier = self.latest[goal.node].replace(self.answers.len());
        self.answers.push(Answer { goal, ways: first..self.ways.len(), earlier });
    }

    /// Goes on towards the first part. Stops early to give a goal that must be solved before.
    #[inline]
    fn work(&mut self, task: &mut Task) -> Option<Goal> {
        let subject = self.subject(task.goal);
        loop {
            while let Some(&(rest, goal)) = task.options.last() {
                let Some(ways) = self.answer(goal) else { return Some(goal) };
                let is_best = !goal.is_watched && ways.iter().any(|way| way.has_no_pairs());
                for way in Vec::from(ways) {
                    let way = self.marks.join(way, rest);
                    self.keep(task, way);
                }
                task.options.pop();
                if is_best && task.options.last().is_some_and(|(_, twin)| twin.is_wrapped) {
                    task.options.pop();
                }
            }

            if task.part == 0 || task.ways.is_empty() {
                return None;
            }
            task.part -= 1;
            let rests = mem::take(&mut task.ways);
            if let Part::Token(identity) = &subject.shape.parts[task.part] {
                let is_operator = task.part == 1 && subject.shape.has_left();
                let operator = is_operator.then(|| subject.powers());
                let token = Token { identity, operator, is_added: task.goal.is_wrapped };
                for mut rest in rests {
                    if let Some(start) = self.windows.before(token, rest.start) {
                        rest.start = start;
                        self.keep(task, rest);
                    }
                }
            } else {
                task.child -= 1;
                rests.into_iter().rev().for_each(|rest| self.add_options(task, subject, rest));
            }
        }
    }

    /// Adds the ways to write the task's operand before `rest`. The last one wins a tie.
    #[inline]
    fn add_options(&mut self, task: &mut Task, parent: Subject, rest: Way) {
        let (node, follower) = (task.child, rest.start);
        let mut goal = Goal { node, follower, is_wrapped: false, ..task.goal };
        let first = self.windows.first(follower);
        let is_refused = match &parent.shape.parts[task.part] {
            Part::Operand(slot) => {
                let minimums = slot.steps.iter().map(|it| self.limits.minimum(parent, it, node));
                goal.minimum = minimums.clone().max().unwrap_or(0);
                goal.restrictions = goal.restrictions.then(slot.restrictions);
                goal.is_watched = self.limits.watches(parent.shape, task.part);
                let next = self.windows.read(follower, &mut self.room);
                let power = self.limits.power(first, next, goal.restrictions);
                if power > 0 && minimums.min().is_some_and(|minimum| power >= minimum) {
                    return;
                }
                self.limits.refuses(parent, slot, node)
            }
            &Part::Left(least) => self.limits.refuses_left(parent, least, node, first.identity),
            Part::Token(_) => return,
        };
        // A second pair directly inside the first would be of no use.
        if self.group.is_some() && !task.goal.is_wrapped {
            task.options.push((rest, Goal { is_wrapped: true, minimum: 0, ..goal }));
        }
        if !self.tree.shape(node).has_left() {
            goal.minimum = 0;
        }
        if !is_refused && (task.goal.is_wrapped || !self.tree.nodes[node].is_parenthesized) {
            task.options.push((rest, goal));
        }
    }

    /// Keeps a way that starts with the task's part, if the parser reads it and none is cheaper.
    #[inline]
    fn keep(&mut self, task: &mut Task, mut way: Way) {
        let Goal { node, is_wrapped, restrictions, .. } = task.goal;
        let shape = self.subject(task.goal).shape;
        if !shape.decisions[task.part].is_empty() {
            let next = self.windows.read(way.start, &mut self.room);
            match self.limits.reading(shape, task.part, next, restrictions) {
                Reading::Right => {}
                Reading::Doubtful => way = self.marks.doubt(way, node),
                Reading::Wrong => return,
            }
        }
        if !is_wrapped && self.tree.has_gap(node, task.part) {
            way.start = self.windows.after_gap(way.start);
        }
        match task.ways.iter_mut().find(|it| self.windows.are_alike(it.start, way.start)) {
            Some(known) if way.cost < known.cost => *known = way,
            Some(_) => {}
            None => {
                // Earlier ways win ties, and those that start with no added parenthesis come first.
                let is_added = |way: &Way| self.windows.first(way.start).is_added;
                let place = task.ways.partition_point(|it| is_added(&way) || !is_added(it));
                task.ways.insert(place, way);
            }
        }
    }
}
