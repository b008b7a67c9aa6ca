//! What the runtime's recovery needs to know about a grammar, and the grammar's placeholders.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::action::{Run, position};
use super::entries::error_type;
use super::tokens::with_kind;
use super::{Emitter, clash, function, number};
use crate::model::{Bracket, Grammar, TerminalId};

/// Past 128 terminals, some share a bit, and recovery merely stops skipping sooner.
pub fn stop_bits(terminals: &[TerminalId]) -> u128 {
    terminals.iter().fold(0, |bits, id| bits | 1 << (id.0 % 128))
}

impl Emitter<'_> {
    fn brackets(&self, side: Bracket) -> Vec<TerminalId> {
        let is_on_side =
            |id: &TerminalId| self.model.terminal(*id).bracket().is_some_and(|(it, _)| it == side);
        self.tokens.all().filter(is_on_side).collect()
    }

    pub(super) fn closers(&self) -> u128 {
        stop_bits(&self.brackets(Bracket::Closer))
    }

    /// Notes the tokens that a failing rule still waits for. Skipping out of it takes the closers.
    pub(super) fn abandon(&self, stops: u128) -> Option<TokenStream> {
        self.model.recover.as_ref()?;
        let bits = Some(stops & !self.closers())
            .filter(|bits| *bits != 0)
            .map(Literal::u128_unsuffixed)?;
        Some(quote!(__rt::abandon(__cursor, #bits);))
    }

    pub(super) fn recovery(&self) -> Option<TokenStream> {
        let recover = self.model.recover.as_ref()?;
        let stops = self.tokens.all().map(|id| {
            let (test, bit) = (self.tokens.test(&[id]), Literal::u128_unsuffixed(stop_bits(&[id])));
            quote!(if #test { __stop |= #bit; })
        });
        let [opens, closes] =
            [Bracket::Opener, Bracket::Closer].map(|it| self.tokens.test(&self.brackets(it)));
        let boundary = self.tokens.test(&recover.boundaries);
        let role = with_kind(quote! {
            let mut __stop = 0;
            #(#stops)*
            __rt::Role { stop: __stop, opens: #opens, closes: #closes, boundary: #boundary }
        });
        let (pattern, error) = (&recover.error, error_type(self.model));
        let report = self.action(Run::new(&recover.report, None, TokenStream::new()));
        let items = quote! {
            type Error = #error;

            fn role(__cursor: &__C) -> __rt::Role #role

            fn deliver(
                __cursor: &mut __C,
                __slot: &mut __rt::Option<#error>,
                #pattern: __rt::Error,
            ) -> __rt::Parsed<()> {
                #report;
                __rt::Ok(())
            }
        };
        Some(self.implementation(Some(quote!(__rt::Recovery<__C>)), &items))
    }

    /// The functions for an operand that is not there, and for a rule that cannot be finished.
    pub(super) fn placeholders(&self, grammar: &Grammar) -> TokenStream {
        let Some(code) = &grammar.missing else { return TokenStream::new() };
        let [placeholder, missing, starts, is_operator, expression] =
            ["placeholder", "missing", "starts", "is_operator", "expression"]
                .map(|job| function(job, grammar));
        let (parameters, arguments, output) =
            (self.parameters(), self.arguments(), &grammar.output);
        let origin = self.operand_origin(grammar, "");
        let (origin_parameters, origin_arguments) = (origin.parameters, origin.arguments);
        let value = self.action(Run::new(code, Some(output), quote!(__gap)));
        let (note, start, atom) =
            (clash::note_atom(grammar), position(), number(grammar.atom_power()));
        let missing_operand = (!grammar.is_helper).then(|| {
            quote! {
                #[cold]
                #[inline(never)]
                fn #missing(#parameters #origin_parameters) -> __rt::Parsed<#output> {
                    let __start = #start;
                    Self::resync(#arguments, |__cursor, __scope| {
                        Self::#starts(__cursor, __scope) || Self::#is_operator(__cursor, __scope)
                    })?;
                    if Self::#starts(__cursor, __scope) {
                        return Self::#expression(#arguments, #atom);
                    }
                    let __gap = __rt::span_from(__cursor, __start);
                    Self::#placeholder(#arguments, __gap #origin_arguments)
                }
            }
        });
        quote! {
            #[cold]
            #[inline(never)]
            fn #placeholder(#parameters, __gap: __rt::Span #origin_parameters) -> __rt::Parsed<#output> {
                let __value = #value;
                #note
                __rt::Ok(__value)
            }

            #missing_operand
        }
    }

    /// Statements that turn a failure of `result`, a rule's `Parsed`, into the placeholder.
    pub(super) fn salvaged(&self, grammar: &Grammar, result: TokenStream) -> TokenStream {
        let Some(code) = &grammar.missing else { return result };
        let (placeholder, arguments) = (function("placeholder", grammar), self.arguments());
        let origin = self.operand_origin(grammar, "").arguments;
        let gap = if code.span.is_some() {
            self.span_from(&quote!(__start))
        } else {
            quote!(__C::span(__cursor))
        };
        quote! {
            let __result = #result;
            if __result.is_ok() {
                __result
            } else {
                Self::salvage(#arguments)?;
                let __gap = #gap;
                Self::#placeholder(#arguments, __gap #origin)
            }
        }
    }
}
