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

/// The same, but empty for a pattern that is no whole variant.
pub fn text(graph: &Graph, kinds: &TokenStream, id: TerminalId) -> TokenStream {
    let has_text = graph[id].is_spelt || graph[id].is_whole_variant();
    if has_text { spelling(graph, kinds, id) } else { quote!("") }
}

pub fn holds(
    graph: &Graph,
    kinds: &TokenStream,
    When { any, none, enclosure }: &When,
) -> TokenStream {
    let has_pair = |pairs: &Vec<Pair>| {
        let pairs = pairs.iter().map(|pair| pair.map(|id| spelling(graph, kinds, id)));
        let pairs = pairs.map(|[opener, closer]| quote!([#opener, #closer]));
        quote!(__rt::has_pair(&[#(#pairs),*]))
    };
    let (any, none) = (has_pair(any), none.iter().map(has_pair));
    let enclosure = enclosure.map(|pair| {
        let [opener, closer] = pair.map(|id| text(graph, kinds, id));
        quote!(&& __rt::is_enclosure(#opener, #closer))
    });
    quote!(#any #(|| !#none #enclosure)*)
}
