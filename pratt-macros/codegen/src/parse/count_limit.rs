//! `limit(count, most) => action`, in a grammar or a helper.

use proc_macro2::Delimiter;
use syn::parse::ParseStream;
use syn::{Error, Ident, Result, Token};

use super::rule;
use crate::ast::{Body, CountLimit};
use crate::code::{flatten, is_punct};
use crate::errors::OrSay;
use crate::rust::{self, sees};

const FORM: &str = "expected `limit(count, most) => expression;`";

/// The comma tells it from a helper's rule that starts with an operand, as `limit ("a" | "b")` does.
pub fn is_next(input: ParseStream) -> bool {
    let group = input.cursor().ident().and_then(|(_, rest)| rest.group(Delimiter::Parenthesis));
    let inside = group.map(|(inside, ..)| flatten(inside.token_stream())).unwrap_or_default();
    sees(input, "limit") && inside.iter().any(|it| is_punct(it, ','))
}

pub fn read(input: ParseStream, body: &mut Body) -> Result<()> {
    let keyword: Ident = input.parse()?;
    let content = rule::arguments(input, "limit")?;
    let count = rust::expression(&content)?;
    content.parse::<Token![,]>().or_say(FORM)?;
    let most = rust::expression(&content)?;
    if !content.is_empty() {
        return Err(content.error(FORM));
    }
    input.parse::<Token![=>]>().or_say(FORM)?;
    let code = rust::expression(input)?;
    if body.count_limit.replace(CountLimit { count, most, code }).is_some() {
        return Err(Error::new_spanned(keyword, "a grammar has one `limit`; remove this one"));
    }
    if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        input.parse::<Token![;]>()?;
    }
    Ok(())
}
