//! Constant expressions that ask the derive whether variants are brackets. `kinds` is its data.

use crate::graph::{Graph, Pair, TerminalId, When};
use proc_macro2::TokenStream;
use quote::quote;

pub fn spelling(graph: &Graph, kinds: &TokenStream, id: TerminalId) -> TokenStream {
    let terminal = &graph[id];
    match (terminal.variant().map(ToString::to_string), &terminal.written) {
        (Some(variant), _) if !terminal.is_spelt => {
            quote!(__rt::spelling_of_variant(#kinds, #variant))
        }
        (_, written) => quote!(#written),
    }
}

pub fn holds(graph: &Graph, kinds: &TokenStream, When { any, none }: &When) -> TokenStream {
    let has_pair = |pairs: &Vec<Pair>| {
        let pairs = pairs.iter().map(|pair| pair.map(|id| spelling(graph, kinds, id)));
        let pairs = pairs.map(|[opener, closer]| quote!([#opener, #closer]));
        quote!(__rt::has_pair(&[#(#pairs),*]))
    };
    let (any, none) = (has_pair(any), none.iter().map(has_pair));
    quote!(#any #(|| !#none)*)
}
