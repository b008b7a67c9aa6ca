//! The warnings so far.

use std::collections::BTreeSet;

use proc_macro2::Span;

use crate::code::show;
use crate::errors::escaped;
use crate::flow::Part;
use crate::graph::{GrammarId, Graph, RuleId, Tokens};

pub struct Warning {
    pub place: Span,
    pub message: String,
    /// An `#[allow]` on either of these silences it.
    pub grammars: [GrammarId; 2],
}

pub struct List<'g> {
    graph: &'g Graph,
    pub all: Vec<Warning>,
    losers: BTreeSet<RuleId>,
}

impl<'g> List<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, all: Vec::new(), losers: BTreeSet::new() }
    }

    pub fn add(&mut self, place: Span, message: &str, grammars: [GrammarId; 2]) {
        let message = format!("{message}; `#[allow(deprecated)]` on the grammar accepts it");
        self.all.push(Warning { place, message: escaped(&message), grammars });
    }

    /// One part takes the tokens of another. Points at both, once for each rule that loses.
    pub fn add_theft(&mut self, loser: Part, taker: Part, tokens: &str, message: &str) {
        let graph = self.graph;
        if graph[loser.rule].is_implied || !self.losers.insert(loser.rule) {
            return;
        }
        let grammars = [loser, taker].map(|it| graph[it.rule].grammar);
        self.add(place(written(graph, loser)), message, grammars);
        let cause = format!("this takes the {tokens} from `{}`", show(&graph[loser.rule].written));
        self.all.push(Warning {
            place: place(written(graph, taker)),
            message: escaped(&cause),
            grammars,
        });
    }
}

pub fn written(graph: &Graph, part: Part) -> &Tokens {
    part.step.map_or(&graph[part.rule].written, |step| &graph[step].written)
}

pub fn place(written: &Tokens) -> Span {
    written.0.clone().into_iter().next().map_or_else(Span::call_site, |tree| tree.span())
}
