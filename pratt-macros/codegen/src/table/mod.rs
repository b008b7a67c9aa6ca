//! The operator table as data and as documentation.

mod data;
mod levels;
mod markdown;
mod record;
mod steps;

use proc_macro2::TokenStream;
use quote::quote;

use crate::flow::Flow;
use crate::graph::{Grammar, Graph};

#[cfg(feature = "files")]
pub use levels::text_of;

/// Doc attributes for the grammar's struct.
pub fn documentation(graph: &Graph, grammar: &Grammar) -> TokenStream {
    if grammar.is_helper {
        return TokenStream::new();
    }
    let table = markdown::table(graph, grammar);
    let lines = ["", "# Operators", "", "From loosest to tightest.", ""].into_iter();
    let lines = lines.chain(table.lines()).map(|line| format!(" {line}"));
    quote!(#(#[doc = #lines])*)
}

/// Items for the grammar's `impl` block. `kinds` is a constant expression for
/// what the derive knows.
pub fn constant(graph: &Graph, grammar: &Grammar, flow: &Flow, kinds: &TokenStream) -> TokenStream {
    let (visibility, index) = (&grammar.visibility, grammar.id.0);
    let value = if holder(graph).is_some_and(|it| it.id == grammar.id) {
        let invocation = data::invocation(graph, flow, kinds);
        quote!({ use __rt::table as __t; __t::of(&#invocation, #index) })
    } else {
        borrowed(graph, grammar)
    };
    quote! {
        #[doc = " The levels and rules, as data and for the printer."]
        #visibility const TABLE: __rt::table::Table<Self> = #value;
    }
}

/// The grammar whose table holds the data for all.
fn holder(graph: &Graph) -> Option<&Grammar> {
    graph.grammars.iter().find(|it| !it.is_helper)
}

/// An expression for the table of a grammar or a helper, in its own `impl` block.
pub fn borrowed(graph: &Graph, grammar: &Grammar) -> TokenStream {
    let (holder, index) = (holder(graph).map(|it| &it.name), grammar.id.0);
    quote!(__rt::table::beside::<_, Self>(#holder::TABLE, #index))
}
