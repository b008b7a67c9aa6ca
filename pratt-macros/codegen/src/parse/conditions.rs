//! `#[cfg]` and `#[cfg_attr]`, which only the compiler can evaluate.
//!
//! A first pass gathers the conditions. If there are any, the whole expansion is a question: an
//! item with a `#[cfg_attr]` for each, and an attribute macro that holds the invocation. The
//! compiler settles the former before it calls the latter, which makes a second pass with the
//! answers. So any number of conditions costs two passes, and no recursion.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, LitStr, Meta, Result};

use crate::code::{flatten, is_punct, text};

pub enum Conditions {
    /// Each by its text.
    Gathered(BTreeMap<String, TokenStream>),
    /// The texts of those that hold.
    Answered(BTreeSet<String>),
}

/// The attributes of one item, block or rule.
pub struct Attributes {
    /// With each `#[cfg_attr]` replaced, and without `#[cfg]`.
    pub list: Vec<Attribute>,
    pub is_enabled: bool,
}

impl Conditions {
    pub const fn new() -> Self {
        Self::Gathered(BTreeMap::new())
    }

    /// The item that asks the compiler, if there is anything to ask.
    pub fn question(&self, runtime: &TokenStream, input: TokenStream) -> Option<TokenStream> {
        let Self::Gathered(conditions) = self else { return None };
        let input = Group::new(Delimiter::Parenthesis, input);
        let (texts, conditions) = (conditions.keys(), conditions.values());
        (texts.len() > 0).then(|| {
            quote! {
                #[#runtime::__private::expand_configured #input]
                #(#[cfg_attr(#conditions, doc(#texts))])*
                const _: () = ();
            }
        })
    }

    /// Reads what the compiler has left of a question.
    pub fn answered(item: TokenStream) -> Self {
        let parser = |input: ParseStream| {
            let attributes = input.call(Attribute::parse_outer)?;
            input.parse::<TokenStream>()?;
            Ok(attributes)
        };
        let attributes = parser.parse2(item).unwrap_or_default();
        let texts = attributes.iter().filter_map(|it| it.parse_args::<LitStr>().ok());
        Self::Answered(texts.map(|it| it.value()).collect())
    }

    pub fn attributes(&mut self, input: ParseStream) -> Result<Attributes> {
        let mut attributes = Attributes { list: Vec::new(), is_enabled: true };
        for attribute in input.call(Attribute::parse_outer)? {
            self.add(attribute, &mut attributes)?;
        }
        Ok(attributes)
    }

    fn add(&mut self, attribute: Attribute, attributes: &mut Attributes) -> Result<()> {
        let is_switch = attribute.path().is_ident("cfg");
        if !is_switch && !attribute.path().is_ident("cfg_attr") {
            attributes.list.push(attribute);
            return Ok(());
        }
        let trees = attribute.meta.require_list().map(|it| flatten(it.tokens.clone()));
        let trees = trees.unwrap_or_default();
        let arguments = trees.split(|tree| is_punct(tree, ',')).filter(|it| !it.is_empty());
        let arguments: Vec<TokenStream> =
            arguments.map(|it| it.iter().cloned().collect()).collect();
        match &arguments[..] {
            [condition] if is_switch => attributes.is_enabled &= self.holds(condition),
            [condition, inner @ ..] if !is_switch => {
                let inner = if self.holds(condition) { inner } else { &[] };
                for meta in inner {
                    let meta = syn::parse2(meta.clone())?;
                    self.add(Attribute { meta, ..attribute.clone() }, attributes)?;
                }
            }
            _ => {
                let message = "expected one condition, as in `#[cfg(feature = \"name\")]`; join several with `all(…)` or `any(…)`";
                return Err(Error::new_spanned(attribute, message));
            }
        }
        Ok(())
    }

    /// While gathering, all hold, so that those inside a `#[cfg_attr]` are found too.
    fn holds(&mut self, condition: &TokenStream) -> bool {
        let text = text(condition);
        match self {
            Self::Gathered(conditions) => {
                conditions.entry(text).or_insert_with(|| condition.clone());
                true
            }
            Self::Answered(texts) => texts.contains(&text),
        }
    }
}

impl Attributes {
    /// Removes an attribute that is one word, and says whether it was there.
    pub fn take_flag(&mut self, word: &str) -> bool {
        let is_flag = |it: &mut Attribute| matches!(&it.meta, Meta::Path(it) if it.is_ident(word));
        self.list.extract_if(.., is_flag).count() > 0
    }

    pub fn into_docs(self) -> Result<Vec<Attribute>> {
        self.into_docs_beside("")
    }

    /// `others` lists, for the error, what has been taken out already.
    pub fn into_docs_beside(self, others: &str) -> Result<Vec<Attribute>> {
        match self.list.iter().find(|attribute| !attribute.path().is_ident("doc")) {
            Some(other) => Err(Error::new_spanned(
                other,
                format!(
                    "only doc comments{others} and `#[cfg]` can stand here; put `#[allow]` on the grammar"
                ),
            )),
            None => Ok(self.list),
        }
    }
}
