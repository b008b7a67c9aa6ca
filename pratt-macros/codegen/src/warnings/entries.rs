//! Where the search begins.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};
use syn::Visibility;

use crate::graph::{Calls, GrammarId, Graph};

/// What Rust code is taken to call: all but the private helpers that rules call and no action names.
pub fn entries(graph: &Graph, calls: &Calls) -> Vec<GrammarId> {
    let mut named = BTreeSet::new();
    for code in graph.accepted_rules().flat_map(|rule| graph.code(rule)) {
        add_words(code.tokens.clone(), &mut named);
    }
    let (mut entries, mut is_called) = (Vec::new(), vec![false; graph.grammars.len()]);
    let (helpers, grammars): (Vec<_>, _) = graph.grammars.iter().partition(|it| it.is_helper);
    for it in grammars.into_iter().chain(helpers) {
        let is_private = it.instance.is_some() || matches!(it.visibility, Visibility::Inherited);
        if !(it.is_helper && is_private && is_called[it.id.0])
            || named.contains(&it.name.to_string())
        {
            calls.mark_used(it.id, &mut is_called);
            entries.push(it.id);
        }
    }
    entries
}

fn add_words(tokens: TokenStream, words: &mut BTreeSet<String>) {
    for tree in tokens {
        match tree {
            TokenTree::Ident(word) => drop(words.insert(word.to_string())),
            TokenTree::Group(group) => add_words(group.stream(), words),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}
