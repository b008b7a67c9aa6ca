//! An outer attribute, or a doc comment.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, LitStr, Result, Token, bracketed, parenthesized, token};

use super::cursor::{any_group, eat};
use super::read;
use crate::code::{flatten, is_punct, is_word};
use crate::errors::OrSay;

#[derive(Clone)]
pub struct Attribute {
    pound: Token![#],
    brackets: token::Bracket,
    inside: Vec<TokenTree>,
}

impl Attribute {
    pub fn parse_all(input: ParseStream) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        while let Some(pound) = input.parse()? {
            let content;
            let brackets = bracketed!(content in input);
            all.push(Self { pound, brackets, inside: inside(&content)? });
        }
        Ok(all)
    }

    /// Another attribute at the same place.
    pub fn refilled(&self, tokens: TokenStream) -> Result<Self> {
        Ok(Self { inside: inside.parse2(tokens)?, ..*self })
    }

    pub fn is(&self, name: &str) -> bool {
        is_word(&self.inside[0], name) && !self.inside.get(1).is_some_and(|it| is_punct(it, ':'))
    }

    /// The brackets after its name.
    pub fn arguments(&self) -> Result<&Group> {
        let name = &self.inside[0];
        match self.inside.get(1) {
            Some(TokenTree::Group(group)) => Ok(group),
            other => {
                let message = format!("expected parentheses: `#[{name}(…)]`");
                Err(Error::new(other.unwrap_or(name).span(), message))
            }
        }
    }

    pub fn parse_arguments<T>(&self, parse: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
        let group = self.arguments()?;
        if group.delimiter() != Delimiter::Parenthesis {
            return parse.parse2(group.stream());
        }
        // An error at their end then marks the closing parenthesis.
        let parser = |input: ParseStream| {
            let content;
            parenthesized!(content in input);
            parse(&content)
        };
        parser.parse2(group.to_token_stream())
    }

    /// The string in `name = "text"`.
    pub fn text(&self) -> Option<String> {
        let [_, _, text] = &self.inside[..] else { return None };
        Some(syn::parse2::<LitStr>(text.to_token_stream()).ok()?.value())
    }
}

fn inside(input: ParseStream) -> Result<Vec<TokenTree>> {
    let trees = flatten(input.cursor().token_stream());
    eat(input, "::");
    loop {
        input.call(Ident::parse_any).or_say("expected the name of an attribute")?;
        if !eat(input, "::") {
            break;
        }
    }
    if eat(input, "=") {
        read::expression(input)?;
    } else if input.cursor().any_group().is_some() {
        any_group(input)?;
    }
    Ok(trees)
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.pound.to_tokens(tokens);
        self.brackets.surround(tokens, |tokens| tokens.append_all(&self.inside));
    }
}
