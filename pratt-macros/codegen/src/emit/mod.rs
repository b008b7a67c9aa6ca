//! From the program to Rust, by one walk.
//!
//! Every function of an invocation is an associated function of one hidden type, which carries the
//! generics.

mod body;
mod completion;
mod constants;
mod function;
mod outline;
mod public;
mod recovery;
mod tokens;
mod types;
mod warnings;

use proc_macro2::TokenStream;
use quote::quote;

use crate::flow::Flow;
use crate::graph::Graph;
use crate::ir::Function;
use crate::warnings::Warning;
use types::Target;

pub fn parser(
    graph: &Graph,
    flow: &Flow,
    functions: &[Function],
    warnings: &[Warning],
) -> TokenStream {
    let target = Target { graph, is_stub: false };
    let mut output = shell(target, flow, &function::functions(target, functions));
    output.extend(warnings.iter().map(|it| warnings::warning(graph, it)));
    output
}

/// The public items without a parser behind them, so that their uses cause no further errors.
pub fn stub(graph: &Graph, flow: &Flow) -> TokenStream {
    let target = Target { graph, is_stub: true };
    shell(target, flow, &outline::outline(target))
}

fn shell(target: Target, flow: &Flow, parser: &TokenStream) -> TokenStream {
    let (runtime, grammars) = (&target.graph.settings.runtime, &target.graph.grammars);
    let grammars = || grammars.iter().filter(|it| it.instance.is_none());
    let structs = grammars().map(|grammar| public::declaration(target.graph, grammar));
    let public = grammars().map(|grammar| public::items(target, grammar, flow));
    let alloc = target.graph.features.fills_vec.then(|| quote! { extern crate alloc as __alloc; });
    let looks_across = (!target.graph.passages.is_empty()).then(|| {
        quote!(__rt::require_alloc!("`~ ..` remembers brackets, so it needs the feature `alloc`");)
    });
    let advice = tokens::advice(target.graph);
    let (constants, completion) = (tokens::free_items(target), completion::items(target));
    quote! {
        #(#structs)*

        #[allow(clippy::complexity, clippy::nursery, clippy::pedantic, clippy::style)]
        const _: () = {
            #alloc
            use #runtime::__private as __rt;
            use #runtime::__private::{NotDerived as _, Recovery as _};
            #looks_across #(#public)* #advice #constants #parser #completion
        };
    }
}
