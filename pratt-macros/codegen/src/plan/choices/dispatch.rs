//! Which arms take a short cut, and the power of each token.

use std::collections::{BTreeMap, BTreeSet};

use crate::graph::power::NOT_BINARY;
use crate::graph::{
    Arm, Dispatch, Fixity, Grammar, Graph, Length, Mark, Minimum, Modifier, Node, OperandArm,
    Power, Route, TerminalId, certain,
};

/// The compiler turns more tests than these into an indirect jump, which is predicted worse.
const MOST_DIRECT_TOKENS: usize = 3;

pub fn find(graph: &mut Graph) {
    for index in 0..graph.grammars.len() {
        graph.grammars[index].dispatch = dispatch(graph, &graph.grammars[index]);
    }
}

fn dispatch(graph: &Graph, grammar: &Grammar) -> Dispatch {
    let arms = graph.operators(grammar.id);
    let takers = Takers::new(graph, arms);
    let routes = routes(graph, arms, &takers);
    let power = |index: usize| match graph.arm_level(&arms[index]) {
        level if routes[index] == Route::Binary => level.power,
        level => level.last_power() | NOT_BINARY,
    };
    let other_power = (0..arms.len()).filter(|it| arms[*it].is_juxtaposition).map(power).max();
    let spelt = arms.iter().filter(|arm| !arm.is_juxtaposition);
    let certain: BTreeSet<_> = spelt.flat_map(|arm| certain(&arm.terminals)).collect();
    // A token that its guard refuses may still start a juxtaposed operand.
    let powers = takers.arms.iter().map(|(id, arms)| {
        let other = other_power.filter(|_| !certain.contains(id));
        (*id, arms.iter().copied().map(power).chain(other).fold(0, Power::max))
    });
    let actions = graph.each(&grammar.rules).map(|it| &it.action.code).chain(&grammar.missing);
    let endings: BTreeSet<_> = actions.flat_map(|it| &it.endings).cloned().collect();
    Dispatch {
        operands: operands(graph, &graph[grammar.operand].arms),
        powers: powers.collect(),
        other_power: other_power.unwrap_or(0),
        endings: endings.into_iter().filter(|_| !arms.is_empty()).collect(),
        routes,
    }
}

fn operands(graph: &Graph, arms: &[Arm]) -> Vec<OperandArm> {
    let takers = Takers::new(graph, arms);
    let is_short = |it: usize| arms[it].ways.iter().any(|way| graph.is_one_token(&graph[way.rule]));
    let operand = |(index, arm): (usize, &Arm)| {
        let is_exclusive = takers.is_exclusive(graph, arm, index);
        let length = match is_short(index) {
            true if is_exclusive && graph[arm.rule()].action.code.endings.is_empty() => {
                Length::Lone
            }
            true => Length::Short,
            false if takers.of_arm(index).any(|it| it > index && is_short(it)) => {
                Length::Contesting
            }
            false => Length::Long,
        };
        OperandArm { length, is_exclusive }
    };
    arms.iter().enumerate().map(operand).collect()
}

/// Fields, calls and indexing are most of the operators in real code. A test for each, ahead of all
/// others, costs one mispredicted branch where the way through the powers costs up to three.
fn routes(graph: &Graph, arms: &[Arm], takers: &Takers) -> Vec<Route> {
    let route = |(index, arm)| {
        let is_binary = has_binary_shape(graph, arm) && takers.is_exclusive(graph, arm, index);
        if is_binary { Route::Binary } else { Route::Tested }
    };
    let mut routes: Vec<_> = arms.iter().enumerate().map(route).collect();
    let tightest = arms.iter().map(|arm| graph.arm_level(arm).power).max();
    let can_be_direct = |&index: &usize| {
        let (arm, level) = (&arms[index], graph.arm_level(&arms[index]));
        graph[arm.rule()].fixity == Fixity::Postfix
            && Some(level.power) == tightest
            // Which joined terminal is next would be worked out twice.
            && !(level.is_dynamic() || graph.features.has_joins || arm.is_juxtaposition)
            && takers.of_arm(index).all(|it| it == index)
    };
    let mut candidates: Vec<_> = (0..arms.len()).filter(can_be_direct).collect();
    // `a "." name` is commoner than `a "?"`.
    candidates.sort_by_key(|&it| graph[arms[it].rule()].steps.len() == 1);
    let mut tokens = 0;
    for index in candidates {
        if tokens + takers.terminals[index].len() <= MOST_DIRECT_TOKENS {
            tokens += takers.terminals[index].len();
            routes[index] = Route::Direct;
        }
    }
    routes
}

fn has_binary_shape(graph: &Graph, arm: &Arm) -> bool {
    let (rule, level, settings) = (&graph[arm.rule()], graph.arm_level(arm), &graph.settings);
    let Some(operand) = rule.steps.get(1).and_then(|&it| graph[it].operand()) else { return false };
    matches!(level.associativity, Some(Modifier::Left | Modifier::None))
        && rule.left.as_ref().is_some_and(|left| left.least.is_none())
        && graph[rule.steps[0]].token().is_some_and(|it| !graph.is_any_joined(&it.choices))
        && !(rule.action.code.mark.is_some() && settings.mark.as_ref().is_some_and(Mark::is_owned))
        && rule.action.code.endings.is_empty()
        && !settings.traces
        // The shared arm parses its right operand in line, where nothing measures that.
        && settings.height_limit.is_none()
        && arm.yields == 0
        && operand.is_edge
        // The short cut parses its right operand in line, where nothing labels or counts it.
        && operand.label.is_none()
        && graph[rule.grammar].count_limit.is_none()
        && operand.minimum == Minimum::Fixed(level.right_minimum())
        && operand.lifted | operand.imposed == 0
}

/// Which arms of a choice may take which tokens. Juxtaposition takes only what they leave.
struct Takers {
    terminals: Vec<Vec<TerminalId>>,
    arms: BTreeMap<TerminalId, BTreeSet<usize>>,
}

impl Takers {
    fn new(graph: &Graph, arms: &[Arm]) -> Self {
        let of_arm =
            |it: &Arm| it.terminals.keys().copied().filter(|_| !it.is_juxtaposition).collect();
        let terminals: Vec<Vec<_>> = arms.iter().map(of_arm).collect();
        let mut arms: BTreeMap<_, _> =
            terminals.iter().flatten().map(|&id| (id, BTreeSet::new())).collect();
        for (index, own) in terminals.iter().enumerate() {
            for id in own.iter().flat_map(|&id| graph.overlaps.of(id)) {
                arms.get_mut(id).map(|takers| takers.insert(index));
            }
        }
        Self { terminals, arms }
    }

    /// The arms that may take a token of this one, itself included.
    fn of_arm(&self, index: usize) -> impl Iterator<Item = usize> {
        self.terminals[index].iter().flat_map(|id| &self.arms[id]).copied()
    }

    /// Whether the arm is one rule of a token and perhaps an operand, and no other can take that token.
    fn is_exclusive(&self, graph: &Graph, arm: &Arm, index: usize) -> bool {
        let (Node::Alone(_), [first, rest @ ..]) = (&arm.next, &graph[arm.rule()].steps[..]) else {
            return false;
        };
        let count = self.terminals[index].len();
        graph[*first]
            .token()
            .is_some_and(|it| !it.is_guarded() && !it.peek && it.choices.len() == count)
            && !graph.has_mode(&self.terminals[index])
            && rest.len() <= 1
            && graph.each(rest).all(|step| step.operand().is_some())
            && self.of_arm(index).all(|it| it == index)
    }
}
