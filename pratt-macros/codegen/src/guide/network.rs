//! The flow as a network of states, in which the runtime tries a repair before it makes it.
//!
//! Each instruction of a rule becomes a state, and equal states become one. A trial follows all rules
//! at once, so the choices between rules are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::flow::{Address, Choice, Flow, Instruction};
use crate::graph::{
    Bracket, Grammar, Graph, Moves, Point, Rule, Step, TerminalId, TokenStep, When,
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
    Peeked,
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

pub struct Network<'g> {
    graph: &'g Graph,
    flow: &'g Flow,
    pub nodes: Vec<Node>,
    pub sets: Vec<Vec<TerminalId>>,
    /// For each grammar, where an operand starts.
    pub starts: Vec<State>,
    /// For each grammar, where its rules end and its operators may follow.
    pub loops: Vec<State>,
    /// How many parts have to be assumed from each state to the end of its rule.
    pub distances: Vec<usize>,
    states: BTreeMap<Address, State>,
    known_nodes: BTreeMap<Node, State>,
    known_sets: BTreeMap<Vec<TerminalId>, SetId>,
    separators: BTreeSet<TerminalId>,
}

impl<'g> Network<'g> {
    pub fn new(graph: &'g Graph, flow: &'g Flow) -> Self {
        let lists = graph.written_steps().filter_map(Step::group);
        let separators = lists.flat_map(|it| graph.each(&it.separator)).filter_map(Step::token);
        let mut this = Self {
            graph,
            flow,
            nodes: vec![Node::End],
            separators: separators.flat_map(|it| &it.choices).copied().collect(),
            sets: Vec::new(),
            starts: Vec::new(),
            loops: Vec::new(),
            distances: Vec::new(),
            states: BTreeMap::new(),
            known_nodes: BTreeMap::new(),
            known_sets: BTreeMap::new(),
        };
        for grammar in &graph.grammars {
            let start = this.reserve();
            let end = if graph.has_loop(grammar) { this.reserve() } else { END };
            this.starts.push(start);
            this.loops.push(end);
        }
        for grammar in &graph.grammars {
            this.grammar(grammar);
        }
        this.measure();
        this
    }

    /// The point must be in a written step.
    pub fn state(&self, point: Point) -> State {
        self.states[&self.flow.address(point)]
    }

    pub fn set(&mut self, terminals: impl IntoIterator<Item = TerminalId>) -> SetId {
        self.known(BTreeSet::from_iter(terminals).into_iter().collect())
    }

    /// The tokens that hand-written code comes right after, or starts at.
    pub fn handovers(&mut self) -> Option<SetId> {
        let sets = self.nodes.iter().filter_map(|node| match *node {
            Node::Token(set, _, next) if self.nodes[next] == Node::Anything => Some(set),
            _ => None,
        });
        let terminals: Vec<_> = sets.flat_map(|set| self.sets[set].clone()).collect();
        (!terminals.is_empty()).then(|| self.set(terminals))
    }

    /// The other tokens that `&` looks at.
    pub fn peeks(&mut self) -> Option<SetId> {
        let sets = self.nodes.iter().filter_map(|node| match node {
            Node::Token(set, role, _) if role.otherwise == Part::Peeked => Some(*set),
            _ => None,
        });
        let terminals: Vec<_> = sets.flat_map(|set| self.sets[set].clone()).collect();
        (!terminals.is_empty()).then(|| self.set(terminals))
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
        let graph = self.graph;
        let (start, end) = (self.starts[grammar.id.0], self.loops[grammar.id.0]);
        let gap = grammar.missing.as_ref().map(|_| self.add(Node::Gap(end)));
        if grammar.is_helper {
            let rules = graph.each(&grammar.rules).map(|rule| self.helper_rule(rule));
            self.nodes[start] = Node::Either(gap.into_iter().chain(rules).collect());
            return;
        }
        let (operators, operands): (Vec<_>, _) =
            graph.each(&grammar.rules).partition(|rule| rule.left.is_some());
        let otherwise = gap.unwrap_or_else(|| self.token([], Part::Needed, end));
        self.nodes[start] = Node::Rules(self.rules(&operands), otherwise);
        if graph.has_loop(grammar) {
            let attach = grammar.attach.as_ref().map(|_| self.add(Node::Attach(start)));
            let otherwise = attach.map_or(END, |it| self.add(Node::Either(vec![END, it])));
            self.nodes[end] = Node::Rules(self.rules(&operators), otherwise);
        }
    }

    /// To assume a helper's first token would be to choose one of its rules at random.
    fn helper_rule(&mut self, rule: &Rule) -> State {
        let first =
            first_token(self.graph, rule).filter(|it| self.graph.assumption(it.1).is_none());
        let Some((first, token)) = first else { return self.translate(self.flow.of_rule(rule.id)) };
        let next = self.rest_after(first);
        let state = self.token(token.choices.clone(), Part::Needed, next);
        self.states.insert(self.flow.address(Point::Before(first.id)), state);
        state
    }

    /// `a "+" b` and `a "*" b` differ only in their first token, and become one. So a large table is a
    /// small network.
    fn rules(&mut self, rules: &[&Rule]) -> Vec<State> {
        let (mut states, mut alike) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
        for rule in rules {
            match first_token(self.graph, rule).filter(|it| it.1.pairings.is_empty()) {
                Some(first) => alike.entry(self.rest_after(first.0)).or_default().push(first),
                None => drop(states.insert(self.translate(self.flow.of_rule(rule.id)))),
            }
        }
        for (next, firsts) in alike {
            let state =
                self.token(firsts.iter().flat_map(|it| it.1.choices.clone()), Part::Other, next);
            let addresses = firsts.iter().map(|it| self.flow.address(Point::Before(it.0.id)));
            self.states.extend(addresses.map(|it| (it, state)));
            states.insert(state);
        }
        states.into_iter().collect()
    }

    fn rest_after(&mut self, step: &Step) -> State {
        self.translate(self.flow.address(Point::After(step.id))..self.flow.of_rule(step.rule).end)
    }

    /// Gives a state to each instruction up to the end of a rule, and returns the first.
    ///
    /// It goes backwards, since a state names those after it. Only a repetition leads back. Its question
    /// gets a state in advance, and a second round fills that in, along with its separator.
    fn translate(&mut self, addresses: Range<Address>) -> State {
        let mut waiting = Vec::new();
        for at in addresses.clone().rev() {
            if let Some(state) = self.instruction(at) {
                self.states.insert(at, state);
                continue;
            }
            waiting.push(at);
            if let Instruction::Choice(Choice { otherwise: Some(_), .. }) = self.flow[at] {
                let state = self.reserve();
                self.states.insert(at, state);
            }
        }
        for at in waiting {
            if let Some(&reserved) = self.states.get(&at) {
                self.nodes[reserved] = self.question(at).expect("a repetition's item has a state");
            } else if let Some(state) = self.instruction(at) {
                self.states.insert(at, state);
            }
        }
        self.states[&addresses.start]
    }

    /// Gives nothing while the instruction leads to one that has no state.
    fn instruction(&mut self, at: Address) -> Option<State> {
        let (graph, next) = (self.graph, self.states.get(&(at + 1)).copied());
        Some(match &self.flow[at] {
            Instruction::Token(step, choices) => {
                let (token, next) = (graph[*step].token()?, next?);
                if token.peek {
                    return Some(self.peek(at, &graph[*step], choices, next));
                }
                let set = self.set(choices.clone());
                self.add(Node::Token(set, self.role(&graph[*step], token), next))
            }
            Instruction::Operand(step) => {
                self.add(Node::Operand(self.starts[graph[*step].operand()?.grammar.0], next?))
            }
            Instruction::Do(Moves::Surely) => self.add(Node::Anything),
            Instruction::Do(Moves::Perhaps) => self.add(Node::Action(next?)),
            Instruction::Do(Moves::Never)
            | Instruction::Build(_)
            | Instruction::Choice(Choice { otherwise: None, .. }) => next?,
            Instruction::Choice(_) => self.add(self.question(at)?),
            Instruction::Jump(target) => *self.states.get(target)?,
            Instruction::End(rule) => self.loops[graph[*rule].grammar.0],
            Instruction::Yield(_) | Instruction::Gate(..) | Instruction::Return => {
                unreachable!("these stand outside the rules")
            }
        })
    }

    /// The state of a `&`. Unless hand-written code follows in its rule, a trial goes on after it.
    fn peek(&mut self, at: Address, step: &Step, choices: &[TerminalId], next: State) -> State {
        let (graph, flow) = (self.graph, self.flow);
        let rule = flow.of_rule(step.rule);
        let is_peek = |at| matches!(flow[at], Instruction::Token(it, _) if graph[it].token().is_some_and(|it| it.peek));
        if (at..rule.end).any(|at| matches!(flow[at], Instruction::Do(Moves::Surely))) {
            let anything = self.add(Node::Anything);
            self.token(choices.to_vec(), Part::Needed, anything)
        } else if at > rule.start && is_peek(at - 1) {
            // In `&a ~ b`, the `b` is not the next token.
            next
        } else {
            self.token(choices.to_vec(), Part::Peeked, next)
        }
    }

    /// The node for a group's question whether it goes on.
    fn question(&self, at: Address) -> Option<Node> {
        let Instruction::Choice(Choice { arms, otherwise }) = &self.flow[at] else { return None };
        let ways = otherwise.iter().chain(arms.iter().map(|arm| &arm.then));
        ways.map(|it| self.states.get(it).copied()).collect::<Option<_>>().map(Node::Either)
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
        let lacks_value = !step.names.is_empty() && self.graph.assumption(token).is_none();
        if lacks_value || self.graph[step.rule].is_hidden {
            return Role::plain(Part::Needed);
        }
        let otherwise = match token.choices[..] {
            _ if token.choices.iter().any(|it| self.separators.contains(it)) => Part::Separator,
            [_] if self.is_terminator(step) => Part::Separator,
            [_] => Part::Keyword,
            _ => Part::Other,
        };
        let (opens, closes) = (token.is_end(Bracket::Opener), token.is_end(Bracket::Closer));
        Role { opens, closes, otherwise }
    }

    /// Whether the token ends a helper's rule after an operand or a group, as a statement's `;` does.
    fn is_terminator(&self, step: &Step) -> bool {
        let rule = &self.graph[step.rule];
        let is_inner = |it: &Step| it.operand().is_some() || it.group().is_some();
        self.graph[rule.grammar].is_helper
            && rule.steps.last() == Some(&step.id)
            && self.graph.each(&rule.steps).any(is_inner)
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
                    Node::Token(_, Role { otherwise: Part::Needed | Part::Peeked, .. }, next) => {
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

fn first_token<'g>(graph: &'g Graph, rule: &Rule) -> Option<(&'g Step, &'g TokenStep)> {
    let first = &graph[*rule.steps.first()?];
    Some((first, first.token().filter(|it| !it.peek)?))
}
