//! Classes of tokens, by which one test of bits shows that valid input needs no repair.
//!
//! A class is a set of terminals that can follow some operand or optional part. A set that gets no
//! bit costs only time: its tokens are tried in the network.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::network::{END, Network, Node, SetId, State};
use crate::graph::{Graph, TerminalId};

/// Every token has this bit, and only a scope that accepts any token.
pub const ANY_TOKEN: u32 = 1;

pub struct Classes {
    bits: BTreeMap<SetId, u32>,
    /// How each grammar and each loop of operators begins, and whether it can match nothing.
    beginnings: BTreeMap<State, (SetId, bool)>,
    pub of_terminal: BTreeMap<TerminalId, u32>,
}

/// What can come at a state without leaving its rule.
#[derive(Default)]
struct Next {
    sets: BTreeSet<SetId>,
    can_end: bool,
}

impl Classes {
    pub fn new(graph: &Graph, network: &mut Network) -> Self {
        let mut beginnings = BTreeMap::new();
        for (index, grammar) in graph.grammars.iter().enumerate() {
            let operands = network.set(grammar.terminals.keys().copied());
            let arms = graph.operators(grammar.id);
            let operators = network.set(arms.iter().flat_map(|it| it.terminals.keys().copied()));
            beginnings.insert(network.starts[index], (operands, grammar.first.nullable));
            beginnings.insert(network.loops[index], (operators, true));
        }
        beginnings.remove(&END);
        let mut this = Self { bits: BTreeMap::new(), beginnings, of_terminal: BTreeMap::new() };
        let mut uses = BTreeMap::<SetId, usize>::new();
        let optional = network.nodes.iter().filter_map(|node| match node {
            Node::Operand(_, next) => Some(*next),
            Node::Either(ways) => ways.first().copied(),
            _ => None,
        });
        for state in optional.chain(network.loops.iter().copied()) {
            for set in this.next(network, &[state]).sets {
                *uses.entry(set).or_default() += 1;
            }
        }
        // Where rules divide, any token of one may have to fit another.
        for node in &network.nodes {
            if let Node::Token(set, ..) = node {
                uses.entry(*set).or_default();
            }
        }
        let mut sets: Vec<_> = uses.keys().copied().collect();
        sets.sort_by_key(|set| Reverse(uses[set]));
        this.bits = sets.into_iter().zip((1..u32::BITS).map(|it| ANY_TOKEN << it)).collect();
        for (set, bit) in &this.bits {
            // Reading each `}` again to find its class would cost more than a late repair.
            let stand_ins = network.sets[*set].iter().flat_map(|&id| graph[id].stand_ins());
            for id in network.sets[*set].iter().chain(stand_ins) {
                *this.of_terminal.entry(*id).or_insert(ANY_TOKEN) |= bit;
            }
        }
        this
    }

    /// The classes that fit at one of `states`, and whether the rule can end there.
    pub fn at(&self, network: &Network, states: &[State]) -> (u32, bool) {
        let Next { sets, can_end } = self.next(network, states);
        (sets.iter().filter_map(|it| self.bits.get(it)).sum(), can_end)
    }

    fn next(&self, network: &Network, states: &[State]) -> Next {
        let (mut all, mut seen, mut waiting) = (Next::default(), BTreeSet::new(), states.to_vec());
        while let Some(state) = waiting.pop() {
            let (beginning, next) = match network.nodes[state] {
                _ if !seen.insert(state) => continue,
                Node::Token(set, ..) => ((set, false), END),
                Node::Operand(start, next) => (self.beginnings[&start], next),
                _ if self.beginnings.contains_key(&state) => (self.beginnings[&state], END),
                ref node => {
                    match node {
                        Node::Either(ways) => waiting.extend_from_slice(ways),
                        Node::Action(next) => waiting.push(*next),
                        _ => all.can_end |= *node == Node::End,
                    }
                    continue;
                }
            };
            all.sets.insert(beginning.0);
            waiting.extend(beginning.1.then_some(next));
        }
        all
    }
}
