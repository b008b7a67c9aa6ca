//! The data that the runtime gets for the invocation, and for each place in a rule.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use super::classes::Classes;
use super::network::{END, Network, Node, Point, SetId, State, changes_state};
use crate::code::show;
use crate::model::{
    Bracket, Builtin, Fixity, Grammar, GrammarId, LOOSEST, Minimum, Model, Operand, Power, Rule,
    Step, StepKind, TerminalId, TokenStep, When, descendants,
};
use crate::plan::expected::Symbol;
use crate::plan::first::{Firsts, Start};
use crate::plan::follow::{Follow, counterparts};
use crate::plan::operands::Use;
use crate::plan::thread::Thread;
use crate::plan::tree::{Choice, GrammarPlan};

/// As the runtime has it.
#[derive(Clone, PartialEq, Eq, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct Guide {
    pub nodes: Vec<Node>,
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

pub struct Recovery<'m> {
    model: &'m Model,
    network: Network<'m>,
    classes: Classes,
    pub guide: Guide,
    /// The grammar whose operands are parsed where nothing keeps them.
    pub first: &'m Grammar,
    /// Whether a token that fits nowhere may get past an inner loop: one that a guard has refused, or
    /// that an action could take. The loop with the loosest minimum then repairs it.
    pub defers: bool,
    pub has_guards: bool,
    has_placeholder: Vec<OnceCell<bool>>,
}

impl<'m> Recovery<'m> {
    pub fn new(
        model: &'m Model,
        plans: &[GrammarPlan<'m>],
        firsts: &Firsts<'m>,
        uses: &[Use],
    ) -> Option<Self> {
        let recover = model.recover.as_ref()?;
        let first = model.grammars.iter().find(|it| !it.is_helper).unwrap_or(&model.grammars[0]);
        let mut network = Network::new(model);
        let classes = Classes::new(model, plans, firsts, &mut network);
        let [openers, closers] = [Bracket::Opener, Bracket::Closer].map(|side| {
            let is_on_side = |id| model.terminal(id).bracket().is_some_and(|(it, _)| it == side);
            let ends = model.steps().filter_map(Step::token).filter(|it| it.ends(side).count() > 0);
            let is_variant = |id: &TerminalId| {
                !model.terminal(*id).is_spelt && model.terminal(*id).is_whole_variant()
            };
            let mut all: BTreeSet<_> = ends.map(|it| it.choices[0]).filter(is_variant).collect();
            all.extend(model.terminal_ids().filter(|id| is_on_side(*id)));
            network.sets.push(all.into_iter().collect::<Vec<_>>());
            network.sets.len() - 1
        });
        let operators = plans.iter().flat_map(|it| &it.operator.arms);
        let operators = operators.filter(|it| !it.is_juxtaposition());
        let has_attach = model.grammars.iter().any(|it| it.attach.is_some());
        let changes_state =
            model.rules().flat_map(Rule::actions).any(|it| changes_state(model, it));
        let guide = Guide {
            misfit: network.starts[first.id.0],
            openers,
            closers,
            operators: network.set(operators.flat_map(|it| it.terminals(firsts))),
            known: network
                .set(model.steps().filter_map(Step::token).flat_map(|it| it.choices.clone())),
            has_stops: !(recover.boundaries.is_empty() && recover.conditions.is_empty()),
            has_attach,
            may_hide_tokens: changes_state && !has_attach,
            may_hide_closers: uses.iter().any(|it| may_be_closed_by_hand(model, it)),
            reports_causes: recover.cause.is_some(),
            nodes: network.nodes.clone(),
        };
        let has_placeholder = vec![OnceCell::new(); model.grammars.len()];
        let has_guards = model.steps().filter_map(Step::token).any(TokenStep::is_guarded);
        let defers = guide.may_hide_tokens || has_guards;
        Some(Self { model, network, classes, guide, first, defers, has_guards, has_placeholder })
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

    /// Where `step` stands, and with it the same step of each rule that shares it.
    pub fn states(&self, step: &Step, point: Point, follow: &Follow) -> Vec<State> {
        let steps = counterparts(step, &follow.shared);
        steps.into_iter().map(|it| self.network.state(it, point)).collect::<Vec<_>>()
    }

    pub fn place(&self, states: Vec<State>, lack: Lack) -> Place {
        let key = |it: &State| (self.network.distances[*it], *it);
        let mut states = states;
        states.sort_by_key(key);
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
    /// loop would not take. An outermost loop has to see all that waits for it.
    pub fn ends_with(&self, states: &[State], operand: &Operand) -> bool {
        let own = self.network.loops[operand.grammar.0];
        let is_inner = matches!(operand.minimum, Minimum::Fixed(it) if it > LOOSEST);
        if self.defers && own != END && !is_inner {
            return !self.guide.may_hide_tokens && states.iter().all(|it| *it == END);
        }
        states.iter().all(|it| [END, own].contains(it))
    }

    /// The states of those of `starts` that can be entered although they are not there.
    pub fn leads(&self, starts: &[Start], plans: &[GrammarPlan], follow: &Follow) -> Vec<State> {
        let is_lead = |state: &State| match &self.network.nodes[*state] {
            Node::Token(_, role, _) => role.may_lead(),
            _ => true,
        };
        let step = |start: &Start<'_>| -> Option<Vec<State>> {
            let step = match start {
                Start::Token { step, .. } => *step,
                Start::Operand(it) if self.has_placeholder(it.grammar, plans) => {
                    self.network.step_of(it)
                }
                Start::Operand(_) => return None,
            };
            Some(self.states(step, Point::Before, follow))
        };
        starts.iter().filter_map(step).flatten().filter(is_lead).collect::<Vec<_>>()
    }

    /// The same for each arm, with its index.
    pub fn arm_leads(&self, choice: &Choice, plans: &[GrammarPlan]) -> Vec<(State, usize)> {
        let mut all = Vec::new();
        for (index, arm) in choice.arms.iter().enumerate() {
            let shared = arm.threads.iter().filter_map(Thread::head).collect::<Vec<_>>();
            for state in self.leads(&arm.starts, plans, &Follow { shared, ..Follow::default() }) {
                all.push((state, index));
            }
        }
        all
    }

    /// The arm that recovery takes when none fits, since it starts with an operand that has a
    /// placeholder.
    pub fn fallback(&self, choice: &Choice, plans: &[GrammarPlan]) -> Option<usize> {
        choice.arms.iter().position(|arm| match arm.starts.last() {
            Some(Start::Operand(it)) => self.has_placeholder(it.grammar, plans),
            _ => false,
        })
    }

    fn has_placeholder(&self, id: GrammarId, plans: &[GrammarPlan]) -> bool {
        let grammar = self.model.grammar(id);
        let is_given = |start: &Start| match start {
            Start::Token { token, .. } => self.model.assumption(token).is_some(),
            Start::Operand(operand) => self.has_placeholder(operand.grammar, plans),
        };
        let mut firsts = plans[id.0].operand.arms.iter().filter_map(|arm| arm.starts.last());
        let mut has_arm = || grammar.is_helper && firsts.any(is_given);
        *self.has_placeholder[id.0].get_or_init(|| grammar.missing.is_some() || has_arm())
    }

    /// Whether a rule of `grammar` that cannot be finished gives its operands to `attach`. A
    /// placeholder that takes the rule's mark has them inside it already.
    pub fn keeps_operands(grammar: &Grammar) -> bool {
        let takes_mark = grammar.missing.iter().any(|it| it.builtins.contains(&Builtin::Mark));
        grammar.attach.is_some() && !takes_mark
    }

    /// Whether the value of `step` is an output of `grammar`, or for a group an `Option` or a `Vec`
    /// of those.
    pub fn holds_operands(&self, grammar: &Grammar, step: &Step) -> bool {
        match &step.kind {
            StepKind::Operand(it) => {
                show(&self.model.grammar(it.grammar).output) == show(&grammar.output)
            }
            StepKind::Group(group)
                if group.action.is_none()
                    && group.collection.is_none()
                    && !step.names().is_empty() =>
            {
                let named =
                    group.steps.iter().filter(|it| !it.names().is_empty()).collect::<Vec<_>>();
                matches!(named[..], [only] if only.operand().is_some() && self.holds_operands(grammar, only))
            }
            _ => false,
        }
    }

    /// The minimum of an attached operand: it takes the postfix levels that end the table.
    pub fn attached_minimum(grammar: &Grammar) -> Power {
        let others = grammar.rules.iter().filter(|it| it.fixity != Fixity::Postfix);
        let first = others.filter_map(|it| it.level).max().map_or(0, |it| it + 1);
        grammar.levels.get(first).map_or(grammar.atom_power(), |it| it.power)
    }
}

/// Whether an action may take a closer after the operand, as in `TemplateHead e => p.template_rest(e)`.
/// The right operand of an operator is seldom a whole expression, and so is not between brackets.
fn may_be_closed_by_hand(model: &Model, Use { owner, rule, operand, follow }: &Use) -> bool {
    let steps = descendants(&rule.steps);
    let mut midway = steps.iter().filter(|it| it.token().is_none()).flat_map(|it| it.code());
    let acts_next = midway.any(|it| changes_state(model, it))
        || follow.required.is_empty() && changes_state(model, &rule.action);
    let level = model.grammar(*owner).level_of(rule).filter(|_| operand.is_edge);
    let is_tight = level.is_some_and(|level| {
        (level.is_dynamic() || operand.minimum == Minimum::Fixed(level.right_minimum()))
            && (rule.left.is_some() || rule.level != Some(0))
    });
    let opens =
        |id: &TerminalId| matches!(model.terminal(*id).bracket(), Some((Bracket::Opener, _)));
    let mut tokens = steps.iter().filter_map(|it| it.token());
    acts_next && (!is_tight || tokens.any(|it| it.choices.iter().any(opens)))
}
