//! The item `modes`.

use syn::parse::ParseStream;
use syn::{Result, Token, braced};

use super::conditions::Conditions;
use super::rule;
use crate::ast::{Mode, Modes};
use crate::errors::OrSay;
use crate::rust::{self, eat, with_tokens};

const FORM: &str = "expected the type of the lexer's modes and a line for each, as in `modes Mode { Mode::Regex => Regex(_) at \"/\" }`";

pub fn modes(input: ParseStream, conditions: &mut Conditions) -> Result<Modes> {
    let ty = rust::ty(input).or_say(FORM)?;
    if !input.peek(syn::token::Brace) {
        return Err(input.error(FORM));
    }
    let content;
    braced!(content in input);
    let mut all = Vec::new();
    while !content.is_empty() {
        let attributes = conditions.attributes(&content)?;
        let (mode, is_enabled) = (mode(&content)?, attributes.is_enabled);
        attributes.into_docs()?;
        all.extend(is_enabled.then_some(mode));
        if !content.is_empty() {
            content.parse::<Token![,]>()?;
        }
    }
    Ok(Modes { ty, all })
}

fn mode(input: ParseStream) -> Result<Mode> {
    let value = rust::expression(input).or_say(FORM)?;
    input.parse::<Token![=>]>().or_say(FORM)?;
    let ((tokens, at), written) = with_tokens(input, |input| {
        let tokens = rule::choices(input)?;
        if !eat(input, "at") {
            return Err(input.error(
                "expected `at` and the tokens that the lexer otherwise reads there, as in `Regex(_) at \"/\" | \"/=\"`",
            ));
        }
        Ok((tokens, rule::choices(input)?))
    })?;
    Ok(Mode { value, tokens, at, written })
}
