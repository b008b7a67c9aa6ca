//! Signatures, by which one test of bits shows that a token cannot come at a state.
//!
//! A signature has a bit for each terminal. Terminals may share one, which costs only time.

use std::collections::BTreeMap;

use super::network::Node;
use crate::graph::TerminalId;

/// Every token has this bit, and each state at which hand-written code may come first.
const ANY: u32 = 1;

/// The bit of a state at which its rule can end.
const CAN_END: u32 = 2;

const FIRST_FREE_BIT: u32 = 2;

pub struct Signatures {
    /// The terminals that have each bit.
    pub terminals: BTreeMap<u32, Vec<TerminalId>>,
    /// For each state, what can come first.
    pub firsts: Vec<u32>,
}

impl Signatures {
    pub fn new(nodes: &[Node], sets: &[Vec<TerminalId>]) -> Self {
        let mut homes = BTreeMap::<TerminalId, Vec<usize>>::new();
        for (state, node) in nodes.iter().enumerate() {
            if let Node::Token(set, ..) = node {
                sets[*set].iter().for_each(|id| homes.entry(*id).or_default().push(state));
            }
        }
        // Terminals that the same states take, as most operators are, need no bits of their own.
        let mut alike = BTreeMap::<Vec<usize>, Vec<TerminalId>>::new();
        for (id, states) in homes {
            alike.entry(states).or_default().push(id);
        }
        let (mut terminals, mut firsts) = (BTreeMap::<_, Vec<_>>::new(), vec![0; nodes.len()]);
        for ((states, ids), bit) in alike.into_iter().zip((FIRST_FREE_BIT..u32::BITS).cycle()) {
            terminals.entry(1 << bit).or_default().extend(ids);
            for state in states {
                firsts[state] |= 1 << bit;
            }
        }
        spread(nodes, &mut firsts);
        Self { terminals, firsts }
    }
}

/// Passes the signatures of tokens on to the states that lead to them.
fn spread(nodes: &[Node], firsts: &mut [u32]) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (state, node) in nodes.iter().enumerate() {
            let of_all = |states: &[usize]| states.iter().fold(0, |all, it| all | firsts[*it]);
            let signature = match node {
                Node::End => CAN_END,
                Node::Anything => ANY,
                Node::Action(next) => ANY | firsts[*next],
                Node::Token(..) | Node::Gap(_) | Node::Attach(_) => firsts[state],
                Node::Operand(start, _) if firsts[*start] & CAN_END == 0 => firsts[*start],
                Node::Operand(start, next) => firsts[*start] & !CAN_END | firsts[*next],
                Node::Either(ways) => of_all(ways),
                Node::Rules(rules, otherwise) => of_all(rules) | firsts[*otherwise],
            };
            has_changed |= std::mem::replace(&mut firsts[state], signature) != signature;
        }
    }
}
