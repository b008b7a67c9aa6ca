//! Directs a lexer as the parser would, for `complete_at`.

use alloc::vec::Vec;

use super::input::{Reader, Recogniser, complete_directed};
use super::{Completion, mistakes};
use crate::__private::table::Step;
use crate::interpret::{Callee, Identity, Restrictions, Walk};
use crate::{Modes, Table};

/// A terminal of `modes`.
#[allow(missing_debug_implementations, missing_docs)] // Only expansions see it.
pub struct Reading<M> {
    pub terminal: usize,
    pub stand_ins: &'static [usize],
    pub mode: M,
}

/// The body of `complete_at`, for a grammar with `modes`.
pub fn complete_in_modes<G, T, M: Clone, C: Modes<M, Token = T>>(
    table: Table<G>,
    recogniser: &Recogniser<T>,
    cursor: &mut C,
    caret: usize,
    readings: &[Reading<M>],
) -> Completion {
    let Table { invocation, grammar, .. } = table;
    let callee = Callee::new(grammar, 0, Restrictions::NONE);
    let (mut walk, mut passed) =
        (Walk::new(invocation, callee, invocation.grammars[grammar].operand), 0);
    complete_directed(table, recogniser, cursor, caret, &mut |cursor, reader: &Reader| {
        let found = reader.terminals(recogniser, cursor.peek());
        for reading in readings.iter().filter(|it| it.stand_ins.iter().any(|it| found.contains(it)))
        {
            for token in reader.join(passed) {
                mistakes::advance(&mut walk, &[&token]);
            }
            passed = reader.count();
            if !is_wanted(&mut walk, &found, reading.terminal) {
                continue;
            }
            let read = reader.terminals(recogniser, cursor.peek_in(0, reading.mode.clone()));
            if read.contains(&reading.terminal) {
                return cursor.read_in(reading.mode.clone());
            }
        }
    })
}

/// Whether the parser most likely takes the next token as `terminal`, if it can be that or those `found`.
///
/// It is not enough that a rule could take it. After a statement `a`, the next may start with a regular
/// expression, but the `/` goes to the operator first.
#[inline]
fn is_wanted(walk: &mut Walk, found: &[usize], terminal: usize) -> bool {
    let token = Identity { terminals: [found, &[terminal]].concat(), ..Identity::default() };
    let mut takers = Vec::new();
    walk.try_out(&[&token], 0, &mut |walk, passage| {
        takers.extend(passage.takers.iter().map(|taker| {
            let step = &walk.judge.invocation.steps[taker.place.step];
            (taker.doubts, !matches!(step, Step::Token(it) if it.choices.contains(&terminal)))
        }));
    });
    takers.into_iter().min().is_some_and(|(_, is_other)| !is_other)
}
