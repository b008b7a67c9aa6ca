//! A place in a rule: the statements so far, and what is known there. Each kind of knowledge has a
//! part of its own.

use std::mem;

use super::brackets::Brackets;
use super::names::Names;
use super::next::Next;
use super::slots::Slots;
use crate::graph::{Follow, Grammar, Name, Rule, Start, Step};
use crate::ir::build::{apply, assign, bind, block, call, failed, if_shape, offer, tried};
use crate::ir::{Constant, Expr, Job, Op, Pattern, Shape, Statement, Var};
use crate::lower::context::Cx;
use crate::lower::recovery::abandoned;

#[derive(Clone)]
pub struct Walk<'g> {
    pub cx: Cx<'g>,
    pub(super) slots: Slots,
    pub(super) brackets: Brackets,
    pub(super) names: Names,
    pub(super) next: Next,
    statements: Vec<Statement>,
}

impl<'g> Walk<'g> {
    pub fn new(cx: Cx<'g>, next: Next) -> Self {
        let (slots, brackets, names, statements) = Default::default();
        Self { cx, slots, brackets, names, next, statements }
    }

    pub fn push(&mut self, statement: impl Into<Option<Statement>>) {
        self.statements.extend(statement.into());
    }

    pub fn take_statements(&mut self) -> Vec<Statement> {
        mem::take(&mut self.statements)
    }

    /// The statements so far, and then `value`.
    pub fn finish(&mut self, value: Expr) -> Expr {
        block(self.take_statements(), value)
    }

    /// A copy for one arm of a choice.
    pub fn branch(&self, next: Next) -> Self {
        Self { next, ..self.clone() }
    }

    /// A block of its own, which ends in what `lower` returns.
    pub fn scoped(&mut self, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (outer, names) = (self.take_statements(), self.names.extent());
        let value = lower(self);
        self.names.truncate(names);
        block(mem::replace(&mut self.statements, outer), value)
    }

    /// Code that never runs, but gives an absent part's values their types.
    pub fn for_types_only(&self, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mut walk = self.clone();
        walk.slots.skip_replay();
        lower(&mut walk)
    }

    /// Keeps `Var::Optional` up to date, if an error can read it.
    pub fn note_optional(&mut self, follow: &Follow) {
        if !follow.can_end() && mem::replace(&mut self.next, Next::Declined) != Next::Declined {
            self.push(assign(Var::Optional, self.cx.symbols(&follow.optional)));
        }
    }

    /// Follows a part that may have been absent or longer.
    pub fn end_optional(&mut self, follow: &Follow) {
        self.next = if follow.can_end() { Next::Unknown } else { Next::Declined };
    }

    /// Moves past the slot of `step`, and returns its number.
    pub fn pass_slot(&mut self, step: &Step) -> usize {
        let slot = self.slots.pass();
        self.brackets.pass(step, slot);
        slot
    }

    /// Follows the statement that binds `name`. Without a `span!(name)`, it has one already.
    pub fn declare(&mut self, rule: &Rule, name: &Name, span: Option<Expr>) {
        self.push(span.map(|span| offer(Var::SpanOf(name.ident.clone()), span)));
        self.names.lend(name);
        // A name can be bound more than once, and only one of those may need its `mut`.
        self.push(
            name.mutability.map(|_| bind(Pattern::Ignore, apply!(Op::BorrowMut, &name.ident))),
        );
        if self.cx.graph.uses_indirectly(rule, &name.ident) {
            self.push(bind(Pattern::Ignore, apply!(Op::Borrow, &name.ident)));
        }
    }

    /// Records the error for a token that is none of `starts`, or of the `label` that stands for them.
    pub fn expected(&self, starts: &[Start], label: Option<Expr>) -> Statement {
        let none = Constant::Symbols(Vec::new()).into();
        let optional = if self.next == Next::Declined { Var::Optional.into() } else { none };
        let arguments = [
            (Var::Optional, optional),
            (Var::Required, label.unwrap_or_else(|| self.cx.symbols(starts))),
            (Var::Open, self.brackets.closed_by(self.cx, starts)),
        ];
        Statement::Do(call(Job::Expected.of(None), arguments))
    }

    /// Leaves the rule, or the item of a recovering list, after an error is recorded.
    pub fn exit(&self) -> Expr {
        let held = self.names.held(self.cx);
        self.brackets
            .leave(self.cx, if held.is_empty() { failed() } else { abandoned(self.cx, held) })
    }

    /// The value of an operand of `target`. With a placeholder, that fails only to end the parse.
    pub fn or_exit(&self, result: Expr, target: &Grammar) -> Expr {
        let keeps = !self.names.held(self.cx).is_empty() && target.missing.is_none();
        if self.brackets.is_empty() && !keeps {
            return tried(result);
        }
        let exit = if keeps { self.exit() } else { self.brackets.leave(self.cx, failed()) };
        if_shape(result, Shape::Ok, Var::It, exit)
    }
}
