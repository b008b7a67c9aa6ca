//! Warnings. A macro cannot raise one itself, so each is the use of a deprecated constant.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::Model;
use crate::names;
use crate::plan::Warning;

pub fn warning(model: &Model, Warning { place, message, grammars }: &Warning) -> TokenStream {
    let ([first, second], name) =
        (grammars.map(|id| &model.grammar(id).lints), names::warning(*place));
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
