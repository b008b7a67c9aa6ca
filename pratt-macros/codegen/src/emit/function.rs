//! The hidden type, and the signatures of its functions.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{ConstParam, GenericParam, Generics, LifetimeParam, TypeParam};

use super::body::Body;
use super::constants::Constants;
use super::tokens;
use super::types::Target;
use crate::ir::{Function, Job, Type, Var};
use crate::names::{self, CURSOR, CURSOR_TYPE, PARSER};
use crate::rust;

pub fn functions(target: Target, all: &[Function]) -> TokenStream {
    let (graph, bounds, error) = (target.graph, target.cursor_bounds(), target.error());
    let (generics, where_clause) =
        (&graph.settings.generics.params, &graph.settings.generics.where_clause);
    let (declared, passed) = (generics.iter(), generics.iter().map(rust::argument));
    let parameters = quote!(<#(#declared,)* #CURSOR_TYPE: #bounds>);
    let arguments = quote!(<#(#passed,)* #CURSOR_TYPE>);
    let functions = all.iter().map(|it| (it.id, it)).collect();
    let body = Body { target, functions, constants: Constants::default() };
    let blocks = all.chunk_by(|a, b| (a.id.grammar, is_hook(a)) == (b.id.grammar, is_hook(b)));
    let blocks = blocks.map(|functions| {
        let lints = functions[0].id.grammar.map_or(&[][..], |id| &graph[id].lints);
        let hook = is_hook(&functions[0]).then(|| (quote!(__rt::Recovery<#CURSOR_TYPE> for), quote!(type Error = #error;)));
        let ((of_trait, error), functions) = (hook.unzip(), functions.iter().map(|it| function(&body, it)));
        quote!(#(#lints)* impl #parameters #of_trait #PARSER #arguments #where_clause { #error #(#functions)* })
    });
    let (blocks, constants) = (blocks.collect::<TokenStream>(), body.constants.into_items());
    let (declaration, tokens) =
        (declaration(&graph.settings.generics), tokens::associated_items(target));
    quote!(#declaration impl #parameters #PARSER #arguments #where_clause { #constants #tokens } #blocks)
}

/// Whether it implements the runtime's `Recovery`.
fn is_hook(function: &Function) -> bool {
    use Job::{Deliver, DropOperand, Found, Guide, IsIn, IsStop, Look, Signature, Width};
    matches!(
        function.id.job,
        Guide | Look | Signature | IsIn | IsStop | Found | Width | DropOperand | Deliver
    )
}

fn declaration(generics: &Generics) -> TokenStream {
    let (mut parameters, mut uses) = (Vec::new(), Vec::new());
    for parameter in &generics.params {
        match parameter {
            GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => {
                parameters.push(quote!(#lifetime));
                uses.push(quote!(&#lifetime ()));
            }
            GenericParam::Type(TypeParam { ident: name, .. }) => {
                parameters.push(quote!(#name: ?__rt::Sized));
                uses.push(quote!(*const #name));
            }
            GenericParam::Const(ConstParam { ident: name, ty, .. }) => {
                parameters.push(quote!(const #name: #ty));
            }
        }
    }
    quote! {
        struct #PARSER<#(#parameters,)* #CURSOR_TYPE>(
            __rt::PhantomData<(#(#uses,)* #CURSOR_TYPE,)>,
        );
    }
}

fn function(body: &Body, function: &Function) -> TokenStream {
    let (target, id) = (body.target, function.id);
    let (output, error) = (id.grammar.map(|id| target.ty(Type::Output(id))), target.error());
    let result = match id.job {
        Job::All | Job::Next | Job::After => quote!(__rt::Result<#output, #error>),
        Job::CanStart | Job::Starts | Job::IsOperator | Job::NoteCut | Job::IsIn | Job::IsStop => {
            quote!(__rt::bool)
        }
        Job::Across => quote!(__rt::bool),
        Job::Role => quote!((__rt::Role, __rt::usize)),
        Job::Joined | Job::Width => quote!(__rt::usize),
        Job::Convert => error,
        Job::Atom => quote!(__rt::Parsed<__rt::Option<#output>>),
        Job::Power | Job::Class | Job::Signature => quote!(__rt::u32),
        Job::Look => quote!(__rt::Ahead<'_, <#CURSOR_TYPE as __rt::Cursor>::Token>),
        Job::Refuses => quote!(__rt::Option<__rt::Clash>),
        Job::Describe | Job::Found => quote!(__rt::Site),
        Job::Expected => quote!(__rt::Failed),
        Job::Guide => quote!(&'static __rt::Guide),
        Job::Deliver | Job::DropOperand => quote!(__rt::Parsed<()>),
        _ => quote!(__rt::Parsed<#output>),
    };
    let always = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
    let inline = match id.job {
        _ if function.is_inlined => always,
        Job::All | Job::Climb | Job::IsIn | Job::Signature | Job::Deliver => quote!(),
        Job::Atom | Job::Operand | Job::Binary => always,
        Job::LongOperand => quote!(#[inline(never)]),
        Job::Placeholder | Job::Missing | Job::Salvage | Job::Attach | Job::Expected => {
            quote!(#[cold] #[inline(never)])
        }
        _ => quote!(#[inline]),
    };
    let mutable = if id.job == Job::Describe { target.describing() } else { Some(quote!(mut)) };
    let (name, block) = (names::function(target.graph, id), body.block(&function.body));
    let names = function.parameters.iter().map(|it| {
        // A copy into a variable of its own would stall on a large operand that was just stored.
        let mutable = (id.job == Job::Climb && *it == Var::Left).then(|| quote!(mut));
        let name = names::variable(it);
        quote!(#mutable #name)
    });
    let types = function.parameters.iter().map(|it| target.of_parameter(it, id.grammar));
    quote!(#inline fn #name(#CURSOR: &#mutable #CURSOR_TYPE #(, #names: #types)*) -> #result #block)
}
