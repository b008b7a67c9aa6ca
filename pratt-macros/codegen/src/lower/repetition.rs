//! Repetitions, with or without a separator.

use super::context::describe;
use super::recovery::{report, salvage};
use super::repairs::{Optional, place, scope};
use super::walk::{Next, Walk};
use crate::ir::build::{UNIT, all, apply, assign, bind, block, not, offer, tried, when};
use crate::ir::{
    Constant, Expr, Input, Method, Op, Opaque, Pattern, Pure, Runtime, Statement, Var,
};
use crate::model::{Count, Group, Step};
use crate::plan::{Event, Follow, Point, Start};

/// Lowers a part of the repetition, which may hold further ones.
type Lower<'m, Part, Value> = fn(&mut Walk<'m>, &'m Part, &Follow<'m>) -> Value;

/// What a repetition can go on with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    RequiredItem,
    OptionalItem,
    Separator,
    /// It has ended in the shared start.
    Nothing,
}

struct Repetition<'a, 'm> {
    whole: &'m Step,
    group: &'m Group,
    keeps_values: bool,
    /// How an item starts.
    starts: Vec<Start<'m>>,
    /// What follows the whole repetition.
    follow: &'a Follow<'m>,
    after_item: Follow<'m>,
    /// Whether a mistake in an item costs only that item.
    recovers: bool,
    pass: Lower<'m, Group, Expr>,
    sequence: Lower<'m, [Step], ()>,
}

pub fn repetition<'m>(
    walk: &mut Walk<'m>,
    whole: &'m Step,
    group: &'m Group,
    follow: &Follow<'m>,
    pass: Lower<'m, Group, Expr>,
    sequence: Lower<'m, [Step], ()>,
) -> Expr {
    let (firsts, keeps_values) = (&walk.cx.plan.firsts, whole.name.is_some());
    let starts = firsts.of_steps(&group.steps).starts;
    let next = group.separator.first().map(|it| firsts.of_step(it).starts);
    let after_item = follow.before_optional(next.as_ref().unwrap_or(&starts));
    let recovers = walk.cx.recovers() && !group.separator.is_empty();
    let it = Repetition {
        whole,
        group,
        keeps_values,
        starts,
        follow,
        after_item,
        recovers,
        pass,
        sequence,
    };
    walk.scoped(|walk| {
        let empty = Constant::Empty(group.collection.as_ref().map(Opaque::new));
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

impl<'m> Repetition<'_, 'm> {
    /// Binds the passes that began in the shared start.
    fn catch_up(&self, walk: &mut Walk<'m>) -> Phase {
        let group = self.group;
        let is_required = group.count == Count::AtLeastOne;
        let mut phase = if is_required { Phase::RequiredItem } else { Phase::OptionalItem };
        let mut is_announced = true;
        while !walk.events.is_empty() {
            if is_announced && matches!(walk.events.pop_front(), Some(Event::Skipped)) {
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

    fn item(&self, walk: &mut Walk<'m>) -> Expr {
        walk.scoped(|walk| {
            let value = (self.pass)(walk, self.group, &self.after_item);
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

    fn separator(&self, walk: &mut Walk<'m>) {
        let loans = walk.loans.len();
        (self.sequence)(walk, &self.group.separator, &self.after_item);
        walk.loans.truncate(loans);
    }

    /// The loop, entered at `phase`.
    fn passes(&self, walk: &mut Walk<'m>, phase: Phase) -> Expr {
        let tests_items = self.group.separator.is_empty() || self.group.trailing;
        let first = match (phase, walk.next, self.optional_item().next(walk)) {
            (Phase::RequiredItem, Next::Unknown | Next::Declined, _) => Next::Unknown,
            _ if !tests_items => Next::Unknown,
            (Phase::RequiredItem, Next::Chosen, _) => Next::Chosen,
            (.., later) => later,
        };
        let enters = walk.scoped(|walk| match phase {
            Phase::RequiredItem | Phase::Nothing => (phase == Phase::RequiredItem).into(),
            Phase::OptionalItem => self.has_item(walk),
            Phase::Separator => {
                walk.note_optional(&self.after_item);
                self.has_more(walk)
            }
        });
        walk.next = first;
        let counts_items = self.recovers && phase == Phase::RequiredItem;
        let mut body = vec![offer(Var::Before, apply!(Input::Position))];
        if self.recovers {
            walk.items.push(walk.open.len());
            let item = block([Statement::Do(self.item(walk))], true);
            body.push(bind(Var::IsWhole, apply!(Op::Item(walk.items.len()), item)));
            walk.items.pop();
            let has_item = apply!(Op::BitOr, Var::HasItem, Var::IsWhole);
            body.extend(counts_items.then(|| assign(Var::HasItem, has_item)));
            body.push(when(not(Var::IsWhole), self.leave_out(walk)));
        } else {
            body.push(Statement::Do(self.item(walk)));
        }
        body.push(when(not(walk.scoped(|walk| self.has_more(walk))), apply!(Op::Break)));
        body.extend(walk.cx.plan.features.has_peeks.then(require_progress));
        walk.end_optional(self.follow);
        let passes = when(enters, apply!(Op::Loop, block(body, UNIT)));
        // An action may rely on a `+` list's first item, so the rule cannot do without one.
        let give_up = block([Statement::Do(apply!(Runtime::GiveUp))], walk.exit());
        let check = counts_items.then(|| when(not(Var::HasItem), give_up));
        block([offer(Pattern::Mutable(Var::HasItem), false), passes].into_iter().chain(check), UNIT)
    }

    /// Goes on after an item that has failed.
    fn leave_out(&self, walk: &Walk<'m>) -> Expr {
        let states = walk.cx.recovery().states(self.whole, Point::More, self.follow);
        let scope = bind(Var::Scope, scope(walk, place(walk, states, &self.after_item)));
        block([scope, report(Var::Scope), salvage(Var::Scope)], UNIT)
    }

    fn optional_item(&self) -> Optional<'_, 'm> {
        Optional {
            group: self.whole,
            point: Point::Pass,
            starts: &self.starts,
            follow: self.follow,
        }
    }

    /// Whether an item that need not be there is.
    fn has_item(&self, walk: &mut Walk<'m>) -> Expr {
        walk.note_optional(&self.follow.before_optional(&self.starts));
        self.optional_item().is_entered(walk)
    }

    /// Whether another item comes, after consuming the separator if there is one.
    fn has_more(&self, walk: &mut Walk<'m>) -> Expr {
        let Some(separator) = self.group.separator.first() else { return self.has_item(walk) };
        let starts = walk.cx.plan.firsts.of_step(separator).starts;
        let optional = Optional { point: Point::More, starts: &starts, ..self.optional_item() };
        let test = optional.is_entered(walk);
        let after = walk.scoped(|walk| {
            walk.next = optional.next(walk);
            self.separator(walk);
            if self.group.trailing { self.has_item(walk) } else { true.into() }
        });
        all([test, after])
    }
}
