//! What only the compiler can find out about tokens: the constants that ask the derive.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::types::Target;
use crate::code::show;
use crate::graph::{Fields, Graph, Shape, Symbol, TerminalId, Test};
use crate::ir::{PowerTable, Var};
use crate::names::{self, KIND_OF, KINDS, POWERS, USED};

fn constant(target: Target, name: impl ToTokens) -> TokenStream {
    if target.graph.features.is_generic { quote!(Self::#name) } else { quote!(#name) }
}

pub fn kinds(target: Target) -> TokenStream {
    constant(target, KINDS)
}

/// The kind of a spelling or a variant. That of a variant is `UNKNOWN` without the derive.
pub fn kind(target: Target, id: TerminalId) -> TokenStream {
    let (kinds, variant) = (kinds(target), target.graph[id].variant());
    let variant =
        variant.map(ToString::to_string).map(|it| quote!(__rt::kind_of_variant(#kinds, #it)));
    variant.unwrap_or_else(|| constant(target, names::kind(id)))
}

pub fn matches(target: Target, token: &TokenStream, id: TerminalId) -> TokenStream {
    let terminal = &target.graph[id];
    match (&terminal.condition, &terminal.test) {
        (Some(arm), _) => quote!(__rt::matches!(#token, #arm)),
        // In parentheses, the compiler would not look for the constant of `advice`.
        (None, Test::Pattern(pattern))
            if matches!(pattern.shape, Shape::Variant { fields: Fields::None, .. }) =>
        {
            quote!(__rt::matches!(#token, __rt::Some(&#pattern)))
        }
        (None, Test::Pattern(pattern)) => quote!(__rt::matches!(#token, __rt::Some(&(#pattern)))),
        (None, _) => quote!(__rt::matches!(#token, __rt::Some(_))),
    }
}

pub fn look_up(
    target: Target,
    PowerTable { entries, other, fits_bytes }: &PowerTable,
) -> TokenStream {
    let kinds = entries.iter().map(|(id, _)| kind(target, *id));
    let powers = entries.iter().map(|(_, power)| Literal::u32_unsuffixed(*power));
    let (other, kind) = (Literal::u32_unsuffixed(*other), names::variable(&Var::Kind));
    let ty = if *fits_bytes { quote!(__rt::u8) } else { quote!(__rt::u32) };
    quote!({
        const #POWERS: [#ty; #KINDS.len() + 1] = __rt::power_table(&[#((#kinds, #powers)),*], #other);
        __rt::look_up(&#POWERS, #kind, #other)
    })
}

/// A constant expression for the runtime's `Symbol`.
pub fn symbol(target: Target, symbol: &Symbol) -> TokenStream {
    let id = match symbol {
        Symbol::Label(label) => return quote!(__rt::Symbol::Label(#label)),
        Symbol::End => return quote!(__rt::Symbol::End),
        Symbol::Terminal(id) => *id,
    };
    let (terminal, kinds, kind) = (&target.graph[id], kinds(target), kind(target, id));
    let written = &terminal.written;
    match terminal.variant().map(ToString::to_string) {
        Some(variant) if !terminal.is_spelt && terminal.is_whole_variant() => {
            quote!(__rt::symbol_of_variant(#kinds, #variant, #written))
        }
        _ if terminal.spelling().is_some() => {
            quote!(__rt::symbol_of_spelling(#kinds, #kind, #written))
        }
        _ => quote!(__rt::Symbol::Spelling(#written)),
    }
}

/// The derive's data, and the kind of each spelling.
fn constants(target: Target) -> TokenStream {
    let (graph, kinds) = (target.graph, kinds(target));
    let token = graph.settings.token.to_token_stream();
    let token = if target.graph.features.is_generic { token } else { with_static_lifetimes(token) };
    let spelt = || graph.terminal_ids().filter(|id| graph[*id].spelling().is_some());
    let (names, spellings) = (spelt().map(names::kind), spelt().map(|id| graph[id].spelling()));
    let used = rivals(graph).map(|id| kind(target, id));
    quote! {
        const #KINDS: &'static [__rt::Kind] = __rt::Probe::<#token>::KINDS;
        #(const #names: __rt::usize = __rt::kind_of_spelling(#kinds, #spellings);)*
        const #USED: &'static [__rt::Use] = &__rt::uses([#(#used),*]);
    }
}

/// The terminals that must each be another variant, with those by name first. Rules never choose
/// between a joined token and its part, so `Or(_) ~ Gt(_)` can stand beside `">"`.
fn rivals(graph: &Graph) -> impl Iterator<Item = TerminalId> {
    let whole = || graph.terminal_ids().filter(|id| !graph[*id].is_only_part);
    let spelt = whole().filter(|id| graph[*id].spelling().is_some());
    whole().filter(|id| graph[*id].variant().is_some()).chain(spelt)
}

/// A constant expression for each spelling, which fails at the literal if it is wrong.
fn checks(target: Target) -> impl Iterator<Item = TokenStream> {
    let (graph, token) = (target.graph, show(&target.graph.settings.token));
    let places: BTreeMap<_, _> = rivals(graph).zip(0..).collect();
    let spelt = graph.terminal_ids().filter_map(|id| Some((id, graph[id].spelling()?)));
    spelt.enumerate().map(move |(index, (id, literal))| {
        let (text, is_first) = (format!("{:?}", literal.value()), index == 0);
        let (kinds, used, kind) = (kinds(target), constant(target, USED), kind(target, id));
        let place = places.get(&id).copied().map(Literal::usize_unsuffixed);
        let used = place.map_or(quote!(__rt::uses([#kind])[0]), |it| quote!(#used[#it]));
        let fault = quote!(__rt::fault(#kinds, #used, #token, #text, #is_first));
        let text = quote!(__message.text());
        let report = quote_spanned!(literal.span()=> __rt::panic!("{}", #text));
        quote!(if let __rt::Some(__message) = #fault { #report })
    })
}

/// In `Open Args Close`, `Args` may be a variant as well as a helper. The compiler turns to a trait's
/// constant only if it is not, and that constant fails with advice.
pub fn advice(graph: &Graph) -> TokenStream {
    let mut seen = BTreeSet::new();
    let shapes = graph.terminals.iter().filter_map(|it| Some(&it.pattern()?.shape));
    let names = shapes.filter_map(|shape| match shape {
        Shape::Variant { name, fields: Fields::None, .. } => Some(name),
        _ => None,
    });
    let names = names
        .filter(|name| graph.grammars.iter().any(|it| it.name == **name) && seen.insert(*name));
    let constants: Vec<_> = names.map(|name| {
        let message = format!("`{name}` is a grammar or a helper, and no token; write `_@{name}`, or `name@{name}` for its value");
        let (failure, mut name) = (quote_spanned!(name.span()=> __rt::panic!(#message)), name.clone());
        name.set_span(proc_macro2::Span::call_site());
        quote!(const #name: Self = #failure;)
    }).collect();
    if constants.is_empty() {
        return TokenStream::new();
    }
    quote! {
        trait __NoToken: __rt::Sized { #(#constants)* }
        impl<T> __NoToken for T {}
    }
}

pub fn free_items(target: Target) -> Option<TokenStream> {
    let (constants, checks) = (constants(target), checks(target));
    (!target.graph.features.is_generic).then(|| quote!(#constants #(const _: () = #checks;)*))
}

pub fn associated_items(target: Target) -> TokenStream {
    let (ty, token) = (&target.graph.settings.token, names::variable(&Var::Token));
    let constants = target.graph.features.is_generic.then(|| constants(target));
    let checks: Vec<_> = constants.iter().flat_map(|_| checks(target)).collect();
    let names: Vec<_> = (0..checks.len()).map(names::check).collect();
    quote! {
        #constants
        #(const #names: () = #checks;)*

        #[inline]
        fn #KIND_OF(#token: __rt::Option<&#ty>) -> __rt::usize {
            #(let () = Self::#names;)*
            __rt::Probe::<#ty>::kind(#token)
        }
    }
}

fn with_static_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut after_tick = false;
    let replace = |tree: TokenTree| {
        let is_tick = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut after_tick, is_tick), tree) {
            (true, _) => format_ident!("static").into(),
            (_, TokenTree::Group(it)) => {
                Group::new(it.delimiter(), with_static_lifetimes(it.stream())).into()
            }
            (_, tree) => tree,
        }
    };
    tokens.into_iter().map(replace).collect::<TokenStream>()
}
