//! `complete`, which hands the runtime the table and a way to test tokens.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, WherePredicate};

use super::tokens;
use super::types::Target;
use crate::graph::{Grammar, Graph, Reading, TerminalId};
use crate::ir::Var;
use crate::names::{self, CURSOR, RECOGNISER};
use crate::{code, rust, table};

/// A stub tests no pattern, since a mistake may have left a wrong one.
pub fn items(target: Target) -> TokenStream {
    let (graph, ty, token) =
        (target.graph, &target.graph.settings.token, names::variable(&Var::Token));
    let patterns =
        || graph.terminal_ids().filter(|id| !target.is_stub && graph[*id].pattern().is_some());
    let tests = patterns()
        .map(|id| tokens::matches(target, &token.to_token_stream(), id))
        .collect::<Vec<_>>();
    let indices = patterns().map(|id| Literal::usize_unsuffixed(id.0));
    let modes = graph.settings.modes.as_ref().filter(|_| !target.is_stub);
    let (bound, complete_at, readings) = match modes {
        Some(it) => {
            (quote!(Modes<#it, Token = #ty>), quote!(complete_in_modes), readings(graph, it))
        }
        None => (quote!(Cursor<Token = #ty>), quote!(complete_at), quote!()),
    };
    let generics = needed(graph, quote!(#ty #modes #(#tests)*));
    let explicit = generics.params.iter().filter(|it| !matches!(it, GenericParam::Lifetime(_)));
    let arguments: Vec<_> = explicit.map(rust::parameter_name).collect();
    let where_clause = &generics.where_clause;
    let methods = graph.grammars.iter().filter(|it| it.instance.is_none()).map(|grammar| {
        let (Grammar { visibility, name, .. }, table) = (grammar, table::borrowed(graph, grammar));
        quote! {
            impl #name {
                /// What can come after these tokens. It runs no action and no guard.
                #visibility fn complete #generics (
                    __tokens: impl __rt::IntoIterator<Item = impl __rt::Lexeme<#ty>>,
                ) -> __rt::Completion #where_clause {
                    __rt::complete(#table, &#RECOGNISER::<#(#arguments),*>(), __tokens)
                }

                /// The same after the cursor's tokens that end at or before the caret, mistakes included.
                #visibility fn complete_at #generics (
                    #CURSOR: &mut impl __rt::#bound, __caret: __rt::usize,
                ) -> __rt::Completion #where_clause {
                    __rt::#complete_at(#table, &#RECOGNISER::<#(#arguments),*>(), #CURSOR, __caret #readings)
                }
            }
        }
    });
    quote! {
        __rt::with_alloc! {
            fn #RECOGNISER #generics () -> __rt::Recogniser<#ty> #where_clause {
                __rt::Recogniser {
                    kinds: __rt::Probe::<#ty>::KINDS,
                    kind: __rt::Probe::<#ty>::kind,
                    matches: |#token, __terminal| match __terminal {
                        #(#indices => #tests,)*
                        _ => { let _ = #token; false }
                    },
                }
            }
            #(#methods)*
        }
    }
}

/// The last argument of the runtime's `complete_in_modes`, after a comma.
fn readings(graph: &Graph, ty: &syn::Type) -> TokenStream {
    let index = |id: TerminalId| Literal::usize_unsuffixed(id.0);
    let all = graph.terminal_ids().filter_map(|id| {
        let Reading { mode, at } = graph[id].reading.as_ref()?;
        let (id, at) = (index(id), at.iter().copied().map(index));
        Some(quote!(__rt::Reading::<#ty> { terminal: #id, stand_ins: &[#(#at),*], mode: #mode }))
    });
    quote!(, &[#(#all),*])
}

/// The generics without those that `uses` can do without. No caller could infer one of the state's.
fn needed(graph: &Graph, mut uses: TokenStream) -> Generics {
    let mentions = |tokens: &TokenStream, name: &Ident| {
        let is_it = |tree: &TokenTree| matches!(tree, TokenTree::Ident(it) if it == name);
        code::contains(tokens.clone(), &is_it)
    };
    let subject = |predicate: &WherePredicate| match predicate {
        WherePredicate::Lifetime(it) => it.lifetime.to_token_stream(),
        WherePredicate::Type(it) => it.bounded_ty.to_token_stream(),
        other => other.to_token_stream(),
    };
    let mut unused: Vec<_> =
        graph.settings.generics.params.iter().map(rust::parameter_name).collect();
    loop {
        unused.retain(|name| !mentions(&uses, name));
        let holds = |tokens: &_| !unused.iter().any(|name| mentions(tokens, name));
        let mut kept = graph.settings.generics.clone();
        let is_used = |it: &GenericParam| !unused.contains(&rust::parameter_name(it));
        kept.params = kept.params.into_iter().filter(is_used).collect();
        if let Some(clause) = &mut kept.where_clause {
            let predicates = clause.predicates.iter().filter(|it| holds(&subject(it)));
            clause.predicates = predicates.cloned().collect();
        }
        let clause = &kept.where_clause;
        uses = quote!(#kept #clause);
        if holds(&uses) {
            return kept;
        }
    }
}
