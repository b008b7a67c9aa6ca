//! Struct expressions that leave out their default fields, to keep the expansion short.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::graph::TerminalId;

/// A value of one of the runtime's table types.
#[derive(Default)]
pub struct Record(TokenStream);

impl Record {
    /// Adds a field, unless `is_set` is false.
    pub fn field(mut self, name: &str, is_set: bool, value: impl ToTokens) -> Self {
        let name = format_ident!("{name}");
        self.0.extend(is_set.then(|| quote!(#name: #value,)));
        self
    }

    pub fn flag(self, name: &str, value: bool) -> Self {
        self.field(name, value, true)
    }

    pub fn number(self, name: &str, value: impl Into<u128>) -> Self {
        let value = value.into();
        self.field(name, value != 0, Literal::u128_unsuffixed(value))
    }

    pub fn text(self, name: &str, value: &str) -> Self {
        self.field(name, !value.is_empty(), value)
    }

    pub fn option(self, name: &str, value: Option<impl ToTokens>) -> Self {
        self.field(name, value.is_some(), option(value))
    }

    pub fn list(self, name: &str, items: &[impl ToTokens]) -> Self {
        self.field(name, !items.is_empty(), quote!(&[#(#items),*]))
    }

    pub fn terminals(self, name: &str, ids: &[TerminalId]) -> Self {
        self.field(name, !ids.is_empty(), terminals(ids))
    }

    /// A `name` whose other fields are those of the constant `defaults`.
    pub fn finish(self, name: &str, defaults: &str) -> TokenStream {
        let (fields, name, defaults) =
            (self.0, format_ident!("{name}"), format_ident!("{defaults}"));
        quote!(__t::#name { #fields ..__t::#defaults })
    }
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(__rt::None), |value| quote!(__rt::Some(#value)))
}

pub fn terminals(ids: &[TerminalId]) -> TokenStream {
    let ids = ids.iter().map(|id| index(id.0));
    quote!(&[#(#ids),*])
}

pub fn index(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
