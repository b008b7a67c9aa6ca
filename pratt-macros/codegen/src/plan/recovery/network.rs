//! The rules as a network of states, in which the runtime tries a repair before it makes it.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;

use crate::model::{
    Bracket, Code, Count, Grammar, Group, Model, Operand, Rule, Step, StepKind, TerminalId,
    TokenStep, When,
};

/// An index into the nodes. The first is an end.
pub type State = usize;

/// An index into the sets of terminals.
pub type SetId = usize;

pub const END: State = 0;

/// As the runtime has it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Node {
    End,
    Anything,
    Action(State),
    Token(SetId, Role, State),
    Gap(State),
    Operand(State, State),
    Either(Vec<State>),
    Rules(Vec<State>, State),
    Attach(State),
}

/// What a token is to its rule. Only the compiler can tell whether a variant is a bracket.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Role {
    pub opens: When,
    pub closes: When,
    pub otherwise: Part,
}

/// As the runtime has it, but for the brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Part {
    Separator,
    Keyword,
    Other,
    Needed,
}

impl Role {
    fn plain(otherwise: Part) -> Self {
        Self { opens: When::default(), closes: When::default(), otherwise }
    }

    /// Whether it may be assumed where its rule has a choice.
    pub fn may_lead(&self) -> bool {
        self.opens.settled() != Some(true)
            && (self.closes.settled() != Some(false)
                || matches!(self.otherwise, Part::Separator | Part::Keyword))
    }
}

/// A place at a step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    Before,
    After,
    /// Where a group may have a pass, or another.
    Pass,
    /// After an item of a repetition.
    More,
}

pub struct Network<'m> {
    model: &'m Model,
    pub nodes: Vec<Node>,
    pub sets: Vec<Vec<TerminalId>>,
    /// For each grammar, where an operand starts.
    pub starts: Vec<State>,
    /// For each grammar, where its rules end and its operators may follow.
    pub loops: Vec<State>,
    /// How many parts have to be assumed from each state to the end of its rule.
    pub distances: Vec<usize>,
    points: BTreeMap<(*const Step, Point), State>,
    operands: BTreeMap<*const Operand, &'m Step>,
    known_nodes: BTreeMap<Node, State>,
    known_sets: BTreeMap<Vec<TerminalId>, SetId>,
    separators: BTreeSet<TerminalId>,
}

impl<'m> Network<'m> {
    pub fn new(model: &'m Model) -> Self {
        let separator = |step: &'m Step| match &step.kind {
            StepKind::Group(group) => &group.separator[..],
            _ => &[],
        };
        let separators =
            model.steps().flat_map(separator).filter_map(Step::token).flat_map(|it| &it.choices);
        let mut this = Self {
            model,
            nodes: vec![Node::End],
            separators: separators.copied().collect(),
            sets: Vec::new(),
            starts: Vec::new(),
            loops: Vec::new(),
            distances: Vec::new(),
            points: BTreeMap::new(),
            operands: model
                .steps()
                .filter_map(|it| Some((ptr::from_ref(it.operand()?), it)))
                .collect(),
            known_nodes: BTreeMap::new(),
            known_sets: BTreeMap::new(),
        };
        for grammar in &model.grammars {
            let start = this.reserve();
            let end = if grammar.has_loop() { this.reserve() } else { END };
            this.starts.push(start);
            this.loops.push(end);
        }
        for grammar in &model.grammars {
            this.grammar(grammar);
        }
        this.measure();
        this
    }

    pub fn state(&self, step: &Step, point: Point) -> State {
        self.points[&(ptr::from_ref(step), point)]
    }

    pub fn step_of(&self, operand: &Operand) -> &'m Step {
        self.operands[&ptr::from_ref(operand)]
    }

    pub fn set(&mut self, terminals: impl IntoIterator<Item = TerminalId>) -> SetId {
        self.known(BTreeSet::from_iter(terminals).into_iter().collect())
    }

    fn known(&mut self, terminals: Vec<TerminalId>) -> SetId {
        *self.known_sets.entry(terminals.clone()).or_insert_with(|| {
            self.sets.push(terminals);
            self.sets.len() - 1
        })
    }

    fn reserve(&mut self) -> State {
        self.nodes.push(Node::End);
        self.nodes.len() - 1
    }

    fn add(&mut self, node: Node) -> State {
        *self.known_nodes.entry(node.clone()).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    fn grammar(&mut self, grammar: &Grammar) {
        let (start, end) = (self.starts[grammar.id.0], self.loops[grammar.id.0]);
        let gap = grammar.missing.as_ref().map(|_| self.add(Node::Gap(end)));
        if grammar.is_helper {
            let rules = grammar.rules.iter().map(|rule| self.helper_rule(rule));
            self.nodes[start] = Node::Either(gap.into_iter().chain(rules).collect::<Vec<_>>());
            return;
        }
        let (operators, operands) =
            grammar.rules.iter().partition::<Vec<_>, _>(|rule| rule.left.is_some());
        let otherwise = gap.unwrap_or_else(|| self.token([], Part::Needed, end));
        self.nodes[start] = Node::Rules(self.rules(&operands, end), otherwise);
        if grammar.has_loop() {
            let attach = grammar.attach.as_ref().map(|_| self.add(Node::Attach(start)));
            let otherwise = attach.map_or(END, |it| self.add(Node::Either(vec![END, it])));
            self.nodes[end] = Node::Rules(self.rules(&operators, end), otherwise);
        }
    }

    /// To assume a helper's first token would be to choose one of its rules at random.
    fn helper_rule(&mut self, rule: &Rule) -> State {
        let Some((first, token)) =
            first_token(rule).filter(|it| self.model.assumption(it.1).is_none())
        else {
            return self.steps(&rule.steps, END);
        };
        let next = self.steps(&rule.steps[1..], END);
        let state = self.token(token.choices.clone(), Part::Needed, next);
        self.note(first, state, next)
    }

    /// Rules that differ only in their first token are one, so a large table is a small network.
    fn rules(&mut self, rules: &[&Rule], end: State) -> Vec<State> {
        let (mut states, mut alike) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
        for rule in rules {
            match first_token(rule).filter(|it| it.1.pairings.is_empty()) {
                Some(first) => {
                    alike.entry(self.steps(&rule.steps[1..], end)).or_default().push(first);
                }
                None => drop(states.insert(self.steps(&rule.steps, end))),
            }
        }
        for (next, firsts) in alike {
            let state =
                self.token(firsts.iter().flat_map(|it| it.1.choices.clone()), Part::Other, next);
            states.extend(firsts.iter().map(|it| self.note(it.0, state, next)));
        }
        states.into_iter().collect::<Vec<_>>()
    }

    fn steps(&mut self, steps: &[Step], next: State) -> State {
        steps.iter().rev().fold(next, |next, step| self.step(step, next))
    }

    fn step(&mut self, step: &Step, next: State) -> State {
        let state = match &step.kind {
            StepKind::Token(token) if token.peek => {
                let anything = self.add(Node::Anything);
                self.token(token.choices.clone(), Part::Needed, anything)
            }
            StepKind::Token(token) => {
                let set = self.set(token.choices.clone());
                self.add(Node::Token(set, self.role(step, token), next))
            }
            StepKind::Operand(it) => self.add(Node::Operand(self.starts[it.grammar.0], next)),
            StepKind::Action(action) if action.cursor.is_some() => self.add(Node::Anything),
            StepKind::Action(it) if changes_state(self.model, &it.code) => {
                self.add(Node::Action(next))
            }
            StepKind::Action(_) => next,
            StepKind::Group(group) => self.group(step, group, next),
        };
        self.note(step, state, next)
    }

    fn note(&mut self, step: &Step, before: State, after: State) -> State {
        let step = ptr::from_ref(step);
        self.points.extend([((step, Point::Before), before), ((step, Point::After), after)]);
        before
    }

    fn group(&mut self, step: &Step, group: &Group, next: State) -> State {
        let more = if group.count == Count::Optional { next } else { self.reserve() };
        let item = self.steps(&group.steps, more);
        let pass = self.add(Node::Either(vec![next, item]));
        if group.count != Count::Optional {
            let later = if group.trailing { pass } else { item };
            let again =
                if group.separator.is_empty() { item } else { self.steps(&group.separator, later) };
            self.nodes[more] = Node::Either(vec![next, again]);
        }
        let step = ptr::from_ref(step);
        self.points.extend([((step, Point::Pass), pass), ((step, Point::More), more)]);
        if group.count == Count::AtLeastOne { item } else { pass }
    }

    fn token(
        &mut self,
        set: impl IntoIterator<Item = TerminalId>,
        part: Part,
        next: State,
    ) -> State {
        let set = self.set(set);
        self.add(Node::Token(set, Role::plain(part), next))
    }

    fn role(&self, step: &Step, token: &TokenStep) -> Role {
        if !step.names().is_empty() && self.model.assumption(token).is_none() {
            return Role::plain(Part::Needed);
        }
        let otherwise = match token.choices[..] {
            _ if token.choices.iter().any(|it| self.separators.contains(it)) => Part::Separator,
            [_] => Part::Keyword,
            _ => Part::Other,
        };
        let (opens, closes) = (token.is_end(Bracket::Opener), token.is_end(Bracket::Closer));
        Role { opens, closes, otherwise }
    }

    /// Finds the distances, and puts the shortest way of each choice first.
    fn measure(&mut self) {
        /// The distance past a token that cannot be assumed.
        const FAR: usize = 1000;

        let mut all = vec![usize::MAX; self.nodes.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (state, node) in self.nodes.iter().enumerate() {
                let distance = match *node {
                    Node::End => 0,
                    Node::Anything | Node::Attach(_) => FAR,
                    Node::Token(_, Role { otherwise: Part::Needed, .. }, next) => {
                        all[next].saturating_add(FAR)
                    }
                    Node::Token(.., next) | Node::Gap(next) => all[next].saturating_add(1),
                    Node::Action(next) | Node::Rules(_, next) => all[next],
                    Node::Operand(start, next) => all[start].saturating_add(all[next]),
                    Node::Either(ref ways) => ways.iter().fold(usize::MAX, |a, b| a.min(all[*b])),
                };
                has_changed |= std::mem::replace(&mut all[state], distance) != distance;
            }
        }
        for node in &mut self.nodes {
            if let Node::Either(ways) = node {
                ways.sort_by_key(|way| all[*way]);
            }
        }
        self.distances = all;
    }
}

fn first_token(rule: &Rule) -> Option<(&Step, &TokenStep)> {
    let first = rule.steps.first()?;
    Some((first, first.token().filter(|it| !it.peek)?))
}

/// Whether the code would be hand-written parsing, if its state were the cursor.
pub fn changes_state(model: &Model, code: &Code) -> bool {
    model.state.as_ref().is_some_and(|it| it.mutability.is_some() && code.mentions(&it.name))
}
