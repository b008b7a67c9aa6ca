//! Takes a piece of Rust off the input, with its fragments protected.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::parse::{Parse, ParseStream};
use syn::{Result, Type, token};

use super::extent::{self, End};
use super::fragments::protect;
use crate::code::{is_punct, is_word, starts_with};

/// An expression after `=>`, which ends as in a `match`.
pub struct Arm {
    pub code: TokenStream,
    pub needs_comma: bool,
}

pub fn arm(input: ParseStream) -> Result<Arm> {
    read(input, true)
}

pub fn expression(input: ParseStream) -> Result<TokenStream> {
    Ok(read(input, false)?.code)
}

pub fn block(input: ParseStream) -> Result<TokenStream> {
    if !input.peek(token::Brace) {
        return Err(input.error("expected `{`"));
    }
    Ok(protect(input.parse::<TokenTree>()?.into()))
}

pub fn ty(input: ParseStream) -> Result<Type> {
    let start = input.cursor();
    // At the first token, syn's message would list all that can start a type.
    protected(input)
        .map_err(|it| if input.cursor() == start { input.error("expected a type") } else { it })
}

/// Any of syn's trees. In `&$t`, the fragment `dyn A + B` gets parentheses.
pub fn protected<T: Parse + ToTokens>(input: ParseStream) -> Result<T> {
    syn::parse2(protect(input.parse::<T>()?.into_token_stream()))
}

/// A pattern without alternatives, and perhaps a colon and a type.
pub fn pattern(input: ParseStream) -> Result<TokenStream> {
    let is_end =
        |it: &_| [',', '|', '~'].iter().any(|sign| is_punct(it, *sign)) || is_word(it, "if");
    let trees = trees_until(input, |trees| {
        trees.last().is_some_and(is_end) && extent::pattern(trees, is_end) < trees.len()
    });
    match extent::pattern(&trees, is_end) {
        0 => Err(input.error("expected a pattern")),
        length => take(input, length),
    }
}

fn take(input: ParseStream, count: usize) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    for _ in 0..count {
        tokens.append(input.parse::<TokenTree>()?);
    }
    Ok(protect(tokens))
}

fn read(input: ParseStream, as_statement: bool) -> Result<Arm> {
    let trees = up_to_next_rule(input);
    let extent::Extent { length, end } = extent::expression(&trees, as_statement);
    let last = trees[..length].last().map(TokenTree::span);
    let mut code = take(input, length)?;
    match (end, last) {
        (End::BeforeOperand, _) => return Err(input.error("expected an expression")),
        (End::BeforeBlock, _) => return Err(input.error("expected `{`")),
        // An editor completes here, so the code is kept. The braces give the compiler's error its place.
        (End::BeforeMember, Some(span)) => {
            let mut braces = Group::new(Delimiter::Brace, code);
            braces.set_span(span);
            code = braces.into_token_stream();
        }
        _ => {}
    }
    Ok(Arm { code, needs_comma: end != End::Block })
}

/// No expression goes past a `;` or a `=>`, so a block of many rules is read in linear time.
fn up_to_next_rule(input: ParseStream) -> Vec<TokenTree> {
    trees_until(input, |trees| starts_with(&trees[trees.len().saturating_sub(2)..], "=>"))
}

fn trees_until(input: ParseStream, are_enough: impl Fn(&[TokenTree]) -> bool) -> Vec<TokenTree> {
    let (mut cursor, mut trees) = (input.cursor(), Vec::new());
    while let Some((tree, rest)) = cursor.token_tree()
        && !is_punct(&tree, ';')
        && !are_enough(&trees)
    {
        trees.push(tree);
        cursor = rest;
    }
    trees
}
