//! The values that the compiler works out. Each is an associated constant of the hidden type, since
//! a checked-in parser builds on compilers that have no `const { … }`.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::names;

/// The type of such a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Sort {
    Flag,
    Symbol,
    Symbols,
    Guide,
    Place,
}

#[derive(Default)]
pub struct Constants {
    /// For each sort, the name of each value by its text.
    names: RefCell<BTreeMap<Sort, BTreeMap<String, Ident>>>,
    items: RefCell<TokenStream>,
}

impl Constants {
    /// An expression for the value. Equal values share their constant.
    pub fn name(&self, sort: Sort, value: &TokenStream) -> TokenStream {
        let mut names = self.names.borrow_mut();
        let of_sort = names.entry(sort).or_default();
        let number = of_sort.len();
        let name = of_sort.entry(value.to_string()).or_insert_with(|| {
            let name = names::constant(sort, number);
            let ty = match sort {
                Sort::Flag => quote!(__rt::bool),
                Sort::Symbol => quote!(&'static __rt::Symbol),
                Sort::Symbols => quote!(__rt::Symbols),
                Sort::Guide => quote!(&'static __rt::Guide),
                Sort::Place => quote!(&'static __rt::Place),
            };
            self.items.borrow_mut().extend(quote!(const #name: #ty = #value;));
            name
        });
        quote!(Self::#name)
    }

    pub fn into_items(self) -> TokenStream {
        self.items.into_inner()
    }
}
