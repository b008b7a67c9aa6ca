//! The brackets that a rule has opened and not closed. An error points at the innermost, and a failure
//! tells recovery of them all.

use crate::graph::{Bracket, Pairing, Start, Step, When};
use crate::ir::build::{NONE, UNIT, apply, block, case, some, switch};
use crate::ir::{Expr, Op, Runtime, Statement, Var};
use crate::lower::context::{Cx, holds};

#[derive(Clone, Default)]
pub struct Brackets {
    open: Vec<Open>,
    /// For each item of a recovering list around this place, how many brackets were open before it.
    items: Vec<usize>,
}

/// A bracket that is not closed yet, if it is one.
#[derive(Clone)]
struct Open {
    site: Var,
    pairing: Pairing,
}

impl Brackets {
    /// Follows `step`, which is parsed into `slot`.
    pub fn pass(&mut self, step: &Step, slot: usize) {
        for pairing in step.token().into_iter().flat_map(|token| &token.pairings).cloned() {
            if pairing.side == Bracket::Opener {
                self.open.push(Open { site: Var::ValueSite(slot), pairing });
                continue;
            }
            // In a shared start, the opener may have been another rule's.
            let own = self.open.iter().rposition(|it| pairing.closes(&it.pairing));
            let other = self.open.iter().rposition(|it| it.pairing.when.is_assumed());
            own.or(other.filter(|_| pairing.when.is_assumed())).map(|it| self.open.remove(it));
        }
    }

    /// Starts an item whose failure costs only itself, and gives the label of its block.
    pub fn enter_item(&mut self) -> Op {
        self.items.push(self.open.len());
        Op::Item(self.items.len())
    }

    pub fn leave_item(&mut self) {
        self.items.pop();
    }

    /// Whether a failure here needs no more than a `?`.
    pub fn is_empty(&self) -> bool {
        self.open.is_empty() && self.items.is_empty()
    }

    /// The open brackets after the first `skipped`, from the inside out.
    fn inside_out(&self, skipped: usize) -> impl Iterator<Item = (When, &Open)> {
        let all = self.open[skipped..].chunk_by(|a, b| a.site == b.site).rev().map(|alike| {
            (alike.iter().fold(When::default(), |all, it| all.or(&it.pairing.encloses)), &alike[0])
        });
        all.filter(|(when, _)| when.settled() != Some(false))
    }

    /// The site of the innermost open bracket, as an `Option`.
    pub fn innermost(&self, form: fn(Var) -> Expr) -> Expr {
        first_of(self.inside_out(0).map(|(when, it)| (when, some(form(it.site.clone())))))
    }

    /// The same, but only if one of `starts` would close it.
    pub fn closed_by(&self, cx: Cx, starts: &[Start]) -> Expr {
        first_of([(cx.graph.closes(starts), self.innermost(Expr::Var))])
    }

    /// Notes those that stay open, and leaves the innermost item, or else the rule with `result`.
    pub fn leave(&self, cx: Cx, result: Expr) -> Expr {
        let notes = self.inside_out(self.items.last().map_or(0, |it| *it)).map(|(when, it)| {
            let is_countable = cx.is_bracket(it.pairing.pair[0], Bracket::Opener);
            let note = apply!(Runtime::LeaveOpen, it.site.clone(), is_countable);
            if when == When::ALWAYS { note } else { switch([case(holds(when), note)], UNIT) }
        });
        let leave = match self.items.len() {
            0 => apply!(Op::Return, result),
            item => apply!(Op::Leave(item), false),
        };
        block(notes.map(Statement::Do), leave)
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
