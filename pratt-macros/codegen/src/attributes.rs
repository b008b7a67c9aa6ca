//! `#[token]` and `#[label]`, which the derive and `tokens` share with each other and with logos.

use proc_macro2::TokenTree;
use syn::parse::ParseStream;
use syn::{Attribute, LitByteStr, LitStr, Result};

use crate::code::{self, is_punct};
use crate::errors::{Errors, OrSay};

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
    /// Whether its callback may consume more text.
    pub may_read_on: bool,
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
    let mut spelling =
        Spelling { literal, priority: 2 * text.len(), ignores_case: false, may_read_on: false };
    for argument in arguments.split(|tree| is_punct(tree, ',')) {
        match argument {
            [] => {}
            [TokenTree::Ident(name), TokenTree::Group(_)] if name == "ignore" => {
                spelling.ignores_case = true;
            }
            [TokenTree::Ident(name), sign, value @ ..] if is_punct(sign, '=') => {
                if name == "callback" {
                    spelling.may_read_on = may_read_on(value);
                } else if let ("priority", [number]) = (&*name.to_string(), value) {
                    spelling.priority = number.to_string().parse().unwrap_or(spelling.priority);
                }
            }
            callback => spelling.may_read_on |= may_read_on(callback),
        }
    }
    Ok(Some(spelling))
}

/// Errs on the side of yes: only a closure shows what it does with the lexer.
fn may_read_on(callback: &[TokenTree]) -> bool {
    fn moves(lexer: &syn::Ident, trees: &[TokenTree]) -> bool {
        const STILL: [&str; 6] = ["slice", "span", "range", "extras", "source", "remainder"];
        (0..trees.len()).any(|index| match &trees[index..] {
            [TokenTree::Ident(_), dot, TokenTree::Ident(member), ..]
                if is_punct(dot, '.') && STILL.iter().any(|it| member == it) =>
            {
                false
            }
            [TokenTree::Ident(name), ..] => name == lexer && name != "_",
            [TokenTree::Group(group), ..] => moves(lexer, &code::flatten(group.stream())),
            _ => false,
        })
    }
    match callback {
        [open, TokenTree::Ident(lexer), close, body @ ..]
            if is_punct(open, '|') && is_punct(close, '|') =>
        {
            moves(lexer, body)
        }
        _ => true,
    }
}
