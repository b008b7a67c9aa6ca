//! Picks the fewest parentheses with which the parser reads every node as it is meant.
//!
//! Deciding node by node is not enough. With a loose `?` and a loose `not`, `a * (b?) ^ (not c) + d`
//! needs both its pairs, yet `a * (b? ^ not c) + d` is the same tree with one. So the text is built
//! from its end, and each node keeps, for each setting that it may have, the cheapest way to start with
//! each window of tokens. The grammar bounds the number of both. A tie goes to the inner pair.

use alloc::vec::Vec;

use super::answers::{Answers, Goal};
use super::limits::{Limits, Outlook, Subject};
use super::route::Lane;
use super::shape::{Part, Shape};
use super::syntax::Syntax;
use super::tree::Tree;
use super::way::{Cost, Marks, Way};
use super::window::Window;
use super::{PrintError, PrintErrorKind};
use crate::__private::Dynamic;
use crate::__private::table::{Binding, OperandStep};
use crate::interpret::{Id, Operator, Restrictions};

/// A goal whose parts are solved from `part` on.
struct Task {
    goal: Goal,
    part: usize,
    /// The node of the first operand among those parts.
    child: Id,
    /// Where its own entries start in [`Solver::ways`] and [`Solver::attempts`].
    first_way: Id,
    first_attempt: Id,
}

/// A goal for a task's operand, and the way that follows it.
struct Attempt {
    goal: Goal,
    lane: Lane,
    rest: Way,
    /// Whether it has parentheses, and is needless if the attempt without, which is made first, is cheap.
    is_spare: bool,
}

struct Solver<'a> {
    tree: &'a Tree,
    /// The shape of parentheses, if the grammar has them.
    group: Option<&'a Shape>,
    most_pairs: usize,
    limits: Limits<'a>,
    marks: Marks,
    answers: Answers,
    /// These two are stacks that the tasks share, since there is a task for each level of the tree.
    ways: Vec<(Lane, Way)>,
    attempts: Vec<Attempt>,
}

/// How many pairs of parentheses each node gets.
#[inline]
pub fn fewest(syntax: &Syntax, tree: &Tree, group: Option<&Shape>) -> Result<Vec<u8>, PrintError> {
    let (limits, count) = (Limits::new(syntax), tree.nodes.len());
    let (most_pairs, answers) = (group.map_or(0, |it| limits.most_pairs(it)), Answers::new(count));
    let (marks, ways, attempts) = Default::default();
    let mut solver = Solver { tree, group, most_pairs, limits, marks, answers, ways, attempts };
    let bare = (!tree.nodes[0].is_parenthesized).then(|| solver.alone(0, 0)).flatten();
    let wrapped = group.and_then(|_| solver.alone(0, 1));
    let Some(best) = bare.into_iter().chain(wrapped).min_by_key(|way| way.cost) else {
        let culprit = (0..count).rfind(|&node| solver.alone(node, 0).is_none());
        let reason = "the grammar has no parentheses that would keep its operands";
        return Err(tree.error(culprit.unwrap_or(0), PrintErrorKind::Inexpressible, reason));
    };
    solver.marks.pairs(best, count).map_err(|node| {
        let reason = "it fits two rules that only `&` tells apart; use `Form::hand_written`";
        tree.error(node, PrintErrorKind::SeveralRules, reason)
    })
}

impl<'a> Solver<'a> {
    /// The best way to write a node as the whole text.
    #[inline]
    fn alone(&mut self, node: usize, pair: u8) -> Option<Way> {
        let outlook = Outlook { next: Window::END, within: Id::FIRST };
        let goal = Goal { node: Id::new(node), pair, minimum: 0, outlook, is_watched: false };
        let (mut task, mut waiting) = (self.begin(goal), Vec::new());
        loop {
            if let Some(goal) = self.work(&mut task) {
                waiting.push(task);
                task = self.begin(goal);
                continue;
            }
            let ways = self.finish(&task);
            let Some(parent) = waiting.pop() else { return ways.first().copied() };
            task = parent;
            self.conclude_attempt(&task, &ways);
        }
    }

    #[inline]
    fn subject(&self, goal: Goal) -> Subject<'a> {
        let node = &self.tree.nodes[goal.node.index()];
        match self.group {
            Some(shape) if goal.is_wrapped() => {
                Subject { id: Id::new(self.tree.shapes.len()), shape, rank: None }
            }
            _ => Subject { id: node.shape, shape: self.tree.shape(goal.node), rank: node.rank },
        }
    }

    #[inline]
    fn begin(&mut self, goal: Goal) -> Task {
        let (shape, node) = (self.subject(goal).shape, goal.node.index());
        let child =
            Id::new(if goal.is_wrapped() { node + 1 } else { self.tree.children(node).end });
        let (first_way, first_attempt) = (Id::new(self.ways.len()), Id::new(self.attempts.len()));
        let task = Task { goal, part: shape.parts.len(), child, first_way, first_attempt };
        for lane in shape.lanes(task.part, None) {
            self.keep(&task, lane, Way::empty(goal.outlook.next));
        }
        task
    }

    #[inline]
    fn finish(&mut self, &Task { goal, first_way, .. }: &Task) -> Vec<Way> {
        let mut ways: Vec<_> = self.ways.drain(first_way.index()..).map(|(_, way)| way).collect();
        if !goal.is_watched {
            ways = Vec::from_iter(ways.into_iter().min_by_key(|way| way.cost));
        }
        if goal.is_wrapped() {
            let is_lone_token = self.tree.shape(goal.node).parts.len() == 1;
            for way in &mut ways {
                *way = self.marks.wrap(*way, goal.node, is_lone_token);
            }
        } else if !self.tree.children(goal.node.index()).is_empty() {
            // A leaf or a pair is quickly solved again, and they are most of the goals.
            self.answers.insert(goal, &ways);
        }
        ways
    }

    /// Goes on towards the first part. Stops early to give a goal that must be solved before.
    #[inline]
    fn work(&mut self, task: &mut Task) -> Option<Goal> {
        let shape = self.subject(task.goal).shape;
        loop {
            while let Some(attempt) = self.attempts[task.first_attempt.index()..].last() {
                let Some(ways) = self.answers.get(attempt.goal) else { return Some(attempt.goal) };
                self.conclude_attempt(task, &Vec::from(ways));
            }
            if task.part == 0 || self.ways.len() == task.first_way.index() {
                return None;
            }
            task.part -= 1;
            let rests = self.ways.drain(task.first_way.index()..).flat_map(|(later, rest)| {
                shape.lanes(task.part, Some(later)).into_iter().map(move |lane| (lane, rest))
            });
            let rests: Vec<_> = rests.collect();
            if let Part::Token(token) = shape.parts[task.part] {
                for (lane, mut rest) in rests {
                    let is_added = task.goal.is_wrapped();
                    if let Some(start) = self.limits.windows.before(token, is_added, rest.start) {
                        rest.start = start;
                        self.keep(task, lane, rest);
                    }
                }
            } else {
                task.child = Id::new(task.child.index() - 1);
                rests
                    .into_iter()
                    .rev()
                    .for_each(|(lane, rest)| self.add_attempts(task, lane, rest));
            }
        }
    }

    /// Adds the ways to write the task's operand before `rest`. The last one wins a tie.
    #[inline]
    fn add_attempts(&mut self, task: &Task, lane: Lane, rest: Way) {
        let (parent, node) = (self.subject(task.goal), &self.tree.nodes[task.child.index()]);
        let outlook = Outlook { next: rest.start, ..task.goal.outlook };
        let mut goal = Goal { node: task.child, pair: 0, outlook, ..task.goal };
        let mut operands = parent.shape.operands(task.part, lane);
        for operand in &mut operands {
            operand.minimum = match operand.binding {
                Binding::Fixed => operand.minimum,
                Binding::Dynamic => parent.rank.map_or(operand.minimum, Dynamic::right),
                Binding::Given => node.given,
            };
        }
        if let [first, others @ ..] = &operands[..] {
            let inner = Restrictions::of(first);
            // A restriction can both bar a rule and ask for one, so no setting is safe for both.
            if others.iter().any(|it| Restrictions::of(it) != inner) {
                return;
            }
            let within = self.limits.restrictions[outlook.within].then(inner);
            goal.outlook.within = self.limits.restrictions.id(within);
            goal.minimum = others.iter().map(|it| it.minimum).fold(first.minimum, u32::max);
            goal.is_watched = self.limits.watches(parent.shape, task.part);
        }
        let pair = task.goal.pair + 1;
        let wrapped = (usize::from(pair) <= self.most_pairs)
            .then(|| self.attempt(parent, &operands, Goal { pair, ..goal }, lane, rest));
        let bare = (task.goal.is_wrapped() || !node.is_parenthesized)
            .then(|| self.attempt(parent, &operands, goal, lane, rest))
            .flatten();
        let is_spare =
            !goal.is_watched && bare.as_ref().is_some_and(|it| it.rest.cost == rest.cost);
        self.attempts.extend(wrapped.flatten().map(|it| Attempt { is_spare, ..it }));
        self.attempts.extend(bare);
    }

    /// An attempt at `goal`, if the parent can take it as each of `operands`, or else as its left one.
    #[inline]
    fn attempt(
        &mut self,
        parent: Subject,
        operands: &[OperandStep],
        mut goal: Goal,
        lane: Lane,
        mut rest: Way,
    ) -> Option<Attempt> {
        let child = self.subject(goal);
        if !child.shape.has_left() {
            goal.minimum = 0;
        } else if child.operator().power < goal.minimum {
            return None;
        }
        let mut doubts = 0;
        for operand in operands {
            doubts = doubts.max(self.limits.as_operand(parent, operand, child, goal.outlook)?);
        }
        if operands.is_empty() {
            doubts = self.limits.as_left(parent, child, rest.start)?;
        } else if doubts > 0 {
            // The loops inside ask the same guard about the same token, which is no further doubt.
            goal.outlook.next = self.limits.windows.settle(rest.start, Operator::NONE);
        }
        rest.cost.doubts += doubts;
        Some(Attempt { goal, lane, rest, is_spare: false })
    }

    /// Goes on with the task's last attempt, whose goal has these ways.
    #[inline]
    fn conclude_attempt(&mut self, task: &Task, ways: &[Way]) {
        let Some(Attempt { goal, lane, rest, .. }) = self.attempts.pop() else { return };
        for &way in ways {
            let way = self.marks.join(way, rest);
            self.keep(task, lane, way);
        }
        let is_cheap = !goal.is_wrapped() && ways.iter().any(|way| way.cost <= Cost::ONE_PAIR);
        let own = &self.attempts[task.first_attempt.index()..];
        if is_cheap && own.last().is_some_and(|next| next.is_spare) {
            self.attempts.pop();
        }
    }

    /// Keeps a way that starts with the task's part, if the parser reads it and none is cheaper.
    #[inline]
    fn keep(&mut self, task: &Task, mut lane: Lane, mut way: Way) {
        let (goal, subject) = (task.goal, self.subject(task.goal));
        let outlook = Outlook { next: way.start, ..goal.outlook };
        let Some(risk) = self.limits.risk(subject, task.part, lane, outlook) else { return };
        way.cost.doubts += risk.doubts;
        way.cost.chances += u32::from(risk.is_chancy);
        if risk.is_ambiguous && !subject.shape.is_hand_written {
            way = self.marks.note_ambiguity(way, goal.node);
        }
        let windows = &mut self.limits.windows;
        if task.part == usize::from(subject.shape.has_left()) {
            // The route starts here, so all of its lanes meet.
            lane = Lane::All;
            if subject.shape.has_left() {
                way.start = windows.settle(way.start, subject.operator());
            }
        }
        if !goal.is_wrapped() && self.tree.has_gap(goal.node.index(), task.part) {
            way.start = windows.after_gap(way.start);
        }
        let own = &mut self.ways[task.first_way.index()..];
        match own.iter_mut().find(|(it, known)| *it == lane && known.start == way.start) {
            Some((_, known)) if way.cost < known.cost => *known = way,
            Some(_) => {}
            None => {
                // Earlier ways win ties, and those that start with no added parenthesis come first.
                let is_added = |way: &Way| windows.is_added(way.start);
                let place = own.partition_point(|(_, it)| is_added(&way) || !is_added(it));
                self.ways.insert(task.first_way.index() + place, (lane, way));
            }
        }
    }
}
