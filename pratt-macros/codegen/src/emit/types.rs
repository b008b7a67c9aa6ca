//! The types that the generated code names.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::graph::{GrammarId, Graph, Mark, State};
use crate::ir::{Type, Var};
use crate::names::{self, CURSOR};

/// The invocation that code is written for.
#[derive(Clone, Copy)]
pub struct Target<'g> {
    pub graph: &'g Graph,
    /// Whether the invocation has a mistake, and so no parser.
    pub is_stub: bool,
}

impl Target<'_> {
    pub fn error(self) -> TokenStream {
        self.graph.settings.error.as_ref().map_or(quote!(__rt::Error), ToTokens::to_token_stream)
    }

    pub fn cursor_bounds(self) -> TokenStream {
        let (token, reach) =
            (&self.graph.settings.token, names::namesake(self.graph.features.reach));
        let state = self.graph.settings.state.as_ref().map(|State { mutability, ty, .. }| {
            if mutability.is_some() {
                quote!(+ __rt::BorrowMut<#ty>)
            } else {
                quote!(+ __rt::Borrow<#ty>)
            }
        });
        let cause = self.cause().map(|it| quote!(+ __rt::HasLexerError<#it>));
        let modes = self.graph.settings.modes.iter();
        quote!(__rt::#reach<Token = #token> #state #cause #(+ __rt::Modes<#modes>)*)
    }

    /// The type of the lexer's error, if `report` asks for it.
    pub fn cause(self) -> Option<TokenStream> {
        Some(self.graph.settings.recover.as_ref()?.cause.as_ref()?.ty.to_token_stream())
    }

    /// How a function that only names the next token borrows the cursor.
    pub fn describing(self) -> Option<TokenStream> {
        self.graph.features.has_joins.then(|| quote!(mut))
    }

    pub fn ty(self, ty: Type) -> TokenStream {
        match ty {
            Type::Output(id) => self.graph[id].output.to_token_stream(),
            Type::Mark => {
                self.graph.settings.mark.as_ref().map_or(quote!(()), |it| it.ty.to_token_stream())
            }
            Type::Span => self.graph.settings.span.as_ref().map(|it| &it.ty).to_token_stream(),
            Type::Token => self.graph.settings.token.to_token_stream(),
            Type::Error => self.error(),
            Type::Limit => quote!(__rt::u32),
            Type::Bool => quote!(__rt::bool),
            Type::Precedence => quote!(__rt::Precedence),
        }
    }

    /// The type of a parameter of one of the grammar's functions.
    pub fn of_parameter(self, parameter: &Var, grammar: Option<GrammarId>) -> TokenStream {
        let (error, mark) = (self.error(), self.ty(Type::Mark));
        match parameter {
            Var::Slot => quote!(&mut __rt::Option<#error>),
            Var::Scope => quote!(&__rt::Scope<'_>),
            Var::Left | Var::Right => grammar.map(|id| self.ty(Type::Output(id))).to_token_stream(),
            Var::Token => self.graph.settings.token.to_token_stream(),
            Var::Min | Var::Hole | Var::Power | Var::Restrictions | Var::Set => quote!(__rt::u32),
            Var::IsWhole => quote!(__rt::bool),
            Var::Kept => {
                let output = self.of_parameter(&Var::Left, grammar);
                quote!(__rt::Option<#output>)
            }
            Var::Operator => quote!(__rt::Site),
            Var::Start | Var::RightStart | Var::Joined | Var::Distance => quote!(__rt::usize),
            Var::Mark if self.graph.settings.mark.as_ref().is_some_and(Mark::is_owned) => {
                quote!(&__rt::Held<#mark>)
            }
            Var::Mark => mark,
            Var::LeftMark => quote!(__rt::Option<#mark>),
            Var::Span | Var::LeftSpan | Var::TokenSpan => quote!(__rt::Span),
            Var::Optional | Var::Required => quote!(__rt::Symbols),
            Var::Open => quote!(__rt::Option<__rt::Site>),
            Var::Error => quote!(__rt::Error),
            _ => unreachable!("{parameter:?} is bound in the function that reads it"),
        }
    }

    /// Binds the state's name, for the user's code. `wanted` is how that may use it.
    pub fn state(self, wanted: Option<syn::token::Mut>) -> Option<TokenStream> {
        let State { name, mutability, ty } = self.graph.settings.state.as_ref()?;
        let borrow = if mutability.and(wanted).is_some() {
            quote!(__rt::BorrowMut::<#ty>::borrow_mut(&mut *#CURSOR))
        } else {
            quote!(__rt::Borrow::<#ty>::borrow(&*#CURSOR))
        };
        Some(quote!(let #name = #borrow; let _ = &#name;))
    }
}
