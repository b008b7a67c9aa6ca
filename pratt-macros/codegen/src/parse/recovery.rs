//! `recover`, and the `attach` of a grammar.

use syn::parse::ParseStream;
use syn::{Ident, Result, Token, braced, parenthesized};

use super::rule;
use crate::ast::{Assumption, Attach, Cause, Recover};
use crate::errors::OrSay;
use crate::rust::{self, eat};

pub fn recover(input: ParseStream) -> Result<Recover> {
    let content;
    braced!(content in input);
    let mut recover = content.call(report)?;
    while content.parse::<Option<Token![,]>>().map(|_| !content.is_empty())? {
        if eat(&content, "assume") {
            const ASSUME: &str = "expected `assume Token => expression`";
            if content.peek(Token![=>]) {
                return Err(content.error(ASSUME));
            }
            let token = rule::terminal(&content)?;
            content.parse::<Token![=>]>().or_say(ASSUME)?;
            recover.assumptions.push(Assumption { token, value: rust::arm(&content)?.code });
        } else if !eat(&content, "stop") {
            return Err(content.error(
                "expected `stop` and tokens separated by `|`, `stop if(…)`, or `assume Token => …`",
            ));
        } else if eat(&content, "if") {
            recover.conditions.push(rust::expression(&rule::arguments(&content, "if")?)?);
        } else {
            recover.boundaries.extend(rule::choices(&content)?);
        }
    }
    Ok(recover)
}

fn report(input: ParseStream) -> Result<Recover> {
    const REPORT: &str = "expected `report(error) => …`";
    const CAUSE: &str = "expected the lexer's error with its type: `cause: Option<Type>`";
    if !eat(input, "report") {
        return Err(input.error(REPORT));
    }
    let content = rule::arguments(input, "report").or_say(REPORT)?;
    let error = rust::pattern(&content).or_say(REPORT)?;
    let cause = content.parse::<Option<Token![,]>>()?.map(|_| content.call(cause).or_say(CAUSE));
    let cause = cause.transpose()?;
    if !content.is_empty() {
        return Err(content.error(REPORT));
    }
    input.parse::<Token![=>]>().or_say(REPORT)?;
    let report = rust::arm(input)?.code;
    Ok(Recover {
        error,
        cause,
        report,
        boundaries: Vec::new(),
        conditions: Vec::new(),
        assumptions: Vec::new(),
    })
}

fn cause(input: ParseStream) -> Result<Cause> {
    let name = input.call(<Ident as syn::ext::IdentExt>::parse_any)?;
    input.parse::<Token![:]>()?;
    if !eat(input, "Option") {
        return Err(input.error(""));
    }
    input.parse::<Token![<]>()?;
    let ty = rust::ty(input)?;
    input.parse::<Token![>]>()?;
    Ok(Cause { name, ty })
}

/// `(left, right) => expression`
pub fn attach(input: ParseStream) -> Result<Attach> {
    let content;
    parenthesized!(content in input);
    let left = rust::pattern(&content)?;
    content.parse::<Token![,]>()?;
    let operands = [left, rust::pattern(&content)?];
    input.parse::<Token![=>]>()?;
    Ok(Attach { operands, code: rust::expression(input)? })
}
