//! The items beside the grammars.

use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, Result, Token, braced};

use super::conditions::Conditions;
use super::rule;
use crate::ast::{
    Closure, Duration, HostSpan, Input, Mark, RestrictionDeclaration, Terminal, TokenDeclaration,
    TokenSet, TokenShape,
};
use crate::errors::OrSay;
use crate::rust::{self, eat, sees, with_tokens};

pub const ERROR: &str = "expected `error Type;` or `error Type => |error| expression;`";
pub const RESTRICTION: &str =
    "expected `restriction name;`, `restriction leading name;` or `restriction lasting name;`";

/// What follows the type of `error`.
pub fn error_conversion(input: ParseStream) -> Result<Option<Closure>> {
    if input.peek(Token![;]) {
        return Ok(None);
    }
    input.parse::<Token![=>]>().or_say(ERROR)?;
    closure(input, ERROR).map(Some)
}

pub fn span(input: ParseStream) -> Result<HostSpan> {
    const SPAN: &str = "expected `span Type => |span| expression;`";
    let ty = rust::ty(input).or_say(SPAN)?;
    input.parse::<Token![=>]>().or_say(SPAN)?;
    Ok(HostSpan { ty, convert: closure(input, SPAN)? })
}

pub fn mark(input: ParseStream) -> Result<Mark> {
    const MARK: &str = "expected `mark Type => expression;`";
    const CLAUSE: &str = "expected `precede |left| expression` or `abandon |mark| expression`";
    let ty = rust::ty(input).or_say(MARK)?;
    input.parse::<Token![=>]>().or_say(MARK)?;
    let mut mark = Mark { ty, value: rust::expression(input)?, precede: None, abandon: None };
    while input.parse::<Option<Token![,]>>()?.is_some() && !input.peek(Token![;]) {
        let word: Ident = input.parse().or_say(CLAUSE)?;
        let clause = match word.to_string().as_str() {
            "precede" => &mut mark.precede,
            "abandon" => &mut mark.abandon,
            _ => return Err(Error::new_spanned(word, CLAUSE)),
        };
        if clause.replace(closure(input, CLAUSE)?).is_some() {
            let message = format!("a mark has one `{word}`; remove this one");
            return Err(Error::new_spanned(word, message));
        }
    }
    Ok(mark)
}

/// `form` is the message for anything but one parameter between bars.
fn closure(input: ParseStream, form: &str) -> Result<Closure> {
    input.parse::<Token![|]>().or_say(form)?;
    let parameter = rust::pattern(input).or_say(form)?;
    input.parse::<Token![|]>().or_say(form)?;
    Ok(Closure { parameter, body: rust::expression(input)? })
}

pub fn restriction(input: ParseStream) -> Result<RestrictionDeclaration> {
    let duration = match input.peek2(Ident) {
        true if eat(input, "leading") => Duration::Leading,
        true if eat(input, "lasting") => Duration::Lasting,
        _ => Duration::Ordinary,
    };
    Ok(RestrictionDeclaration { name: input.parse()?, duration })
}

/// What follows `tokens`, where that is a name and `=`.
pub fn set(input: ParseStream, attributes: Vec<Attribute>) -> Result<TokenSet> {
    let name = input.parse()?;
    input.parse::<Token![=]>()?;
    input.parse::<Option<Token![|]>>()?;
    let members = rule::choices(input)?;
    input.parse::<Token![;]>().or_say("expected `|` and another token, or `;`")?;
    Ok(TokenSet { attributes, name, members })
}

/// Pairs, separated by commas.
pub fn brackets(input: ParseStream) -> Result<Vec<[Terminal; 2]>> {
    const BRACKETS: &str = "expected an opener and its closer, as in `brackets \"[?\" \"]\";`";
    let mut pairs = Vec::new();
    loop {
        pairs.push([
            rule::terminal(input).or_say(BRACKETS)?,
            rule::terminal(input).or_say(BRACKETS)?,
        ]);
        if input.parse::<Option<Token![,]>>()?.is_none() || input.peek(Token![;]) {
            return Ok(pairs);
        }
    }
}

/// The word after `tokens`.
pub fn trees(input: ParseStream) -> Result<Ident> {
    if sees(input, "trees") {
        input.parse()
    } else {
        Err(input
            .error("expected `tokens { … }`, `tokens Name = \"a\" | \"b\";` or `tokens trees;`"))
    }
}

pub fn tokens(input: ParseStream, conditions: &mut Conditions) -> Result<Vec<TokenDeclaration>> {
    let content;
    braced!(content in input);
    let mut declarations = Vec::new();
    while !content.is_empty() {
        let attributes = conditions.attributes(&content)?;
        let declaration = token_declaration(&content, attributes.list)?;
        declarations.extend(attributes.is_enabled.then_some(declaration));
        if !content.is_empty() {
            content.parse::<Token![,]>()?;
        }
    }
    Ok(declarations)
}

fn token_declaration(input: ParseStream, attributes: Vec<Attribute>) -> Result<TokenDeclaration> {
    if attributes.is_empty() {
        return Err(input.error("expected `#[token(\"…\")]` or `#[label(\"…\")]` and a pattern"));
    }
    let ahead = input.fork();
    let shape = if rule::terminal(&ahead).is_ok() && ahead.peek(Token![~]) {
        let (parts, written) = with_tokens(input, |input| {
            let mut parts = vec![rule::terminal(input)?];
            while input.parse::<Option<Token![~]>>()?.is_some() {
                parts.push(rule::terminal(input)?);
            }
            Ok(parts)
        })?;
        TokenShape::Joined { parts, written }
    } else {
        let pattern = rust::pattern(input)?;
        let guard = eat(input, "if").then(|| rust::expression(input)).transpose()?;
        TokenShape::Single { pattern, guard }
    };
    if input.peek(Token![~]) || input.peek(Token![if]) {
        return Err(input.error(
            "a part of a joined token has no guard; declare that part with a spelling of its own, and write the spelling here",
        ));
    }
    Ok(TokenDeclaration { attributes, shape })
}

/// What follows `limit`.
pub fn limit(input: ParseStream, output: &mut Input) -> Result<()> {
    const LIMIT: &str = "expected `limit nesting 1_000;` or `limit height 1_000;`";
    let word: Ident = input.parse().or_say(LIMIT)?;
    let limit = match word.to_string().as_str() {
        "nesting" => &mut output.nesting_limit,
        "height" => &mut output.height_limit,
        _ => return Err(Error::new_spanned(word, LIMIT)),
    };
    if limit.replace(rust::expression(input).or_say(LIMIT)?).is_some() {
        let message = format!("an invocation has one `limit {word}`; remove this one");
        return Err(Error::new_spanned(word, message));
    }
    Ok(())
}
