//! What is known at a place in a rule.
//!
//! Each token and operand is parsed into a numbered slot, and then bound to the rule's names. A
//! start that rules share fills the first slots, and the rule that is left binds them later.

use std::collections::VecDeque;
use std::mem;

use super::context::{Cx, holds};
use super::guard::Loan;
use super::recovery::abandoned;
use crate::ir::build::{
    NONE, UNIT, apply, assign, bind, block, call, case, failed, if_shape, offer, some, switch,
    tried,
};
use crate::ir::{Constant, Expr, Job, Op, Pattern, Runtime, Shape, Statement, Var};
use crate::model::{Bracket, Grammar, Name, Pairing, Rule, Step, When};
use crate::plan::{Event, Follow, Recovery, Start};

#[derive(Clone)]
pub struct Walk<'m> {
    pub cx: Cx<'m>,
    /// In a shared start, the first of the rules.
    pub rule: Option<&'m Rule>,
    pub is_shared: bool,
    pub statements: Vec<Statement>,
    /// What the shared start has done, and this rule has yet to catch up with.
    pub events: VecDeque<Event<'m>>,
    pub next_slot: usize,
    pub next: Next,
    pub open: Vec<Open>,
    pub loans: Vec<Loan>,
    /// For each item of a recovering list around this place, how many brackets were open before it.
    pub items: Vec<usize>,
    /// Whether an owned mark was taken for the rules that start alike.
    pub holds_mark: bool,
    /// The operands so far, each as something to iterate over, if `attach` gets them on a failure.
    pub held: Vec<Expr>,
}

/// What is known about the next token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Unknown,
    /// It starts the next step.
    Tested,
    /// The same, unless recovery has chosen to assume the step.
    Chosen,
    /// `Var::Optional` says what an optional part just before could have taken in its place.
    Declined,
}

/// A bracket that is not closed yet, if it is one.
#[derive(Clone)]
pub struct Open {
    site: Var,
    pairing: Pairing,
}

impl<'m> Walk<'m> {
    pub fn new(cx: Cx<'m>, next: Next) -> Self {
        let (statements, events, open, loans, items) = Default::default();
        Self {
            cx,
            rule: None,
            is_shared: false,
            statements,
            events,
            next_slot: 0,
            next,
            open,
            loans,
            items,
            holds_mark: false,
            held: Vec::new(),
        }
    }

    pub fn push(&mut self, statement: impl Into<Option<Statement>>) {
        self.statements.extend(statement.into());
    }

    /// The statements so far, and then `value`.
    pub fn finish(&mut self, value: Expr) -> Expr {
        block(mem::take(&mut self.statements), value)
    }

    /// A block of its own, which ends in what `lower` returns.
    pub fn scoped(&mut self, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (outer, loans) = (mem::take(&mut self.statements), self.loans.len());
        let held = self.held.len();
        let value = lower(self);
        self.held.truncate(held);
        self.loans.truncate(loans);
        block(mem::replace(&mut self.statements, outer), value)
    }

    /// Code that never runs, but gives an absent part's values their types.
    pub fn for_types_only(&self, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mut walk = self.clone();
        walk.next_slot += walk.events.drain(..).count();
        lower(&mut walk)
    }

    /// Follows code that may have moved the cursor.
    pub fn forget_test(&mut self) {
        if matches!(self.next, Next::Tested | Next::Chosen) {
            self.next = Next::Unknown;
        }
    }

    /// Keeps `Var::Optional` up to date, if an error can read it.
    pub fn note_optional(&mut self, follow: &Follow<'m>) {
        if !follow.required.is_empty()
            && mem::replace(&mut self.next, Next::Declined) != Next::Declined
        {
            self.push(assign(Var::Optional, self.cx.symbols(&follow.optional)));
        }
    }

    /// Follows a part that may have been absent or longer.
    pub fn end_optional(&mut self, follow: &Follow) {
        self.next = if follow.required.is_empty() { Next::Unknown } else { Next::Declined };
    }

    /// Moves past the slot of `step`, and returns its number.
    pub fn pass_slot(&mut self, step: &Step) -> usize {
        for pairing in step.token().into_iter().flat_map(|token| &token.pairings).cloned() {
            if pairing.side == Bracket::Opener {
                self.open.push(Open { site: Var::ValueSite(self.next_slot), pairing });
                continue;
            }
            // In a shared start, the opener may have been another rule's.
            let own = self.open.iter().rposition(|it| pairing.closes(&it.pairing));
            let other = self.open.iter().rposition(|it| it.pairing.when.is_assumed());
            own.or(other.filter(|_| pairing.when.is_assumed())).map(|it| self.open.remove(it));
        }
        self.next_slot += 1;
        self.next_slot - 1
    }

    /// Follows the statement that binds `name`. Without a `span!(name)`, it has one already.
    pub fn declare(&mut self, name: &Name, span: Option<Expr>) {
        self.push(span.map(|span| offer(Var::SpanOf(name.ident.clone()), span)));
        self.loans.push(Loan::new(name, &name.ident));
        // A name can be bound more than once, and only one of those may need its `mut`.
        self.push(
            name.mutability.map(|_| bind(Pattern::Ignore, apply!(Op::BorrowMut, &name.ident))),
        );
        if self.rule.is_some_and(|rule| rule.uses_indirectly(&name.ident)) {
            self.push(bind(Pattern::Ignore, apply!(Op::Borrow, &name.ident)));
        }
    }

    /// The open brackets after the first `skipped`, from the inside out.
    fn brackets(&self, skipped: usize) -> impl Iterator<Item = (When, &Open)> {
        self.open[skipped..].chunk_by(|a, b| a.site == b.site).rev().map(|alike| {
            (alike.iter().fold(When::default(), |all, it| all.or(&it.pairing.when)), &alike[0])
        })
    }

    /// The site of the innermost open bracket, as an `Option`.
    pub fn innermost(&self, form: fn(Var) -> Expr) -> Expr {
        first_of(self.brackets(0).map(|(when, it)| (when, some(form(it.site.clone())))))
    }

    /// Records the error for a token that is none of `starts`, or of the `label` that stands for them.
    pub fn expected(&self, starts: &[Start<'m>], label: Option<Expr>) -> Statement {
        let none = Constant::Symbols(Vec::new()).into();
        let optional = if self.next == Next::Declined { Var::Optional.into() } else { none };
        let arguments = [
            (Var::Optional, optional),
            (Var::Required, label.unwrap_or_else(|| self.cx.symbols(starts))),
            (Var::Open, first_of([(Start::closes(starts), self.innermost(Expr::Var))])),
        ];
        Statement::Do(call(Job::Expected.of(None), arguments))
    }

    /// Leaves the rule, or the item of a recovering list, after an error is recorded.
    pub fn exit(&self) -> Expr {
        self.exit_with(if self.keeps_operands() {
            abandoned(self.cx, &self.held)
        } else {
            failed()
        })
    }

    fn keeps_operands(&self) -> bool {
        Recovery::keeps_operands(self.cx.grammar) && !self.held.is_empty()
    }

    fn exit_with(&self, result: Expr) -> Expr {
        let notes = self.brackets(self.items.last().map_or(0, |it| *it)).map(|(when, it)| {
            let is_countable = self.cx.is_bracket(it.pairing.pair[0], Bracket::Opener);
            let note = apply!(Runtime::LeaveOpen, it.site.clone(), is_countable);
            if when == When::ALWAYS { note } else { switch([case(holds(when), note)], UNIT) }
        });
        let leave = match self.items.len() {
            0 => apply!(Op::Return, result),
            item => apply!(Op::Leave(item), false),
        };
        block(notes.map(Statement::Do), leave)
    }

    /// The value of an operand of `target`. With a placeholder, that fails only to end the parse.
    pub fn or_exit(&self, result: Expr, target: &Grammar) -> Expr {
        let keeps = self.keeps_operands() && target.missing.is_none();
        if self.open.is_empty() && self.items.is_empty() && !keeps {
            return tried(result);
        }
        let exit = if keeps { self.exit() } else { self.exit_with(failed()) };
        if_shape(result, Shape::Ok, Var::It, exit)
    }
}

/// The first of the options whose condition holds, or `None`.
fn first_of(options: impl IntoIterator<Item = (When, Expr)>) -> Expr {
    let mut cases = Vec::new();
    for (when, value) in options {
        match when.settled() {
            Some(true) if cases.is_empty() => return value,
            Some(true) => return switch(cases, value),
            Some(false) => {}
            None => cases.push(case(holds(when), value)),
        }
    }
    if cases.is_empty() { NONE } else { switch(cases, NONE) }
}
