//! The public items.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::tokens;
use super::types::Target;
use crate::flow::Flow;
use crate::graph::power::Powers;
use crate::graph::{Division, Grammar, Graph, LOOSEST, Level, Resumption, State};
use crate::ir::{Job, Type};
use crate::names::{self, CURSOR, PARSER};
use crate::{rust, table};

pub fn declaration(graph: &Graph, grammar: &Grammar) -> TokenStream {
    let Grammar { docs, visibility, name, label, .. } = grammar;
    let summary = format!(" The parser for {}.", label.as_deref().unwrap_or("a part of a rule"));
    let summary = docs.is_empty().then(|| quote!(#[doc = #summary]));
    let (table, runtime) = (table::documentation(graph, grammar), &graph.settings.runtime);
    quote! {
        #(#docs)* #summary #table
        #[derive(#runtime::__private::Clone, #runtime::__private::Copy, #runtime::__private::Debug)]
        #visibility struct #name;
    }
}

/// The grammar's `impl` block. In a stub, its functions have no parser to call.
pub fn items(target: Target, grammar: &Grammar, flow: &Flow) -> TokenStream {
    let (graph, Grammar { visibility, name, output, id, .. }) = (target.graph, grammar);
    let (generics, where_clause) =
        (&graph.settings.generics, &graph.settings.generics.where_clause);
    let (token, error, bounds) = (&graph.settings.token, target.error(), target.cursor_bounds());
    let call = |function, arguments: TokenStream| {
        let (generics, function) =
            (generics.params.iter().map(rust::argument), names::function(graph, function));
        if target.is_stub {
            quote!(__rt::never())
        } else {
            quote!(#PARSER::<#(#generics,)* _>::#function(#arguments))
        }
    };
    let (state, with_state) = (graph.settings.state.as_ref())
        .map(|State { mutability, ty, .. }| {
            (quote!(__state: &#mutability #ty), quote!(.with_state(__state)))
        })
        .unzip();
    let cause = target.cause().map(|it| quote!(, Error = #it));
    let stream = match graph.features.needs_buffer {
        _ if !graph.passages.is_empty() => quote!(Queue),
        true => quote!(Stream),
        false => quote!(Onward),
    };
    let parse =
        call(Job::All.of(*id), quote!(&mut __rt::#stream::<#token, _>::new(__tokens) #with_state));
    let enter = |function, arguments| divided(graph, call(function, arguments));
    let [all, can_start] = [Job::All, Job::CanStart].map(|job| enter(job.of(*id), quote!(#CURSOR)));
    let next = enter(Job::Next.of(*id), quote!(#CURSOR, #LOOSEST, 0));
    let (declared, restrictions) =
        (graph.settings.all_restrictions(), restrictions(graph, grammar));
    let (entry, read_entry, limits) = (
        quote!(__entry: impl __rt::Into<__rt::Entry<Self>>),
        quote!(let __entry = __rt::Into::into(__entry);),
        quote!(__rt::entry_minimum(__entry, #LOOSEST), __rt::entry_restrictions(__entry, #declared)),
    );
    let at = enter(Job::Next.of(*id), quote!(#CURSOR, #limits));
    let (cursor, result) =
        (quote!(#CURSOR: &mut (impl #bounds)), quote!(__rt::Result<#output, #error> #where_clause));
    let of_grammar = (!grammar.is_helper).then(|| {
        let Resumption { start, mark } = grammar.resumption;
        let (mark_type, describing) = (target.ty(Type::Mark), target.describing());
        let (given_start, start) = if start {
            (quote!(__start: __rt::usize,), quote!(__start))
        } else {
            (quote!(), quote!(__rt::start(#CURSOR)))
        };
        let (given_mark, mark) = if mark {
            (quote!(__mark: #mark_type,), quote!(__rt::Some(__mark)))
        } else {
            (quote!(), quote!(__rt::None))
        };
        let after = enter(Job::After.of(*id), quote!(#CURSOR, __left, #start, #mark, #limits));
        let (found, levels) = (call(Job::Describe.of(None), quote!(#CURSOR)), levels(grammar));
        // The constant has no parameters with which to name such a token type.
        let kinds =
            if target.graph.features.is_generic { quote!(&[]) } else { tokens::kinds(target) };
        let table = table::constant(graph, grammar, flow, &kinds);
        quote! {
            /// Like `parse_at`, from a left operand that the caller has parsed.
            #[inline]
            #visibility fn parse_after #generics (
                #cursor, __left: #output, #given_start #given_mark #entry
            ) -> #result { #read_entry #after }

            /// The error for hand-written code that expected one of these at the cursor.
            #visibility fn unexpected #generics (
                #CURSOR: &#describing (impl #bounds),
                __expected: &'static [__rt::Symbol],
            ) -> __rt::Error #where_clause {
                let __found = #found;
                __rt::unexpected(#CURSOR, __found, __expected)
            }

            #levels #table
        }
    });
    quote! {
        impl #name {
            /// Parses all of the tokens.
            #[inline]
            #visibility fn parse #generics (
                __tokens: impl __rt::IntoIterator<Item = impl __rt::Lexeme<#token #cause>>, #state
            ) -> #result { #parse }

            /// Parses the rest of the cursor's tokens.
            #[inline]
            #visibility fn parse_all #generics (#cursor) -> #result { #all }

            /// Parses as far as it can, and stops before the first token that it cannot use.
            #[inline]
            #visibility fn parse_next #generics (#cursor) -> #result { #next }

            /// Like `parse_next`, with only the operators of a level or tighter, or under restrictions.
            #[inline]
            #visibility fn parse_at #generics (#cursor, #entry) -> #result { #read_entry #at }

            /// Whether `parse_next` can start at the cursor's next token.
            #[inline]
            #visibility fn can_start #generics (#cursor) -> __rt::bool #where_clause { #can_start }

            #restrictions #of_grammar
        }
    }
}

fn divided(graph: &Graph, call: TokenStream) -> TokenStream {
    let Some(Division { splits_arrow, unwraps_fragments }) = graph.settings.division else {
        return call;
    };
    let division = quote!(__rt::Division { splits_arrow: #splits_arrow, unwraps_fragments: #unwraps_fragments });
    quote!(__rt::divided(#CURSOR, #division, |#CURSOR| #call))
}

fn levels(grammar: &Grammar) -> TokenStream {
    let visibility = &grammar.visibility;
    let constant = |index: usize, name: Ident, doc: &str, powers: Powers| quote!(#[doc = #doc] #visibility const #name: __rt::LevelId<Self> = __rt::level_id(#index, #powers););
    let levels = grammar.levels.iter().enumerate().map(|(index, level)| {
        let name = Ident::new(&level.constant(), level.name.span());
        constant(index, name, &format!(" The level `{}`.", level.name), level.powers())
    });
    let (doc, powers) =
        (" The level of atoms, which admits no operator.", Powers::fixed(grammar.atom_power()));
    let atom = constant(grammar.levels.len(), format_ident!("ATOM"), doc, powers);
    quote!(#(#levels)* #atom)
}

/// A name that a level's constant has already is left to that.
fn restrictions(graph: &Graph, grammar: &Grammar) -> TokenStream {
    let visibility = &grammar.visibility;
    let levels = grammar.levels.iter().map(Level::constant);
    let mut taken: BTreeSet<_> = levels.chain(["ATOM", "TABLE"].map(str::to_owned)).collect();
    let constants = graph.settings.restrictions.iter().zip(0..).filter_map(|(name, index)| {
        let (text, bit) = (name.unraw().to_string().to_uppercase(), 1_u32 << index);
        let (constant, doc) = (format_ident!("{text}"), format!(" The restriction `{name}`."));
        taken.insert(text).then(|| {
            quote!(#[doc = #doc] #visibility const #constant: __rt::Restrictions = __rt::restrictions(#bit);)
        })
    });
    constants.collect::<TokenStream>()
}
