//! A list of statements that leaves out the variables that nothing reads.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

#[derive(Clone, Default)]
pub struct Block(Vec<Statement>);

#[derive(Clone)]
enum Statement {
    Always(TokenStream),
    OnDemand { pattern: TokenStream, value: TokenStream },
}

impl Block {
    pub fn push(&mut self, statement: impl ToTokens) {
        self.0.push(Statement::Always(statement.into_token_stream()));
    }

    /// Declares a variable, if later code names it. `pattern` is its name, perhaps after `mut`.
    pub fn offer(&mut self, pattern: impl ToTokens, value: TokenStream) {
        self.0.push(Statement::OnDemand { pattern: pattern.into_token_stream(), value });
    }

    /// The block as an expression that ends in `value`.
    pub fn finish(self, value: impl ToTokens) -> TokenStream {
        let contents = self.contents(value);
        quote!({ #contents })
    }

    /// The same without braces.
    pub fn contents(self, value: impl ToTokens) -> TokenStream {
        let mut kept = vec![value.into_token_stream()];
        let (mut text, mut read) = (String::new(), 0);
        for statement in self.0.into_iter().rev() {
            match statement {
                Statement::Always(tokens) => kept.push(tokens),
                Statement::OnDemand { pattern, value } => {
                    text.extend(kept[read..].iter().map(|tokens| format!(" {tokens}")));
                    read = kept.len();
                    if has_word(&text, pattern.to_string().trim_start_matches("mut ")) {
                        kept.push(quote!(let #pattern = #value;));
                    }
                }
            }
        }
        kept.into_iter().rev().collect()
    }
}

pub fn has_word(text: &str, word: &str) -> bool {
    let goes_on = |next: char| next.is_alphanumeric() || next == '_';
    text.match_indices(word).any(|(at, _)| !text[at + word.len()..].starts_with(goes_on))
}
