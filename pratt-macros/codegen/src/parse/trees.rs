//! `tokens trees;`, which makes an invisible group one operand.

use quote::quote_spanned;
use syn::parse::{ParseStream, Parser};

use super::rule;
use crate::ast::{Entry, Fixity, Input, Rule};
use crate::code::{self, is_word};
use crate::errors::Errors;

/// Gives each grammar an atom for such a group, unless it has its own.
pub fn add_rules(input: &mut Input, errors: &mut Errors) {
    let Some(word) = &input.trees else { return };
    let runtime = &input.runtime;
    let tokens = quote_spanned! {proc_macro2::Span::call_site().located_at(word.span())=>
        #runtime::trees::Tree::OpenInvisible(_) __inner _: #runtime::trees::Tree::CloseInvisible(_) => __inner
    };
    let Ok(implied) = (|input: ParseStream| rule::rule(input, Vec::new(), errors)).parse2(tokens)
    else {
        return;
    };
    let is_own = |entry: &Entry| {
        let opens = |tree: &_| is_word(tree, "OpenInvisible");
        matches!(entry, Entry::Rule(rule) if code::contains(rule.parts[0].written.clone(), &opens))
    };
    for grammar in input.grammars.iter_mut().filter(|it| !it.is_helper) {
        let blocks = &mut grammar.body.blocks;
        if !blocks.iter().flat_map(|block| &block.entries).any(is_own)
            && let Some(atoms) =
                blocks.iter_mut().rfind(|it| it.fixity == Fixity::Atom && !it.entries.is_empty())
        {
            atoms.entries.push(Entry::Rule(Rule { is_implied: true, ..implied.clone() }));
        }
    }
}
