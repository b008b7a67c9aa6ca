//! The data that the runtime gets for the invocation, and for each place in a rule.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use super::classes::Classes;
use super::network::{END, Network, Node, SetId, State};
use super::signatures::Signatures;
use crate::flow::Flow;
use crate::graph::{
    Bracket, Builtin, Choice, Fixity, Grammar, GrammarId, Graph, LOOSEST, Minimum, Moves, Operand,
    Point, Power, Start, Step, StepId, StepKind, Symbol, TerminalId, TokenStep, When,
};

/// As the runtime has it.
#[derive(Clone, PartialEq, Eq, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct Guide {
    pub nodes: Vec<Node>,
    pub firsts: Vec<u32>,
    /// For each set that a node has, the terminal that is assumed for it.
    pub assumed: Vec<Option<TerminalId>>,
    pub handovers: Option<SetId>,
    pub peeks: Option<SetId>,
    pub misfit: State,
    /// These two hold the variants that may be such brackets too, and are no other set.
    pub openers: SetId,
    pub closers: SetId,
    pub operators: SetId,
    pub known: SetId,
    pub has_stops: bool,
    pub has_attach: bool,
    pub may_hide_tokens: bool,
    pub may_hide_closers: bool,
    pub reports_causes: bool,
}

/// As the runtime has it.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub struct Place {
    pub states: Vec<State>,
    pub classes: u32,
    pub can_end: bool,
    pub is_outermost: bool,
    pub lack: Lack,
    pub expected: [Vec<Symbol>; 2],
    pub closes: When,
    pub leads: Vec<(State, usize)>,
}

/// As the runtime has it.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Lack {
    #[default]
    Passes,
    Assumes,
    Fails,
}

pub struct Recovery<'g> {
    graph: &'g Graph,
    network: Network<'g>,
    classes: Classes,
    pub guide: Guide,
    /// The terminals that have each bit of a signature.
    pub signatures: BTreeMap<u32, Vec<TerminalId>>,
    /// The grammar whose operands are parsed where nothing keeps them.
    pub first: &'g Grammar,
    /// Whether a token that fits nowhere may get past an inner loop: one that a guard has refused, or
    /// that an action could take. The loop with the loosest minimum then repairs it.
    pub defers: bool,
    pub has_guards: bool,
    has_placeholder: Vec<OnceCell<bool>>,
}

impl<'g> Recovery<'g> {
    pub fn new(graph: &'g Graph, flow: &'g Flow) -> Option<Self> {
        let recover = graph.settings.recover.as_ref()?;
        let first = graph.grammars.iter().find(|it| !it.is_helper).unwrap_or(&graph.grammars[0]);
        let mut network = Network::new(graph, flow);
        let Signatures { terminals: signatures, firsts } =
            Signatures::new(&network.nodes, &network.sets);
        let assumed = network.sets.iter().map(|set| {
            let given = recover.assumptions.iter().map(|it| it.0).find(|id| set.contains(id));
            given.or(set.first().copied())
        });
        let (assumed, handovers, peeks) = (assumed.collect(), network.handovers(), network.peeks());
        let classes = Classes::new(graph, &mut network);
        let tokens = || graph.written_steps().filter_map(Step::token);
        let [openers, closers] = [Bracket::Opener, Bracket::Closer].map(|side| {
            let is_on_side =
                |id: &TerminalId| graph[*id].bracket().is_some_and(|(it, _)| it == side);
            let is_variant =
                |id: &TerminalId| !graph[*id].is_spelt && graph[*id].is_whole_variant();
            let ends = tokens().filter(|it| it.ends(side).count() > 0);
            let mut all: BTreeSet<_> = ends.map(|it| it.choices[0]).filter(is_variant).collect();
            all.extend(graph.terminal_ids().filter(is_on_side));
            network.sets.push(all.into_iter().collect());
            network.sets.len() - 1
        });
        let operators = graph.grammars.iter().flat_map(|it| graph.operators(it.id));
        let operators = operators.filter(|it| !it.is_juxtaposition);
        let has_attach = graph.grammars.iter().any(|it| it.attach.is_some());
        let mut actions = graph.accepted_rules().flat_map(|rule| graph.actions(rule));
        let may_move = actions.any(|it| it.moves == Moves::Perhaps);
        let guide = Guide {
            firsts,
            assumed,
            handovers,
            peeks,
            misfit: network.starts[first.id.0],
            openers,
            closers,
            operators: network.set(operators.flat_map(|it| it.terminals.keys().copied())),
            known: network.set(tokens().flat_map(|it| it.choices.clone())),
            has_stops: !(recover.boundaries.is_empty() && recover.conditions.is_empty()),
            has_attach,
            may_hide_tokens: may_move && !has_attach,
            may_hide_closers: graph.written_steps().any(|it| may_be_closed_by_hand(graph, it)),
            reports_causes: recover.cause.is_some(),
            nodes: network.nodes.clone(),
        };
        let has_placeholder = vec![OnceCell::new(); graph.grammars.len()];
        let stops = |it: &Grammar| it.end.is_some() || it.declining_classes().next().is_some();
        let has_guards = tokens().any(TokenStep::is_guarded) || graph.grammars.iter().any(stops);
        let defers = guide.may_hide_tokens || has_guards;
        Some(Self {
            graph,
            network,
            classes,
            guide,
            signatures,
            first,
            defers,
            has_guards,
            has_placeholder,
        })
    }

    pub fn sets(&self) -> &[Vec<TerminalId>] {
        &self.network.sets
    }

    pub fn classes(&self) -> &BTreeMap<TerminalId, u32> {
        &self.classes.of_terminal
    }

    pub fn start(&self, grammar: &Grammar) -> State {
        self.network.starts[grammar.id.0]
    }

    /// Where the parser stands at a point of `step`: in each rule that shares it.
    pub fn states(&self, step: &Step, point: fn(StepId) -> Point) -> Vec<State> {
        step.originals.iter().map(|&it| self.network.state(point(it))).collect()
    }

    /// The state that is nearest to the end of its rule comes first.
    pub fn place(&self, mut states: Vec<State>, lack: Lack) -> Place {
        states.sort_by_key(|it| (self.network.distances[*it], *it));
        states.dedup();
        let (classes, can_end) = self.classes.at(&self.network, &states);
        Place { states, classes, can_end, lack, ..Place::default() }
    }

    /// After an operand of `grammar`, where its one lead is to `attach`.
    pub fn in_loop(&self, grammar: &Grammar) -> Place {
        let attach = Node::Attach(self.start(grammar));
        let attach =
            grammar.attach.as_ref().and(self.network.nodes.iter().position(|it| *it == attach));
        let leads = attach.map(|it| (it, 0)).into_iter().collect::<Vec<_>>();
        Place { leads, ..self.place(vec![self.network.loops[grammar.id.0]], Lack::Passes) }
    }

    /// Whether the operand needs no scope of its own, since nothing can come at `states` that its own
    /// loop would not take. That holds for `b` in `a "+" b`, and not for `e` in `"(" e ")"`, whose loop must
    /// learn that `)` fits. An outermost loop that repairs for others has to see all that waits for it.
    pub fn ends_with(&self, states: &[State], operand: &Operand) -> bool {
        let own = self.network.loops[operand.grammar.0];
        let is_inner = matches!(operand.minimum, Minimum::Fixed(it) if it > LOOSEST);
        if self.defers && own != END && !is_inner {
            return !self.guide.may_hide_tokens && states.iter().all(|it| *it == END);
        }
        states.iter().all(|it| [END, own].contains(it))
    }

    /// The states of those of `starts` that can be entered although they are not there: a separator, a
    /// keyword or a closer, or an operand that has a placeholder. `heads` are the steps that they share.
    pub fn leads(&self, starts: &[Start], heads: &[StepId]) -> Vec<State> {
        let graph = self.graph;
        let is_lead = |state: &State| match &self.network.nodes[*state] {
            Node::Token(_, role, _) => role.may_lead(),
            _ => true,
        };
        let can_lack = |start: &&Start| {
            graph.operand_at(start).is_none_or(|it| self.has_placeholder(it.grammar))
        };
        let steps =
            starts.iter().filter(can_lack).flat_map(|it| graph.counterparts(it.step, heads));
        steps.flat_map(|it| self.states(&graph[it], Point::Before)).filter(is_lead).collect()
    }

    /// The same for each arm, with its index.
    pub fn arm_leads(&self, choice: &Choice) -> Vec<(State, usize)> {
        let arms = choice.arms.iter().map(|arm| self.leads(&arm.starts, self.graph.heads(arm)));
        arms.enumerate()
            .flat_map(|(index, leads)| leads.into_iter().map(move |it| (it, index)))
            .collect()
    }

    /// The arm that recovery takes when none fits, since it starts with an operand that has a
    /// placeholder. Of `"(" ")"` and `"(" e ")"`, that is the second.
    pub fn fallback(&self, choice: &Choice) -> Option<usize> {
        choice.arms.iter().position(|arm| {
            let shown = self.graph.shown_starts(&arm.starts);
            let operand = shown.last().and_then(|start| self.graph.operand_at(start));
            operand.is_some_and(|it| self.has_placeholder(it.grammar))
        })
    }

    /// A helper without a `missing` has one if some rule of it starts with something that has.
    fn has_placeholder(&self, id: GrammarId) -> bool {
        let (graph, grammar) = (self.graph, &self.graph[id]);
        let is_given = |start: &Start| {
            graph.token_at(start).is_some_and(|token| graph.assumption(token).is_some())
                || graph.operand_at(start).is_some_and(|it| self.has_placeholder(it.grammar))
        };
        let mut firsts = graph[grammar.operand].arms.iter().filter_map(|arm| arm.starts.last());
        let mut has_arm = || grammar.is_helper && firsts.any(is_given);
        *self.has_placeholder[id.0].get_or_init(|| grammar.missing.is_some() || has_arm())
    }

    /// Whether a rule of `grammar` that cannot be finished gives its operands to `attach`. A
    /// placeholder that takes the rule's mark has them inside it already.
    pub fn keeps_operands(grammar: &Grammar) -> bool {
        let takes_mark = grammar.missing.iter().any(|it| it.builtins.contains(&Builtin::Mark));
        grammar.attach.is_some() && !takes_mark
    }

    /// The grammar or helper whose output is the value of `step`, or for a group is in its `Option`
    /// or `Vec`.
    pub fn source_of(&self, step: &Step) -> Option<&'g Grammar> {
        match &step.kind {
            StepKind::Operand(it) => Some(&self.graph[it.grammar]),
            StepKind::Group(group)
                if group.action.is_none()
                    && group.collection.is_none()
                    && !step.names.is_empty() =>
            {
                let named = self
                    .graph
                    .each(&group.steps)
                    .filter(|it| !it.names.is_empty())
                    .collect::<Vec<_>>();
                let [only] = named[..] else { return None };
                only.operand().map(|it| &self.graph[it.grammar])
            }
            _ => None,
        }
    }

    /// The minimum of an attached operand: it takes the postfix levels that end the table.
    pub fn attached_minimum(&self, grammar: &Grammar) -> Power {
        let others = self.graph.each(&grammar.rules).filter(|it| it.fixity != Fixity::Postfix);
        let first = others.filter_map(|it| it.level).max().map_or(0, |it| it + 1);
        grammar.levels.get(first).map_or(grammar.atom_power(), |it| it.power)
    }
}

/// Whether an action may take a closer after the operand, as in `TemplateHead e => p.template_rest(e)`.
/// The right operand of an operator is seldom a whole expression, and so is not between brackets.
fn may_be_closed_by_hand(graph: &Graph, step: &Step) -> bool {
    let (Some(operand), rule) = (step.operand(), &graph[step.rule]) else { return false };
    let steps = graph.steps_in(rule);
    let acts_next = steps.iter().filter_map(Step::action).any(|it| it.moves == Moves::Perhaps)
        || step.follow.can_end() && rule.action.moves == Moves::Perhaps;
    let level = graph.level_of(rule).filter(|_| operand.is_edge);
    let is_tight = level.is_some_and(|level| {
        (level.is_dynamic() || operand.minimum == Minimum::Fixed(level.right_minimum()))
            && (rule.left.is_some() || rule.level != Some(0))
    });
    let opens = |id: &TerminalId| matches!(graph[*id].bracket(), Some((Bracket::Opener, _)));
    let mut tokens = steps.iter().filter_map(Step::token);
    acts_next && (!is_tight || tokens.any(|it| it.choices.iter().any(opens)))
}
