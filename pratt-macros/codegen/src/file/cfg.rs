//! `#[cfg]`, which only the compiler can evaluate. A file gets an expansion for each way that the
//! options can be set, under a `#[cfg]` of its own.

use std::collections::BTreeMap;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

use crate::code::{is_punct, show};

/// Each option doubles the code.
const MAX_OPTIONS: usize = 4;

/// Whether each option, such as `feature = "a"`, is set.
pub struct Configuration(BTreeMap<String, bool>);

impl Configuration {
    /// Every setting of the options that the conditions name, but for those in which one of the
    /// `switches` is known to remove the whole item. `advice` is what to do if they are too many.
    pub fn all(
        conditions: &[TokenStream],
        switches: &[TokenStream],
        advice: &str,
    ) -> syn::Result<Vec<Self>> {
        let mut options = BTreeMap::<String, Span>::new();
        for condition in conditions {
            evaluate(&Vec::from_iter(condition.clone()), &mut |option, span| {
                options.entry(option).or_insert(span);
                true
            });
        }
        let mut places: Vec<_> = options.values().collect();
        places.sort_by_key(|it| it.byte_range().start);
        if let Some(&&place) = places.get(MAX_OPTIONS) {
            let message = format!(
                "a generated file has a copy of this for each setting of its `#[cfg]` options, so it takes {MAX_OPTIONS} different ones at most; {advice}"
            );
            return Err(syn::Error::new(place, message));
        }
        let setting = |unset: usize| {
            let values = (0..options.len()).map(|bit| unset >> bit & 1 == 0);
            Self(options.keys().cloned().zip(values).collect())
        };
        Ok((0..1 << options.len())
            .map(setting)
            .filter(|it| !switches.iter().any(|switch| it.refutes(switch)))
            .collect())
    }

    fn refutes(&self, condition: &TokenStream) -> bool {
        let mut is_known = true;
        evaluate(&Vec::from_iter(condition.clone()), &mut |option, _| {
            is_known &= self.0.contains_key(&option);
            true
        });
        is_known && !self.holds(condition)
    }

    pub fn holds(&self, condition: &TokenStream) -> bool {
        let mut is_set = |option: String, _| self.0.get(&option) == Some(&true);
        evaluate(&Vec::from_iter(condition.clone()), &mut is_set)
    }

    /// The condition that holds for it alone, unless there are no others.
    pub fn condition(&self) -> Option<String> {
        let test = |(option, is_set): (&String, &bool)| {
            if *is_set { option.clone() } else { format!("not({option})") }
        };
        all_of(self.0.iter().map(test).collect())
    }
}

pub fn holds_with_all_set(condition: &TokenStream) -> bool {
    evaluate(&Vec::from_iter(condition.clone()), &mut |_, _| true)
}

/// One condition for all of these, unless there are none.
pub fn all_of(mut conditions: Vec<String>) -> Option<String> {
    match conditions.len() {
        0 | 1 => conditions.pop(),
        _ => Some(format!("all({})", conditions.join(", "))),
    }
}

/// It asks about every option, whatever the answers.
fn evaluate(condition: &[TokenTree], is_set: &mut dyn FnMut(String, Span) -> bool) -> bool {
    match condition {
        [TokenTree::Ident(word), TokenTree::Group(list)]
            if word == "all" || word == "any" || word == "not" =>
        {
            let trees = Vec::from_iter(list.stream());
            let parts = trees.split(|it| is_punct(it, ',')).filter(|it| !it.is_empty());
            let values: Vec<_> = parts.map(|it| evaluate(it, is_set)).collect();
            match word.to_string().as_str() {
                "all" => !values.contains(&false),
                "any" => values.contains(&true),
                _ => !values.contains(&true),
            }
        }
        [TokenTree::Ident(word)] if word == "true" || word == "false" => word == "true",
        [first, ..] => is_set(show(TokenStream::from_iter(condition.to_vec())), first.span()),
        [] => false,
    }
}

/// An attribute, and the conditions of each `#[cfg_attr]` around it.
pub struct Conditional {
    pub conditions: Vec<TokenStream>,
    pub meta: Meta,
}

impl Conditional {
    pub fn all(attributes: &[Attribute]) -> Vec<Self> {
        attributes.iter().flat_map(|it| Self::inside(it.meta.clone(), &[])).collect()
    }

    fn inside(meta: Meta, outer: &[TokenStream]) -> Vec<Self> {
        match cfg_attr(&meta) {
            Some((condition, inner)) => {
                let conditions = [outer, &[condition]].concat();
                inner.into_iter().flat_map(|it| Self::inside(it, &conditions)).collect()
            }
            None => vec![Self { conditions: outer.to_vec(), meta }],
        }
    }

    /// If it is a `#[cfg]`, the condition on which it keeps its item.
    pub fn switch(&self) -> Option<TokenStream> {
        let list = self.meta.require_list().ok().filter(|it| it.path.is_ident("cfg"))?;
        let (own, outer) = (&list.tokens, &self.conditions);
        let conditional = quote::quote!(any(#(not(#outer),)* #own));
        Some(if outer.is_empty() { own.clone() } else { conditional })
    }
}

/// The conditions on which an item with these attributes exists.
pub fn switches(attributes: &[Attribute]) -> Vec<TokenStream> {
    Conditional::all(attributes).iter().filter_map(Conditional::switch).collect()
}

/// The condition and the attributes of a `cfg_attr(…)`.
pub fn cfg_attr(meta: &Meta) -> Option<(TokenStream, Vec<Meta>)> {
    let list = meta.require_list().ok().filter(|it| it.path.is_ident("cfg_attr"))?;
    let mut trees = list.tokens.clone().into_iter();
    let condition = trees.by_ref().take_while(|it| !is_punct(it, ',')).collect();
    let inner = Punctuated::<Meta, Token![,]>::parse_terminated;
    let inner = syn::parse::Parser::parse2(inner, trees.collect()).ok()?;
    Some((condition, inner.into_iter().collect()))
}
