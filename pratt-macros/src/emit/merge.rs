//! Merges the actions of binary rules that differ at most in the variants that they pass on.
//!
//! `node(Op::Add, a, b)` and `node(Op::Sub, a, b)` become one call, whose first argument the
//! compiler reads from a table. Separate calls would cost a branch that is hard to predict.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Path};

use crate::code::Code;
use crate::model::Rule;

pub struct Merged<'m> {
    pub rules: Vec<&'m Rule>,
    /// Statements that choose the variants.
    pub prelude: TokenStream,
    pub action: Code,
}

/// An action with a variable in the place of each variant.
struct Template {
    /// Equal for rules that can merge.
    key: String,
    action: TokenStream,
    variants: Vec<Path>,
}

/// `select` gives an expression for the value that goes with the rule at hand.
pub fn merge<'m>(
    rules: &[&'m Rule],
    select: impl Fn(&[&'m Rule], Vec<TokenStream>) -> TokenStream,
) -> Vec<Merged<'m>> {
    let mut groups: Vec<(Vec<&Rule>, Vec<Template>)> = Vec::new();
    for rule in rules {
        let template = Template::new(rule);
        if let Some((rules, templates)) =
            groups.iter_mut().find(|(_, it)| it[0].key == template.key)
        {
            rules.push(rule);
            templates.push(template);
        } else {
            groups.push((vec![rule], vec![template]));
        }
    }
    let finish = |(rules, templates): (Vec<&'m Rule>, Vec<Template>)| {
        let mut merged =
            Merged { prelude: TokenStream::new(), action: rules[0].action.clone(), rules };
        if templates.len() > 1 {
            merged.action.tokens = templates[0].action.clone();
            for index in 0..templates[0].variants.len() {
                let values =
                    templates.iter().map(|it| it.variants[index].to_token_stream()).collect();
                let (name, value) =
                    (format_ident!("__variant{index}"), select(&merged.rules, values));
                merged.prelude.extend(quote!(let #name = #value;));
            }
        }
        merged
    };
    groups.into_iter().map(finish).collect()
}

impl Template {
    fn new(rule: &Rule) -> Self {
        let (mut action, mut variants) = (rule.action.tokens.clone(), Vec::new());
        if let Ok(mut expression) = syn::parse2(action.clone()) {
            extract(&mut expression, &mut variants);
            action = expression.into_token_stream();
        }
        let left = rule.left.as_ref().and_then(|left| left.name.as_ref());
        let (token, right) = (&rule.steps[0].name, &rule.steps[1].name);
        let pattern = rule.steps[0].token().and_then(|token| token.pattern.as_ref());
        let enums = variants.iter().flat_map(|path| path.segments.iter().rev().skip(1));
        let key = quote!(#left, #token, #pattern, #right, #(#enums)*, #action).to_string();
        Self { key, action, variants }
    }
}

/// Looks only at arguments and fields, which are always evaluated, and never patterns.
fn extract(expression: &mut Expr, variants: &mut Vec<Path>) {
    let inner: Vec<&mut Expr> = match expression {
        Expr::Path(it) if it.qself.is_none() && is_variant(&it.path) => {
            let name = format_ident!("__variant{}", variants.len());
            return variants.push(std::mem::replace(&mut it.path, name.into()));
        }
        Expr::Call(it) => it.args.iter_mut().collect(),
        Expr::MethodCall(it) => it.args.iter_mut().collect(),
        Expr::Struct(it) => it.fields.iter_mut().map(|field| &mut field.expr).collect(),
        Expr::Try(it) => vec![&mut it.expr],
        _ => Vec::new(),
    };
    inner.into_iter().for_each(|inner| extract(inner, variants));
}

/// Whether the path ends in `CamelCase::CamelCase`. Constants, and the items of a module, may each
/// have a type of their own.
fn is_variant(path: &Path) -> bool {
    let is_camel_case = |segment: &syn::PathSegment| {
        let name = segment.ident.to_string();
        name.starts_with(char::is_uppercase)
            && name.contains(char::is_lowercase)
            && segment.arguments.is_none()
    };
    path.segments.len() >= 2 && path.segments.iter().rev().take(2).all(is_camel_case)
}
