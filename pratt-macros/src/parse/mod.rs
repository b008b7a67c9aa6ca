//! From tokens to the syntax tree. A piece that does not parse is reported and skipped, so that the
//! mistakes after it are found too.

mod block;
mod rule;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, Pat, Result, Token, braced, bracketed, parenthesized, token};

use crate::ast::{Grammar, Input, Mark, Recover, State, TokenDeclaration};
use crate::errors::Errors;

pub use rule::is_capitalised;

pub fn parse(tokens: TokenStream, errors: &mut Errors) -> Input {
    let mut output = Input::default();
    let parser = |input: ParseStream| {
        let runtime;
        bracketed!(runtime in input);
        output.runtime = runtime.parse()?;
        while !input.is_empty() {
            if let Err(error) = attempt(input, |input| item(input, &mut output, errors)) {
                errors.push(error);
                skip_item(input);
            }
        }
        Ok(())
    };
    if let Err(error) = parser.parse2(tokens) {
        errors.push(error);
    }
    output
}

fn item(input: ParseStream, output: &mut Input, errors: &mut Errors) -> Result<()> {
    const ITEMS: &str =
        "expected `grammar`, `helper`, `error`, `tokens`, `restriction`, `recover` or `mark`";
    let attributes = input.call(Attribute::parse_outer)?;
    let visibility = input.parse()?;
    let keyword = input.call(Ident::parse_any).map_err(|error| Error::new(error.span(), ITEMS))?;
    let repeated = match keyword.to_string().as_str() {
        word @ ("grammar" | "helper") => {
            let header = Header { attributes, visibility, is_helper: word == "helper" };
            output.grammars.push(grammar(input, header, errors)?);
            false
        }
        "error" => output.error.replace(statement(input, syn::parse::Parse::parse)?).is_some(),
        "mark" => output.mark.replace(statement(input, mark)?).is_some(),
        "recover" => output.recover.replace(recover(input)?).is_some(),
        "restriction" => {
            output.restrictions.push(statement(input, syn::parse::Parse::parse)?);
            false
        }
        "tokens" => {
            let content;
            braced!(content in input);
            output.tokens.extend(content.parse_terminated(token_declaration, Token![,])?);
            false
        }
        _ => return Err(Error::new_spanned(keyword, ITEMS)),
    };
    if repeated {
        errors.at(&keyword, format!("an invocation has one `{keyword}`; remove this one"));
    }
    Ok(())
}

struct Header {
    attributes: Vec<Attribute>,
    visibility: syn::Visibility,
    is_helper: bool,
}

fn grammar(input: ParseStream, header: Header, errors: &mut Errors) -> Result<Grammar> {
    let Header { attributes, visibility, is_helper } = header;
    let name: Ident = input.parse()?;
    let mut generics: syn::Generics = input.parse()?;
    let state = input.peek(token::Paren).then(|| state(input)).transpose()?;
    let token = input.parse::<Option<Token![:]>>()?.map(|_| input.parse()).transpose()?;
    if input.parse::<Option<Token![->]>>()?.is_none() {
        return Err(input.error("expected `->` and the type that the actions produce"));
    }
    let output = input.parse()?;
    generics.where_clause = input.parse()?;
    let content;
    braced!(content in input);
    let body = if is_helper {
        block::helper(&content, &name, errors)
    } else {
        block::table(&content, errors)
    };
    Ok(Grammar { attributes, visibility, is_helper, name, generics, state, token, output, body })
}

fn state(input: ParseStream) -> Result<State> {
    let content;
    parenthesized!(content in input);
    let parse = || {
        let name = content.parse()?;
        content.parse::<Token![:]>()?;
        content.parse::<Token![&]>()?;
        content.parse::<Token![mut]>()?;
        let ty = content.parse()?;
        if content.is_empty() { Ok(State { name, ty }) } else { Err(content.error("")) }
    };
    parse().map_err(|error| {
        Error::new(error.span(), "the state is one parameter, written `name: &mut Type`")
    })
}

fn mark(input: ParseStream) -> Result<Mark> {
    let ty = input.parse()?;
    input.parse::<Token![=>]>()?;
    Ok(Mark { ty, value: input.parse()? })
}

fn recover(input: ParseStream) -> Result<Recover> {
    let (content, parameter);
    braced!(content in input);
    if !eat_word(&content, "report") {
        return Err(content.error("expected `report(error) => …`"));
    }
    parenthesized!(parameter in content);
    let error = parameter.call(Pat::parse_single)?;
    content.parse::<Token![=>]>()?;
    let report = content.call(syn::Expr::parse_with_earlier_boundary_rule)?;
    content.parse::<Option<Token![,]>>()?;
    let boundaries = if eat_word(&content, "stop") { rule::choices(&content)? } else { Vec::new() };
    content.parse::<Option<Token![,]>>()?;
    if !content.is_empty() {
        return Err(content.error("expected `stop` and tokens separated by `|`"));
    }
    Ok(Recover { error, report, boundaries })
}

fn token_declaration(input: ParseStream) -> Result<TokenDeclaration> {
    let attributes = input.call(Attribute::parse_outer)?;
    if attributes.is_empty() {
        return Err(input.error("expected `#[token(\"…\")]` or `#[label(\"…\")]` and a pattern"));
    }
    Ok(TokenDeclaration { attributes, pattern: input.call(Pat::parse_single)? })
}

fn statement<T>(input: ParseStream, parse: fn(ParseStream) -> Result<T>) -> Result<T> {
    let value = parse(input)?;
    input.parse::<Token![;]>()?;
    Ok(value)
}

/// Runs `parse`, and consumes nothing if it fails.
fn attempt<T>(input: ParseStream, parse: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    let fork = input.fork();
    let value = parse(&fork)?;
    input.advance_to(&fork);
    Ok(value)
}

/// Skips past the next braces or `;`.
fn skip_item(input: ParseStream) {
    while let Ok(tree) = input.parse::<TokenTree>() {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => break,
            TokenTree::Punct(punct) if punct.as_char() == ';' => break,
            _ => {}
        }
    }
}

fn peek_word(input: ParseStream, word: &str) -> bool {
    input.cursor().ident().is_some_and(|(ident, _)| ident == word)
}

fn eat_word(input: ParseStream, word: &str) -> bool {
    peek_word(input, word) && input.call(Ident::parse_any).is_ok()
}

/// Runs `parse`, and also returns the tokens that it consumed.
fn with_tokens<T>(
    input: ParseStream,
    parse: impl FnOnce(ParseStream) -> Result<T>,
) -> Result<(T, TokenStream)> {
    let mut cursor = input.cursor();
    let value = parse(input)?;
    let mut tokens = TokenStream::new();
    while cursor < input.cursor()
        && let Some((tree, rest)) = cursor.token_tree()
    {
        tokens.extend([tree]);
        cursor = rest;
    }
    Ok((value, tokens))
}
