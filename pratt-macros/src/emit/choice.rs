//! Places where rules share a step or divide.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::block::Block;
use super::follow::Follow;
use super::guard::Loan;
use super::tokens::offer_kind;
use super::walk::Walk;
use crate::model::{Grammar, Step};
use crate::plan::{Arm, Choice, Node, Shared, Start};

/// Wraps the statements of an arm, whose value is a `Parsed`.
pub type Wrap<'a> = &'a dyn Fn(TokenStream) -> TokenStream;

pub fn in_place(statements: TokenStream) -> TokenStream {
    statements
}

impl<'m> Walk<'_, 'm> {
    /// The statements of an arm at the start of its rules.
    pub fn first_arm(mut self, node: &Node<'m>, wrap: Wrap) -> TokenStream {
        self.block.offer(quote!(mut __optional), quote!(__rt::NO_SYMBOLS));
        self.node(node, wrap)
    }

    /// `wrap` applies to the arms of the first choice.
    fn node(mut self, node: &Node<'m>, wrap: Wrap) -> TokenStream {
        match node {
            Node::Alone(thread) => self.finish(thread),
            Node::Shared(shared) => {
                self.shared(shared);
                self.node(&shared.next, wrap)
            }
            Node::Choice(choice) => {
                let block = std::mem::take(&mut self.block);
                let arm = |walk: Self, node: &Node<'m>| wrap(walk.node(node, &in_place));
                let otherwise =
                    choice.otherwise.as_ref().map(|node| self.clone().node(node, &in_place));
                block.contents(self.choice(choice, None, &arm, otherwise))
            }
        }
    }

    fn shared(&mut self, Shared { step, threads, .. }: &Shared<'m>) {
        self.rule = Some(threads[0].rule);
        self.loans = Loan::of_thread(&threads[0]);
        let binds = |step: &Step| !step.names().is_empty();
        let is_bound = threads.iter().any(|thread| thread.head().is_some_and(binds));
        self.fill_slot(step, &Follow::of_shared(threads, &self.emitter.plan.firsts), is_bound);
    }

    /// Tests each arm in turn, and returns from the function. `label` stands for all of them in an
    /// error.
    pub fn choice(
        &self,
        choice: &Choice<'m>,
        label: Option<&str>,
        body: &dyn Fn(Self, &Node<'m>) -> TokenStream,
        otherwise: Option<TokenStream>,
    ) -> TokenStream {
        let emitter = self.emitter;
        let starts: Vec<_> =
            choice.arms.iter().flat_map(|arm| arm.starts.iter().cloned()).collect();
        let symbols = label
            .map_or_else(|| emitter.symbols(&starts), |it| quote!(&[__rt::Symbol::Label(#it)]));
        let expected = self.expected_symbols(&starts, &symbols);
        let taken = |arm: &Arm<'m>| {
            let walk = Self { is_tested: true, has_optional: false, ..self.clone() };
            let (test, body) = (emitter.arm_test(arm), body(walk, &arm.node));
            quote!(if #test { return { #body }; })
        };
        let mut block = Block::default();
        offer_kind(&mut block);
        let fallback = otherwise.is_none().then(|| emitter.fallback(choice)).flatten();
        let Some(index) = fallback else {
            choice.arms.iter().for_each(|arm| block.push(taken(arm)));
            let exit = self.exit();
            return block.contents(otherwise.unwrap_or_else(|| quote!(#expected; #exit)));
        };
        choice.arms[..index].iter().for_each(|arm| block.push(taken(arm)));
        let (arm, later) = (&choice.arms[index], choice.arms[index + 1..].iter().map(taken));
        let (test, scope) = (emitter.arm_test(arm), self.scope(&Follow::default()));
        block.push(
            quote!(if !(#test) { #(#later)* #expected; Self::report(__cursor, __slot, #scope)?; }),
        );
        block.contents(body(Self { is_tested: false, ..self.clone() }, &arm.node))
    }
}

impl Emitter<'_> {
    /// The arm that recovery takes when none fits: one that starts with an operand that has a
    /// placeholder, or else with a closer that can be assumed.
    fn fallback(&self, choice: &Choice) -> Option<usize> {
        self.model.recover.as_ref()?;
        let is_assumable = |start: &Start| {
            start.is_closer()
                && matches!(start, Start::Token { step, .. } if step.names().is_empty())
        };
        let closer = || choice.arms.iter().position(|arm| arm.starts.iter().any(is_assumable));
        self.operand_arm(choice).or_else(closer)
    }

    fn operand_arm(&self, choice: &Choice) -> Option<usize> {
        choice.arms.iter().position(|arm| {
            matches!(arm.starts.last(), Some(Start::Operand(it)) if self.has_placeholder(self.model.grammar(it.grammar)))
        })
    }

    fn has_placeholder(&self, grammar: &Grammar) -> bool {
        grammar.missing.is_some()
            || grammar.is_helper && self.operand_arm(&self.plan_of(grammar).operand).is_some()
    }
}
