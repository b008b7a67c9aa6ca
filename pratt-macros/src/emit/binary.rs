//! The one arm that all plain binary operators share.
//!
//! An arm for each operator costs a mispredicted branch for each operator. Here the power comes from
//! a table, and which action runs is decided last.

use proc_macro2::TokenStream;
use quote::quote;

use super::action::{Run, position};
use super::block::Block;
use super::climb::level_of;
use super::merge::Merged;
use super::tokens::{self, offer_kind};
use super::walk::Walk;
use super::{Emitter, clash, function, then};
use crate::model::{Grammar, Minimum, Modifier, Step};
use crate::plan::Arm;

impl<'m> Emitter<'m> {
    /// Whether the arm is `a TOKEN b`, the token alone decides that, and `b` binds tighter.
    pub(super) fn is_binary(&self, grammar: &'m Grammar, arm: &Arm<'m>) -> bool {
        let (rule, level) = (arm.rule(), level_of(grammar, arm));
        let Some(operand) = rule.steps.get(1).and_then(Step::operand) else { return false };
        matches!(level.associativity, Some(Modifier::Left | Modifier::None))
            && rule.left.as_ref().is_some_and(|left| left.least.is_none())
            && operand.is_edge
            && operand.minimum == Minimum::Fixed(level.right_minimum())
            && operand.lifted | operand.imposed == 0
            && self.is_simple(arm, &self.plan_of(grammar).operator.arms)
    }

    /// The value is the new left operand.
    pub(super) fn binary_arm(&self, grammar: &'m Grammar, arms: &[&Arm<'m>]) -> TokenStream {
        let [operand, power, climb] =
            ["operand", "power", "climb"].map(|job| function(job, grammar));
        let (walk, arguments) = (Walk::outside_rules(self, grammar), self.arguments());
        let check = |minimum: TokenStream| {
            let operator = quote!(__rt::Some(__operator));
            grammar
                .has_clashes()
                .then(|| walk.refusal(grammar, &quote!(__power), &minimum, &operator))
        };
        let mut block = Block::default();
        offer_kind(&mut block);
        block.offer(quote!(__operator), tokens::site());
        block.push(check(quote!(__power)));
        block.offer(quote!(__left_span), self.span_from(&quote!(__start)));
        block.offer(quote!(__token_span), quote!(__C::span(__cursor)));
        block.push(quote!(let __token = __C::bump(__cursor);));
        block.push(self.take_mark(grammar).map(|mark| quote!(let __right_mark = #mark;)));
        block.offer(quote!(__right_start), position());
        let operand_origin = self.operand_origin(grammar, "right_").arguments;
        let left_origin = self.left_origin(grammar, "right_").arguments;
        let climb =
            self.closure(&quote!(Self::#climb(#arguments, __first, __power + 2 #left_origin)));
        block.push(quote! {
            let mut __right = Self::#operand(#arguments #operand_origin)?;
            if Self::#power(__cursor) >= __power + 2 {
                let __first = __right;
                __right = __rt::nested(__cursor, #climb)?;
            }
        });
        block.push(check(quote!(__power + 2)));
        block.offer(quote!(__right_span), self.span_from(&quote!(__right_start)));

        let token = quote!(__token.as_ref());
        let merged = self.merge(arms, &token);
        let value = self.select(
            &token,
            merged.iter().map(|it| (it.terminals(), self.binary_action(grammar, it))),
        );
        let is_refusable = arms.iter().any(|arm| clash::is_refusable(grammar, arm.rule()));
        block.finish(then(&value, clash::note(grammar, &quote!(__power), is_refusable)))
    }

    fn binary_action(&self, grammar: &'m Grammar, merged: &Merged<'m>) -> TokenStream {
        let rule = merged.rules[0];
        let mut walk = Walk { rule: Some(rule), ..Walk::outside_rules(self, grammar) };
        walk.block.push(&merged.prelude);
        if let Some(name) = rule.left.as_ref().and_then(|left| left.name.as_ref()) {
            walk.block.push(quote!(let #name = __left;));
            walk.declare(name, &quote!(__left_span));
        }
        walk.bind(&rule.steps[0], &quote!(__token), &quote!(__token_span));
        walk.bind(&rule.steps[1], &quote!(__right), &quote!(__right_span));
        let run = Run::new(&merged.action, Some(&grammar.output), self.span_from(&quote!(__start)));
        walk.block.contents(self.action(run))
    }
}
