//! The generics, state and token type that an invocation shares.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Ident;
use syn::parse::Parser;

use crate::ast::{self, State};
use crate::code::{flatten, is_punct, is_word, refill, starts_with, text};
use crate::errors::Errors;
use crate::rust::{self, Generics, Parameter, Type};

/// What the first header declares for the whole invocation.
pub struct Shared {
    pub generics: Generics,
    pub state: Option<State>,
    pub token: Type,
}

/// Gives the header of a disabled first grammar to the next one, unless that has its own.
pub fn inherit(input: &mut ast::Input) {
    let next = input.grammars.iter_mut().find(|it| !it.is_helper).filter(|it| it.token.is_none());
    if let (Some(next), Some(first)) = (next, &input.disabled_first) {
        next.generics.clone_from(&first.generics);
        next.state.clone_from(&first.state);
        next.token.clone_from(&first.token);
    }
}

pub fn shared(input: &ast::Input, errors: &mut Errors) -> Option<Shared> {
    let grammars = &input.grammars;
    let Some(first) = grammars.iter().find(|grammar| !grammar.is_helper) else {
        if errors.is_empty() && input.disabled_first.is_none() {
            errors.at(quote!(), "expected a grammar: `grammar Name: Token -> Output { … }`");
        }
        return None;
    };
    let name = &first.name;
    let Some(token) = first.token.clone() else {
        if !input.skipped.iter().any(|word| word == "grammar") {
            errors.at(
                name,
                format!("the first grammar names the token type: `grammar {name}: Token -> …`"),
            );
        }
        return None;
    };
    let header = |grammar: &ast::Grammar| {
        let state = grammar
            .state
            .as_ref()
            .map(|State { name, mutability, ty }| quote!(#name: &#mutability #ty));
        let ast::Grammar { generics, token, .. } = grammar;
        [quote!(#generics), quote!(#state), quote!(#token), generics.clause()]
    };
    let declared = header(first);
    for grammar in grammars {
        for (written, declared) in header(grammar).iter().zip(&declared) {
            if !written.is_empty() && text(written) != text(declared) {
                let message = format!(
                    "generics, state and token type are shared by the whole invocation; write them on `{name}` only"
                );
                errors.at(written, message);
            }
        }
    }
    let mut types = Vec::new();
    types.extend(first.state.as_ref().map(|state| &state.ty));
    types.push(&token);
    types.extend(grammars.iter().map(|grammar| &grammar.output));
    types.extend(input.error.as_ref());
    types.extend(input.mark.as_ref().map(|mark| &mark.ty));
    types.extend(input.span.as_ref().map(|span| &span.ty));
    let before = errors.count();
    let lifetimes = first.generics.parameters.iter().filter(|it| it.is_lifetime());
    let mut declared = lifetimes.map(|it| it.name.to_string()).collect::<Vec<_>>();
    declared.extend(["static".to_owned(), "_".to_owned()]);
    for lifetime in types.iter().flat_map(|ty| free_lifetimes(ty.to_token_stream())) {
        if !declared.contains(&lifetime.to_string()) {
            errors.at(
                &lifetime,
                format!("this lifetime is not declared; write `grammar {name}<'{lifetime}>`"),
            );
            declared.push(lifetime.to_string());
        }
    }
    for ty in types.iter().filter(|ty| elides(ty.to_token_stream())) {
        errors.at(ty, format!("this type leaves out a lifetime or a parameter; declare one, as in `grammar {name}<'a>`, and write its name here"));
    }
    let (mut generics, mut state) = (first.generics.clone(), first.state.clone());
    if let Some(state) = &mut state {
        state.ty.0 = with_object_lifetime(&state.ty.0, &mut generics);
    }
    (errors.count() == before).then_some(Shared { generics, state, token })
}

/// A bare `dyn Trait` would mean one type behind a reference, and another in a bound.
fn with_object_lifetime(ty: &TokenStream, generics: &mut Generics) -> TokenStream {
    let trees = flatten(ty.clone());
    if let [TokenTree::Group(group)] = &trees[..]
        && group.delimiter() == Delimiter::Parenthesis
    {
        return refill(group, with_object_lifetime(&group.stream(), generics)).into();
    }
    let (is_marked, bounds) = match &trees[..] {
        [first, rest @ ..] if is_word(first, "dyn") => (true, rest),
        all => (false, all),
    };
    let bounds = rust::split(bounds, '+').collect::<Vec<_>>();
    if !is_marked && bounds.len() == 1 {
        return ty.clone();
    }
    if bounds.iter().any(|it| starts_with(it, "'")) {
        return quote!((#ty));
    }
    let lifetime = Parameter::parse.parse2(quote!('__state)).expect("a lifetime is a parameter");
    generics.parameters.insert(0, lifetime);
    let plus = trees.last().is_some_and(|it| !is_punct(it, '+')).then(|| quote!(+));
    quote!((#ty #plus '__state))
}

/// The names of a type's lifetimes, up to any `for<…>`, which declares its own.
fn free_lifetimes(ty: TokenStream) -> Vec<Ident> {
    let trees = ty.into_iter().take_while(|tree| tree.to_string() != "for").collect::<Vec<_>>();
    let of_tree = |(index, tree): (usize, &TokenTree)| match (tree, trees.get(index + 1)) {
        (TokenTree::Punct(tick), Some(TokenTree::Ident(name))) if tick.as_char() == '\'' => {
            vec![name.clone()]
        }
        (TokenTree::Group(group), _) => free_lifetimes(group.stream()),
        _ => Vec::new(),
    };
    trees.iter().enumerate().flat_map(of_tree).collect::<Vec<_>>()
}

/// Whether a type has a `_`, a `'_` or a `&` without a lifetime, except in a function's signature.
fn elides(ty: TokenStream) -> bool {
    let trees = ty.into_iter().collect::<Vec<_>>();
    for (index, tree) in trees.iter().enumerate() {
        let found = match (tree, trees.get(index + 1)) {
            (TokenTree::Ident(name), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Parenthesis
                    && ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|it| name == it) =>
            {
                return false;
            }
            (TokenTree::Ident(name), _) => name == "_",
            (TokenTree::Group(group), _) => {
                group.delimiter() != Delimiter::Brace && elides(group.stream())
            }
            (TokenTree::Punct(punct), Some(next)) => {
                punct.as_char() == '&' && !next.to_string().starts_with('\'')
            }
            _ => false,
        };
        if found {
            return true;
        }
    }
    false
}
