//! A rule and its parts.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseBuffer, ParseStream, Parser};
use syn::{
    Attribute, Error, Ident, Lit, LitStr, Path, Result, Token, bracketed, parenthesized, token,
};

use super::labels;
use super::stream::attempt;
use crate::ast::{
    Alternative, Argument, Change, Count, Group, Name, Operand, Part, PartKind, Restriction, Rule,
    Target, Terminal, TokenPart,
};
use crate::code::{flatten, is_capitalised, is_punct};
use crate::errors::{Errors, OrSay};
use crate::rust::{self, eat, with_tokens};

pub fn rule(input: ParseStream, docs: Vec<Attribute>, errors: &mut Errors) -> Result<Rule> {
    let (parts, written) = with_tokens(input, parts)?;
    if parts.is_empty() {
        return Err(input.error("expected a rule, such as `a \"+\" b => a + b`"));
    }
    let is_restricted =
        |part: &Part| matches!(&part.kind, PartKind::Operand(it) if !it.restrictions.is_empty());
    if parts.last().is_some_and(is_restricted)
        && input.peek(Token![,])
        && (input.peek2(Ident) || input.peek2(Token![!]))
    {
        return Err(
            input.error("each restriction has a `where` of its own; write `where p where q`")
        );
    }
    if input.parse::<Option<Token![=>]>>()?.is_none() {
        let message = "this rule has no action; add `=>` and the value that it produces";
        return Err(Error::new_spanned(written, message));
    }
    let (action, needs_comma) = if input.is_empty() || input.peek(Token![,]) {
        // An editor completes here by comparing the expansion with that of `=> name`, so the two must
        // be alike up to the action.
        errors.defer(input.error("expected an expression"));
        (quote!(__rt::never()), true)
    } else {
        rust::arm(input).map(|arm| (arm.code, arm.needs_comma))?
    };
    comma(input, needs_comma)?;
    Ok(Rule { docs, parts, action, written, is_implied: false, is_hidden: false })
}

/// `..Helper`
pub fn inclusion(input: ParseStream) -> Result<Target> {
    input.parse::<Token![..]>()?;
    let helper = target(input, "expected the name of a helper after `..`")?;
    comma(input, true)?;
    Ok(helper)
}

fn comma(input: ParseStream, is_needed: bool) -> Result<()> {
    if input.parse::<Option<Token![,]>>()?.is_none() && !input.is_empty() && is_needed {
        return Err(input.error("expected `,` between rules"));
    }
    Ok(())
}

fn parts(input: ParseStream) -> Result<Vec<Part>> {
    let mut parts = Vec::new();
    while !(input.is_empty()
        || input.peek(Token![=>])
        || input.peek(Token![;])
        || input.peek(Token![,]))
    {
        parts.push(part(input)?);
    }
    Ok(parts)
}

fn part(input: ParseStream) -> Result<Part> {
    let label = labels::read(input)?;
    let ((name, mut kind), written) = with_tokens(input, |input| {
        if !peek_name(input) {
            return Ok((None, unnamed(input)?));
        }
        let mutability = input.parse()?;
        let ident =
            if input.parse::<Option<Token![_]>>()?.is_some() { None } else { Some(input.parse()?) };
        let kind = if input.parse::<Option<Token![:]>>()?.is_some() {
            if peek_name(input) && !input.peek(Token![_]) {
                return Err(input.error(
                    "`:` names a token or a group; for an operand at a level, write `name@level`",
                ));
            }
            unnamed(input)?
        } else {
            PartKind::Operand(operand(input)?)
        };
        Ok((ident.map(|ident| Name { mutability, ident }), kind))
    })?;
    let after = input.cursor().punct().map(|(punct, _)| punct.as_char());
    if let Some(sign) = after.filter(|sign| "?*+".contains(*sign)) {
        let (meaning, form) = match sign {
            '?' => ("an optional part", "[part]".to_owned()),
            _ => ("a repetition", format!("[part]{sign}")),
        };
        return Err(
            input.error(format!("write `\"{sign}\"` for the token, or `{form}` for {meaning}"))
        );
    }
    labels::attach(&mut kind, label)?;
    Ok(Part { name, kind, written })
}

/// Whether an operand comes next, or the `name:` of another part.
fn peek_name(input: ParseStream) -> bool {
    if input.peek2(Token![::]) || input.peek2(Token![!]) {
        return false;
    }
    if input.peek(Token![_]) {
        return input.peek2(Token![:]) || input.peek2(Token![@]);
    }
    let is_lower_case = input.cursor().ident().is_some_and(|(ident, _)| !is_capitalised(&ident));
    input.peek(Token![mut]) || input.peek(Ident) && is_lower_case
}

fn unnamed(input: ParseStream) -> Result<PartKind> {
    const ACTION: &str = "an action inside a rule is written `do { … }` or `do |cursor| { … }`";
    if input.peek(token::Bracket) {
        return Ok(PartKind::Group(Box::new(group(input)?)));
    }
    if input.parse::<Option<Token![do]>>()?.is_some() {
        let mut cursor = None;
        if input.parse::<Option<Token![|]>>()?.is_some() {
            cursor = Some(input.parse().or_say(ACTION)?);
            input.parse::<Token![|]>().or_say(ACTION)?;
        }
        if !input.peek(token::Brace) {
            return Err(input.error(ACTION));
        }
        return Ok(PartKind::Action { cursor, block: rust::block(input)? });
    }
    // A guard alone looks at whatever starts the operand after it.
    let is_alone = input.peek(Token![if]);
    let peek = is_alone || input.parse::<Option<Token![&]>>()?.is_some();
    let choices = if is_alone { Vec::new() } else { token_choices(input)? };
    let mut label = None;
    let guard = eat(input, "if").then(|| guard(input, &mut label)).transpose()?;
    let precedence = eat(input, "dyn").then(|| precedence(input)).transpose()?;
    let has_tilde = input.parse::<Option<Token![~]>>()?.is_some();
    let looks_across = has_tilde && input.parse::<Option<Token![..]>>()?.is_some();
    if looks_across && input.peek(Token![~]) {
        return Err(input.error("after `~ ..` the rule goes on with what is between the brackets; join what follows them to the closer, as in `\"(\" ~ .. e \")\" ~ \"=>\"`"));
    }
    let joined = has_tilde && !looks_across;
    Ok(PartKind::Token(Box::new(TokenPart {
        choices,
        peek,
        joined,
        looks_across,
        guard,
        label,
        precedence,
    })))
}

/// What follows `if`.
fn guard(input: ParseStream, label: &mut Option<LitStr>) -> Result<TokenStream> {
    const GUARD: &str =
        "`if(…)` holds one expression, and perhaps a label: `if(is_upper(n), \"a constant\")`";
    let content = arguments(input, "if")?;
    let condition = rust::expression(&content)?;
    if content.parse::<Option<Token![,]>>()?.is_some() {
        *label = Some(content.parse().or_say(GUARD)?);
    }
    if content.is_empty() { Ok(condition) } else { Err(content.error(GUARD)) }
}

/// What follows `dyn`.
pub fn precedence(input: ParseStream) -> Result<TokenStream> {
    let content = arguments(input, "dyn")?;
    let expression = rust::expression(&content)?;
    if content.is_empty() {
        Ok(expression)
    } else {
        Err(content.error("`dyn(…)` holds one expression"))
    }
}

pub fn arguments<'a>(input: ParseStream<'a>, keyword: &str) -> Result<ParseBuffer<'a>> {
    if !input.peek(token::Paren) {
        return Err(input.error(format!("write this in parentheses: `{keyword}(…)`")));
    }
    let content;
    parenthesized!(content in input);
    Ok(content)
}

/// One token, or a choice in parentheses.
fn token_choices(input: ParseStream) -> Result<Vec<Terminal>> {
    const CHOICE: &str = "parentheses hold a choice of tokens, as in `(\"+\" | \"-\")`; group other parts with `[…]`";
    if !input.peek(token::Paren) {
        return alternatives(input);
    }
    let content;
    parenthesized!(content in input);
    if peek_name(&content) {
        return Err(content.error(CHOICE));
    }
    let choices = choices(&content)?;
    if content.is_empty() { Ok(choices) } else { Err(content.error(CHOICE)) }
}

pub fn choices(input: ParseStream) -> Result<Vec<Terminal>> {
    let mut choices = alternatives(input)?;
    while input.parse::<Option<Token![|]>>()?.is_some() {
        choices.extend(alternatives(input)?);
    }
    Ok(choices)
}

/// One token, or those of a `$p:pat` that holds several.
fn alternatives(input: ParseStream) -> Result<Vec<Terminal>> {
    if let Some((inside, ..)) = input.cursor().group(Delimiter::None) {
        let trees = flatten(inside.token_stream());
        if trees.iter().any(|tree| is_punct(tree, '|')) {
            input.parse::<TokenTree>()?;
            return choices.parse2(trees.into_iter().skip_while(|it| is_punct(it, '|')).collect());
        }
    }
    Ok(vec![terminal(input)?])
}

pub fn terminal(input: ParseStream) -> Result<Terminal> {
    if input.peek(LitStr) {
        return Ok(Terminal::Spelling(input.parse()?));
    }
    let ((), tokens) = with_tokens(input, skip_pattern)?;
    Ok(Terminal::Pattern(rust::protect(tokens)))
}

fn skip_pattern(input: ParseStream) -> Result<()> {
    if input.parse::<Option<Token![_]>>()?.is_some() {
        return Ok(());
    }
    if input.peek(Lit) && !input.peek(Token![-]) {
        input.parse::<Lit>()?;
        if input.peek(Token![..]) {
            input.parse::<Token![..]>()?;
            input.parse::<Option<Token![=]>>()?;
            input.parse::<Lit>()?;
        }
        return Ok(());
    }
    let is_variant = input.cursor().ident().is_some_and(|(ident, _)| is_capitalised(&ident));
    if !(is_variant
        || input.peek(Token![::])
        || input.peek(Ident::peek_any) && (input.peek2(Token![::]) || input.peek2(Token![!])))
    {
        return Err(input.error(hint(input)));
    }
    Path::parse_mod_style(input)?;
    let is_macro = input.parse::<Option<Token![!]>>()?.is_some();
    if is_macro || input.peek(token::Paren) || input.peek(token::Brace) {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

fn hint(input: ParseStream) -> &'static str {
    if input.peek(token::Brace) {
        "an action inside a rule is written `do { … }`, and the last one `=> …`"
    } else if input.peek(Token![->]) || input.peek(Token![=]) {
        "a rule's action follows `=>`; a token goes in quotes, as in `\"+\"`"
    } else if input.peek(Token![|]) {
        "a choice of tokens goes in parentheses, as in `(\"+\" | \"-\")`; write other alternatives as separate rules"
    } else {
        "expected a token: its spelling in quotes, as in `\"+\"`, or a variant, as in `Num(n)`"
    }
}

fn operand(input: ParseStream) -> Result<Operand> {
    let mut operand = Operand {
        target: Target::default(),
        precedence: None,
        restrictions: Vec::new(),
        label: None,
    };
    if input.parse::<Option<Token![@]>>()?.is_some() {
        operand.target = target(
            input,
            "expected a level or a grammar after `@`; to name a token, write `name:token`",
        )?;
        // No precedence starts with a literal, but the choice in `x@dyn ("a" | "b")` does.
        let parentheses = input.cursor().group(Delimiter::Parenthesis);
        if operand.target.path.last().is_some_and(|level| level == "dyn")
            && parentheses.is_some_and(|(inside, ..)| inside.literal().is_none())
        {
            operand.precedence = Some(precedence(input)?);
        }
    }
    while input.parse::<Option<Token![where]>>()?.is_some() {
        operand.restrictions.push(restriction(input)?);
    }
    Ok(operand)
}

/// What follows `where`.
fn restriction(input: ParseStream) -> Result<Restriction> {
    const SWITCH: &str =
        "a restriction that depends on a value is written `where name = (condition)`";
    let is_lifted = input.parse::<Option<Token![!]>>()?.is_some();
    let name = input.parse()?;
    if !input.peek(Token![=]) || input.peek(Token![=>]) {
        return Ok(Restriction {
            name,
            change: if is_lifted { Change::Lift } else { Change::Impose },
        });
    }
    if is_lifted {
        return Err(input.error(SWITCH));
    }
    input.parse::<Token![=]>()?;
    let content = arguments(input, "=").or_say(SWITCH)?;
    let change = Change::Switch(rust::expression(&content)?);
    if content.is_empty() { Ok(Restriction { name, change }) } else { Err(content.error(SWITCH)) }
}

/// `form` is the message for anything that starts with no name.
fn target(input: ParseStream, form: &str) -> Result<Target> {
    let name = input.call(Ident::parse_any).map_err(|_| input.error(form))?;
    let mut target = Target { path: vec![name], arguments: Vec::new() };
    if input.parse::<Option<Token![::]>>()?.is_some() {
        target.path.push(input.call(Ident::parse_any)?);
    } else if input.parse::<Option<Token![<]>>()?.is_some() {
        while input.parse::<Option<Token![>]>>()?.is_none() {
            target.arguments.push(argument(input)?);
            input.parse::<Option<Token![,]>>()?;
        }
    }
    Ok(target)
}

fn argument(input: ParseStream) -> Result<Argument> {
    const ARGUMENT: &str =
        "a helper's arguments are grammars, levels, helpers and tokens, as in `List<Item, \",\">`";
    fn whole<T>(input: ParseStream, value: T) -> Result<T> {
        let is_whole = input.peek(Token![,]) || input.peek(Token![>]);
        if is_whole { Ok(value) } else { Err(input.error(ARGUMENT)) }
    }
    let tokens = |input: ParseStream| whole(input, token_choices(input)?);
    let start = input.fork();
    let (operand, written) = with_tokens(input, |input| {
        let operand = attempt(input, |input| whole(input, target(input, ARGUMENT)?));
        operand.map(Some).or_else(|_| tokens(input).map(|_| None)).or_say(ARGUMENT)
    })?;
    Ok(Argument { operand, tokens: tokens(&start).ok(), written })
}

fn group(input: ParseStream) -> Result<Group> {
    let content;
    let brackets = bracketed!(content in input);
    let (mut alternatives, written) = with_tokens(&content, rules_of_group)?;
    if let [_, Alternative { action: None, written, .. }] = &alternatives[..]
        && ["\",\"", "','"].contains(&&*written.to_string())
        && content.is_empty()
    {
        let message = "a separator follows a `;`, as in `[item; \",\"]*`; if this comma is an alternative, write it first";
        return Err(Error::new_spanned(written, message));
    }
    let (parts, action) = if alternatives.len() == 1 {
        let Alternative { parts, action, .. } = alternatives.remove(0);
        (parts, action)
    } else {
        (vec![Part { name: None, kind: PartKind::Alternatives(alternatives), written }], None)
    };
    let separator =
        content.parse::<Option<Token![;]>>()?.map_or(Ok(Vec::new()), |_| separator(&content))?;
    let trailing = !separator.is_empty() && eat(&content, "trailing");
    let is_named = trailing && (content.peek(Ident) || content.peek(Token![mut]));
    let name = || Ok::<_, Error>(Name { mutability: content.parse()?, ident: content.parse()? });
    let trailed = is_named.then(name).transpose()?;
    if !content.is_empty() {
        return Err(content.error(
            "expected `]`; a list is written `[item; \",\"]*` or `[item; \",\" trailing]*`",
        ));
    }
    let count = if input.parse::<Option<Token![*]>>()?.is_some() {
        Count::Any
    } else if input.parse::<Option<Token![+]>>()?.is_some() {
        Count::AtLeastOne
    } else {
        Count::Optional
    };
    let collection = eat(input, "as").then(|| rust::ty(input)).transpose()?;
    if count == Count::Optional && (!separator.is_empty() || collection.is_some()) {
        let message = "without `*` or `+` after it, this part is optional and not a list";
        return Err(Error::new(brackets.span.join(), message));
    }
    Ok(Group { parts, action, separator, trailing, trailed, count, collection })
}

/// One or more, separated by commas.
fn rules_of_group(input: ParseStream) -> Result<Vec<Alternative>> {
    let mut alternatives = Vec::new();
    loop {
        let (parts, written) = with_tokens(input, parts)?;
        if parts.is_empty() && (input.peek(Token![,]) || !alternatives.is_empty()) {
            return Err(input.error("expected an alternative, such as `\"get\" => Kind::Get`"));
        }
        let arrow = input.parse::<Option<Token![=>]>>()?;
        let action = arrow.map(|_| rust::expression(input)).transpose()?;
        alternatives.push(Alternative { parts, action, written });
        // `[e,]` is more likely meant as a list, so one alternative has no comma after it.
        let is_last =
            input.peek2(Token![;]) || input.cursor().token_tree().is_some_and(|it| it.1.eof());
        let may_have_comma = !is_last || alternatives.len() > 1;
        let has_comma = may_have_comma && input.parse::<Option<Token![,]>>()?.is_some();
        if is_last || !has_comma {
            return Ok(alternatives);
        }
    }
}

fn separator(input: ParseStream) -> Result<Vec<Part>> {
    const SEPARATOR: &str = "a separator is a token, as in `[item; \",\"]*`";
    let mut parts = Vec::new();
    loop {
        let label = labels::read(input)?;
        let (mut kind, written) = with_tokens(input, unnamed)?;
        labels::attach(&mut kind, label)?;
        let is_joined = match &kind {
            PartKind::Token(token) if !token.peek && !token.looks_across => token.joined,
            _ => return Err(Error::new_spanned(written, SEPARATOR)),
        };
        parts.push(Part { name: None, kind, written });
        if !is_joined || input.is_empty() {
            return Ok(parts);
        }
    }
}
