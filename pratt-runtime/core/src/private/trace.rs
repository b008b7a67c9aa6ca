//! The lines that the feature `trace` prints.

extern crate std;

use core::cell::RefCell;
use core::{fmt, mem};
use std::io::{Write, stderr};
use std::vec::Vec;

use super::Parsed;
use crate::{Cursor, Site, Span};

/// Deeper lines are not indented further, so that the output stays linear in the input.
const MAX_INDENT: usize = 40;

struct Trace {
    /// The rules that are entered and not yet left.
    rules: Vec<&'static str>,
    /// Whether an action has ended the loop that is about to stop.
    has_ended: bool,
}

std::thread_local! {
    static TRACE: RefCell<Trace> = const { RefCell::new(Trace { rules: Vec::new(), has_ended: false }) };
}

fn with_trace<T>(visit: impl FnOnce(&mut Trace) -> T) -> T {
    TRACE.with(|trace| visit(&mut trace.borrow_mut()))
}

fn print(line: fmt::Arguments) {
    let indent = 2 * with_trace(|trace| trace.rules.len()).min(MAX_INDENT);
    // A closed pipe is no reason to stop parsing.
    let _ = writeln!(stderr(), "{:indent$}{line}", "");
}

/// Runs `rules`, which start alike at the token `first`.
pub fn traced<C: Cursor, T>(
    cursor: &mut C,
    rules: &'static str,
    first: Site,
    parse: impl FnOnce(&mut C) -> Parsed<T>,
) -> Parsed<T> {
    print(format_args!("enter {rules} at {} {:?}", first.symbol, first.span.range()));
    with_trace(|trace| trace.rules.push(rules));
    let result = parse(cursor);
    let rule = with_trace(|trace| trace.rules.pop()).unwrap_or(rules);
    match (&result, &cursor.context().failure.error) {
        (Ok(_), _) => print(format_args!("leave {rule}")),
        (Err(_), Some(error)) => print(format_args!("fail  {rule}: {error}")),
        (Err(_), None) => print(format_args!("fail  {rule}: an action returned an error")),
    }
    result
}

/// Notes the one rule that is left of those entered last.
pub fn trace_choice(rule: &'static str) {
    with_trace(|trace| trace.rules.last_mut().map(|it| *it = rule));
}

pub fn trace_ending(has_ended: bool) -> bool {
    with_trace(|trace| trace.has_ended = has_ended);
    has_ended
}

/// Says why a grammar's loop does not take the token `next`.
pub fn trace_stop(grammar: &str, next: Site, why: (&str, &str)) {
    let has_ended = with_trace(|trace| mem::take(&mut trace.has_ended));
    let (fact, detail) = if has_ended { ("an action has ended the expression", "") } else { why };
    print(format_args!(
        "stop  {grammar} at {} {:?}: {fact}{detail}",
        next.symbol,
        next.span.range()
    ));
}

/// Says what recovery does.
pub fn trace_repair(deed: &str, object: impl fmt::Display, span: Span) {
    print(format_args!("{deed:5} {object} at {:?}", span.range()));
}
