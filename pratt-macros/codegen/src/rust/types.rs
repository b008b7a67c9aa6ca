//! Passes over types, bounds and paths. A mistake in one would spoil the whole expansion, so their
//! syntax is checked here.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Lifetime, Lit, LitStr, Result, bracketed, parenthesized, token};

use super::cursor::{any_group, eat, eat_group, expect, sees};

pub fn ty(input: ParseStream) -> Result<()> {
    term(input)?;
    if eat(input, "+") { bounds(input) } else { Ok(()) }
}

/// A type up to any `+`.
fn term(input: ParseStream) -> Result<()> {
    let content;
    if input.cursor().group(Delimiter::None).is_some() {
        path(input)?;
    } else if input.peek(token::Paren) {
        parenthesized!(content in input);
        list(&content, ty)?;
    } else if input.peek(token::Bracket) {
        bracketed!(content in input);
        ty(&content)?;
        if !content.is_empty() {
            expect(&content, ";")?;
            content.parse::<TokenTree>()?;
            content.parse::<TokenStream>()?;
        }
    } else if eat(input, "&") {
        input.parse::<Option<Lifetime>>()?;
        eat(input, "mut");
        term(input)?;
    } else if eat(input, "*") {
        if !eat(input, "mut") {
            expect(input, "const")?;
        }
        term(input)?;
    } else if eat(input, "dyn") || eat(input, "impl") {
        bound(input)?;
    } else if sees(input, "for") {
        binder(input)?;
        term(input)?;
    } else if sees(input, "fn") || sees(input, "unsafe") || sees(input, "extern") {
        eat(input, "unsafe");
        if eat(input, "extern") {
            input.parse::<Option<LitStr>>()?;
        }
        expect(input, "fn")?;
        signature(input)?;
    } else if starts_segment(input) || sees(input, "::") || sees(input, "<") {
        path(input)?;
        if eat(input, "!") {
            any_group(input)?;
        }
    } else if !eat(input, "!") && !eat(input, "_") {
        return Err(input.error("expected a type"));
    }
    Ok(())
}

/// Any number, joined by `+`.
pub fn bounds(input: ParseStream) -> Result<()> {
    while input.peek(Lifetime)
        || input.peek(token::Paren)
        || starts_segment(input)
        || ["::", "?", "for"].iter().any(|it| sees(input, it))
    {
        bound(input)?;
        if !eat(input, "+") {
            break;
        }
    }
    Ok(())
}

fn bound(input: ParseStream) -> Result<()> {
    if input.parse::<Option<Lifetime>>()?.is_some() {
        return Ok(());
    }
    if input.peek(token::Paren) {
        let content;
        parenthesized!(content in input);
        return bound(&content);
    }
    binder(input)?;
    eat(input, "?");
    path(input)?;
    if input.peek(token::Paren) { signature(input) } else { Ok(()) }
}

/// `for<'a>`, if it is there.
fn binder(input: ParseStream) -> Result<()> {
    if eat(input, "for") { arguments(input) } else { Ok(()) }
}

/// The parameters and the result of a function's type.
fn signature(input: ParseStream) -> Result<()> {
    let content;
    parenthesized!(content in input);
    list(&content, |input| {
        while eat(input, "#") {
            any_group(input)?;
        }
        if input.peek2(token::Colon) && !input.peek2(token::PathSep) && !sees(input, "::") {
            input.parse::<TokenTree>()?;
            expect(input, ":")?;
        }
        if eat(input, "...") { Ok(()) } else { ty(input) }
    })?;
    if eat(input, "->") { term(input) } else { Ok(()) }
}

/// Items between commas, to the end of the input.
fn list(input: ParseStream, item: fn(ParseStream) -> Result<()>) -> Result<()> {
    while !input.is_empty() {
        item(input)?;
        if !input.is_empty() {
            expect(input, ",")?;
        }
    }
    Ok(())
}

/// A path that may have generic arguments, and may start with `<T as Trait>` or a macro's fragment.
pub fn path(input: ParseStream) -> Result<()> {
    if !eat_group(input, Delimiter::None) {
        if eat(input, "<") {
            ty(input)?;
            if eat(input, "as") {
                path(input)?;
            }
            expect(input, ">")?;
            expect(input, "::")?;
        } else {
            eat(input, "::");
        }
        segment(input)?;
    }
    loop {
        let goes_on = eat(input, "::");
        if sees(input, "<") && !sees(input, "<=") {
            arguments(input)?;
        } else if !goes_on || input.peek(token::Paren) {
            return Ok(());
        } else {
            segment(input)?;
        }
    }
}

/// A path without generic arguments.
pub fn plain_path(input: ParseStream) -> Result<()> {
    eat(input, "::");
    segment(input)?;
    while eat(input, "::") {
        segment(input)?;
    }
    Ok(())
}

fn starts_segment(input: ParseStream) -> bool {
    input.peek(Ident) || ["self", "Self", "super", "crate", "try"].iter().any(|it| sees(input, it))
}

fn segment(input: ParseStream) -> Result<()> {
    if !starts_segment(input) {
        return Err(input.error("expected identifier"));
    }
    input.call(Ident::parse_any).map(drop)
}

/// `<…>`
pub fn arguments(input: ParseStream) -> Result<()> {
    expect(input, "<")?;
    while !eat(input, ">") {
        argument(input)?;
        if eat(input, "=") {
            argument(input)?;
        } else if eat(input, ":") {
            bounds(input)?;
        }
        if !sees(input, ">") {
            expect(input, ",")?;
        }
    }
    Ok(())
}

/// A lifetime, a constant or a type.
pub fn argument(input: ParseStream) -> Result<()> {
    if input.parse::<Option<Lifetime>>()?.is_some() {
        return if eat(input, "+") { bounds(input) } else { Ok(()) };
    }
    if input.cursor().group(Delimiter::None).is_none() && input.peek(Lit) {
        return input.parse::<Lit>().map(drop);
    }
    if eat_group(input, Delimiter::Brace) { Ok(()) } else { ty(input) }
}
