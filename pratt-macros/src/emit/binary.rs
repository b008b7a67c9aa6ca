//! The one arm that all plain binary operators share.
//!
//! An arm for each operator costs a mispredicted branch for each operator. Here the power comes from
//! a table, and which action runs is decided last.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::action::{Origin, Run, position};
use super::block::{Block, has_word};
use super::climb::{NOT_BINARY, level_of};
use super::merge::Merged;
use super::tokens;
use super::walk::Walk;
use super::{Emitter, clash, function, number, then};
use crate::model::{Grammar, Minimum, Modifier, Step};
use crate::plan::Arm;

pub struct BinaryArm {
    /// The arm's block in `climb`, whose value is the new left operand.
    pub value: TokenStream,
    /// The function with the actions, which that block calls in several places.
    pub function: TokenStream,
}

struct Pieces {
    /// Statements that consume the operator.
    take: Block,
    /// A tuple of the variables that those leave for the action.
    operator: TokenStream,
    /// The call of the action, once `__right` is parsed.
    apply: TokenStream,
}

struct Variable {
    name: Ident,
    ty: TokenStream,
}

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

    pub(super) fn binary_arm(&self, grammar: &'m Grammar, arms: &[&Arm<'m>]) -> BinaryArm {
        let (name, arguments) = (function("binary", grammar), self.arguments());
        let actions = self.binary_actions(grammar, arms);
        let (take, mut kept) = self.take_operator(grammar);
        let right_origin = self.left_origin(grammar, "right_").arguments;
        let needed = quote!(#actions #right_origin __power).to_string();
        kept.retain(|it| has_word(&needed, &it.name.to_string()));
        let (names, types): (Vec<_>, Vec<_>) = kept.iter().map(|it| (&it.name, &it.ty)).unzip();
        let Origin { parameters: origin_parameters, arguments: origin } =
            self.left_origin(grammar, "");
        let pieces = Pieces {
            take,
            operator: quote!((__token, #(#names),*)),
            apply: quote!(Self::#name(#arguments, __left, __token, __right #origin #(, #names)*)?),
        };
        let (single, chain) =
            (self.single_operator(grammar, &pieces), self.chain(grammar, &pieces));
        let (parameters, token, output) = (self.parameters(), &self.model.token, &grammar.output);
        BinaryArm {
            value: quote!({ if const { __rt::fits_registers::<#output>() } #chain else #single }),
            function: quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #name(
                    #parameters, __left: #output, __token: #token, __right: #output
                    #origin_parameters #(, #names: #types)*
                ) -> __rt::Parsed<#output> #actions
            },
        }
    }

    /// The call of `atom` or `operand` for the start of the right operand.
    fn right_start(&self, grammar: &Grammar, job: &str) -> TokenStream {
        let (function, arguments) = (function(job, grammar), self.arguments());
        let origin = self.operand_origin(grammar, "right_").arguments;
        quote!(Self::#function(#arguments #origin)?)
    }

    /// Statements that go on from `atom`, the right operand's first if there is one, to the value.
    fn finish_operator(
        &self,
        grammar: &Grammar,
        atom: &TokenStream,
        pieces: &Pieces,
    ) -> TokenStream {
        let [power, climb] = ["power", "climb"].map(|job| function(job, grammar));
        let (arguments, origin) = (self.arguments(), self.left_origin(grammar, "right_").arguments);
        let climb = self.closure(&quote!(Self::#climb(#arguments, __first, __power + 2 #origin)));
        let (operand, apply) = (self.right_start(grammar, "operand"), &pieces.apply);
        quote! {
            let mut __right = match #atom { __rt::Some(__atom) => __atom, __rt::None => #operand };
            if Self::#power(__cursor) >= __power + 2 {
                let __first = __right;
                __right = __rt::nested(__cursor, #climb)?;
            }
            #apply
        }
    }

    fn single_operator(&self, grammar: &Grammar, pieces: &Pieces) -> TokenStream {
        pieces.take.clone().finish(self.finish_operator(
            grammar,
            &self.right_start(grammar, "atom"),
            pieces,
        ))
    }

    /// Applies operators while their right operands are single atoms, and then one more.
    ///
    /// That loop calls no parsing function. So the compiler can tell that the actions' stores leave
    /// the cursor alone, and keeps it in registers. A large output loses more by being moved about.
    fn chain(&self, grammar: &Grammar, pieces: &Pieces) -> TokenStream {
        let Pieces { take, operator, apply } = pieces;
        let (power, flag) = (function("power", grammar), number(NOT_BINARY));
        let atom = self.right_start(grammar, "atom");
        let pass = take.clone().finish(quote! {
            let __right = match #atom {
                __rt::Some(__right) if Self::#power(__cursor) < __power + 2 => __right,
                __atom => return __rt::Ok(__rt::Chain::Paused(__left, #operator, __atom)),
            };
            __left = #apply;
            __power = Self::#power(__cursor);
            if __power < __min || __power & #flag != 0 {
                return __rt::Ok(__rt::Chain::Ended(__left, __power));
            }
        });
        let chain = self.closure(&quote!(loop #pass));
        let finish = self.finish_operator(grammar, &quote!(__atom), pieces);
        quote!({
            let mut __power = __power;
            match __rt::rule(__cursor, #chain)? {
                __rt::Chain::Ended(__left, __power) if __power < __min => return __rt::Ok(__left),
                __rt::Chain::Ended(__left, _) => __left,
                __rt::Chain::Paused(__left, #operator, __atom) => { #finish }
            }
        })
    }

    /// Statements that consume the operator, and the variables that they can give.
    fn take_operator(&self, grammar: &'m Grammar) -> (Block, Vec<Variable>) {
        let variable = |name: &str, ty| Variable { name: format_ident!("__{name}"), ty };
        let mut block = Block::default();
        block.offer(quote!(__operator), tokens::site());
        block.push(self.check_binary(grammar, &quote!(__power)));
        block.offer(quote!(__left_span), self.span_from(&quote!(__start)));
        block.offer(quote!(__token_span), quote!(__C::span(__cursor)));
        block.push(
            quote!(let __rt::Some(__token) = __C::bump(__cursor) else { __rt::wrong_token() };),
        );
        block.push(self.take_mark(grammar).map(|mark| quote!(let __right_mark = #mark;)));
        block.offer(quote!(__right_start), position());
        let mut variables = vec![
            variable("power", quote!(__rt::u32)),
            variable("operator", quote!(__rt::Site)),
            variable("left_span", quote!(__rt::Span)),
            variable("token_span", quote!(__rt::Span)),
            variable("right_start", quote!(__rt::usize)),
        ];
        variables.extend(
            self.model.mark.iter().map(|mark| variable("right_mark", mark.ty.to_token_stream())),
        );
        (block, variables)
    }

    fn check_binary(&self, grammar: &'m Grammar, minimum: &TokenStream) -> Option<TokenStream> {
        let (walk, operator) = (Walk::outside_rules(self, grammar), quote!(__rt::Some(__operator)));
        grammar.has_clashes().then(|| walk.refusal(grammar, &quote!(__power), minimum, &operator))
    }

    /// The block that runs the action of `__token`'s rule.
    fn binary_actions(&self, grammar: &'m Grammar, arms: &[&Arm<'m>]) -> TokenStream {
        let token = quote!(__rt::Some(&__token));
        let mut block = Block::default();
        block.push(self.check_binary(grammar, &quote!(__power + 2)));
        block.offer(quote!(__right_span), self.span_from(&quote!(__right_start)));
        block.offer(quote!(__kind), quote!(Self::kind(#token)));
        let merged = self.merge(arms, &token);
        let value = self.select(
            &token,
            merged.iter().map(|it| (it.terminals(), self.binary_action(grammar, it))),
        );
        let is_refusable = arms.iter().any(|arm| clash::is_refusable(grammar, arm.rule()));
        block.finish(then(
            &quote!(__rt::Ok(#value)),
            clash::note(grammar, &quote!(__power), is_refusable),
        ))
    }

    fn binary_action(&self, grammar: &'m Grammar, merged: &Merged<'m>) -> TokenStream {
        let rule = merged.rules[0];
        let mut walk = Walk { rule: Some(rule), ..Walk::outside_rules(self, grammar) };
        walk.block.push(&merged.prelude);
        if let Some(name) = rule.left.as_ref().and_then(|left| left.name.as_ref()) {
            walk.block.push(quote!(let #name = __left;));
            walk.declare(name, &quote!(__left_span));
        }
        walk.bind(&rule.steps[0], &quote!(__rt::Some(__token)), &quote!(__token_span));
        walk.bind(&rule.steps[1], &quote!(__right), &quote!(__right_span));
        let run = Run::new(&merged.action, Some(&grammar.output), self.span_from(&quote!(__start)));
        walk.block.contents(self.action(run))
    }
}
