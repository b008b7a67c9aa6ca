//! Whether two rules can share their next step.

use std::collections::BTreeSet;
use std::slice;

use quote::ToTokens;

use super::thread::Thread;
use crate::model::{Name, Operand, Step, StepKind, TerminalId, descendants};

/// Equal for threads whose next step can be parsed once for both.
pub fn key(thread: &Thread) -> Option<String> {
    let step = thread.head()?;
    Some(of_step(step, thread.choices())? + &guard_inputs(thread, step))
}

/// What a step matches and produces. A step with an action in it equals no other.
fn of_step(step: &Step, choices: Option<Vec<TerminalId>>) -> Option<String> {
    match &step.kind {
        StepKind::Token(token) => {
            let choices = BTreeSet::from_iter(choices.unwrap_or_else(|| token.choices.clone()));
            let guard = token.guard.as_ref().map(|code| text(&code.tokens));
            Some(format!("{choices:?} {:?} {} {guard:?}", token.ahead, token.peek))
        }
        StepKind::Operand(operand) => {
            Some(format!("{:?}", Operand { doubt: None, ..operand.clone() }))
        }
        StepKind::Group(group) if group.action.is_none() => {
            let inner = group.steps.iter().chain(&group.separator);
            let inner = inner.map(|it| Some(of_step(it, None)? + &bindings(it)));
            let inner = inner.collect::<Option<Vec<_>>>()?.join(", ");
            let form = (group.count, group.separator.len(), group.trailing);
            let value = (step.name.is_some(), text(&group.collection));
            Some(format!("[{form:?} {value:?} {inner}]"))
        }
        StepKind::Group(_) | StepKind::Action(_) => None,
    }
}

/// Which values a step binds, whatever it calls them.
fn bindings(step: &Step) -> String {
    let names = step.names().iter().map(|name| name.ident.to_string()).collect::<Vec<_>>();
    let pattern = pattern(step);
    let words = pattern.split(|it: char| !it.is_alphanumeric() && it != '_');
    let shape = words
        .map(|word| if names.iter().any(|it| it == word) { "$" } else { word })
        .collect::<Vec<_>>();
    format!(" {} {shape:?}", names.len())
}

/// Where the names that the guards in `head` read are bound. Guards of the same text differ if these
/// do.
fn guard_inputs(thread: &Thread, head: &Step) -> String {
    let inner = descendants(slice::from_ref(head));
    let code = inner.iter().filter_map(|step| step.token()?.guard.as_ref()).collect::<Vec<_>>();
    if code.is_empty() {
        return String::new();
    }
    let is_read = |name: &Name| code.iter().any(|code| code.mentions(&name.ident));
    let left = thread.rule.left.as_ref().and_then(|left| left.name.as_ref());
    let mut inputs = vec![text(&left.filter(|name| is_read(name)))];
    for (index, step) in thread.taken().iter().chain(&inner).enumerate() {
        let names = step.names();
        if names.iter().any(|name| is_read(name)) {
            let names = names.iter().map(text).collect::<Vec<_>>();
            inputs.push(format!("{index} {names:?} {}", pattern(step)));
        }
    }
    inputs.join(", ")
}

fn pattern(step: &Step) -> String {
    text(&step.token().and_then(|token| token.pattern.as_ref()))
}

fn text(written: &impl ToTokens) -> String {
    written.to_token_stream().to_string()
}
