//! The operator table as data and as documentation.

mod data;
mod guard;
mod levels;
mod markdown;
mod record;
mod step;
mod steps;

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Grammar, Model};
use crate::plan::Plan;

/// Doc attributes for the grammar's struct.
pub fn documentation(model: &Model, grammar: &Grammar) -> TokenStream {
    if grammar.is_helper {
        return TokenStream::new();
    }
    let table = markdown::table(model, grammar);
    let lines = ["", "# Operators", "", "From loosest to tightest.", ""].into_iter();
    let lines = lines.chain(table.lines()).map(|line| format!(" {line}"));
    quote!(#(#[doc = #lines])*)
}

/// Items for the grammar's `impl` block. A stub has no plan. `kinds` is a constant expression for
/// what the derive knows.
pub fn constant(
    model: &Model,
    grammar: &Grammar,
    plan: Option<&Plan>,
    kinds: &TokenStream,
) -> TokenStream {
    let (visibility, index) = (&grammar.visibility, grammar.id.0);
    let value = if holder(model).is_some_and(|it| it.id == grammar.id) {
        let invocation = data::invocation(model, plan, kinds);
        quote!({ use __rt::table as __t; __t::of(&#invocation, #index) })
    } else {
        borrowed(model, grammar)
    };
    quote! {
        #[doc = " The levels and rules, as data and for the printer."]
        #visibility const TABLE: __rt::table::Table<Self> = #value;
    }
}

/// The grammar whose table holds the data for all.
fn holder(model: &Model) -> Option<&Grammar> {
    model.grammars.iter().find(|it| !it.is_helper)
}

/// An expression for the table of a grammar or a helper, in its own `impl` block.
pub fn borrowed(model: &Model, grammar: &Grammar) -> TokenStream {
    let (holder, index) = (holder(model).map(|it| &it.name), grammar.id.0);
    quote!(__rt::table::beside::<_, Self>(#holder::TABLE, #index))
}
