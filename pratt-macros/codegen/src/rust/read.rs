//! Takes a piece of Rust off the input, with its fragments protected.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::parse::{ParseStream, Parser};
use syn::{Lit, Result, token};

use super::cursor::{any_group, eat, eat_group, sees, since, with_tokens};
use super::extent::{self, End};
use super::fragments::protect;
use super::types;
use crate::code::{flatten, is_punct, is_word, starts_with};

#[derive(Clone)]
pub struct Type(pub TokenStream);

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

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
    let ((), tokens) = with_tokens(input, types::ty)?;
    Ok(Type(protect(tokens.into_iter().map(loosened).collect::<TokenStream>())))
}

/// A `>` that ends a type must not join whatever sign follows it in the expansion, and a message
/// shows a type alike however it was spaced.
fn loosened(tree: TokenTree) -> TokenTree {
    match tree {
        TokenTree::Punct(punct) if !"'-:".contains(punct.as_char()) => {
            let mut alone = Punct::new(punct.as_char(), Spacing::Alone);
            alone.set_span(punct.span());
            alone.into()
        }
        tree => tree,
    }
}

/// It is empty for a private item.
pub fn visibility(input: ParseStream) -> TokenStream {
    let start = input.cursor();
    if start.group(Delimiter::None).is_some_and(|(inside, ..)| inside.eof()) {
        eat_group(input, Delimiter::None);
        return TokenStream::new();
    }
    if eat(input, "pub") {
        eat_group(input, Delimiter::Parenthesis);
    }
    flatten(since(start, input)).into_iter().collect()
}

/// The expression after a variant's `=`. It looks no further than it must, as an enum can be long.
pub fn discriminant(input: ParseStream) -> Result<TokenStream> {
    let length = |trees: &[_]| extent::expression(trees, false).length;
    take(
        input,
        length(&trees_until(input, |trees| {
            trees.last().is_some_and(|it| is_punct(it, ',')) && length(trees) < trees.len()
        })),
    )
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

/// Whether the last brackets of an expression hold the arguments of a call or the fields of a struct,
/// which is then the whole of it.
pub fn is_call(expression: TokenStream) -> bool {
    let parser = |input: ParseStream| {
        let mut is_call = false;
        let is_fragment = input.cursor().group(Delimiter::None).is_some();
        if !is_fragment && (input.peek(Lit) || input.cursor().any_group().is_some()) {
            input.parse::<TokenTree>()?;
        } else {
            types::path(input)?;
            is_call = eat_group(input, Delimiter::Brace);
            if eat(input, "!") {
                any_group(input)?;
            }
        }
        while !input.is_empty() {
            is_call = eat_group(input, Delimiter::Parenthesis);
            if !(is_call || eat_group(input, Delimiter::Bracket) || eat(input, "?")) {
                if sees(input, "..") || !eat(input, ".") {
                    return Ok(false);
                }
                input.parse::<TokenTree>()?;
                if eat(input, "::") {
                    types::arguments(input)?;
                }
            }
        }
        Ok(is_call)
    };
    parser.parse2(expression).unwrap_or(false)
}
