//! Chooses a plural form by a rule from gettext's `Plural-Forms` header.

mod parser;

use std::iter;
use std::ops::Range;

use parser::{Rule, Tok};
use pratt_core::{Error, Token};

/// The index of the form that `rule` gives for the count `n`, or `None` if it divides by zero.
///
/// # Errors
/// If the rule has a syntax error.
pub fn form(rule: &str, n: u64) -> Result<Option<u64>, Error> {
    Rule::parse(lex(rule), &n)
}

/// Each before any that it starts with.
#[rustfmt::skip]
const SPELT: [Tok; 19] = [
    Tok::Or, Tok::And, Tok::Equal, Tok::NotEqual, Tok::AtMost, Tok::AtLeast, Tok::Less, Tok::Greater,
    Tok::Plus, Tok::Minus, Tok::Star, Tok::Slash, Tok::Percent, Tok::Not, Tok::Question, Tok::Colon,
    Tok::Open, Tok::Close, Tok::N,
];

fn lex(text: &str) -> impl Iterator<Item = (Result<Tok, ()>, Range<usize>)> + '_ {
    let mut end = 0;
    iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        let spelt = SPELT.into_iter().find_map(|token| {
            let spelling = token.spelling().filter(|it| rest.starts_with(it))?;
            Some((Ok(token), spelling.len()))
        });
        let (token, length) = match spelt {
            Some(found) => found,
            None if digits > 0 => (rest[..digits].parse().map(Tok::Number).map_err(drop), digits),
            None => (Err(()), rest.chars().next()?.len_utf8()),
        };
        let start = text.len() - rest.len();
        end = start + length;
        Some((token, start..end))
    })
}
