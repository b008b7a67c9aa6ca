//! From tokens to the syntax tree. A piece that does not parse is reported and skipped, so that the
//! mistakes after it are found too.

mod block;
mod conditions;
mod count_limit;
mod item;
mod labels;
mod modes;
mod recovery;
mod rule;
mod skip;
mod stream;
mod trees;

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Error, Ident, Result, Token, Visibility, braced, bracketed, parenthesized, token,
};

use crate::ast::{Grammar, Input, State, Terminal};
use crate::errors::{Errors, OrSay};
use crate::rust;
use block::Reader;
use conditions::Attributes;
use stream::{attempt, statement};

pub use conditions::Conditions;

pub fn parse(tokens: TokenStream, conditions: &mut Conditions, errors: &mut Errors) -> Input {
    let mut output = Input::default();
    let mut reader = Reader { conditions, errors };
    let parser = |input: ParseStream| {
        output.traces = input.parse::<Option<Ident>>()?.is_some_and(|word| word == "trace");
        let runtime;
        bracketed!(runtime in input);
        output.runtime = runtime.parse()?;
        while !input.is_empty() {
            if let Err(error) = attempt(input, |input| entry(input, &mut output, &mut reader)) {
                reader.errors.push(error);
                output.skipped.extend(skip::item(input).words);
            }
        }
        Ok(())
    };
    if let Err(error) = parser.parse2(tokens) {
        errors.push(error);
    }
    trees::add_rules(&mut output, errors);
    output
}

/// The tokens after the `unless` of an `end_expression!`.
pub fn exceptions(unless: &Ident, trees: &[TokenTree], errors: &mut Errors) -> Vec<Terminal> {
    rule::choices.parse2(trees.iter().cloned().collect()).unwrap_or_else(|_| {
        errors.at(unless, "`unless` takes tokens separated by `|`, as in `unless \".\" | \"?\"`");
        Vec::new()
    })
}

/// An item with its attributes. One that `#[cfg]` disables is read and dropped.
fn entry(input: ParseStream, output: &mut Input, reader: &mut Reader) -> Result<()> {
    let attributes = reader.conditions.attributes(input)?;
    if attributes.is_enabled {
        return item(input, attributes, output, reader);
    }
    let mut dropped = Input::default();
    item(input, attributes, &mut dropped, reader)?;
    if output.grammars.iter().all(|it| it.is_helper) && output.disabled_first.is_none() {
        output.disabled_first = dropped.grammars.pop().filter(|it| !it.is_helper);
    }
    Ok(())
}

fn item(
    input: ParseStream,
    mut attributes: Attributes,
    output: &mut Input,
    reader: &mut Reader,
) -> Result<()> {
    const ITEMS: &str = "expected `grammar`, `helper`, `error`, `span`, `tokens`, `brackets`, `modes`, `restriction`, `limit`, `recover` or `mark`";
    let visibility = input.parse()?;
    let keyword = input.call(Ident::parse_any).or_say(ITEMS)?;
    let repeated = match keyword.to_string().as_str() {
        word @ ("grammar" | "helper") => {
            let header =
                Header { attributes: attributes.list, visibility, is_helper: word == "helper" };
            let grammar = grammar(input, header, reader)?;
            output.skipped.extend(grammar.body.skipped.iter().cloned());
            output.grammars.push(grammar);
            return Ok(());
        }
        "error" => {
            let ty = rust::ty(input).or_say(item::ERROR)?;
            output.convert_error = statement(input, item::error_conversion)?;
            output.error.replace(ty).is_some()
        }
        "span" => output.span.replace(statement(input, item::span)?).is_some(),
        "mark" => output.mark.replace(statement(input, item::mark)?).is_some(),
        "limit" => {
            statement(input, |input| item::limit(input, output))?;
            false
        }
        "recover" => output.recover.replace(recovery::recover(input)?).is_some(),
        "restriction" => {
            let restriction = statement(input, item::restriction);
            output.restrictions.push(restriction.or_say(item::RESTRICTION)?);
            false
        }
        "tokens" if input.peek2(Token![=]) => {
            output.sets.push(item::set(input, std::mem::take(&mut attributes.list))?);
            false
        }
        "tokens" if !input.peek(token::Brace) => {
            output.trees.replace(statement(input, item::trees)?).is_some()
        }
        "tokens" => {
            output.tokens.extend(item::tokens(input, reader.conditions)?);
            false
        }
        "modes" => output.modes.replace(modes::modes(input, reader.conditions)?).is_some(),
        "brackets" => {
            output.brackets.extend(statement(input, item::brackets)?);
            false
        }
        "infix" | "prefix" | "postfix" | "atom" | "apart" | "missing" | "attach" => {
            let message = format!(
                "`{keyword}` belongs in a grammar; move it into the braces of `grammar Name: Token -> Output {{ … }}`"
            );
            return Err(Error::new_spanned(keyword, message));
        }
        _ => return Err(Error::new_spanned(keyword, ITEMS)),
    };
    let errors = &mut *reader.errors;
    if repeated {
        errors.at(&keyword, format!("an invocation has one `{keyword}`; remove this one"));
    }
    if let Err(error) = attributes.into_docs() {
        errors.push(error);
    }
    if !matches!(visibility, Visibility::Inherited) {
        errors.at(visibility, "only a grammar or a helper has a visibility; remove this");
    }
    Ok(())
}

struct Header {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    is_helper: bool,
}

fn grammar(input: ParseStream, header: Header, reader: &mut Reader) -> Result<Grammar> {
    let Header { attributes, visibility, is_helper } = header;
    let name: Ident =
        input.parse().or_say("expected a name, as in `grammar Expr: Token -> Output`")?;
    let mut generics = rust::generics(input)?;
    let state = input.peek(token::Paren).then(|| state(input)).transpose()?;
    let colon = input.parse::<Option<Token![:]>>()?;
    let token = colon.map(|_| rust::ty(input)).transpose()?;
    if input.parse::<Option<Token![->]>>()?.is_none() {
        return Err(input.error("expected `->` and the type that the actions produce"));
    }
    let output = rust::ty(input)?;
    generics.where_clause = rust::protected(input)?;
    let content;
    braced!(content in input);
    let body = if is_helper { reader.helper(&content, &name) } else { reader.table(&content) };
    Ok(Grammar {
        attributes,
        visibility,
        is_helper,
        name,
        generics,
        state,
        token,
        output,
        body,
        instance: None,
    })
}

fn state(input: ParseStream) -> Result<State> {
    let content;
    parenthesized!(content in input);
    let parse = || {
        let name = content.parse()?;
        content.parse::<Token![:]>()?;
        content.parse::<Token![&]>()?;
        let mutability = content.parse()?;
        let ty = rust::ty(&content)?;
        if content.is_empty() { Ok(State { name, mutability, ty }) } else { Err(content.error("")) }
    };
    parse().or_say("the state is one parameter, written `name: &mut Type` or `name: &Type`")
}
