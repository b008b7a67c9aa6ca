//! Each rule is written out from start to end. The choices between rules come after those, and jump
//! into a rule at the place where it is left alone.

use std::collections::{BTreeMap, BTreeSet};

use super::instruction::{Address, Arm, Choice, Entry, Flow, Instruction, Part, RETURN};
use crate::graph::{
    self, ChoiceId, Count, Grammar, Graph, Group, Node, Point, Rule, Start, Step, StepId, StepKind,
};

pub fn lay_out(graph: &Graph) -> Flow {
    let yields = (0..graph.yields.len()).map(Instruction::Yield);
    let flow = Flow {
        instructions: [Instruction::Return].into_iter().chain(yields).collect(),
        entries: Vec::new(),
        hidden: BTreeSet::new(),
        rules: BTreeMap::new(),
        points: BTreeMap::new(),
    };
    let mut layout = Layout { graph, flow, parsed_at: BTreeMap::new() };
    for rule in graph.accepted_rules() {
        layout.rule(rule);
    }
    let entries = graph.grammars.iter().map(|grammar| layout.entry(grammar)).collect();
    Flow { entries, ..layout.flow }
}

struct Layout<'g> {
    graph: &'g Graph,
    flow: Flow,
    /// The instruction of each token and operand.
    parsed_at: BTreeMap<StepId, Address>,
}

impl Layout<'_> {
    fn here(&self) -> Address {
        self.flow.instructions.len()
    }

    fn push(&mut self, instruction: Instruction) -> Address {
        self.flow.instructions.push(instruction);
        self.here() - 1
    }

    fn mark(&mut self, point: Point) {
        self.flow.points.insert(point, self.here());
    }

    fn rule(&mut self, rule: &Rule) {
        let start = self.here();
        self.sequence(&rule.steps);
        self.mark(Point::End(rule.id));
        self.push(Instruction::Build(rule.action.moves));
        self.push(Instruction::End(rule.id));
        self.flow.rules.insert(rule.id, start..self.here());
    }

    fn sequence(&mut self, steps: &[StepId]) {
        for &id in steps {
            let step = &self.graph[id];
            self.mark(Point::Before(id));
            match &step.kind {
                StepKind::Token(token) => {
                    if token.is_guarded() || token.peek {
                        let at = self.here() + 1;
                        let arm = self.arm(vec![at], at, Part { rule: step.rule, step: Some(id) });
                        self.push(Instruction::Choice(Choice { arms: vec![arm], otherwise: None }));
                    }
                    let at = self.push(Instruction::Token(id, token.choices.clone()));
                    self.parsed_at.insert(id, at);
                }
                StepKind::Operand(_) => {
                    let at = self.push(Instruction::Operand(id));
                    self.parsed_at.insert(id, at);
                }
                StepKind::Group(group) => self.group(step, group),
                StepKind::Action(action) => drop(self.push(Instruction::Do(action.moves))),
            }
            self.mark(Point::After(id));
        }
    }

    /// `[item; "," trailing]*` becomes:
    ///
    /// ```text
    /// entry:      choice: an item starts => item, otherwise => end
    /// item:       …
    /// separator:  choice: "," => next, otherwise => end
    ///             ","
    /// again:      choice: an item starts => item, otherwise => end
    /// end:
    /// ```
    ///
    /// Where an item is required, a jump to it stands for the choice.
    fn group(&mut self, step: &Step, group: &Group) {
        let (graph, item) = (self.graph, self.here() + 1);
        let mut questions = Vec::new();
        let entry = self.push(Instruction::Jump(item));
        if group.count != Count::AtLeastOne {
            questions.push((entry, &group.pass.starts[..], item));
        }
        self.sequence(&group.steps);
        if let Some(action) = &group.action {
            self.mark(Point::Action(step.id));
            self.push(Instruction::Build(action.moves));
        }
        if !group.separator.is_empty() {
            self.mark(Point::Separator(step.id));
            let at = self.push(Instruction::Return);
            questions.push((at, graph.separator_starts(group), at + 1));
            self.sequence(&group.separator);
        }
        if group.count != Count::Optional {
            self.mark(Point::Item(step.id));
            let again = self.push(Instruction::Jump(item));
            if group.separator.is_empty() || group.trailing {
                questions.push((again, &group.pass.starts, item));
            }
        }
        for (at, starts, then) in questions {
            let starts = self.starts(starts);
            let arm = self.arm(starts, then, Part { rule: step.rule, step: Some(step.id) });
            let choice = Choice { arms: vec![arm], otherwise: Some(self.here()) };
            self.flow.instructions[at] = Instruction::Choice(choice);
        }
    }

    /// The instructions to test. A token that has only some of its choices here gets one of its own.
    fn starts(&mut self, starts: &[Start]) -> Vec<Address> {
        let address = |start: &Start| match self.graph.token_at(start) {
            Some(token) if token.choices != start.choices => {
                self.push(Instruction::Token(start.step, start.choices.clone()))
            }
            _ => self.parsed_at[&start.step],
        };
        starts.iter().map(address).collect()
    }

    /// An arm leads past the test of its one token, as the parser's does.
    fn arm(&self, starts: Vec<Address>, then: Address, part: Part) -> Arm {
        use Instruction::Token;
        let is_tested = match (&starts[..], self.flow.instructions.get(then..)) {
            (
                &[start],
                Some([Instruction::Choice(Choice { otherwise: None, .. }), Token(next, _), ..]),
            ) => {
                matches!(self.flow[start], Token(step, _) if step == *next || self.graph[*next].originals.contains(&step))
                    && self.flow.address(Point::Before(*next)) == then
            }
            _ => false,
        };
        Arm { starts, only: Vec::new(), yields: 0, then: then + usize::from(is_tested), part }
    }

    fn entry(&mut self, grammar: &Grammar) -> Entry {
        let mut arms = self.arms(self.graph.operators(grammar.id));
        for arm in &mut arms {
            arm.then = self.push(Instruction::Gate(arm.part.rule, arm.then));
        }
        let operator = if arms.is_empty() {
            RETURN
        } else {
            self.push(Instruction::Choice(Choice { arms, otherwise: Some(RETURN) }))
        };
        Entry { operand: self.choice(grammar.operand), operator }
    }

    fn arms(&mut self, arms: &[graph::Arm]) -> Vec<Arm> {
        let arm = |it: &graph::Arm| {
            let (starts, then) = (self.starts(&it.starts), self.node(&it.next));
            let arm = self.arm(starts, then, Part::rule(it.rule()));
            self.note_hidden(&it.next, arm.then);
            Arm { only: it.only.clone(), yields: it.yields, ..arm }
        };
        arms.iter().map(arm).collect()
    }

    fn choice(&mut self, id: ChoiceId) -> Address {
        let choice = &self.graph[id];
        let arms = self.arms(&choice.arms);
        let otherwise = choice.otherwise.as_ref().map(|node| {
            let address = self.node(node);
            self.note_hidden(node, address);
            address
        });
        self.push(Instruction::Choice(Choice { arms, otherwise }))
    }

    fn note_hidden(&mut self, node: &Node, address: Address) {
        if self.graph.rules_at(node).into_iter().all(|rule| self.graph[rule].is_hidden) {
            self.flow.hidden.insert(address);
        }
    }

    fn node(&mut self, node: &Node) -> Address {
        match node {
            Node::Alone(way) => self.flow.address(way.at),
            Node::Choice(id) => self.choice(*id),
            Node::Shared(id) => {
                let shared = &self.graph[*id];
                let (next, start) = (self.node(&shared.next), self.here());
                self.sequence(&[shared.step]);
                self.push(Instruction::Jump(next));
                start
            }
        }
    }
}
