//! Tests of whether the next token starts something, guards included.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::walk::slot;
use super::{Emitter, any, function, number};
use crate::code::Code;
use crate::model::{Name, Operand, Rule, Step, TerminalId, TokenStep, descendants};
use crate::plan::{Arm, Start, Thread};

/// A name of a rule, and the statement that lends it to a guard.
#[derive(Clone)]
pub struct Loan {
    pub name: Ident,
    statement: TokenStream,
}

impl Loan {
    pub fn new(name: &Name, value: impl ToTokens) -> Self {
        let name = name.ident.clone();
        Self { statement: quote!(let #name = &#value;), name }
    }

    pub fn of_left(rule: &Rule) -> Option<Self> {
        Some(Self::new(rule.left.as_ref()?.name.as_ref()?, quote!(__left)))
    }

    /// The names of a thread whose values still wait in their slots.
    pub fn of_thread(thread: &Thread) -> Vec<Self> {
        let mut loans = Vec::from_iter(Self::of_left(thread.rule));
        for (index, step) in thread.taken().into_iter().enumerate() {
            let value = slot("value", index);
            for name in step.names() {
                let mut loan = Self::new(name, &value);
                if let Some(token) = step.token() {
                    loan.statement = borrow_token(step, token, &quote!(&#value));
                }
                loans.push(loan);
            }
        }
        loans
    }
}

/// The names that a token's own guard sees.
fn own_names<'m>(step: &'m Step, token: &'m TokenStep) -> impl Iterator<Item = &'m Ident> {
    step.name.iter().chain(&token.names).map(|name| &name.ident)
}

fn borrow_token(step: &Step, token: &TokenStep, source: &TokenStream) -> TokenStream {
    let pattern = without_mut(token.pattern.clone().unwrap_or_else(|| step.name.to_token_stream()));
    let names = own_names(step, token);
    quote!(let __rt::Some(#pattern) = #source else { __rt::wrong_token() }; #(let _ = #names;)*)
}

fn without_mut(tokens: TokenStream) -> TokenStream {
    let strip = |tree| match tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(it) => Some(Group::new(it.delimiter(), without_mut(it.stream())).into()),
        tree => Some(tree),
    };
    tokens.into_iter().filter_map(strip).collect()
}

impl Emitter<'_> {
    /// The value of a guard or a `dyn(…)` on the next token.
    pub(super) fn inspect(
        &self,
        step: &Step,
        token: &TokenStep,
        code: &Code,
        ty: &TokenStream,
        loans: &[Loan],
    ) -> TokenStream {
        let loans =
            loans.iter().filter(|loan| code.mentions(&loan.name)).map(|loan| &loan.statement);
        let restrictions =
            self.model.restrictions.iter().enumerate().filter(|(_, name)| code.mentions(name));
        let restrictions = restrictions.map(|(index, name)| {
            let bit = number(1 << index);
            quote!(let #name = __scope.holds(#bit);)
        });
        let access = if own_names(step, token).any(|name| code.mentions(name)) {
            let (token, state) =
                (borrow_token(step, token, &quote!(__C::peek(__cursor))), self.shared_state());
            quote!(#token #state)
        } else {
            self.mutable_state()
        };
        let code = &code.tokens;
        quote!({ #(#loans)* #(#restrictions)* #access let __value: #ty = #code; __value })
    }

    /// Whether the next token is one of `choices`, and the tokens joined to it follow.
    pub(super) fn joined_test(&self, token: &TokenStep, choices: &[TerminalId]) -> TokenStream {
        let first = self.tokens.test(choices);
        let ahead = token.ahead.iter().zip(1..).map(|(choices, distance)| {
            let (distance, test) = (Literal::usize_unsuffixed(distance), self.tokens.test_of(&quote!(__token), choices));
            quote!({ let __token = __C::peek_nth(__cursor, #distance); let __kind = Self::kind(__token); #test })
        });
        quote!(#first #(&& #ahead)*)
    }

    pub(super) fn start_test(&self, start: &Start, loans: &[Loan]) -> TokenStream {
        match start {
            Start::Token { step, token, choices } => {
                let test = self.joined_test(token, choices);
                let Some(guard) = &token.guard else { return test };
                let guard = self.inspect(step, token, guard, &quote!(__rt::bool), loans);
                quote!(#test && #guard)
            }
            Start::Operand(operand) => {
                let grammar = self.model.grammar(operand.grammar);
                let starts = self
                    .call_starts(&function("starts", grammar), &restricted_scope(operand, None));
                if !operand.is_juxtaposed {
                    return starts;
                }
                let is_operator =
                    self.call_starts(&function("is_operator", grammar), &quote!(__scope));
                quote!(#starts && !#is_operator)
            }
        }
    }

    pub(super) fn starts_test(&self, starts: &[Start], loans: &[Loan]) -> TokenStream {
        any(starts.iter().map(|start| self.start_test(start, loans)))
    }

    pub(super) fn arm_test(&self, arm: &Arm) -> TokenStream {
        any(arm.starts.iter().map(|start| {
            let Start::Token { step, token: TokenStep { guard: Some(_), .. }, .. } = start else {
                return self.start_test(start, &[]);
            };
            let owns = |thread: &&Thread| {
                descendants(&thread.rule.steps).iter().any(|it| std::ptr::eq(*it, *step))
            };
            self.start_test(
                start,
                &arm.threads.iter().find(owns).map(Loan::of_thread).unwrap_or_default(),
            )
        }))
    }

    /// A test for recovery, which asks no guard of this rule, since their names may not be bound.
    pub(super) fn unguarded_test(&self, starts: &[Start]) -> TokenStream {
        any(starts.iter().map(|start| match start {
            Start::Token { choices, .. } => self.tokens.test(choices),
            Start::Operand(_) => self.start_test(start, &[]),
        }))
    }

    pub(super) fn call_starts(&self, function: &Ident, scope: &TokenStream) -> TokenStream {
        let scope = self.has_scope.then(|| quote!(, #scope));
        quote!(Self::#function(__cursor #scope))
    }

    /// A function that tests the next token.
    pub(super) fn predicate(&self, name: &Ident, body: &TokenStream) -> TokenStream {
        let scope = self.has_scope.then(|| quote!(, __scope: &__rt::Scope));
        quote!(#[inline] fn #name(__cursor: &mut __C #scope) -> __rt::bool #body)
    }
}

/// The scope of `operand`. `calls` are further calls on it.
pub fn restricted_scope(operand: &Operand, calls: Option<&TokenStream>) -> TokenStream {
    let (lifted, imposed) = (number(operand.lifted), number(operand.imposed));
    let restrict =
        (operand.lifted | operand.imposed != 0).then(|| quote!(.restrict(#lifted, #imposed)));
    scope_with(&quote!(#restrict #calls))
}

pub fn scope_with(calls: &TokenStream) -> TokenStream {
    if calls.is_empty() { quote!(__scope) } else { quote!(&__scope #calls) }
}
