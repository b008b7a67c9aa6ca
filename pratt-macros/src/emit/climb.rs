//! The loop that applies operators to a left operand.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::block::Block;
use super::choice::in_place;
use super::guard::Loan;
use super::operand::own_frame;
use super::tokens::{self, offer_kind, with_kind};
use super::walk::Walk;
use super::{Emitter, any, function, number, then};
use crate::model::{Grammar, Level, Power, TerminalId};
use crate::plan::{Arm, Start, may_overlap};

/// Set in a token's power unless the shared arm takes it. Such a power is only an upper bound.
/// Minimums are even, so the bit never changes a comparison.
pub const NOT_BINARY: Power = 1;

impl<'m> Emitter<'m> {
    pub(super) fn operators(&self, grammar: &'m Grammar) -> TokenStream {
        let arms = &self.plan_of(grammar).operator.arms;
        let is_operator = self.is_operator(grammar);
        if arms.is_empty() {
            return is_operator;
        }
        let (binary, others): (Vec<_>, Vec<_>) =
            arms.iter().partition(|arm| self.is_binary(grammar, arm));
        let powers = self.powers(grammar, &binary);
        let binary = (!binary.is_empty()).then(|| self.binary_arm(grammar, &binary));
        let others = (!others.is_empty()).then(|| self.other_arms(grammar, &others));
        let (binary, actions) = binary.map(|it| (it.value, it.function)).unzip();
        let step = match (binary, others) {
            (Some(binary), Some(others)) => {
                let flag = number(NOT_BINARY);
                quote!(if __power & #flag == 0 #binary else #others)
            }
            (binary, others) => quote!(#binary #others),
        };
        let (name, power) = (function("climb", grammar), function("power", grammar));
        let (parameters, output) = (self.parameters(), &grammar.output);
        let origin = self.left_origin(grammar, "").parameters;
        quote! {
            #is_operator
            #powers

            fn #name(#parameters, mut __left: #output, __min: __rt::u32 #origin) -> __rt::Parsed<#output> {
                loop {
                    let __power = Self::#power(__cursor);
                    if __power < __min { break; }
                    __left = #step;
                }
                __rt::Ok(__left)
            }

            #actions
        }
    }

    /// Juxtaposition and recovery ask this where no left operand is at hand, so a guard that reads
    /// one counts as true.
    fn is_operator(&self, grammar: &Grammar) -> TokenStream {
        let arms = &self.plan_of(grammar).operator.arms;
        let operands = self.model.steps().filter_map(|step| step.operand());
        let mut juxtaposed = operands.filter(|operand| operand.is_juxtaposed);
        if (grammar.missing.is_none() || grammar.is_helper)
            && !juxtaposed.any(|operand| operand.grammar == grammar.id)
        {
            return TokenStream::new();
        }
        let tests = arms.iter().flat_map(|arm| {
            let left = arm.rule().left.as_ref().and_then(|left| left.name.as_ref());
            arm.starts.iter().filter(|start| !start.is_juxtaposed()).map(move |start| match start {
                Start::Token { token, choices, .. }
                    if token
                        .guard
                        .as_ref()
                        .zip(left)
                        .is_some_and(|(guard, left)| guard.mentions(&left.ident)) =>
                {
                    self.joined_test(token, choices)
                }
                _ => self.start_test(start, &[]),
            })
        });
        self.predicate(&function("is_operator", grammar), &with_kind(any(tests)))
    }

    /// The function that gives the next token's power, or 0 if it continues no expression.
    fn powers(&self, grammar: &'m Grammar, binary: &[&Arm<'m>]) -> TokenStream {
        let firsts = &self.plan.firsts;
        let arms = &self.plan_of(grammar).operator.arms;
        let bound = |arm: &Arm| level_of(grammar, arm).last_power() | NOT_BINARY;
        let (juxtaposed, spelt): (Vec<_>, Vec<_>) =
            arms.iter().partition(|arm| arm.is_juxtaposition());
        let other = juxtaposed.iter().map(|arm| bound(arm)).max().unwrap_or(0);
        let terminals: Vec<_> = arms.iter().map(|arm| arm.terminals(firsts)).collect();
        let certain: BTreeSet<_> =
            spelt.iter().flat_map(|arm| firsts.certain(&arm.starts)).collect();
        let power_of = |id: TerminalId| {
            let overlaps = |it: &[TerminalId]| it.iter().any(|it| may_overlap(self.model, *it, id));
            let takers = arms
                .iter()
                .zip(&terminals)
                .filter(|(arm, it)| !arm.is_juxtaposition() && overlaps(it));
            let powers = takers.map(|(arm, _)| {
                let is_binary = binary.iter().any(|it| std::ptr::eq(*it, arm));
                if is_binary { level_of(grammar, arm).power } else { bound(arm) }
            });
            powers.chain((!certain.contains(&id)).then_some(other)).max().unwrap_or(other)
        };
        let all: BTreeSet<_> = spelt.iter().flat_map(|arm| arm.terminals(firsts)).collect();
        let (mut tests, mut entries) = (Vec::new(), Vec::new());
        for id in all {
            let (test, power) = (self.tokens.test(&[id]), number(power_of(id)));
            let is_spelt = self.tokens.spelling(id).is_some();
            let kind = if is_spelt {
                Some(self.tokens.kind(id))
            } else {
                self.tokens.kind_of_whole_variant(id)
            };
            let Some(kind) = kind.filter(|_| !self.tokens.is_generic) else {
                tests.push(quote!(if #test { return #power; }));
                continue;
            };
            entries.push(quote!((#kind, #power)));
            if !is_spelt {
                tests.push(quote!(if const { #kind == __rt::UNKNOWN } && #test { return #power; }));
            }
        }
        let other = number(other);
        let rest = if entries.is_empty() {
            other.into_token_stream()
        } else {
            let is_small = grammar.atom_power() <= u8::MAX.into();
            let ty = if is_small { quote!(__rt::u8) } else { quote!(__rt::u32) };
            quote! {
                const __POWERS: [#ty; __KINDS.len()] = __rt::power_table(&[#(#entries),*], #other);
                __rt::look_up(&__POWERS, __kind, #other)
            }
        };
        let (name, body) = (function("power", grammar), with_kind(quote!(#(#tests)* #rest)));
        quote!(#[inline] fn #name(__cursor: &__C) -> __rt::u32 #body)
    }

    /// The operators that have an arm of their own. The value is the new left operand.
    fn other_arms(&self, grammar: &'m Grammar, arms: &[&Arm<'m>]) -> TokenStream {
        let mut block = Block::default();
        offer_kind(&mut block);
        block.offer(quote!(__operator), tokens::site());
        let tests = arms.iter().map(|arm| self.arm_test(arm));
        let bodies = arms.iter().map(|arm| self.other_arm(grammar, arm));
        let value = self.salvaged(grammar, quote!(#(if #tests #bodies else)* { break }));
        let progress =
            self.has_peeks.then(|| quote!(__rt::require_progress(__cursor, __operator)?;));
        block.finish(then(&quote!(({ #value })?), progress))
    }

    fn other_arm(&self, grammar: &'m Grammar, arm: &Arm<'m>) -> TokenStream {
        let (rule, power) = (arm.rule(), number(level_of(grammar, arm).power));
        let precedence = rule.steps.first().and_then(|step| {
            let token = step.token()?;
            Some(self.inspect(
                step,
                token,
                token.precedence.as_ref()?,
                &quote!(__rt::Precedence),
                &Vec::from_iter(Loan::of_left(rule)),
            ))
        });
        let gate = if let Some(precedence) = precedence {
            quote! {
                let __dynamic = __rt::Dynamic::new(#power, #precedence);
                if __dynamic.power < __min { break; }
            }
        } else {
            quote!(if #power < __min { break; })
        };
        let mut walk = Walk { is_tested: true, ..Walk::outside_rules(self, grammar) };
        walk.block.push(walk.check_left(rule));
        walk.block.offer(quote!(__left_span), self.span_from(&quote!(__start)));
        let body = own_frame(&walk.first_arm(&arm.node, &in_place));
        quote!({ #gate #body })
    }
}

pub fn level_of<'m>(grammar: &'m Grammar, arm: &Arm) -> &'m Level {
    grammar.level_of(arm.rule()).expect("an operator has a level")
}
