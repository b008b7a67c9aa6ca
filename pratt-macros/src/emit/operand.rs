//! The functions that parse an expression and its first operand.

use proc_macro2::TokenStream;
use quote::quote;

use super::action::position;
use super::block::Block;
use super::choice::{Wrap, in_place};
use super::tokens::{self, offer_kind, with_kind};
use super::walk::Walk;
use super::{Emitter, any, function};
use crate::model::Grammar;
use crate::plan::{Arm, Node};

impl<'m> Emitter<'m> {
    pub(super) fn operands(&self, grammar: &'m Grammar) -> TokenStream {
        let arms = &self.plan_of(grammar).operand.arms;
        let test = with_kind(any(arms.iter().map(|arm| self.arm_test(arm))));
        let starts = self.predicate(&function("starts", grammar), &test);
        if grammar.is_helper {
            let helper = self.helper(grammar);
            return quote!(#starts #helper);
        }
        let functions =
            [self.expression(grammar), self.short_operand(grammar), self.long_operand(grammar)];
        quote!(#starts #(#functions)*)
    }

    fn expression_function(&self, grammar: &Grammar, body: &TokenStream) -> TokenStream {
        let (name, parameters, output) =
            (function("expression", grammar), self.parameters(), &grammar.output);
        let mark = self.take_mark(grammar).map(|mark| quote!(let __mark = #mark;));
        quote! {
            #[inline]
            fn #name(#parameters, __min: __rt::u32) -> __rt::Parsed<#output> { #mark #body }
        }
    }

    fn helper(&self, grammar: &'m Grammar) -> TokenStream {
        let choice = &self.plan_of(grammar).operand;
        let walk = Walk::outside_rules(self, grammar);
        let body = |walk: Walk<'_, 'm>, node: &Node<'m>| {
            let statements = operand_rule(walk, node, &in_place);
            if choice.arms.len() > 1 { own_frame(&statements) } else { statements }
        };
        let otherwise = choice.otherwise.as_ref().map(|node| body(walk.clone(), node));
        let choice = walk.choice(choice, grammar.label.as_deref(), &body, otherwise);
        self.expression_function(grammar, &with_start(choice))
    }

    fn expression(&self, grammar: &Grammar) -> TokenStream {
        let (operand, arguments) = (function("operand", grammar), self.arguments());
        let origin = self.operand_origin(grammar, "").arguments;
        let operand = quote!(Self::#operand(#arguments #origin));
        if self.plan_of(grammar).operator.arms.is_empty() {
            return self.expression_function(grammar, &operand);
        }
        let (climb, origin) = (function("climb", grammar), self.left_origin(grammar, "").arguments);
        let body = quote!(let __left = #operand?; Self::#climb(#arguments, __left, __min #origin));
        self.expression_function(grammar, &with_start(body))
    }

    /// Atoms of one token, which are inlined into the loop. Longer rules that start alike are not.
    fn short_operand(&self, grammar: &'m Grammar) -> TokenStream {
        let arms = &self.plan_of(grammar).operand.arms;
        let (name, long) = (function("operand", grammar), function("long_operand", grammar));
        let (parameters, arguments, output) =
            (self.parameters(), self.arguments(), &grammar.output);
        let origin = self.operand_origin(grammar, "");
        let (origin_parameters, origin_arguments) = (origin.parameters, origin.arguments);
        let long = quote!(Self::#long(#arguments #origin_arguments));
        let reborrow = self.has_slot.then(|| quote!(let __slot = &mut *__slot;));
        let out_of_line = |statements: TokenStream| {
            let call =
                quote!({ #reborrow __rt::out_of_line(__cursor, move |__cursor| { #statements }) });
            self.salvaged(grammar, call)
        };
        let mut block = Block::default();
        offer_kind(&mut block);
        for (index, arm) in arms.iter().enumerate() {
            let body = if is_short(arm) {
                let walk = Walk { is_tested: true, ..Walk::outside_rules(self, grammar) };
                with_start(operand_rule(walk, &arm.node, &out_of_line))
            } else if arms[index..].iter().any(|later| is_short(later) && self.overlap(arm, later))
            {
                long.clone()
            } else {
                continue;
            };
            let test = self.arm_test(arm);
            block.push(quote!(if #test { return { #body }; }));
        }
        let body = block.finish(long);
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(#parameters #origin_parameters) -> __rt::Parsed<#output> #body
        }
    }

    fn long_operand(&self, grammar: &'m Grammar) -> TokenStream {
        let mut block = Block::default();
        offer_kind(&mut block);
        for arm in self.plan_of(grammar).operand.arms.iter().filter(|arm| !is_short(arm)) {
            let walk = Walk { is_tested: true, ..Walk::outside_rules(self, grammar) };
            let body = self.salvaged(grammar, own_frame(&operand_rule(walk, &arm.node, &in_place)));
            let test = self.arm_test(arm);
            block.push(quote!(if #test { return { #body }; }));
        }
        let label = grammar.label.iter();
        let failed =
            quote!(Self::expected(__cursor, &[], &[#(__rt::Symbol::Label(#label))*], __rt::None));
        let origin = self.operand_origin(grammar, "");
        let (origin_parameters, origin_arguments) = (origin.parameters, origin.arguments);
        let otherwise = if grammar.missing.is_some() {
            let (missing, arguments) = (function("missing", grammar), self.arguments());
            quote!(#failed; Self::#missing(#arguments #origin_arguments))
        } else {
            quote!(__rt::Err(#failed))
        };
        let (name, parameters, output) =
            (function("long_operand", grammar), self.parameters(), &grammar.output);
        let body = with_start(block.contents(otherwise));
        quote! {
            #[inline(never)]
            fn #name(#parameters #origin_parameters) -> __rt::Parsed<#output> { #body }
        }
    }

    /// Whether one token may start both arms.
    pub(super) fn overlap(&self, a: &Arm<'m>, b: &Arm<'m>) -> bool {
        let (a, b) = (a.terminals(&self.plan.firsts), b.terminals(&self.plan.firsts));
        a.iter().any(|a| b.iter().any(|b| crate::plan::may_overlap(self.model, *a, *b)))
    }
}

fn is_short(arm: &Arm) -> bool {
    arm.threads.iter().any(|thread| matches!(&thread.rule.steps[..], [only] if only.token().is_some_and(|it| !it.peek)))
}

fn operand_rule<'m>(mut walk: Walk<'_, 'm>, node: &Node<'m>, wrap: Wrap) -> TokenStream {
    walk.block.offer(quote!(__operator), tokens::site());
    walk.first_arm(node, wrap)
}

fn with_start(statements: TokenStream) -> TokenStream {
    let mut block = Block::default();
    block.offer(quote!(__start), position());
    block.contents(statements)
}

pub fn own_frame(statements: &TokenStream) -> TokenStream {
    quote!(__rt::rule(__cursor, |__cursor| { #statements }))
}
