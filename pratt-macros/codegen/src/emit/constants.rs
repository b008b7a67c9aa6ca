//! The values that the compiler works out. Each is an associated constant of the hidden type, since
//! a checked-in parser builds on compilers that have no `const { … }`.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::graph::Symbol;
use crate::names;

/// A list of symbols up to this length is written out, which is easier to read.
const SHORT_LIST: usize = 8;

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
    long_lists: RefCell<Vec<List>>,
}

/// A list that is written out.
struct List {
    symbols: Vec<Symbol>,
    constant: TokenStream,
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

    /// An expression for a list of symbols. In `[A] [B] [C] …` each part expects the tail of what the
    /// one before does, so to write each list out would take the square of the rule's length.
    pub fn list(&self, symbols: &[Symbol], write: impl Fn(&Symbol) -> TokenStream) -> TokenStream {
        let written = || {
            let all = symbols.iter().map(&write);
            self.name(Sort::Symbols, &quote!(&[#(#all),*]))
        };
        if symbols.len() <= SHORT_LIST {
            return written();
        }
        let mut lists = self.long_lists.borrow_mut();
        let Some(whole) = lists.iter().find(|it| it.symbols.ends_with(symbols)) else {
            let constant = written();
            lists.push(List { symbols: symbols.to_vec(), constant: constant.clone() });
            return constant;
        };
        let constant = &whole.constant;
        match whole.symbols.len() - symbols.len() {
            0 => constant.clone(),
            count => self.name(Sort::Symbols, &quote!(__rt::list_after(#constant, #count))),
        }
    }

    pub fn into_items(self) -> TokenStream {
        self.items.into_inner()
    }
}
