//! Small steps over Rust's syntax.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::Result;
use syn::buffer::Cursor;
use syn::parse::ParseStream;

/// What follows `text`, which is a word or joined signs, if that comes first.
fn after<'c>(mut cursor: Cursor<'c>, text: &str) -> Option<Cursor<'c>> {
    if let Some((word, rest)) = cursor.ident() {
        return (word == text).then_some(rest);
    }
    let mut spacing = Spacing::Joint;
    for sign in text.chars() {
        let (punct, rest) = cursor.punct()?;
        if spacing == Spacing::Alone || punct.as_char() != sign {
            return None;
        }
        (cursor, spacing) = (rest, punct.spacing());
    }
    Some(cursor)
}

pub fn sees(input: ParseStream, text: &str) -> bool {
    after(input.cursor(), text).is_some()
}

pub fn eat(input: ParseStream, text: &str) -> bool {
    sees(input, text) && expect(input, text).is_ok()
}

pub fn expect(input: ParseStream, text: &str) -> Result<()> {
    input.step(|cursor| match after(*cursor, text) {
        Some(rest) => Ok(((), rest)),
        None => Err(cursor.error(format!("expected `{text}`"))),
    })
}

/// Takes the next tree if it is a group with this delimiter.
pub fn eat_group(input: ParseStream, delimiter: Delimiter) -> bool {
    input.cursor().group(delimiter).is_some() && input.parse::<TokenTree>().is_ok()
}

pub fn any_group(input: ParseStream) -> Result<()> {
    if input.cursor().any_group().is_none() {
        return Err(input.error("expected `(`, `[` or `{`"));
    }
    input.parse::<TokenTree>().map(drop)
}

/// Runs `parse`, and also returns the tokens that it consumed.
pub fn with_tokens<T>(
    input: ParseStream,
    parse: impl FnOnce(ParseStream) -> Result<T>,
) -> Result<(T, TokenStream)> {
    let start = input.cursor();
    Ok((parse(input)?, since(start, input)))
}

/// The tokens from `start` up to the input's place.
pub fn since(mut start: Cursor, input: ParseStream) -> TokenStream {
    let mut trees = Vec::new();
    while start < input.cursor()
        && let Some((tree, rest)) = start.token_tree()
    {
        trees.push(tree);
        start = rest;
    }
    trees.into_iter().collect()
}
