//! The plan as one flat program, which the printer and completion follow.
//!
//! Each rule is written out from start to end. The choices between rules come after those, and jump
//! into a rule at the place where it is left alone.

use std::collections::BTreeMap;
use std::{ops::Range, ptr};

use super::guard::Guard;
use super::step::{Arm, Op, RETURN};
use crate::model::{Code, Count, Grammar, Group, Model, Rule, Step, StepKind};
use crate::plan::{Choice, Event, Node, Plan, Start, Thread, Yielding};

pub struct Steps<'a, 'm> {
    model: &'m Model,
    /// A stub has none, and gets no choices.
    plan: Option<&'a Plan<'m>>,
    pub all: Vec<Op<'m>>,
    /// The next three are by the address of what the model has.
    rules: BTreeMap<usize, Range<usize>>,
    /// Where each token and operand is parsed.
    places: BTreeMap<usize, usize>,
    /// Where each step's rule goes on after it.
    sequels: BTreeMap<usize, usize>,
    /// While a shared step is written, that step of each rule.
    sharers: Vec<&'m Step>,
}

fn key<T>(part: &T) -> usize {
    ptr::from_ref(part).addr()
}

impl<'a, 'm> Steps<'a, 'm> {
    pub fn new(model: &'m Model, plan: Option<&'a Plan<'m>>) -> Self {
        let (rules, places, sequels, sharers) = Default::default();
        let mut this = Self { model, plan, all: vec![Op::Return], rules, places, sequels, sharers };
        let yields = plan.iter().flat_map(|plan| &plan.yields.all).cloned();
        this.all.extend(yields.zip(0..).map(|(it, bit)| Op::Yield(it, bit)));
        for grammar in &model.grammars {
            for rule in &grammar.rules {
                let start = this.all.len();
                this.sequence(grammar, rule, &rule.steps);
                this.note_code(&rule.action, false);
                this.all.push(Op::End(grammar, rule));
                this.rules.insert(key(rule), start..this.all.len());
            }
        }
        this
    }

    pub fn of_rule(&self, rule: &Rule) -> Range<usize> {
        self.rules[&key(rule)].clone()
    }

    fn push(&mut self, op: Op<'m>) -> usize {
        self.all.push(op);
        self.all.len() - 1
    }

    fn sequence(&mut self, grammar: &'m Grammar, rule: &'m Rule, steps: &'m [Step]) {
        for step in steps {
            match &step.kind {
                StepKind::Token(token) => {
                    let at = self.all.len() + 1;
                    if token.is_guarded() || token.peek {
                        self.push(Op::Choice(vec![Arm::new(vec![at], at)], None));
                    }
                    let mut guard = Guard::default();
                    if let Some(it) = &token.guard {
                        guard.add(self.model, it.tokens.clone());
                    }
                    let at = self.push(Op::Token(token, token.choices.clone(), guard));
                    self.places.entry(key(&**token)).or_insert(at);
                }
                StepKind::Operand(operand) => {
                    let level = grammar.level_of(rule).filter(|_| operand.is_edge);
                    let plan = self.plan.filter(|plan| !plan.yields.all.is_empty());
                    let inherits = Yielding { imposed: 0, inherits: true };
                    let yielding =
                        plan.map_or(inherits, |plan| plan.yields.of_operand(step, &self.sharers));
                    let at = self.push(Op::Operand(operand, level, yielding));
                    self.places.entry(key(operand)).or_insert(at);
                }
                StepKind::Group(group) => self.group(grammar, rule, group),
                StepKind::Action(action) => self.note_code(&action.code, action.cursor.is_some()),
            }
            self.sequels.entry(key(step)).or_insert(self.all.len());
        }
    }

    /// Code is taken to be hand-written if it asks for the cursor, or uses the state after a `&`.
    fn note_code(&mut self, code: &Code, has_cursor: bool) {
        let follows_peek = matches!(self.all.last(), Some(Op::Token(token, ..)) if token.peek);
        let has_state = self.model.uses_state(code);
        self.all.extend((has_cursor || follows_peek && has_state).then_some(Op::HandWritten));
    }

    fn group(&mut self, grammar: &'m Grammar, rule: &'m Rule, group: &'m Group) {
        let entry = self.push(Op::Required);
        self.sequence(grammar, rule, &group.steps);
        if let Some(code) = &group.action {
            self.note_code(code, false);
        }
        // The places that ask whether an item comes, and the one that asks for a separator.
        let mut before_item =
            (group.count != Count::AtLeastOne).then_some(entry).into_iter().collect::<Vec<_>>();
        let separator = group.separator.as_slice();
        let before_separator = separator.first().map(|_| self.push(Op::Required));
        if group.count != Count::Optional {
            self.sequence(grammar, rule, separator);
            let again = self.push(Op::Jump(entry + 1));
            before_item.extend((separator.is_empty() || group.trailing).then_some(again));
        }
        let tests = before_item.into_iter().map(|at| (at, &group.steps[..], entry + 1));
        for (at, steps, then) in tests.chain(before_separator.map(|at| (at, separator, at + 1))) {
            let starts = self.plan.map(|plan| plan.firsts.of_steps(steps).starts);
            let starts = self.starts(&starts.unwrap_or_default());
            self.all[at] = Op::Choice(vec![self.arm(starts, then)], Some(self.all.len()));
        }
    }

    fn starts(&mut self, starts: &[Start<'m>]) -> Vec<usize> {
        let place = |start: &Start<'m>| match start {
            Start::Operand(operand) => self.places[&key(*operand)],
            Start::Token { token, choices, .. } => {
                let at = self.places[&key(*token)];
                match self.all[at] {
                    Op::Token(.., guard) if *choices != token.choices => {
                        self.push(Op::Token(token, choices.clone(), guard))
                    }
                    _ => at,
                }
            }
        };
        starts.iter().map(place).collect::<Vec<_>>()
    }

    /// Writes the grammar's choices, and gives the addresses of that of an operand and of an operator.
    pub fn choices(&mut self, grammar: &'m Grammar) -> [usize; 2] {
        let Some(plan) = self.plan.map(|plan| &plan.grammars[grammar.id.0]) else {
            return [RETURN; 2];
        };
        let mut arms = self.arms(grammar, &plan.operator);
        for (arm, planned) in arms.iter_mut().zip(&plan.operator.arms) {
            arm.then = self.push(Op::Gate(planned.rule(), arm.then));
        }
        let operator = (!arms.is_empty()).then(|| self.push(Op::Choice(arms, Some(RETURN))));
        [self.choice(grammar, &plan.operand), operator.unwrap_or(RETURN)]
    }

    fn arms(&mut self, grammar: &'m Grammar, choice: &Choice<'m>) -> Vec<Arm> {
        let mut arms = Vec::new();
        for it in &choice.arms {
            let (starts, then) = (self.starts(&it.starts), self.node(grammar, &it.node));
            arms.push(Arm { only: it.only.clone(), yields: it.yields, ..self.arm(starts, then) });
        }
        arms
    }

    /// An arm that leads past the test of its one token, as the parser's does.
    fn arm(&self, starts: Vec<usize>, then: usize) -> Arm {
        let is_tested = match (&starts[..], &self.all[then..]) {
            (&[start], [Op::Choice(_, None), Op::Token(next, ..), ..]) => {
                matches!(self.all[start], Op::Token(token, ..) if ptr::eq(token, *next))
            }
            _ => false,
        };
        Arm::new(starts, then + usize::from(is_tested))
    }

    fn choice(&mut self, grammar: &'m Grammar, choice: &Choice<'m>) -> usize {
        let arms = self.arms(grammar, choice);
        let otherwise = choice.otherwise.as_ref().map(|node| self.node(grammar, node));
        self.push(Op::Choice(arms, otherwise))
    }

    fn node(&mut self, grammar: &'m Grammar, node: &Node<'m>) -> usize {
        match node {
            Node::Alone(thread) => self.place_of(thread),
            Node::Choice(choice) => self.choice(grammar, choice),
            Node::Shared(shared) => {
                let (next, start) = (self.node(grammar, &shared.next), self.all.len());
                self.sharers = shared.heads();
                self.sequence(grammar, shared.threads[0].rule, std::slice::from_ref(shared.step));
                self.sharers.clear();
                self.push(Op::Jump(next));
                start
            }
        }
    }

    /// Each event but a step answers the next question of a group.
    fn place_of(&self, thread: &Thread) -> usize {
        let mut at = self.of_rule(thread.rule).start;
        for event in &thread.events {
            while let Op::Jump(target) = self.all[at] {
                at = target;
            }
            at = match (event, &self.all[at]) {
                (Event::Took(step), _) => self.sequels[&key(*step)],
                (Event::Entered, Op::Choice(arms, _)) => arms[0].then,
                (Event::Skipped, Op::Choice(_, Some(otherwise))) => *otherwise,
                _ => at + 1,
            };
        }
        at
    }
}
