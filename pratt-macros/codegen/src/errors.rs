//! Collects mistakes, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

#[derive(Default)]
pub struct Errors {
    stopping: Vec<syn::Error>,
    deferred: Vec<syn::Error>,
}

impl Errors {
    pub fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.add(&tokens, &message);
    }

    fn add(&mut self, tokens: &dyn ToTokens, message: &dyn Display) {
        self.push(syn::Error::new_spanned(tokens, escaped(&message.to_string())));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.stopping.push(error);
    }

    /// An error in spite of which the parser is written. Only `into_tokens` knows of it.
    pub fn defer(&mut self, error: syn::Error) {
        self.deferred.push(error);
    }

    pub fn count(&self) -> usize {
        self.stopping.len()
    }

    pub fn is_empty(&self) -> bool {
        self.stopping.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        self.stopping.into_iter().chain(self.deferred).map(syn::Error::into_compile_error).collect()
    }
}

/// A message may quote a token that is a line break, or another control character.
pub fn escaped(message: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    message.chars().map(escape).collect()
}

/// The names in backticks, for a message that lists what could be written.
pub fn list(names: impl IntoIterator<Item: Display>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

pub trait OrSay {
    /// Replaces syn's message, which names the next token, with one that shows the whole construct.
    #[must_use]
    fn or_say(self, message: &str) -> Self;
}

impl<T> OrSay for syn::Result<T> {
    fn or_say(self, message: &str) -> Self {
        self.map_err(|error| syn::Error::new(error.span(), message))
    }
}
