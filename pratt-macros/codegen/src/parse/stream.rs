//! Small steps on a stream of tokens.

use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Result, Token};

pub fn statement<T>(input: ParseStream, parse: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    let value = parse(input)?;
    input.parse::<Token![;]>()?;
    Ok(value)
}

/// Runs `parse`, and consumes nothing if it fails.
pub fn attempt<T>(input: ParseStream, parse: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    let fork = input.fork();
    let value = parse(&fork)?;
    input.advance_to(&fork);
    Ok(value)
}
