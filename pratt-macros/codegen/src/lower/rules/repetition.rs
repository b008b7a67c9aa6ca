//! Repetitions, with or without a separator.

use super::next::Next;
use super::repairs::{Question, place, scope};
use super::walk::Walk;
use crate::graph::{Count, Group, Step, StepId};
use crate::guide::Recovery;
use crate::ir::build::{UNIT, all, apply, assign, bind, block, not, offer, tried, when};
use crate::ir::{Constant, Expr, Input, Method, Op, Pattern, Pure, Runtime, Statement, Var};
use crate::lower::context::describe;
use crate::lower::recovery::{report, salvage};

/// Lowers a part of the repetition, which may hold further ones.
type Lower<'g, Part, Value> = fn(&mut Walk<'g>, &'g Part) -> Value;

/// What a repetition can go on with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    RequiredItem,
    OptionalItem,
    Separator,
    /// It has ended in the shared start.
    Nothing,
}

struct Repetition<'g> {
    whole: &'g Step,
    group: &'g Group,
    keeps_values: bool,
    /// Whether a mistake in an item costs only that item.
    recovers: bool,
    pass: Lower<'g, Group, Expr>,
    sequence: Lower<'g, [StepId], ()>,
}

pub fn repetition<'g>(
    walk: &mut Walk<'g>,
    whole: &'g Step,
    group: &'g Group,
    pass: Lower<'g, Group, Expr>,
    sequence: Lower<'g, [StepId], ()>,
) -> Expr {
    let keeps_values = whole.name.is_some();
    // In `a ["." b Name(c)]*`, a rule that fails as a whole gives `b` to `attach`.
    let keeps_more = group.separator.is_empty() && Recovery::keeps_operands(walk.cx.grammar);
    let recovers = walk.cx.recovers() && !keeps_more;
    let it = Repetition { whole, group, keeps_values, recovers, pass, sequence };
    walk.scoped(|walk| {
        let empty = Constant::Empty(group.collection.clone());
        walk.push(keeps_values.then(|| bind(Pattern::Mutable(Var::Items), empty)));
        let rest = match it.catch_up(walk) {
            Phase::Nothing if !keeps_values => return UNIT,
            Phase::Nothing => walk.for_types_only(|walk| it.passes(walk, Phase::Nothing)),
            phase => it.passes(walk, phase),
        };
        walk.push(Statement::Do(rest));
        if keeps_values { Var::Items.into() } else { UNIT }
    })
}

/// Fails if hand-written code has left the cursor at `Var::Before`, where a loop would spin.
pub fn require_progress() -> Statement {
    let is_idle = apply!(Op::Equal, apply!(Input::Position), Var::Before);
    when(is_idle, block([bind(Var::It, describe())], tried(apply!(Runtime::Stalled, Var::It))))
}

impl<'g> Repetition<'g> {
    /// Binds the passes that began in the shared start.
    fn catch_up(&self, walk: &mut Walk<'g>) -> Phase {
        let group = self.group;
        let is_required = group.count == Count::AtLeastOne;
        let mut phase = if is_required { Phase::RequiredItem } else { Phase::OptionalItem };
        let mut is_announced = true;
        while !walk.slots.has_caught_up() {
            if is_announced && walk.slots.take_answer() == Some(false) {
                return Phase::Nothing;
            }
            phase = if phase == Phase::Separator {
                self.separator(walk);
                if group.trailing { Phase::OptionalItem } else { Phase::RequiredItem }
            } else {
                let item = self.item(walk);
                walk.push(Statement::Do(item));
                if group.separator.is_empty() { Phase::OptionalItem } else { Phase::Separator }
            };
            is_announced = phase != Phase::RequiredItem;
        }
        phase
    }

    fn item(&self, walk: &mut Walk<'g>) -> Expr {
        walk.scoped(|walk| {
            walk.push(self.note_trailed(false));
            let value = (self.pass)(walk, self.group);
            if !self.keeps_values {
                return block(self.group.action.as_ref().map(|_| Statement::Do(value)), UNIT);
            }
            let keep = match self.group.collection {
                Some(_) => apply!(Pure::Append, apply!(Op::BorrowMut, Var::Items), Var::It),
                None => apply!(Method::Push, Var::Items, Var::It),
            };
            block([bind(Var::It, value)], keep)
        })
    }

    fn separator(&self, walk: &mut Walk<'g>) {
        let names = walk.names.extent();
        (self.sequence)(walk, &self.group.separator);
        walk.names.truncate(names);
        walk.push(self.note_trailed(true));
    }

    fn note_trailed(&self, value: bool) -> Option<Statement> {
        Some(Statement::Assign(self.group.trailed.as_ref()?.into(), value.into()))
    }

    /// The loop, entered at `phase`.
    fn passes(&self, walk: &mut Walk<'g>, phase: Phase) -> Expr {
        let tests_items = self.group.separator.is_empty() || self.group.trailing;
        let first = match (phase, walk.next, Question::of_pass(self.whole, self.group).next(walk)) {
            (Phase::RequiredItem, Next::Unknown | Next::Declined, _) => Next::Unknown,
            _ if !tests_items => Next::Unknown,
            (Phase::RequiredItem, Next::Chosen, _) => Next::Chosen,
            (.., later) => later,
        };
        let enters = walk.scoped(|walk| match phase {
            Phase::RequiredItem | Phase::Nothing => (phase == Phase::RequiredItem).into(),
            Phase::OptionalItem => self.has_item(walk),
            Phase::Separator => {
                walk.note_optional(&self.group.after_pass);
                self.has_more(walk)
            }
        });
        walk.next = first;
        let counts_items = self.recovers && phase == Phase::RequiredItem;
        let mut body = vec![offer(Var::Before, apply!(Input::Position))];
        if self.recovers {
            let label = walk.brackets.enter_item();
            let item = block([Statement::Do(self.item(walk))], true);
            body.push(bind(Var::IsWhole, apply!(label, item)));
            walk.brackets.leave_item();
            let has_item = apply!(Op::BitOr, Var::HasItem, Var::IsWhole);
            body.extend(counts_items.then(|| assign(Var::HasItem, has_item)));
            body.push(when(not(Var::IsWhole), self.leave_out(walk)));
        } else {
            body.push(Statement::Do(self.item(walk)));
        }
        body.push(when(not(walk.scoped(|walk| self.has_more(walk))), apply!(Op::Break)));
        body.extend(walk.cx.graph.features.may_stall.then(require_progress));
        walk.end_optional(&self.whole.follow);
        let passes = when(enters, apply!(Op::Loop, block(body, UNIT)));
        // An action may rely on a `+` list's first item, so the rule cannot do without one.
        let give_up = block([Statement::Do(apply!(Runtime::GiveUp))], walk.exit());
        let check = counts_items.then(|| when(not(Var::HasItem), give_up));
        block([offer(Pattern::Mutable(Var::HasItem), false), passes].into_iter().chain(check), UNIT)
    }

    /// Goes on after an item that has failed.
    fn leave_out(&self, walk: &Walk<'g>) -> Expr {
        let states = self.question_after_item(walk).states(walk.cx.recovery());
        let scope = bind(Var::Scope, scope(walk, place(walk, states, &self.group.after_pass)));
        block([scope, report(Var::Scope), salvage(Var::Scope)], UNIT)
    }

    fn question_after_item(&self, walk: &Walk<'g>) -> Question<'g> {
        if self.group.separator.is_empty() {
            return Question::of_pass(self.whole, self.group);
        }
        Question::of_separator(walk.cx.graph, self.whole, self.group)
    }

    /// Whether an item that need not be there is.
    fn has_item(&self, walk: &mut Walk) -> Expr {
        walk.note_optional(&self.group.before_pass);
        Question::of_pass(self.whole, self.group).is_entered(walk)
    }

    /// Whether another item comes, after consuming the separator if there is one.
    fn has_more(&self, walk: &mut Walk<'g>) -> Expr {
        if self.group.separator.is_empty() {
            return self.has_item(walk);
        }
        let question = self.question_after_item(walk);
        let test = question.is_entered(walk);
        let after = walk.scoped(|walk| {
            walk.next = question.next(walk);
            self.separator(walk);
            if self.group.trailing { self.has_item(walk) } else { true.into() }
        });
        all([test, after])
    }
}
