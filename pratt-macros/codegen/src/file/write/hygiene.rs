//! Keeps the generator's names apart from the user's, which the compiler does only for a macro.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::code::{is_punct, is_word, refill, starts_with};
use crate::file::source::{Source, each_list};

/// Gives another name to each of the generator's variables, labels and items whose name is anywhere
/// in the file. All of those start with `__`.
///
/// Without it, `__left "+" b => __left + b` would bind the generator's own `__left` again.
pub fn separate(source: &Source, tokens: TokenStream) -> TokenStream {
    let mut own = BTreeSet::new();
    each_list(tokens.clone(), &mut |trees| {
        for (index, tree) in trees.iter().enumerate() {
            // What is only ever named through a type or a module, as `__private` is, hides nothing.
            if let Some(name) = generated(source, tree)
                && !is_member(&trees[..index])
                && !is_qualified(&trees[..index])
            {
                own.insert(name);
            }
        }
    });
    let mut taken = own.clone();
    let mut new_names = BTreeMap::new();
    for name in own.into_iter().filter(|it| source.has_word(it)) {
        let candidates = (1..).map(|count| name.clone() + &"_".repeat(count));
        let mut free = candidates.filter(|it| !source.has_word(it) && taken.insert(it.clone()));
        new_names.extend(free.next().map(|new| (name.clone(), new)));
    }
    if new_names.is_empty() { tokens } else { rename(source, tokens, &new_names) }
}

fn generated(source: &Source, tree: &TokenTree) -> Option<String> {
    let TokenTree::Ident(name) = tree else { return None };
    Some(name.to_string()).filter(|it| it.starts_with("__") && !source.has_written(name))
}

fn is_member(before: &[TokenTree]) -> bool {
    matches!(before, [.., a, b] if !is_punct(a, '.') && is_punct(b, '.'))
}

/// Whether it follows `::`, or is declared as a constant, which may be an associated one.
fn is_qualified(before: &[TokenTree]) -> bool {
    before.last().is_some_and(|it| is_word(it, "const"))
        || starts_with(&before[before.len().saturating_sub(2)..], "::")
}

fn rename(source: &Source, tokens: TokenStream, new: &BTreeMap<String, String>) -> TokenStream {
    let trees = Vec::from_iter(tokens);
    let renamed = trees.iter().enumerate().map(|(index, tree)| {
        if let TokenTree::Group(group) = tree {
            return refill(group, rename(source, group.stream(), new));
        }
        match generated(source, tree).and_then(|it| new.get(&it)) {
            Some(name) if !is_member(&trees[..index]) => Ident::new(name, tree.span()).into(),
            _ => tree.clone(),
        }
    });
    renamed.collect()
}
