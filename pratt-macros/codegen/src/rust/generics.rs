//! Generic parameters, and their `where` clause.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Ident, Lifetime, Result, Token, token};

use super::attribute::Attribute;
use super::cursor::{eat, expect, sees, since};
use super::fragments::protect;
use super::read::{self, Type};
use super::types;

/// As tokens, the parameters with their bounds, as they follow `impl` or a function's name.
#[derive(Clone, Default)]
pub struct Generics {
    /// Lifetimes come first.
    pub parameters: Vec<Parameter>,
    pub predicates: Vec<Predicate>,
    open: Token![<],
    close: Token![>],
    keyword: Token![where],
}

#[derive(Clone)]
pub struct Parameter {
    /// Without a lifetime's tick.
    pub name: Ident,
    pub kind: ParameterKind,
    /// With its bounds, and without its default.
    pub declaration: TokenStream,
}

#[derive(Clone)]
pub enum ParameterKind {
    Lifetime(Lifetime),
    Type { has_bounds: bool },
    Constant(Type),
}

#[derive(Clone)]
pub struct Predicate {
    /// What stands before the colon.
    pub subject: TokenStream,
    pub written: TokenStream,
}

impl Generics {
    /// `<…>`, if it is there.
    pub fn parse(input: ParseStream) -> Result<Self> {
        let mut this = Self::default();
        let Some(open) = input.parse()? else { return Ok(this) };
        let mut all = Vec::new();
        while !sees(input, ">") {
            all.push(Parameter::parse(input)?);
            if !sees(input, ">") {
                expect(input, ",")?;
            }
        }
        let (mut lifetimes, mut others) =
            all.into_iter().partition::<Vec<_>, _>(Parameter::is_lifetime);
        lifetimes.append(&mut others);
        (this.open, this.parameters, this.close) = (open, lifetimes, input.parse()?);
        Ok(this)
    }

    /// `where …`, if it is there.
    pub fn parse_clause(&mut self, input: ParseStream) -> Result<()> {
        let Some(keyword) = input.parse()? else { return Ok(()) };
        self.keyword = keyword;
        while !(input.is_empty() || input.peek(token::Brace) || sees(input, ";")) {
            let start = input.cursor();
            if input.parse::<Option<Lifetime>>()?.is_none() {
                types::ty(input)?;
            }
            let subject = since(start, input);
            expect(input, ":")?;
            types::bounds(input)?;
            self.predicates.push(Predicate { subject, written: protect(since(start, input)) });
            if !eat(input, ",") {
                break;
            }
        }
        Ok(())
    }

    pub fn clause(&self) -> TokenStream {
        let (keyword, predicates) = (&self.keyword, self.predicates.iter().map(|it| &it.written));
        if self.predicates.is_empty() { quote!() } else { quote!(#keyword #(#predicates),*) }
    }

    /// The parameters as arguments, as they follow the name of a type.
    pub fn arguments(&self) -> TokenStream {
        self.enclose(Parameter::argument)
    }

    fn enclose(&self, write: fn(&Parameter) -> TokenStream) -> TokenStream {
        let (Self { open, close, .. }, all) = (self, self.parameters.iter().map(write));
        if self.parameters.is_empty() { quote!() } else { quote!(#open #(#all),* #close) }
    }
}

impl ToTokens for Generics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.enclose(|it| it.declaration.clone()).to_tokens(tokens);
    }
}

impl Parameter {
    pub fn parse(input: ParseStream) -> Result<Self> {
        let start = input.cursor();
        Attribute::parse_all(input)?;
        let (name, mut kind) = if let Some(lifetime) = input.parse::<Option<Lifetime>>()? {
            (lifetime.ident.clone(), ParameterKind::Lifetime(lifetime))
        } else if eat(input, "const") {
            let name = input.parse()?;
            expect(input, ":")?;
            (name, ParameterKind::Constant(read::ty(input)?))
        } else {
            (input.parse()?, ParameterKind::Type { has_bounds: false })
        };
        if eat(input, ":") {
            let before = input.cursor();
            types::bounds(input)?;
            if let ParameterKind::Type { has_bounds } = &mut kind {
                *has_bounds = before != input.cursor();
            }
        }
        let declaration = protect(since(start, input));
        if eat(input, "=") {
            types::argument(input)?;
        }
        Ok(Self { name, kind, declaration })
    }

    pub const fn is_lifetime(&self) -> bool {
        matches!(self.kind, ParameterKind::Lifetime(_))
    }

    pub fn argument(&self) -> TokenStream {
        match &self.kind {
            ParameterKind::Lifetime(lifetime) => lifetime.to_token_stream(),
            _ => self.name.to_token_stream(),
        }
    }
}
