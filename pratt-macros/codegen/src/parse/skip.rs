//! Finds where to go on after a piece that did not parse.

use proc_macro2::{Delimiter, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Ident, Token, Visibility, token};

use super::stream::attempt;
use crate::rust::{self, sees};

#[derive(Default)]
pub struct Skipped {
    /// Those outside all brackets.
    pub words: Vec<Ident>,
    pub ends_in_braces: bool,
}

/// Skips an item or a block: past its braces or its `;`, or up to the start of the next one.
pub fn item(input: ParseStream) -> Skipped {
    attempt(input, Attribute::parse_outer).ok();
    input.parse::<Visibility>().ok();
    let mut skipped = Skipped::default();
    while let Ok(tree) = input.parse::<TokenTree>() {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                skipped.ends_in_braces = true;
                break;
            }
            TokenTree::Punct(punct) if punct.as_char() == ';' => break,
            TokenTree::Ident(word) => skipped.words.push(word),
            _ => {}
        }
        if starts_item(input) {
            break;
        }
    }
    skipped
}

fn starts_item(input: ParseStream) -> bool {
    const NAMED: [&str; 5] = ["grammar", "helper", "infix", "prefix", "postfix"];
    input.peek(Token![#])
        || input.peek(Token![pub])
        || NAMED.iter().any(|word| sees(input, word)) && input.peek2(Ident::peek_any)
        || sees(input, "atom") && input.peek2(token::Brace)
}

/// Skips past the comma after the next `=>`, or after an inclusion.
pub fn rule(input: ParseStream) {
    attempt(input, Attribute::parse_outer).ok();
    let has_action = !input.peek(Token![..]);
    while has_action && !input.peek(Token![=>]) && input.parse::<TokenTree>().is_ok() {}
    if input.parse::<Token![=>]>().is_ok() {
        // A comma inside the action, as in `f::<A, B>()`, does not end it.
        attempt(input, rust::expression).ok();
    }
    let is_end = || input.parse::<Token![,]>().is_ok() || input.parse::<Token![;]>().is_ok();
    while !is_end() && input.parse::<TokenTree>().is_ok() {}
}
