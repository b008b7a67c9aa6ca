//! Warnings. A macro cannot raise one itself, so each is the use of a deprecated constant.

use proc_macro2::TokenStream;
use quote::quote;

use crate::graph::Graph;
use crate::names;
use crate::warnings::Warning;

pub fn warning(graph: &Graph, Warning { place, message, grammars }: &Warning) -> TokenStream {
    let ([first, second], name) = (grammars.map(|id| &graph[id].lints), names::warning(*place));
    let second = if grammars[0] == grammars[1] { &[][..] } else { second };
    quote! {
        #(#first)* #(#second)*
        const _: () = {
            #[deprecated(note = #message)]
            const #name: () = ();
            #name
        };
    }
}
