//! From the program to Rust, by one walk that decides nothing.
//!
//! Every function of an invocation is an associated function of one hidden type, which carries the
//! generics.

mod body;
mod completion;
mod function;
mod outline;
mod public;
mod recovery;
mod tokens;
mod types;
mod warnings;

use proc_macro2::TokenStream;
use quote::quote;

use crate::ir::Function;
use crate::model::Model;
use crate::plan::{Features, Plan};
use types::Target;

pub fn parser(model: &Model, plan: &Plan, functions: &[Function]) -> TokenStream {
    let target = Target { model, features: plan.features };
    let mut output = shell(target, Some(plan), &function::functions(target, functions));
    output.extend(plan.warnings.iter().map(|it| warnings::warning(model, it)));
    output
}

/// The public items without a parser behind them, so that their uses cause no further errors.
pub fn stub(model: &Model) -> TokenStream {
    let target = Target { model, features: Features::new(model) };
    shell(target, None, &outline::outline(target))
}

fn shell(target: Target, plan: Option<&Plan>, parser: &TokenStream) -> TokenStream {
    let Model { runtime, grammars, .. } = target.model;
    let grammars = || grammars.iter().filter(|it| it.instance.is_none());
    let structs = grammars().map(|grammar| public::declaration(target.model, grammar));
    let public = grammars().map(|grammar| public::items(target, grammar, plan));
    let alloc = target.features.fills_vec.then(|| quote! { extern crate alloc as __alloc; });
    let (constants, completion) =
        (tokens::free_items(target), completion::items(target, plan.is_none()));
    quote! {
        #(#structs)*

        #[allow(clippy::complexity, clippy::nursery, clippy::pedantic, clippy::style)]
        const _: () = {
            #alloc
            use #runtime::__private as __rt;
            use #runtime::__private::{NotDerived as _, Recovery as _};
            #(#public)* #constants #parser #completion
        };
    }
}
