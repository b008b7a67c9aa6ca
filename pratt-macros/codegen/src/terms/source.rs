//! A piece of the user's Rust that can be compared with another.

use std::cmp::Ordering;

use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Two are equal if they read alike, wherever they stand and however they are spaced.
#[derive(Clone, Debug)]
pub struct Tokens(pub TokenStream);

impl Tokens {
    pub fn new(tokens: impl ToTokens) -> Self {
        Self(tokens.into_token_stream())
    }

    fn text(&self) -> String {
        let mut text = String::new();
        write(self.0.clone(), &mut text);
        text
    }
}

fn write(tokens: TokenStream, text: &mut String) {
    // Only between signs does a space matter, as in `a && b` and `a & &b`.
    let mut is_joint = false;
    for tree in tokens {
        let sign = if let TokenTree::Punct(it) = &tree { Some(it.spacing()) } else { None };
        if !(is_joint && sign.is_some()) {
            text.push(' ');
        }
        is_joint = sign == Some(Spacing::Joint);
        if let TokenTree::Group(group) = tree {
            text.extend(['(', char::from(b'0' + group.delimiter() as u8)]);
            write(group.stream(), text);
            text.push(')');
        } else {
            text.push_str(&tree.to_string());
        }
    }
}

impl ToTokens for Tokens {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl PartialEq for Tokens {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Tokens {}

impl PartialOrd for Tokens {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Tokens {
    fn cmp(&self, other: &Self) -> Ordering {
        self.text().cmp(&other.text())
    }
}
