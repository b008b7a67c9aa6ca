//! Merges simple rules that differ at most in their token and in the variants that they pass on.
//!
//! `node(Op::Add, a, b)` and `node(Op::Sub, a, b)` become one call, whose first argument the
//! compiler reads from a table. Separate calls would cost a branch that is hard to predict.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Path};

use super::Emitter;
use crate::code::Code;
use crate::model::{Rule, Step, TerminalId};
use crate::plan::{Arm, Node, may_overlap};

pub struct Merged<'m> {
    pub rules: Vec<&'m Rule>,
    /// Statements that choose the variants.
    pub prelude: TokenStream,
    pub action: Code,
}

impl Merged<'_> {
    pub fn terminals(&self) -> Vec<TerminalId> {
        self.rules.iter().flat_map(|rule| first_terminals(rule)).collect()
    }
}

fn first_terminals(rule: &Rule) -> Vec<TerminalId> {
    rule.steps[0].token().map(|token| token.choices.clone()).unwrap_or_default()
}

/// An action with a variable in the place of each variant.
struct Template {
    /// Equal for rules that can merge.
    key: String,
    action: TokenStream,
    variants: Vec<Path>,
}

impl<'m> Emitter<'m> {
    /// Whether the arm is one rule of a token and perhaps an operand, and no other of `arms` can take
    /// that token. Such an arm can be tested in any order.
    pub(super) fn is_simple(&self, arm: &Arm<'m>, arms: &[Arm<'m>]) -> bool {
        let (Node::Alone(_), [first, rest @ ..]) = (&arm.node, &arm.rule().steps[..]) else {
            return false;
        };
        let Some(token) = first.token() else { return false };
        let mut others = arms.iter().filter(|it| !std::ptr::eq(*it, arm) && !it.is_juxtaposition());
        !(token.is_guarded() || token.peek)
            && rest.len() <= 1
            && rest.iter().all(|step| step.operand().is_some())
            && arm.terminals(&self.plan.firsts).len() == token.choices.len()
            && !others.any(|other| self.overlap(arm, other))
    }

    /// Whether one token may start both arms.
    pub(super) fn overlap(&self, a: &Arm<'m>, b: &Arm<'m>) -> bool {
        let (a, b) = (a.terminals(&self.plan.firsts), b.terminals(&self.plan.firsts));
        a.iter().any(|a| b.iter().any(|b| may_overlap(self.model, *a, *b)))
    }

    /// Merges the rules of simple arms. The preludes test `token`, an `Option<&Token>`.
    pub(super) fn merge(&self, arms: &[&Arm<'m>], token: &TokenStream) -> Vec<Merged<'m>> {
        let mut groups: Vec<Vec<(&Rule, Template)>> = Vec::new();
        for rule in arms.iter().map(|arm| arm.rule()) {
            let template = Template::new(rule);
            match groups.iter_mut().find(|group| group[0].1.key == template.key) {
                Some(group) => group.push((rule, template)),
                None => groups.push(vec![(rule, template)]),
            }
        }
        groups.iter().map(|group| self.merge_group(group, token)).collect()
    }

    fn merge_group(&self, group: &[(&'m Rule, Template)], token: &TokenStream) -> Merged<'m> {
        let (first, template) = &group[0];
        let rules = group.iter().map(|(rule, _)| *rule).collect();
        let mut merged =
            Merged { rules, prelude: TokenStream::new(), action: first.action.clone() };
        if group.len() > 1 {
            merged.action.tokens = template.action.clone();
            for index in 0..template.variants.len() {
                let cases = group.iter().map(|(rule, it)| {
                    (first_terminals(rule), it.variants[index].to_token_stream())
                });
                let (name, value) = (format_ident!("__variant{index}"), self.select(token, cases));
                merged.prelude.extend(quote!(let #name = #value;));
            }
        }
        merged
    }

    /// The value of the case that has `token` among its terminals, as one of them does.
    pub(super) fn select(
        &self,
        token: &TokenStream,
        cases: impl Iterator<Item = (Vec<TerminalId>, TokenStream)>,
    ) -> TokenStream {
        let (terminals, mut values): (Vec<_>, Vec<_>) = cases.unzip();
        let last = values.pop();
        let tests = terminals.iter().map(|choices| self.tokens.test_of(token, choices));
        quote!(#(if #tests { #values } else)* { #last })
    }
}

impl Template {
    fn new(rule: &Rule) -> Self {
        let (mut action, mut variants) = (rule.action.tokens.clone(), Vec::new());
        if let Ok(mut expression) = syn::parse2(action.clone()) {
            extract(&mut expression, &mut variants);
            action = expression.into_token_stream();
        }
        let left = rule.left.as_ref().and_then(|left| left.name.as_ref());
        let names = rule.steps.iter().map(|step| &step.name);
        let pattern = rule.steps[0].token().and_then(|token| token.pattern.as_ref());
        let enums = variants.iter().flat_map(|path| path.segments.iter().rev().skip(1));
        let mut key = quote!(#left, #(#names,)* #pattern, #(#enums)*, #action).to_string();
        // The arm of binary operators reads their power from a table. Other arms have it built in.
        if rule.left.is_none() {
            key = format!("{key} {:?} {:?}", rule.level, rule.steps.get(1).map(Step::operand));
        }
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
    for inner in inner {
        extract(inner, variants);
    }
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
