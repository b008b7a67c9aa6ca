//! The generics, state and token type that an invocation shares.

use proc_macro2::Span;
use quote::quote;
use syn::visit::{self, Visit};
use syn::{Generics, Ident, Type, TypeParamBound, Visibility, parse_quote};

use crate::ast::{self, State};
use crate::code::text;
use crate::errors::Errors;
use crate::rust;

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
        let predicates = generics.where_clause.iter().flat_map(|it| &it.predicates);
        let keyword = generics
            .where_clause
            .iter()
            .filter(|it| !it.predicates.is_empty())
            .map(|it| it.where_token);
        [quote!(#generics), quote!(#state), quote!(#token), quote!(#(#keyword)* #(#predicates),*)]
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
    let mut declared: Vec<_> = first.generics.lifetimes().map(|it| &it.lifetime.ident).collect();
    for lifetime in types.iter().flat_map(|ty| Omissions::of(ty).free) {
        if lifetime != "static" && !declared.contains(&lifetime) {
            errors.at(
                lifetime,
                format!("this lifetime is not declared; write `grammar {name}<'{lifetime}>`"),
            );
            declared.push(lifetime);
        }
    }
    for ty in types.iter().filter(|ty| Omissions::of(ty).elides) {
        errors.at(ty, format!("this type leaves out a lifetime or a parameter; declare one, as in `grammar {name}<'a>`, and write its name here"));
    }
    let (mut generics, mut state) = (first.generics.clone(), first.state.clone());
    if let Some(state) = &mut state {
        name_object_lifetime(&mut state.ty, &mut generics);
    }
    // `complete` uses a lifetime once, which `single_use_lifetimes` would blame on the user.
    for lifetime in generics.lifetimes_mut() {
        lifetime.lifetime.set_span(as_generated(lifetime.lifetime.span()));
    }
    (errors.count() == before).then_some(Shared { generics, state, token })
}

/// An item that starts with the `pub` of a user's macro would count as that macro's, and so as dead
/// code wherever it goes unused.
pub fn generated(visibility: &Visibility) -> Visibility {
    let mut visibility = visibility.clone();
    if let Visibility::Public(word)
    | Visibility::Restricted(syn::VisRestricted { pub_token: word, .. }) = &mut visibility
    {
        word.span = as_generated(word.span);
    }
    visibility
}

/// The same place, but written by this macro, which lints leave alone.
fn as_generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A bare `dyn Trait` would mean one type behind a reference, and another in a bound.
fn name_object_lifetime(ty: &mut Type, generics: &mut Generics) {
    let Type::TraitObject(mut object) = rust::ungrouped(ty).clone() else { return };
    if !object.bounds.iter().any(|it| matches!(it, TypeParamBound::Lifetime(_))) {
        generics.params.insert(0, parse_quote!('__state));
        object.bounds.push(parse_quote!('__state));
    }
    *ty = parse_quote!((#object));
}

/// What a type leaves to its surroundings.
#[derive(Default)]
struct Omissions<'a> {
    /// The names of the lifetimes that no `for<…>` in it declares.
    free: Vec<&'a Ident>,
    /// Whether it has a `_`, a `'_` or a `&` without a lifetime, except in a function's signature.
    elides: bool,
    bound: Vec<&'a Ident>,
}

impl<'a> Omissions<'a> {
    fn of(ty: &'a Type) -> Self {
        let mut this = Self::default();
        this.visit_type(ty);
        this
    }

    fn in_signature(&mut self, visit: impl FnOnce(&mut Self)) {
        let elides = self.elides;
        visit(self);
        self.elides = elides;
    }
}

impl<'a> Visit<'a> for Omissions<'a> {
    fn visit_type(&mut self, ty: &'a Type) {
        self.elides |= matches!(
            ty,
            Type::Infer(_) | Type::Reference(syn::TypeReference { lifetime: None, .. })
        );
        visit::visit_type(self, ty);
    }

    fn visit_lifetime(&mut self, lifetime: &'a syn::Lifetime) {
        if lifetime.ident == "_" {
            self.elides = true;
        } else if !self.bound.contains(&&lifetime.ident) {
            self.free.push(&lifetime.ident);
        }
    }

    fn visit_bound_lifetimes(&mut self, binder: &'a syn::BoundLifetimes) {
        self.bound.extend(binder.lifetimes.iter().map(rust::parameter_name));
    }

    fn visit_type_fn_ptr(&mut self, signature: &'a syn::TypeFnPtr) {
        self.in_signature(|this| visit::visit_type_fn_ptr(this, signature));
    }

    fn visit_parenthesized_generic_arguments(
        &mut self,
        signature: &'a syn::ParenthesizedGenericArguments,
    ) {
        self.in_signature(|this| visit::visit_parenthesized_generic_arguments(this, signature));
    }

    /// A constant, such as an array's length, infers its own types.
    fn visit_expr(&mut self, _: &'a syn::Expr) {}
}
