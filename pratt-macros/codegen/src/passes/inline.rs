//! Has `expression` inlined where few places call it.
//!
//! Most operands of real code are one token, and then the call costs as much as the parse. The
//! compiler judges by size before it has made tables of the tests, and so often declines.

use std::collections::BTreeMap;

use crate::ir::{Expr, Function, FunctionId, Job};

/// Beyond this many, the copies cost more in code and build time than they save.
const MOST_COPIES: usize = 12;

pub fn inline(functions: &mut [Function]) {
    let mut calls = BTreeMap::new();
    for function in &mut *functions {
        count(&mut function.body, &mut calls);
    }
    for function in functions.iter_mut().filter(|it| it.id.job == Job::Expression) {
        // A helper has no atoms apart: its `expression` holds all of its rules.
        let has_atoms = calls.contains_key(&Job::Atom.of(function.id.grammar));
        function.is_inlined = has_atoms && calls[&function.id] <= MOST_COPIES;
    }
}

fn count(expr: &mut Expr, calls: &mut BTreeMap<FunctionId, usize>) {
    if let Expr::Call(id, _) = expr {
        *calls.entry(*id).or_default() += 1;
    }
    for child in expr.children() {
        count(child, calls);
    }
}
