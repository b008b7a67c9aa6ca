//! The tests of the flow, as conditions on a window.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::window::{Guards, OTHER, Test, Tokens, Window};
use crate::flow::{Address, Flow, Instruction};
use crate::graph::{self, Calls, GrammarId, Graph, Start, Step, StepId, TerminalId};

pub struct Conditions<'g> {
    graph: &'g Graph,
    /// For each terminal, its bit.
    bits: Vec<Tokens>,
    guards: BTreeMap<StepId, Guards>,
    /// For each grammar and helper, the tests for its start.
    starts: Vec<Vec<Test>>,
    /// For each grammar, the tests for an operator that has a token.
    operators: Vec<Vec<Test>>,
}

impl<'g> Conditions<'g> {
    pub fn new(graph: &'g Graph, calls: &Calls) -> Self {
        let none = vec![Vec::new(); graph.grammars.len()];
        let (bits, guards) = (bits(graph), guards(graph));
        let mut this = Self { graph, bits, guards, starts: none, operators: Vec::new() };
        calls.settle(|id| {
            let mut tests = this.starts[id.0].clone();
            this.add_starts(&graph[id].first.starts, &mut tests);
            std::mem::replace(&mut this.starts[id.0], tests) != this.starts[id.0]
        });
        for grammar in &graph.grammars {
            let mut tests = Vec::new();
            for arm in graph.operators(grammar.id).iter().filter(|it| !it.is_juxtaposition) {
                this.add_starts(&arm.starts, &mut tests);
            }
            this.operators.push(tests);
        }
        this
    }

    pub fn bit(&self, id: TerminalId) -> Tokens {
        self.bits[id.0]
    }

    pub fn of_grammar(&self, id: GrammarId) -> &[Test] {
        &self.starts[id.0]
    }

    pub fn of_operators(&self, id: GrammarId) -> &[Test] {
        &self.operators[id.0]
    }

    /// The tests for whether the input starts the instruction.
    pub fn at(&self, flow: &Flow, address: Address) -> Vec<Test> {
        let mut tests = Vec::new();
        match &flow[address] {
            Instruction::Token(step, choices) => {
                self.add_step(&self.graph[*step], choices, &mut tests);
            }
            Instruction::Operand(step) => self.add_step(&self.graph[*step], &[], &mut tests),
            Instruction::Yield(bit) => {
                let it = &self.graph.yields[*bit];
                tests.push(self.chain(&it.choices, &it.ahead));
            }
            _ => {}
        }
        tests
    }

    fn add_starts(&self, starts: &[Start], tests: &mut Vec<Test>) {
        for start in starts {
            self.add_step(&self.graph[start.step], &start.choices, tests);
        }
    }

    fn add_step(&self, step: &Step, choices: &[TerminalId], tests: &mut Vec<Test>) {
        if let Some(token) = step.token() {
            let mut test = self.chain(choices, &token.ahead);
            if token.is_uncertain() {
                test.must_pass[0] = 0;
                // That it has failed for some of its choices says nothing about the others.
                let guard =
                    self.guards.get(&step.originals[0]).filter(|_| choices == token.choices);
                test.guard = guard.copied().unwrap_or(0);
            }
            test.add_to(tests);
        } else if let Some(operand) = step.operand() {
            for test in &self.starts[operand.grammar.0] {
                test.add_to(tests);
            }
        }
    }

    pub fn chain(&self, choices: &[TerminalId], ahead: &[Vec<TerminalId>]) -> Test {
        let (overlaps, any) = (&self.graph.overlaps, Window::ANY.tokens);
        let mut test = Test { may_pass: any, must_pass: any, length: ahead.len() + 1, guard: 0 };
        for (index, choices) in
            [choices].into_iter().chain(ahead.iter().map(Vec::as_slice)).enumerate()
        {
            let (mut may, mut must) = (0, 0);
            for &id in choices {
                for &other in overlaps.of(id) {
                    let bit = self.bit(other);
                    if overlaps.covering(other).contains(&id) {
                        (may, must) = (may | bit, must | bit & !OTHER);
                    } else if !overlaps.covering(id).contains(&other) {
                        may |= bit;
                    }
                }
            }
            (test.may_pass[index], test.must_pass[index]) = (may, must);
        }
        test
    }
}

/// The bits go to the terminals that most steps have, since those are what rules compete for.
fn bits(graph: &Graph) -> Vec<Tokens> {
    let mut uses = vec![0_usize; graph.terminals.len()];
    for id in graph.written_steps().filter_map(Step::token).flat_map(|it| &it.choices) {
        uses[id.0] += 1;
    }
    let mut order: Vec<_> = (0..uses.len()).collect();
    order.sort_by_key(|&index| Reverse(uses[index]));
    let mut bits = vec![OTHER; uses.len()];
    for (index, bit) in order.into_iter().zip(0..OTHER.ilog2()) {
        bits[index] = 1 << bit;
    }
    bits
}

/// A guarded test, as far as its answer depends on it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Question<'g> {
    choices: &'g [TerminalId],
    ahead: &'g [Vec<TerminalId>],
    across: Option<&'g graph::Across>,
    pattern: Option<&'g graph::Tokens>,
    name: graph::Tokens,
    guard: graph::Tokens,
}

/// Gives equal tests one bit, if they see only their own token and the state. Then of the atoms
/// `x@Short` and `'a' if(*on) 'y'`, where `Short` is `'a' if(*on) 'x'`, the second is seen to be dead.
fn guards(graph: &Graph) -> BTreeMap<StepId, Guards> {
    let (mut bits, mut known) = (BTreeMap::new(), BTreeMap::new());
    // Taking a mark runs code between two tests.
    for step in graph.written_steps().filter(|_| graph.settings.mark.is_none()) {
        let (Some(token), Some(code)) = (step.token(), step.guard()) else { continue };
        let rule = &graph[step.rule];
        let earlier =
            graph.steps_in(rule).iter().filter(|it| it.id < step.id).flat_map(|it| &it.names);
        let names = earlier.chain(rule.left_name()).map(|it| &it.ident);
        if !code.builtins.is_empty()
            || token.guard.as_ref().is_some_and(|it| it.operand.is_some() || it.ceiling.is_some())
            || names.chain(&graph.settings.restrictions).any(|it| code.mentions(it))
        {
            continue;
        }
        let question = Question {
            choices: &token.choices,
            ahead: &token.ahead,
            across: token.across.as_ref(),
            pattern: token.pattern.as_ref(),
            name: graph::Tokens::new(&step.name),
            guard: graph::Tokens::new(&code.tokens),
        };
        let fresh = (0..Guards::BITS).nth(known.len()).map_or(0, |bit| 1 << bit);
        bits.insert(step.id, *known.entry(question).or_insert(fresh));
    }
    bits
}
