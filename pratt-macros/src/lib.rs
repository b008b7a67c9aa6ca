//! The procedural macros behind `pratt-runtime`, which re-exports and documents them. Depend on that
//! crate instead.
#![warn(missing_docs)]

use proc_macro::TokenStream;

/// Expands a grammar. The input starts with the path of the runtime crate, in brackets.
#[doc(hidden)]
#[proc_macro]
pub fn expand_grammar(input: TokenStream) -> TokenStream {
    pratt_codegen::expand_grammar(input.into()).into()
}

/// Expands a grammar that prints what it does.
#[doc(hidden)]
#[proc_macro]
pub fn expand_traced(input: TokenStream) -> TokenStream {
    pratt_codegen::expand_traced(input.into()).into()
}

/// Expands a grammar that has `#[cfg]`. The item says which conditions hold.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn expand_configured(input: TokenStream, item: TokenStream) -> TokenStream {
    pratt_codegen::expand_configured(input.into(), item.into()).into()
}

/// Implements `Token` for an enum.
#[proc_macro_derive(Token, attributes(token, label, pratt))]
pub fn derive_token(input: TokenStream) -> TokenStream {
    pratt_codegen::derive_token(input.into()).into()
}
