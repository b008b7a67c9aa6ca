//! The body of a grammar or a helper.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Result, Token, braced, token};

use super::conditions::Conditions;
use super::stream::{attempt, statement};
use super::{count_limit, labels, recovery, rule, skip};
use crate::ast::{Block, Body, EndIf, Entry, Fixity, Modifier, Rule};
use crate::errors::{Errors, OrSay};
use crate::rust::{self, eat, sees, with_tokens};

const ITEMS: [&str; 9] =
    ["grammar", "helper", "error", "span", "tokens", "brackets", "restriction", "recover", "mark"];

pub struct Reader<'a> {
    pub conditions: &'a mut Conditions,
    pub errors: &'a mut Errors,
}

impl Reader<'_> {
    pub fn table(&mut self, input: ParseStream) -> Body {
        let before = self.errors.count();
        let mut body = Body::default();
        while !input.is_empty() {
            if let Err(error) = attempt(input, |input| self.table_entry(input, &mut body)) {
                self.errors.push(error);
                let skipped = skip::item(input);
                body.skipped.extend(skipped.words.first().cloned());
                body.lost_block |= skipped.ends_in_braces;
                if skipped.ends_in_braces
                    && let [_, .., name] = &skipped.words[..]
                {
                    body.blocks.extend(stand_in(name, &body.blocks));
                }
            }
        }
        body.damaged = self.errors.count() > before;
        body
    }

    pub fn helper(&mut self, input: ParseStream, name: &Ident) -> Body {
        let before = self.errors.count();
        let mut body = Body::default();
        let entries = self.rules(input, Fixity::Atom, Some(&mut body));
        let block = without_rules(Fixity::Atom, name, name.to_token_stream());
        body.blocks.push(Block { entries, ..block });
        body.damaged = self.errors.count() > before;
        body
    }

    fn table_entry(&mut self, input: ParseStream, body: &mut Body) -> Result<()> {
        let attributes = self.conditions.attributes(input)?;
        let body = if attributes.is_enabled { body } else { &mut Body::default() };
        let docs = attributes.into_docs()?;
        if eat(input, "apart") {
            body.apart.push(statement(input, pair).or_say("expected `apart level, level;`")?);
        } else if sees(input, "missing") {
            missing(input, body)?;
        } else if sees(input, "limit") && input.peek2(token::Paren) {
            count_limit::read(input, body)?;
        } else if sees(input, "attach") {
            let keyword: Ident = input.parse()?;
            let attach = statement(input, recovery::attach)
                .or_say("expected `attach(left, right) => expression;`")?;
            if body.attach.replace(attach).is_some() {
                return Err(Error::new_spanned(
                    keyword,
                    "a grammar has one `attach`; remove this one",
                ));
            }
        } else if sees(input, "end") {
            let keyword: Ident = input.parse()?;
            if body.end.replace(end_if(input)?).is_some() {
                let message = "a grammar has one `end`; join the conditions with `||`";
                return Err(Error::new_spanned(keyword, message));
            }
        } else if ITEMS.iter().any(|it| sees(input, it)) {
            return Err(input.error(
                "this belongs to the whole invocation; move it out of the grammar's braces",
            ));
        } else {
            let (Header { words, precedence }, header) = with_tokens(input, header_words)?;
            let content;
            braced!(content in input);
            let block = block(&words, header, self.errors)?;
            if block.fixity != Fixity::Atom
                && body.blocks.last().is_some_and(|it| it.fixity == Fixity::Atom)
            {
                self.errors.at(&block.header, "blocks run from loosest to tightest, so `atom` comes last; check the order of the levels, and move `atom` below them");
            }
            let entries = self.rules(&content, block.fixity, None);
            body.blocks.push(Block { docs, precedence, entries, ..block });
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    }

    /// A helper's body may have its `missing` and its `limit` among its rules.
    fn rules(
        &mut self,
        input: ParseStream,
        fixity: Fixity,
        mut helper: Option<&mut Body>,
    ) -> Vec<Entry> {
        let mut entries = Vec::new();
        while !input.is_empty() {
            match attempt(input, |input| self.rule(input, fixity, helper.as_deref_mut())) {
                Ok(entry) => entries.extend(entry),
                Err(error) => {
                    self.errors.push(error);
                    skip::rule(input);
                }
            }
        }
        entries
    }

    fn rule(
        &mut self,
        input: ParseStream,
        fixity: Fixity,
        helper: Option<&mut Body>,
    ) -> Result<Option<Entry>> {
        let mut attributes = self.conditions.attributes(input)?;
        let is_enabled = attributes.is_enabled;
        let is_missing = helper.is_some() && sees(input, "missing") && input.peek2(Token![=>]);
        let is_limit = helper.is_some() && count_limit::is_next(input);
        if !(is_missing || is_limit || input.peek(Token![..])) {
            let is_hidden = attributes.take_flag("hidden");
            let label = labels::take(&mut attributes.list)?;
            let docs = attributes.into_docs_beside(", `#[hidden]`, `#[label]`")?;
            let mut rule = Rule { is_hidden, ..rule::rule(input, docs, self.errors)? };
            labels::attach(&mut rule.parts[0].kind, label)?;
            return Ok(is_enabled.then_some(Entry::Rule(rule)));
        }
        attributes.into_docs()?;
        let entry = match helper {
            Some(body) if is_missing || is_limit => {
                let body = if is_enabled { body } else { &mut Body::default() };
                let read = if is_missing { missing } else { count_limit::read };
                return read(input, body).map(|()| None);
            }
            _ if fixity == Fixity::Atom => Entry::Include(rule::inclusion(input)?),
            _ => {
                return Err(
                    input.error("a helper's rules are atoms; include them in the `atom` block")
                );
            }
        };
        Ok(is_enabled.then_some(entry))
    }
}

/// An empty block for one that did not parse, so that its level's constant can still be used.
fn stand_in(name: &Ident, earlier: &[Block]) -> Option<Block> {
    let is_new = modifier_of(name).is_none() && earlier.iter().all(|block| block.name != *name);
    is_new.then(|| without_rules(Fixity::Infix, name, name.to_token_stream()))
}

fn without_rules(fixity: Fixity, name: &Ident, header: TokenStream) -> Block {
    let name = name.clone();
    Block {
        docs: Vec::new(),
        fixity,
        modifiers: Vec::new(),
        precedence: None,
        name,
        header,
        entries: Vec::new(),
    }
}

fn pair(input: ParseStream) -> Result<[Ident; 2]> {
    let first = input.call(Ident::parse_any)?;
    input.parse::<Token![,]>()?;
    Ok([first, input.call(Ident::parse_any)?])
}

/// What follows `end`.
fn end_if(input: ParseStream) -> Result<EndIf> {
    const END: &str = "expected `end if(condition);` or `end if(condition) unless \".\" | \"?\";`";
    input.parse::<Token![if]>().or_say(END)?;
    let content = rule::arguments(input, "if")?;
    let condition = rust::expression(&content)?;
    if !content.is_empty() {
        return Err(content.error(END));
    }
    let unless = if eat(input, "unless") { rule::choices(input)? } else { Vec::new() };
    input.parse::<Token![;]>().or_say(END)?;
    Ok(EndIf { condition, unless })
}

fn missing(input: ParseStream, body: &mut Body) -> Result<()> {
    let keyword: Ident = input.parse()?;
    input.parse::<Token![=>]>().or_say("expected `missing => expression;`")?;
    if body.missing.replace(rust::expression(input)?).is_some() {
        return Err(Error::new_spanned(keyword, "a grammar has one `missing`; remove this one"));
    }
    if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        input.parse::<Token![;]>()?;
    }
    Ok(())
}

const BLOCKS: &str = "expected `apart`, `end`, `missing`, `attach`, or a block of rules: `infix`, `prefix`, `postfix` or `atom`";

struct Header {
    words: Vec<Ident>,
    precedence: Option<TokenStream>,
}

fn header_words(input: ParseStream) -> Result<Header> {
    if !["infix", "prefix", "postfix", "atom"].iter().any(|word| sees(input, word)) {
        return Err(input.error(BLOCKS));
    }
    let (mut words, mut precedence) = (Vec::new(), None);
    while input.peek(Ident::peek_any) {
        let word = input.call(Ident::parse_any)?;
        if word == "dyn" && input.peek(token::Paren) {
            precedence = Some(rule::precedence(input)?);
        }
        words.push(word);
    }
    if input.peek(syn::LitInt) {
        Err(input.error(
            "levels are ranked by their order, loosest first; write a name in place of this number",
        ))
    } else if input.peek(token::Brace) {
        Ok(Header { words, precedence })
    } else {
        Err(input
            .error("expected a level's name and its rules in braces, as in `infix left sum { … }`"))
    }
}

/// A block without its rules. A wrong modifier is reported, and the block kept.
fn block(words: &[Ident], header: TokenStream, errors: &mut Errors) -> Result<Block> {
    const UNARY: &[Modifier] =
        &[Modifier::Strict, Modifier::Declining, Modifier::None, Modifier::Dynamic];
    let keyword = &words[0];
    let (fixity, allowed): (_, &[_]) = match keyword.to_string().as_str() {
        "infix" => {
            (Fixity::Infix, &[Modifier::Left, Modifier::Right, Modifier::None, Modifier::Dynamic])
        }
        "prefix" => (Fixity::Prefix, UNARY),
        "postfix" => (Fixity::Postfix, UNARY),
        _ => (Fixity::Atom, &[]),
    };
    let (written, name) = match &words[1..] {
        [] if fixity == Fixity::Atom => (&[][..], keyword),
        _ if fixity == Fixity::Atom => {
            return Err(Error::new_spanned(header, "atoms have no level; write `atom { … }`"));
        }
        // Grammars that are older than that word may have a level of its name.
        [modifiers @ .., name] if modifier_of(name).is_none_or(|it| it == Modifier::Declining) => {
            (modifiers, name)
        }
        _ => {
            let message = format!("this level has no name; write `{header} name {{ … }}`");
            return Err(Error::new_spanned(header, message));
        }
    };
    if written.is_empty() && fixity == Fixity::Infix {
        errors.at(
            &header,
            format!("this level has no associativity; write `infix left {name}`, `infix right {name}` or `infix none {name}`"),
        );
    }
    let mut modifiers: Vec<Modifier> = Vec::new();
    for word in written {
        let Some(modifier) = modifier_of(word).filter(|it| allowed.contains(it)) else {
            let choices = crate::errors::list(allowed.iter().map(|it| it.keyword()));
            errors.at(word, format!("`{word}` cannot follow `{keyword}`; write one of {choices}"));
            continue;
        };
        // `strict` and `declining` go with `none`, but two associativities do not go together.
        let clashes = |earlier: &&Modifier| {
            !matches!(
                (earlier, modifier),
                (Modifier::Strict | Modifier::Declining, Modifier::None)
                    | (Modifier::None, Modifier::Strict | Modifier::Declining)
            )
        };
        match modifiers.iter().find(clashes) {
            Some(earlier) => {
                let earlier = earlier.keyword();
                errors.at(word, format!("this block is already `{earlier}`; remove this `{word}`"));
            }
            None => modifiers.push(modifier),
        }
    }
    Ok(Block { modifiers, ..without_rules(fixity, name, header) })
}

fn modifier_of(word: &Ident) -> Option<Modifier> {
    Modifier::ALL.into_iter().find(|it| word == it.keyword())
}
