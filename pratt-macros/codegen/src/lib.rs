#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod ast;
mod attributes;
mod code;
mod derive;
#[cfg(feature = "files")]
mod describe;
mod emit;
mod errors;
#[cfg(feature = "files")]
mod file;
mod flow;
mod graph;
mod guide;
mod ir;
mod lower;
mod model;
mod names;
mod parse;
mod passes;
mod plan;
mod resolve;
mod rust;
mod spelt;
mod table;
mod terms;
mod warnings;

use proc_macro2::TokenStream;

use crate::errors::Errors;
use crate::graph::Graph;
use crate::parse::Conditions;
use crate::passes::Merging;

#[cfg(feature = "files")]
pub use file::{Error, ErrorKind, Output, diagram, ebnf, generate};

/// Expands a grammar. The input starts with the path of the runtime crate, in brackets.
#[doc(hidden)]
#[must_use]
pub fn expand_grammar(input: TokenStream) -> TokenStream {
    expand(input, Conditions::new())
}

/// Expands a grammar that prints what it does.
#[doc(hidden)]
#[must_use]
pub fn expand_traced(input: TokenStream) -> TokenStream {
    expand_grammar([quote::quote!(trace), input].into_iter().collect())
}

/// Expands a grammar that has `#[cfg]`. The item says which conditions hold.
#[doc(hidden)]
#[must_use]
pub fn expand_configured(input: TokenStream, item: TokenStream) -> TokenStream {
    expand(input, Conditions::answered(item))
}

/// Implements `Token` for an enum.
#[doc(hidden)]
#[must_use]
pub fn derive_token(input: TokenStream) -> TokenStream {
    derive::expand(input).unwrap_or_else(syn::Error::into_compile_error)
}

fn expand(tokens: TokenStream, mut conditions: Conditions) -> TokenStream {
    let mut errors = Errors::default();
    let input = parse::parse(tokens.clone(), &mut conditions, &mut errors);
    if let Some(question) = conditions.question(&input.runtime, tokens) {
        return question;
    }
    let Some(model) = resolve::resolve(input, &mut errors) else {
        return errors.into_tokens();
    };
    let graph = plan::plan(model, &mut errors);
    let items = if errors.is_empty() {
        parser(&graph, Merging::Allowed)
    } else {
        emit::stub(&graph, &flow::lay_out(&graph))
    };
    // An editor compares the expansions before and after a keystroke, so what varies comes last.
    [items, errors.into_tokens()].into_iter().collect()
}

fn parser(graph: &Graph, merging: Merging) -> TokenStream {
    let flow = flow::lay_out(graph);
    let recovery = guide::Recovery::new(graph, &flow);
    let functions = passes::optimise(lower::lower(graph, recovery.as_ref()), merging);
    emit::parser(graph, &flow, &functions, &warnings::warnings(graph, &flow))
}

#[cfg(test)]
mod tests;
