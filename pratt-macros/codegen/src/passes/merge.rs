//! Merges cases that differ at most in their test and in the variants that their actions pass on.
//!
//! `node(Op::Add, a, b)` and `node(Op::Sub, a, b)` become one call, whose first argument the
//! compiler reads from a table. Separate calls would cost a branch that is hard to predict.
//!
//! The text only suggests a merge. `widen(Value::Byte)` and `widen(Value::Wide)` look alike too, but pass
//! functions of different types. So every case keeps its own action, and the merged one runs only
//! where the compiler has found the types equal. A debug build never runs it, so that a panic has its line.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;

use crate::code::{flatten, is_camel_case, is_punct, refill};
use crate::ir::build::{all, any, apply, bind, block, case, switch};
use crate::ir::{Case, Constant, Expr, Method, Op, Pattern, Pure, Tokens, Var};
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
    /// The case's body with variables in the place of `variants`, unless it cannot merge.
    template: Option<Expr>,
    variants: Vec<Vec<TokenTree>>,
}

pub fn merge(expr: &mut Expr) {
    expr.children().into_iter().for_each(merge);
    let Expr::Switch(cases, _) = expr else { return };
    let mut groups: Vec<Vec<Member>> = Vec::new();
    let mut places: Vec<(Template, usize)> = Vec::new();
    for mut case in std::mem::take(cases) {
        let (mut variants, mut body, mut place) = (Vec::new(), None, groups.len());
        if case.is_exclusive && !depends_on_its_place(&mut case.body) {
            let template = template(&case.body, &mut variants);
            body = Some(template.body.clone());
            match places.iter().find(|(it, _)| *it == template) {
                Some((_, found)) => place = *found,
                None => places.push((template, place)),
            }
        }
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(Member { case, template: body, variants });
    }
    cases.extend(groups.into_iter().map(unite));
}

/// A macro may ask for its line, and an item such as a `static` exists once for each action that has it.
fn depends_on_its_place(expr: &mut Expr) -> bool {
    fn holds(tokens: TokenStream) -> bool {
        const ITEMS: [&str; 9] =
            ["const", "enum", "extern", "fn", "impl", "mod", "static", "struct", "union"];
        let trees = flatten(tokens);
        (0..trees.len()).any(|index| match &trees[index..] {
            [TokenTree::Ident(_), bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => true,
            [TokenTree::Ident(word), ..] => ITEMS.iter().any(|it| word == it),
            [TokenTree::Group(group), ..] => holds(group.stream()),
            _ => false,
        })
    }
    matches!(expr, Expr::Code(run) if holds(run.code.0.clone()))
        || expr.children().into_iter().any(depends_on_its_place)
}

/// Each member's variants come from a closure, so that the compiler infers their types from the member's
/// own action, and can compare them without a value.
fn unite(mut members: Vec<Member>) -> Case {
    if members.len() == 1 {
        return members.remove(0).case;
    }
    let count = members[0].variants.len();
    let (mut makers, mut conditions) = (Vec::new(), vec![Constant::IsOptimised.into()]);
    let (mut picks, mut apart) = (Vec::new(), Vec::new());
    let with = |variants: Expr, body: Expr| {
        let names = Pattern::Tuple((0..count).map(|it| Var::Variant(it).into()).collect());
        block((count > 0).then(|| bind(names, variants)), body)
    };
    let mut merged = None;
    for (index, Member { case: Case { test, body, .. }, template, variants }) in
        members.into_iter().enumerate()
    {
        let (maker, body) = (Var::Variants(index), template.unwrap_or(body));
        let own = apply!(Op::Invoke, maker.clone());
        let alike = apply!(
            Pure::Alike,
            apply!(Op::Borrow, Var::Variants(0)),
            apply!(Op::Borrow, maker.clone())
        );
        if count > 0 {
            let paths = variants.into_iter().map(|path| Tokens(path.into_iter().collect()));
            makers.push(bind(maker, Constant::Variants(paths.collect())));
            conditions.extend((index > 0).then(|| apply!(Method::Holds, alike.clone())));
        }
        picks.push(case(test.clone(), apply!(Method::Cast, alike, own.clone())));
        merged.get_or_insert_with(|| body.clone());
        apart.push(case(test, with(own, body)));
    }
    let test = any(apart.iter().map(|it| it.test.clone()));
    let merged = merged.map(|body| case(all(conditions), with(Expr::Switch(picks, None), body)));
    Case {
        test,
        body: block(makers, switch(merged, Expr::Switch(apart, None))),
        is_exclusive: true,
    }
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
