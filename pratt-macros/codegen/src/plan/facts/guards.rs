//! What can be told about a guard without running it.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use quote::quote;

use crate::code::{is_punct, is_word, starts_with};
use crate::graph::{Builtin, Code, Fixity, Graph, Guard, Settings, Step, StepKind};

/// Reads the guard as conditions joined by `&&`. One that it does not understand is opaque.
pub fn read(settings: &Settings, code: Code) -> Guard {
    let condition = code.tokens.clone();
    let mut guard =
        Guard { code, barred: 0, required: 0, is_opaque: false, operand: None, ceiling: None };
    add(&mut guard, settings, condition);
    guard
}

/// Guards the first token of each `declining` prefix rule, so that other rules can have it too.
pub fn add_ceilings(graph: &mut Graph) {
    let prefixes = graph.accepted_rules().filter(|rule| rule.fixity == Fixity::Prefix);
    let firsts = prefixes.filter_map(|rule| Some((rule.steps[0], graph.declining_class(rule)?)));
    for (id, class) in firsts.collect::<Vec<_>>() {
        let passes = read(&graph.settings, Code { tokens: quote!(true), ..Code::default() });
        if let StepKind::Token(token) = &mut graph[id].kind {
            token.guard.get_or_insert(Guard { is_opaque: false, ..passes }).ceiling = Some(class);
        }
    }
}

/// Makes opaque each guard that tests a restriction which a condition switches.
pub fn widen(graph: &mut Graph) {
    let all = graph.written_steps().filter_map(Step::operand).flat_map(|it| &it.switches);
    let switched = all.fold(0, |bits, it| bits | it.bit);
    let widen = |guard: &mut Guard| {
        guard.is_opaque |= (guard.barred | guard.required) & switched != 0;
        guard.barred &= !switched;
        guard.required &= !switched;
    };
    for end in graph.grammars.iter_mut().filter_map(|it| it.end.as_mut()) {
        widen(&mut end.guard);
    }
    for step in &mut graph.steps {
        if let StepKind::Token(token) = &mut step.kind
            && let Some(guard) = &mut token.guard
        {
            widen(guard);
        }
    }
}

fn add(guard: &mut Guard, settings: &Settings, condition: TokenStream) {
    let trees = condition.into_iter().collect::<Vec<_>>();
    // After one of these, an `&&` need not be the outermost operator.
    let is_looser = |index: usize| {
        ["||", ".."].iter().any(|signs| starts_with(&trees[index..], signs))
            || ["if", "match", "return"].iter().any(|word| is_word(&trees[index], word))
    };
    if (0..trees.len()).any(is_looser) {
        guard.is_opaque = true;
        return;
    }
    let mut rest = &trees[..];
    while let Some(end) = (0..rest.len()).find(|&index| starts_with(&rest[index..], "&&")) {
        add_one(guard, settings, &rest[..end]);
        rest = &rest[end + 2..];
    }
    add_one(guard, settings, rest);
}

fn add_one(guard: &mut Guard, settings: &Settings, condition: &[TokenTree]) {
    let (bits, name) = match condition {
        [TokenTree::Group(inner)]
            if matches!(inner.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
        {
            return add(guard, settings, inner.stream());
        }
        [TokenTree::Ident(name)] => (&mut guard.required, name),
        [not, TokenTree::Ident(name)] if is_punct(not, '!') => (&mut guard.barred, name),
        _ => return guard.is_opaque = true,
    };
    let mut names = settings.restrictions.iter().enumerate();
    match names.find(|(bit, it)| name == *it || *name == Builtin::Restriction(*bit).variable()) {
        Some((bit, _)) => *bits |= 1 << bit,
        None => guard.is_opaque = true,
    }
}
