//! `#[token]` and `#[label]`, which the derive and `tokens` share with each other and with logos.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, LitByteStr, LitStr, Pat, Result};

use crate::code::{self, is_punct};
use crate::errors::{Errors, OrSay};
use crate::rust;

/// The attributes of a variant or a pattern.
#[derive(Default)]
pub struct Names {
    pub spellings: Vec<Spelling>,
    pub label: Option<String>,
    /// Whether a `#[regex]`, or bytes that are no text, can give this token too.
    pub has_other_text: bool,
}

/// One `#[token]`.
pub struct Spelling {
    pub literal: LitStr,
    /// Of two tokens with one text, logos gives the one for which this is higher.
    pub priority: usize,
    pub ignores_case: bool,
    pub callback: Callback,
}

/// Whether a callback consumes more text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callback {
    /// There is none, or it is a closure that only looks at the lexer.
    Stays,
    /// It is a function, whose body is out of sight.
    Unknown,
    /// It is a closure that moves the lexer, or passes it on.
    Moves,
}

impl Names {
    pub fn read(attributes: &[Attribute], errors: &mut Errors) -> Self {
        let mut names = Self::default();
        for attribute in attributes {
            if let Err(error) = names.add(attribute) {
                errors.push(error);
            }
        }
        names
    }

    fn add(&mut self, attribute: &Attribute) -> Result<()> {
        if attribute.path().is_ident("token") {
            let spelling = attribute.parse_args_with(spelling);
            let spelling = spelling.or_say("a spelling is a string: `#[token(\"+\")]`")?;
            self.has_other_text |= spelling.is_none();
            self.spellings.extend(spelling);
        } else if attribute.path().is_ident("regex") {
            self.has_other_text = true;
        } else if attribute.path().is_ident("label")
            && self.label.replace(label(attribute)?).is_some()
        {
            return Err(syn::Error::new_spanned(
                attribute,
                "a token has one label; remove this one",
            ));
        }
        Ok(())
    }
}

pub fn label(attribute: &Attribute) -> Result<String> {
    let label = attribute.parse_args::<LitStr>();
    Ok(label.or_say("a label is a string: `#[label(\"a number\")]`")?.value())
}

pub fn spelt_twice(spelling: &LitStr) -> String {
    let text = spelling.value();
    format!(
        "{text:?} already spells another token; give this one a `#[label(\"…\")]` instead, and write it in rules as a pattern"
    )
}

/// Gives nothing for bytes that are not UTF-8.
fn spelling(input: ParseStream) -> Result<Option<Spelling>> {
    let (text, span) = if input.peek(LitByteStr) {
        let bytes: LitByteStr = input.parse()?;
        (String::from_utf8(bytes.value()).ok(), bytes.span())
    } else {
        let text: LitStr = input.parse()?;
        (Some(text.value()), text.span())
    };
    // The other arguments are the lexer generator's, and so is any complaint about them.
    let arguments = code::flatten(input.parse()?);
    let Some(text) = text else { return Ok(None) };
    let literal = LitStr::new(&text, span);
    let mut spelling = Spelling {
        literal,
        priority: 2 * text.len(),
        ignores_case: false,
        callback: Callback::Stays,
    };
    for argument in rust::expressions(arguments.get(1..).unwrap_or_default()).unwrap_or_default() {
        match argument {
            [TokenTree::Ident(name), TokenTree::Group(_)] if name == "ignore" => {
                spelling.ignores_case = true;
            }
            [TokenTree::Ident(name), sign, value @ ..] if is_punct(sign, '=') => {
                if name == "callback" {
                    spelling.callback = callback(value);
                } else if let ("priority", [number]) = (&*name.to_string(), value) {
                    spelling.priority = number.to_string().parse().unwrap_or(spelling.priority);
                }
            }
            other => spelling.callback = callback(other),
        }
    }
    Ok(Some(spelling))
}

fn callback(trees: &[TokenTree]) -> Callback {
    fn moves(lexer: &syn::Ident, trees: &[TokenTree]) -> bool {
        const STILL: [&str; 6] = ["slice", "span", "range", "extras", "source", "remainder"];
        (0..trees.len()).any(|index| match &trees[index..] {
            [TokenTree::Ident(_), dot, TokenTree::Ident(member), ..]
                if is_punct(dot, '.') && STILL.iter().any(|it| member == it) =>
            {
                false
            }
            [TokenTree::Ident(name), ..] => name == lexer,
            [TokenTree::Group(group), ..] => moves(lexer, &code::flatten(group.stream())),
            _ => false,
        })
    }
    let Ok(syn::Expr::Closure(closure)) = syn::parse2(trees.iter().cloned().collect()) else {
        return Callback::Unknown;
    };
    match closure.inputs.first() {
        Some(Pat::Wild(_)) => Callback::Stays,
        Some(Pat::Ident(lexer))
            if !moves(&lexer.ident, &code::flatten(closure.body.to_token_stream())) =>
        {
            Callback::Stays
        }
        _ => Callback::Moves,
    }
}
