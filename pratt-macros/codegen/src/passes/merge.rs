//! Merges cases that differ at most in their test and in the variants that their actions pass on.
//!
//! `node(Op::Add, a, b)` and `node(Op::Sub, a, b)` become one call, whose first argument the
//! compiler reads from a table. Separate calls would cost a branch that is hard to predict.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;

use crate::code::{flatten, is_camel_case, is_punct, refill};
use crate::ir::build::{any, bind, block, case};
use crate::ir::{Case, Constant, Expr, Tokens, Var};
use crate::{names, rust};

/// A case's body with a variable in the place of each variant. It is equal for cases that can merge.
#[derive(PartialEq)]
struct Template {
    /// The text of its actions, which tells most templates apart at once.
    text: String,
    body: Expr,
    /// The path before each variant's name.
    enums: Vec<String>,
}

struct Member {
    case: Case,
    variants: Vec<Vec<TokenTree>>,
}

pub fn merge(expr: &mut Expr) {
    expr.children().into_iter().for_each(merge);
    let Expr::Switch(cases, _) = expr else { return };
    let mut groups: Vec<Vec<Member>> = Vec::new();
    let mut places: Vec<(Template, usize)> = Vec::new();
    for case in std::mem::take(cases) {
        let mut variants = Vec::new();
        let mut place = groups.len();
        if case.is_exclusive {
            let template = template(&case.body, &mut variants);
            match places.iter().find(|(it, _)| *it == template) {
                Some((_, found)) => place = *found,
                None => places.push((template, place)),
            }
        }
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(Member { case, variants });
    }
    cases.extend(groups.into_iter().map(unite));
}

fn unite(mut members: Vec<Member>) -> Case {
    if members.len() == 1 {
        return members.remove(0).case;
    }
    let choose = |index: usize| {
        let path = |it: &Member| {
            Constant::Variant(Tokens(it.variants[index].iter().cloned().collect::<TokenStream>()))
        };
        let cases = members.iter().map(|it| case(it.case.test.clone(), path(it)));
        bind(Var::Variant(index), Expr::Switch(cases.collect::<Vec<_>>(), None))
    };
    let Template { body, enums, .. } = template(&members[0].case.body, &mut Vec::new());
    let body = block((0..enums.len()).map(choose), body);
    Case { test: any(members.into_iter().map(|it| it.case.test)), body, is_exclusive: true }
}

fn template(body: &Expr, variants: &mut Vec<Vec<TokenTree>>) -> Template {
    fn visit(expr: &mut Expr, variants: &mut Vec<Vec<TokenTree>>, text: &mut String) {
        if let Expr::Code(run) = expr {
            run.code =
                Tokens(extract(&run.code.0.clone().into_iter().collect::<Vec<_>>(), variants));
            text.push_str(&run.code.0.to_string());
        }
        for child in expr.children() {
            visit(child, variants, text);
        }
    }
    let (mut body, mut text) = (body.clone(), String::new());
    visit(&mut body, variants, &mut text);
    let owner = |path: &Vec<TokenTree>| {
        path[..path.len() - 1].iter().map(TokenTree::to_string).collect::<Vec<_>>().concat()
    };
    Template { text, body, enums: variants.iter().map(owner).collect::<Vec<_>>() }
}

/// Looks only at arguments and fields, which are always evaluated, and never patterns.
fn extract(expression: &[TokenTree], variants: &mut Vec<Vec<TokenTree>>) -> TokenStream {
    let whole = quote!(#(#expression)*);
    match expression {
        [.., TokenTree::Ident(_)] if is_variant(&whole) => {
            let name = names::variable(&Var::Variant(variants.len()));
            variants.push(flatten(whole));
            name.into_token_stream()
        }
        [inner @ .., last] if is_punct(last, '?') => {
            let inner = extract(inner, variants);
            quote!(#inner #last)
        }
        [head @ .., TokenTree::Group(group)] if is_call(&whole) => {
            let inside = group.stream().into_iter().collect::<Vec<_>>();
            let Some(items) = rust::expressions(&inside) else { return whole };
            let items = items.into_iter().map(|item| {
                let is_field = group.delimiter() == Delimiter::Brace
                    && item.get(1).is_some_and(|it| is_punct(it, ':'));
                let (field, value) = item.split_at(if is_field { 2 } else { 0 });
                let value = extract(value, variants);
                quote!(#(#field)* #value)
            });
            let rebuilt = refill(group, quote!(#(#items),*));
            quote!(#(#head)* #rebuilt)
        }
        _ => whole,
    }
}

/// Whether its last brackets hold the arguments of a call or the fields of a struct.
fn is_call(expression: &TokenStream) -> bool {
    use syn::Expr::{Call, MethodCall, Struct};
    matches!(syn::parse2(expression.clone()), Ok(Call(_) | MethodCall(_) | Struct(_)))
}

/// Whether the path ends in `CamelCase::CamelCase`. Constants, and the items of a module, may each
/// have a type of their own.
fn is_variant(expression: &TokenStream) -> bool {
    let is_named = |name: &TokenTree| is_camel_case(&name.to_string());
    syn::Path::parse_mod_style.parse2(expression.clone()).is_ok()
        && matches!(&flatten(expression.clone())[..], [.., owner, _, _, name] if is_named(owner) && is_named(name))
}
