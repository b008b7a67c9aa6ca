//! Complaints about a grammar that still gets its parser.

use std::collections::BTreeSet;
use std::ptr;

use proc_macro2::{Span, TokenStream};

use crate::code::show;
use crate::errors::escaped;
use crate::model::{Grammar, GrammarId, Rule};

const ALLOW: &str = "`#[allow(deprecated)]` on the grammar accepts it";

pub struct Warning {
    pub place: Span,
    pub message: String,
    /// An `#[allow]` on either of these silences it.
    pub grammars: [GrammarId; 2],
}

/// A rule, or a part of one.
#[derive(Clone, Copy)]
pub struct Party<'m> {
    pub grammar: GrammarId,
    pub rule: &'m Rule,
    pub written: &'m TokenStream,
}

impl<'m> Party<'m> {
    pub fn rule(grammar: GrammarId, rule: &'m Rule) -> Self {
        Self { grammar, rule, written: &rule.written }
    }
}

#[derive(Default)]
pub struct Warnings {
    pub all: Vec<Warning>,
    losers: BTreeSet<*const Rule>,
}

impl Warnings {
    pub fn endless(&mut self, grammar: &Grammar) {
        let message = format!(
            "no input completes `{}`, since each of its rules needs an operand that never ends; add a rule that needs none, or make one optional; {ALLOW}",
            grammar.title()
        );
        self.all.push(Warning { place: grammar.name.span(), message, grammars: [grammar.id; 2] });
    }

    pub fn unreached(&mut self, grammar: GrammarId, rule: &Rule) {
        let message = format!(
            "no input completes `{}`: some part of it, or what must follow it, needs a token that cannot be next there; check what its operands, its `&` and `~`, and the rules tried before it leave; {ALLOW}",
            show(&rule.written)
        );
        self.all.push(Warning {
            place: place(&rule.written),
            message: escaped(&message),
            grammars: [grammar; 2],
        });
    }

    /// One part takes the tokens of another. Points at both, once for each rule that loses.
    pub fn add(&mut self, loser: Party, taker: Party, token: &str, message: &str) {
        if loser.rule.is_implied || !self.losers.insert(ptr::from_ref(loser.rule)) {
            return;
        }
        let lost = format!("{message}; {ALLOW}");
        let cause = format!("this takes the {token} from `{}`", show(&loser.rule.written));
        for (party, message) in [(loser, lost), (taker, cause)] {
            let (place, grammars) = (place(party.written), [loser.grammar, taker.grammar]);
            self.all.push(Warning { place, message: escaped(&message), grammars });
        }
    }
}

fn place(written: &TokenStream) -> Span {
    written.clone().into_iter().next().map_or_else(Span::call_site, |tree| tree.span())
}
