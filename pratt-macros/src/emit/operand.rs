//! The functions that parse an expression and its first operand.

use proc_macro2::TokenStream;
use quote::quote;

use super::action::position;
use super::block::Block;
use super::choice::{Wrap, in_place};
use super::tokens::{self, offer_kind, with_kind};
use super::walk::Walk;
use super::{Emitter, any, function};
use crate::model::{Grammar, Rule};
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
        let functions = [
            self.expression(grammar),
            self.atom(grammar),
            self.short_operand(grammar),
            self.long_operand(grammar),
        ];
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
        let choice = match grammar.missing {
            Some(_) => self.salvaged(grammar, own_frame(&choice)),
            None => choice,
        };
        self.expression_function(grammar, &with_start(choice))
    }

    fn expression(&self, grammar: &Grammar) -> TokenStream {
        let (operand, arguments) = (function("operand", grammar), self.arguments());
        let origin = self.operand_origin(grammar, "").arguments;
        let atom = function("atom", grammar);
        let operand = quote! {
            match Self::#atom(#arguments #origin)? {
                __rt::Some(__atom) => __atom,
                __rt::None => Self::#operand(#arguments #origin)?,
            }
        };
        if self.plan_of(grammar).operator.arms.is_empty() {
            return self.expression_function(grammar, &quote!(__rt::Ok(#operand)));
        }
        let (climb, origin) = (function("climb", grammar), self.left_origin(grammar, "").arguments);
        let power = function("power", grammar);
        let body = quote! {
            let __left = #operand;
            if Self::#power(__cursor) < __min { return __rt::Ok(__left); }
            Self::#climb(#arguments, __left, __min #origin)
        };
        self.expression_function(grammar, &with_start(body))
    }

    fn is_lone_atom(&self, grammar: &Grammar, arm: &Arm<'m>) -> bool {
        is_short(arm) && self.is_simple(arm, &self.plan_of(grammar).operand.arms)
    }

    /// Atoms of one token that starts nothing else. It calls no other parsing function.
    fn atom(&self, grammar: &'m Grammar) -> TokenStream {
        let arms = &self.plan_of(grammar).operand.arms;
        let mut block = Block::default();
        offer_kind(&mut block);
        for case in self.cases(grammar, |index| self.is_lone_atom(grammar, &arms[index]), &in_place)
        {
            let (test, body) = (case.test, with_start(case.statements));
            block.push(quote!(if #test { return { #body }.map(__rt::Some); }));
        }
        let (name, parameters, output) =
            (function("atom", grammar), self.parameters(), &grammar.output);
        let (origin, body) = (
            self.operand_origin(grammar, "").parameters,
            block.finish(quote!(__rt::Ok(__rt::None))),
        );
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(#parameters #origin) -> __rt::Parsed<__rt::Option<#output>> #body
        }
    }

    /// The other atoms of one token are inlined too, but not the longer rules that start alike.
    fn short_operand(&self, grammar: &'m Grammar) -> TokenStream {
        let arms = &self.plan_of(grammar).operand.arms;
        let (name, long) = (function("operand", grammar), function("long_operand", grammar));
        let (parameters, arguments, output) =
            (self.parameters(), self.arguments(), &grammar.output);
        let origin = self.operand_origin(grammar, "");
        let (origin_parameters, origin_arguments) = (origin.parameters, origin.arguments);
        let long = quote!(Self::#long(#arguments #origin_arguments));
        let out_of_line = |statements: TokenStream| {
            let closure = self.closure(&quote!({ #statements }));
            self.salvaged(grammar, quote!(__rt::out_of_line(__cursor, #closure)))
        };
        let mut block = Block::default();
        offer_kind(&mut block);
        let mut cases = self
            .cases(
                grammar,
                |index| is_short(&arms[index]) && !self.is_lone_atom(grammar, &arms[index]),
                &out_of_line,
            )
            .into_iter()
            .peekable();
        for (index, arm) in arms.iter().enumerate() {
            let delays = |later: &Arm<'m>| is_short(later) && self.overlap(arm, later);
            let (test, body) = match cases.next_if(|case| case.index == index) {
                Some(case) => (case.test, with_start(case.statements)),
                None if !is_short(arm) && arms[index..].iter().any(delays) => {
                    (self.arm_test(arm), long.clone())
                }
                None => continue,
            };
            block.push(quote!(if #test { return { #body }; }));
        }
        let body = block.finish(quote!(__rt::Ok(#long?)));
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(#parameters #origin_parameters) -> __rt::Parsed<#output> #body
        }
    }

    fn long_operand(&self, grammar: &'m Grammar) -> TokenStream {
        let mut block = Block::default();
        offer_kind(&mut block);
        let arms = &self.plan_of(grammar).operand.arms;
        for case in self.cases(grammar, |index| !is_short(&arms[index]), &in_place) {
            let (test, body) = (case.test, self.salvaged(grammar, own_frame(&case.statements)));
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

    /// The arms of an operand, with simple ones merged.
    fn cases(&self, grammar: &'m Grammar, wanted: impl Fn(usize) -> bool, wrap: Wrap) -> Vec<Case> {
        let arms = &self.plan_of(grammar).operand.arms;
        let arms_wanted = || arms.iter().enumerate().filter(|(index, _)| wanted(*index));
        let simple: Vec<_> =
            arms_wanted().map(|(_, arm)| arm).filter(|arm| self.is_simple(arm, arms)).collect();
        let merged = self.merge(&simple, &quote!(__C::peek(__cursor)));
        let case = |(index, arm): (usize, &Arm<'m>)| {
            let mut walk = Walk { is_tested: true, ..Walk::outside_rules(self, grammar) };
            let is_own = |rule: &&Rule| std::ptr::eq(*rule, arm.rule());
            let test = match merged.iter().find(|it| it.rules.iter().any(is_own)) {
                Some(merged) if !is_own(&merged.rules[0]) => return None,
                Some(merged) => {
                    walk.block.push(&merged.prelude);
                    walk.action = Some(merged.action.clone());
                    self.tokens.test(&merged.terminals())
                }
                None => self.arm_test(arm),
            };
            Some(Case { index, test, statements: operand_rule(walk, &arm.node, wrap) })
        };
        arms_wanted().filter_map(case).collect()
    }
}

struct Case {
    /// That of its first arm.
    index: usize,
    test: TokenStream,
    statements: TokenStream,
}

fn is_short(arm: &Arm) -> bool {
    arm.threads.iter().any(|thread| thread.rule.is_one_token())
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
