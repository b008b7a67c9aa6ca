//! Small steps over Rust's syntax.

use proc_macro2::{Spacing, TokenStream};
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
    let step =
        input.step(|cursor| Ok(after(*cursor, text).map_or((false, *cursor), |rest| (true, rest))));
    step.unwrap_or(false)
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
fn since(mut start: Cursor, input: ParseStream) -> TokenStream {
    let mut trees = Vec::new();
    while start < input.cursor()
        && let Some((tree, rest)) = start.token_tree()
    {
        trees.push(tree);
        start = rest;
    }
    trees.into_iter().collect()
}
