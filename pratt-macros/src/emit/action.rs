//! The user's code, with the state and the spans that it asks for.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Type};

use super::Emitter;
use super::block::Block;
use crate::code::Code;
use crate::model::{Grammar, Rule, State};

pub struct Run<'a> {
    pub code: &'a Code,
    pub ty: Option<&'a Type>,
    /// The name by which it takes the cursor, in place of the state.
    pub cursor: Option<&'a Ident>,
    /// The value of `span!()`.
    pub span: TokenStream,
}

impl<'a> Run<'a> {
    pub fn new(code: &'a Code, ty: Option<&'a Type>, span: TokenStream) -> Self {
        Self { code, ty, cursor: None, span }
    }
}

/// Parameters or arguments that say where an operand began.
#[derive(Default)]
pub struct Origin {
    pub parameters: TokenStream,
    pub arguments: TokenStream,
}

impl Emitter<'_> {
    /// The action's value. Its error ends the parse, so it leaves without noting open brackets.
    pub(super) fn action(&self, run: Run) -> TokenStream {
        let Run { code, ty, cursor, span } = run;
        let access = match cursor {
            Some(name) => quote!(let #name = &mut *__cursor;),
            None => self.mutable_state(),
        };
        let (ty, tokens) = (ty.map(|ty| quote!(: #ty)), &code.tokens);
        let body = quote!(#access let __value #ty = #tokens;);
        let mut block = Block::default();
        if code.span.is_some() {
            block.push(quote!(let __span = #span;));
        }
        if code.may_exit {
            block.finish(quote!(__rt::attempt(__slot, || { #body __rt::Ok(__value) })?))
        } else {
            block.finish(quote!(#body __value))
        }
    }

    pub(super) fn mutable_state(&self) -> TokenStream {
        let Some(State { name, mutability: Some(_), ty }) = &self.model.state else {
            return self.shared_state();
        };
        quote!(let #name = <__C as __rt::BorrowMut<#ty>>::borrow_mut(__cursor); let _ = &#name;)
    }

    pub(super) fn shared_state(&self) -> TokenStream {
        let Some(State { name, ty, .. }) = &self.model.state else { return TokenStream::new() };
        quote!(let #name = <__C as __rt::Borrow<#ty>>::borrow(__cursor); let _ = &#name;)
    }

    /// The span from `start` to the last consumed token.
    pub(super) fn span_from(&self, start: &TokenStream) -> TokenStream {
        if self.model.recover.is_some() {
            quote!(__rt::recovered_span_from(__cursor, #start))
        } else {
            quote!(__rt::span_from(__cursor, #start))
        }
    }

    /// The expression that takes a mark, if the grammar's code asks for marks.
    pub(super) fn take_mark(&self, grammar: &Grammar) -> Option<TokenStream> {
        let mark = self.model.mark.as_ref().filter(|_| uses_marks(grammar))?;
        Some(self.action(Run::new(&mark.value, Some(&mark.ty), TokenStream::new())))
    }

    /// What an operand's rule needs from its caller. `prefix` starts the arguments' names.
    pub(super) fn operand_origin(&self, grammar: &Grammar, prefix: &str) -> Origin {
        let Some(mark) = self.model.mark.as_ref().filter(|_| uses_marks(grammar)) else {
            return Origin::default();
        };
        let (ty, name) = (&mark.ty, quote::format_ident!("__{prefix}mark"));
        Origin { parameters: quote!(, __mark: #ty), arguments: quote!(, #name) }
    }

    /// What an operator's rule needs to know about its left operand.
    pub(super) fn left_origin(&self, grammar: &Grammar, prefix: &str) -> Origin {
        let needs_start = |rule: &Rule| {
            let Some(left) = &rule.left else { return false };
            let spans_left = left.name.as_ref().is_some_and(|name| rule.wants_span_of(&name.ident));
            spans_left || rule.code().chain(&grammar.missing).any(|code| code.span.is_some())
        };
        let mut origin = self.operand_origin(grammar, prefix);
        if grammar.rules.iter().any(needs_start) {
            let name = quote::format_ident!("__{prefix}start");
            origin.parameters.extend(quote!(, __start: __rt::usize));
            origin.arguments.extend(quote!(, #name));
        }
        origin
    }
}

fn uses_marks(grammar: &Grammar) -> bool {
    grammar
        .rules
        .iter()
        .flat_map(Rule::code)
        .chain(&grammar.missing)
        .any(|code| code.mark.is_some())
}

/// Where the next token starts.
pub fn position() -> TokenStream {
    quote!(__C::span(__cursor).start)
}
