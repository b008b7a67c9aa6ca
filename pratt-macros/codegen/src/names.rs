//! The names of the expansion's functions, variables and constants.
//!
//! Locals are hygienic because the runtime's `macro_rules!` makes the call, and they start with `__`
//! so that no constant of the user's turns one into a pattern.

use std::fmt::Debug;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::Lifetime;
use syn::ext::IdentExt;

use crate::graph::{Graph, TerminalId, local, span_of};
use crate::ir::{FunctionId, Var};

/// A name that is the same in every expansion.
#[derive(Clone, Copy)]
pub struct Fixed(&'static str);

impl ToTokens for Fixed {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Ident::new(self.0, Span::call_site()).to_tokens(tokens);
    }
}

pub const PARSER: Fixed = Fixed("__Parser");
pub const CURSOR: Fixed = Fixed("__cursor");
pub const CURSOR_TYPE: Fixed = Fixed("__C");
pub const OUTLINE: Fixed = Fixed("__outline");
pub const KIND_OF: Fixed = Fixed("kind");
pub const KINDS: Fixed = Fixed("__KINDS");
pub const USED: Fixed = Fixed("__USED");
pub const POWERS: Fixed = Fixed("__POWERS");
pub const RECOGNISER: Fixed = Fixed("__recogniser");

pub fn kind(spelling: TerminalId) -> Ident {
    format_ident!("__K{}", spelling.0)
}

/// An associated constant of the hidden type, such as `SYMBOL_3`.
pub fn constant(sort: impl Debug, number: usize) -> Ident {
    format_ident!("{}_{number}", word(sort).to_string().to_uppercase())
}

pub fn check(number: usize) -> Ident {
    format_ident!("CHECK_{number}")
}

pub fn variable(variable: &Var) -> Ident {
    match variable {
        Var::SpanOf(name) => span_of(name),
        Var::Asked(builtin) => builtin.variable(),
        Var::Ends(ending) => ending.variable(),
        _ => local(&word(variable).to_string()),
    }
}

pub fn function(graph: &Graph, FunctionId { grammar, job }: FunctionId) -> Ident {
    let owner = grammar.map(|id| format!("_{}", graph[id].name.unraw()));
    format_ident!("{}{}", word(job), owner.unwrap_or_default())
}

/// The compiler's warning shows this name, and points at `place`.
pub fn warning(place: Span) -> Ident {
    Ident::new("DEAD_RULE", place)
}

pub fn label(item: usize) -> Lifetime {
    Lifetime::new(&format!("'__item{item}"), Span::call_site())
}

/// The name of a variant in snake case, and its number if it has one.
pub fn word(variant: impl Debug) -> Ident {
    let mut word = String::new();
    for letter in format!("{variant:?}").chars().filter(char::is_ascii_alphanumeric) {
        word.extend((letter.is_ascii_uppercase() && !word.is_empty()).then_some('_'));
        word.push(letter.to_ascii_lowercase());
    }
    format_ident!("{word}")
}

/// The name of a variant, which the runtime exports an item under.
pub fn namesake(variant: impl Debug) -> Ident {
    format_ident!("{}", format!("{variant:?}"))
}
