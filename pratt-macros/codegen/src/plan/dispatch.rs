//! Which arms take a short cut, and the power of each token.

use std::collections::{BTreeMap, BTreeSet};

use super::first::Firsts;
use super::overlaps::Overlaps;
use super::tree::{Arm, Choice, GrammarPlan, Node};
use crate::ast::Fixity;
use crate::model::power::NOT_BINARY;
use crate::model::{
    Ending, Grammar, Level, Mark, Minimum, Model, Modifier, Power, Step, TerminalId,
};

pub struct Dispatch {
    /// One for each arm of the operand.
    pub operands: Vec<OperandArm>,
    /// One for each arm of the operator.
    pub routes: Vec<Route>,
    pub powers: BTreeMap<TerminalId, Power>,
    /// The power of every other token, which only juxtaposition takes.
    pub other_power: Power,
    /// The grammar's `end_expression!`s, each once.
    pub endings: Vec<Ending>,
}

/// How the loop finds an operator's arm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    /// By its token, before any power is looked up. It is of the tightest level that has operators.
    Direct,
    /// By its power alone. It is `a TOKEN b`, the token decides that, and `b` binds tighter.
    Binary,
    /// By its power, and then by its token.
    Tested,
}

/// The compiler turns more tests than these into an indirect jump, which is predicted worse.
const MOST_DIRECT_TOKENS: usize = 3;

pub struct OperandArm {
    pub length: Length,
    /// Whether it can be tested in any order.
    pub is_exclusive: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// An atom of one token that starts nothing else.
    Lone,
    /// An atom of one token, and any rules that start alike.
    Short,
    /// Longer, and to be tested before a short arm that may take the same token.
    Contesting,
    Long,
}

impl Dispatch {
    pub fn new<'m>(
        model: &Model,
        grammar: &Grammar,
        plan: &GrammarPlan<'m>,
        firsts: &Firsts<'m>,
        overlaps: &Overlaps,
    ) -> Self {
        let (arms, rivals) = (&plan.operand.arms, Takers::new(&plan.operand, firsts, overlaps));
        let is_short = |it: usize| arms[it].threads.iter().any(|it| it.rule.is_one_token());
        let operands = (0..arms.len()).map(|index| {
            let is_exclusive = rivals.is_exclusive(&arms[index], index);
            let length = match is_short(index) {
                true if is_exclusive && arms[index].rule().action.endings.is_empty() => {
                    Length::Lone
                }
                true => Length::Short,
                false if rivals.of_arm(index).any(|it| it > index && is_short(it)) => {
                    Length::Contesting
                }
                false => Length::Long,
            };
            OperandArm { length, is_exclusive }
        });
        let (arms, takers) = (&plan.operator.arms, Takers::new(&plan.operator, firsts, overlaps));
        let routes = routes(model, grammar, arms, &takers);
        let power = |index: usize| match level_of(grammar, &arms[index]) {
            level if routes[index] == Route::Binary => level.power,
            level => level.last_power() | NOT_BINARY,
        };
        let other_power =
            (0..arms.len()).filter(|it| arms[*it].is_juxtaposition()).map(power).max();
        let spelt = arms.iter().filter(|arm| !arm.is_juxtaposition());
        let certain: BTreeSet<_> = spelt.flat_map(|arm| firsts.certain(&arm.starts)).collect();
        let powers = takers.arms.iter().map(|(id, arms)| {
            let other = other_power.filter(|_| !certain.contains(id));
            (*id, arms.iter().copied().map(power).chain(other).fold(0, Power::max))
        });
        let (operands, powers) = (operands.collect::<Vec<_>>(), powers.collect());
        let actions = grammar.rules.iter().map(|it| &it.action).chain(&grammar.missing);
        let endings: BTreeSet<_> = actions.flat_map(|it| &it.endings).cloned().collect();
        let endings = endings.into_iter().filter(|_| !arms.is_empty()).collect::<Vec<_>>();
        Self { operands, routes, powers, other_power: other_power.unwrap_or(0), endings }
    }
}

/// Fields, calls and indexing are most of the operators in real code. A test for each, ahead of all
/// others, costs one mispredicted branch where the way through the powers costs up to three.
fn routes(model: &Model, grammar: &Grammar, arms: &[Arm], takers: &Takers) -> Vec<Route> {
    let route = |(arm, index)| {
        let is_binary = has_binary_shape(model, grammar, arm) && takers.is_exclusive(arm, index);
        if is_binary { Route::Binary } else { Route::Tested }
    };
    let mut routes = arms.iter().zip(0..).map(route).collect::<Vec<_>>();
    let tightest = arms.iter().map(|arm| level_of(grammar, arm).power).max();
    // Which joined terminal is next would be worked out twice.
    let has_joins = model.terminals.iter().any(|it| it.width() > 1);
    let can_be_direct = |&index: &usize| {
        let (arm, level) = (&arms[index], level_of(grammar, &arms[index]));
        arm.rule().fixity == Fixity::Postfix
            && Some(level.power) == tightest
            && !(level.is_dynamic() || has_joins || arm.is_juxtaposition())
            && takers.of_arm(index).all(|it| it == index)
    };
    let (short, mut candidates) = (0..arms.len())
        .filter(can_be_direct)
        .partition::<Vec<_>, _>(|&it| arms[it].rule().steps.len() == 1);
    candidates.extend(short);
    let mut tokens = 0;
    for index in candidates {
        if tokens + takers.terminals[index].len() <= MOST_DIRECT_TOKENS {
            tokens += takers.terminals[index].len();
            routes[index] = Route::Direct;
        }
    }
    routes
}

pub fn level_of<'m>(grammar: &'m Grammar, arm: &Arm) -> &'m Level {
    grammar.level_of(arm.rule()).expect("an operator has a level")
}

fn has_binary_shape(model: &Model, grammar: &Grammar, arm: &Arm) -> bool {
    let (rule, level) = (arm.rule(), level_of(grammar, arm));
    let Some(operand) = rule.steps.get(1).and_then(Step::operand) else { return false };
    matches!(level.associativity, Some(Modifier::Left | Modifier::None))
        && rule.left.as_ref().is_some_and(|left| left.least.is_none())
        && rule.steps[0].token().is_some_and(|it| !model.is_any_joined(&it.choices))
        && !(rule.action.mark.is_some() && model.mark.as_ref().is_some_and(Mark::is_owned))
        && rule.action.endings.is_empty()
        && !model.traces
        && arm.yields == 0
        && operand.is_edge
        && operand.minimum == Minimum::Fixed(level.right_minimum())
        && operand.lifted | operand.imposed == 0
}

/// Which arms of a choice may take which tokens. Juxtaposition takes only what they leave.
struct Takers {
    terminals: Vec<Vec<TerminalId>>,
    arms: BTreeMap<TerminalId, BTreeSet<usize>>,
}

impl Takers {
    fn new<'m>(choice: &Choice<'m>, firsts: &Firsts<'m>, overlaps: &Overlaps) -> Self {
        let of_arm =
            |it: &Arm<'m>| if it.is_juxtaposition() { Vec::new() } else { it.terminals(firsts) };
        let terminals = choice.arms.iter().map(of_arm).collect::<Vec<_>>();
        let mut arms: BTreeMap<_, _> =
            terminals.iter().flatten().map(|&id| (id, BTreeSet::new())).collect();
        for (index, own) in terminals.iter().enumerate() {
            for id in own.iter().flat_map(|&id| overlaps.of(id)) {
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
    fn is_exclusive(&self, arm: &Arm, index: usize) -> bool {
        let (Node::Alone(_), [first, rest @ ..]) = (&arm.node, &arm.rule().steps[..]) else {
            return false;
        };
        let count = self.terminals[index].len();
        first.token().is_some_and(|it| !it.is_guarded() && !it.peek && it.choices.len() == count)
            && rest.len() <= 1
            && rest.iter().all(|step| step.operand().is_some())
            && self.of_arm(index).all(|it| it == index)
    }
}
