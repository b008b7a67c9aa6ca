//! What can come after a place in a rule: the stuff of expected sets and of recovery's stops.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::recovery::stop_bits;
use crate::plan::{Beginning, Firsts, Start, Thread};

#[derive(Clone, Default)]
pub struct Follow<'m> {
    /// How the optional parts that come next can start.
    pub optional: Vec<Start<'m>>,
    /// How the part after those can start. It is empty if the rule can end instead.
    pub required: Vec<Start<'m>>,
    /// A bit for each token that starts any later part.
    pub stops: u128,
}

impl<'m> Follow<'m> {
    /// What follows the place before a part that begins like this.
    pub fn before(&self, beginning: Beginning<'m>) -> Self {
        let Beginning { mut starts, nullable } = beginning;
        let stops = self.stops | stops_of(&starts);
        if nullable {
            starts.extend(self.optional.iter().cloned());
            Self { optional: starts, required: self.required.clone(), stops }
        } else {
            Self { optional: Vec::new(), required: starts, stops }
        }
    }

    pub fn before_optional(&self, starts: &[Start<'m>]) -> Self {
        self.before(Beginning { starts: starts.to_vec(), nullable: true })
    }

    /// What follows the step that `threads` share.
    pub fn of_shared(threads: &[Thread<'m>], firsts: &Firsts<'m>) -> Self {
        let (mut follow, mut can_end) = (Self::default(), false);
        for thread in threads {
            let beginning = thread.clone().advance().beginning(firsts);
            can_end |= beginning.nullable;
            follow.required.extend(beginning.starts);
            follow.stops |=
                thread.later().fold(0, |all, step| all | stops_of(&firsts.of_step(step).starts));
        }
        if can_end {
            follow.required.clear();
        }
        follow
    }
}

fn stops_of(starts: &[Start]) -> u128 {
    let bits = |start: &Start| match start {
        Start::Token { choices, .. } => stop_bits(choices),
        Start::Operand(_) => 0,
    };
    starts.iter().map(bits).fold(0, |all, bits| all | bits)
}

impl<'m> Emitter<'m> {
    /// How an error lists `starts`.
    pub(super) fn symbols(&self, starts: &[Start<'m>]) -> TokenStream {
        let mut symbols = Vec::new();
        self.collect_symbols(starts, &mut symbols);
        let mut seen = std::collections::BTreeSet::new();
        symbols.retain(|symbol| seen.insert(symbol.to_string()));
        quote!(const { &[#(#symbols),*] })
    }

    fn collect_symbols(&self, starts: &[Start<'m>], symbols: &mut Vec<TokenStream>) {
        for start in starts {
            match start {
                Start::Token { choices, .. } => {
                    symbols.extend(choices.iter().map(|id| self.tokens.symbol(*id)));
                }
                Start::Operand(operand) => match &self.model.grammar(operand.grammar).label {
                    Some(label) => symbols.push(quote!(__rt::Symbol::Label(#label))),
                    None => self.collect_symbols(
                        &self.plan.firsts.of_grammar(operand.grammar).starts,
                        symbols,
                    ),
                },
            }
        }
    }
}
