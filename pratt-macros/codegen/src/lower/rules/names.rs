//! The names that a rule has bound so far, for its guards and for the case that it fails.

use crate::code::show;
use crate::graph::{Grammar, Name, Step, Way};
use crate::guide::Recovery;
use crate::ir::build::{apply, some};
use crate::ir::{Constant, Expr, Method, Var};
use crate::lower::context::Cx;
use crate::lower::tokens::guard::Loan;

#[derive(Clone, Default)]
pub struct Names {
    loans: Vec<Loan>,
    /// The operands so far, each as something to iterate over, for `attach`.
    held: Vec<Expr>,
}

/// How far the names went at some place.
#[derive(Clone, Copy)]
pub struct Extent {
    loans: usize,
    held: usize,
}

impl Names {
    /// Those of a rule whose values still wait in the slots of a shared start.
    pub fn of_way(cx: Cx, way: &Way) -> Self {
        let has_left = cx.graph[way.rule].left.is_some();
        let held = has_left.then(|| some(Var::Left)).into_iter().collect();
        let mut names = Self { loans: Loan::of_way(cx, way), held };
        for (slot, step) in way.taken().enumerate() {
            names.hold_slot(cx, &cx.graph[step], slot);
        }
        names
    }

    pub fn loans(&self) -> &[Loan] {
        &self.loans
    }

    /// The operands that `attach` gets if the rule fails here.
    pub fn held(&self, cx: Cx) -> &[Expr] {
        if Recovery::keeps_operands(cx.grammar) { &self.held } else { &[] }
    }

    pub fn lend(&mut self, name: &Name) {
        self.loans.push(Loan::new(name, &name.ident));
    }

    pub fn hold_left(&mut self, name: &Name) {
        self.held.push(some(&name.ident));
    }

    pub fn hold_slot(&mut self, cx: Cx, step: &Step, slot: usize) {
        if step.name.is_some() {
            self.hold(cx, step, Var::Value(slot).into());
        }
    }

    /// Holds what `step` has just bound, unless an action may move it.
    pub fn hold_bound(&mut self, cx: Cx, step: &Step) {
        if cx.recovers()
            && let [name] = &step.names[..]
            && !cx.graph.uses_midway(&cx.graph[step.rule], &name.ident)
        {
            self.hold(cx, step, (&name.ident).into());
        }
    }

    fn hold(&mut self, cx: Cx, step: &Step, value: Expr) {
        let Some(source) = cx.recovery.and_then(|it| it.source_of(step)) else { return };
        let values = if step.operand().is_some() { some(value) } else { value };
        if source.id == cx.grammar.id {
            self.held.push(values);
        } else if lifetimes(source) == lifetimes(cx.grammar) {
            let outputs = Constant::Outputs([source.id, cx.grammar.id]);
            self.held.push(apply!(Method::Operands, outputs, values));
        }
    }

    pub fn extent(&self) -> Extent {
        Extent { loans: self.loans.len(), held: self.held.len() }
    }

    /// Forgets the names that have gone out of scope.
    pub fn truncate(&mut self, extent: Extent) {
        self.loans.truncate(extent.loans);
        self.held.truncate(extent.held);
    }
}

/// The invocation's lifetimes that the output names. The compiler would take `&'static str` and
/// `&'a str` for one type, and then refuse the grammar.
fn lifetimes(grammar: &Grammar) -> Vec<String> {
    let text = show(&grammar.output);
    let is_end = |it: char| !(it.is_alphanumeric() || it == '_');
    let names = text.split('\'').skip(1).filter_map(|rest| rest.split(is_end).next());
    let mut names: Vec<_> = names.filter(|it| *it != "static").map(str::to_owned).collect();
    names.dedup();
    names
}
