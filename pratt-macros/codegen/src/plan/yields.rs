//! Tokens that an operand leaves to the rule around it, though one of its operators could take them.
//!
//! In `|a b|` the second bar could start a juxtaposed operand, and in `(a + b -)` the minus could
//! subtract. The rule hands such tokens down to its operand as hidden restrictions, which hold for as
//! long as the operand could end at the next token.

use std::collections::{BTreeMap, BTreeSet};
use std::{ptr, slice};

use super::first::Start;
use super::follow::counterparts;
use super::operands::Use;
use super::survey::Survey;
use super::tree::{Arm, GrammarPlan, Node, YieldSet};
use crate::errors::Errors;
use crate::model::{GrammarId, Operand, Step, TerminalId, descendants};

/// A token, and those that `~` joins to it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Yield {
    pub choices: Vec<TerminalId>,
    pub ahead: Vec<Vec<TerminalId>>,
}

/// What an operand yields.
#[derive(Clone, Copy, Default)]
pub struct Yielding {
    /// What its own rule takes next.
    pub imposed: YieldSet,
    /// Whether it can end its rule, and so yields what that rule does too.
    pub inherits: bool,
}

pub struct Yields {
    /// In the order of their bits.
    pub all: Vec<Yield>,
    wishes: BTreeMap<*const Operand, Wish>,
    /// The operands that yield a token to their rule in some place where they are parsed.
    imposing: BTreeSet<*const Operand>,
    arms: Vec<YieldSet>,
    juxtaposed: Vec<YieldSet>,
}

impl Yields {
    /// In a shared start, `sharers` is the step of each rule, and else nothing. One operand can stand in
    /// several starts, as after `("?" | "@")`, with other rules beside it in each.
    pub fn of_operand(&self, step: &Step, sharers: &[&Step]) -> Yielding {
        let alike =
            counterparts(step, sharers).into_iter().flat_map(operands_in).collect::<Vec<_>>();
        let Wish { tokens, inherits, .. } = agree(&self.wishes, &alike);
        Yielding { imposed: set(&self.all, |it| tokens.contains(it)), inherits }
    }

    /// Whether the operand yields a token to its rule anywhere.
    pub fn may_impose(&self, operand: &Operand) -> bool {
        self.imposing.contains(&ptr::from_ref(operand))
    }

    /// Gives each arm of an operator its `yields`.
    pub fn assign(&mut self, plans: &mut [GrammarPlan]) {
        let arms = plans.iter_mut().flat_map(|plan| &mut plan.operator.arms);
        for (arm, set) in arms.zip(self.arms.drain(..)) {
            arm.yields = set;
        }
    }

    /// What the grammar's juxtaposed operands do not start with, where it is yielded.
    pub fn of_juxtaposed(&self, grammar: GrammarId) -> YieldSet {
        self.juxtaposed[grammar.0]
    }
}

/// One way to start, through helpers: a token that can be yielded, or anything else.
type Leads = BTreeSet<Option<Yield>>;

/// What one rule wants its operand to yield.
#[derive(Clone, Default)]
struct Wish {
    tokens: BTreeSet<Yield>,
    /// Whether the rule can never go on without that, since juxtaposition takes all that it requires.
    is_stuck: bool,
    is_closed: bool,
    inherits: bool,
}

pub fn find(survey: Survey, errors: &mut Errors) -> Yields {
    let mut helpers = vec![Leads::new(); survey.plans.len()];
    survey.calls.settle(|id| {
        let leads = leads(survey, &survey.firsts.of_grammar(id).starts, &helpers);
        std::mem::replace(&mut helpers[id.0], leads) != helpers[id.0]
    });
    let uses = &survey.operands.uses;
    let wishes: BTreeMap<_, _> =
        uses.iter().map(|it| (ptr::from_ref(it.operand), wish(survey, it, &helpers))).collect();
    let mut all = Vec::new();
    for Use { rule, operand, .. } in uses {
        let tokens = &wishes[&ptr::from_ref(*operand)].tokens;
        let new = tokens.iter().filter(|it| !all.contains(*it)).cloned().collect::<Vec<_>>();
        let (limit, before) = (YieldSet::BITS as usize, all.len());
        all.extend(new);
        if (before..all.len()).contains(&limit) {
            errors.at(&rule.written, format!("operands can leave {limit} different tokens to the rules around them, which is the limit; write similar ones as one choice, as in `(\"+\" | \"-\") ~ \")\"`"));
        }
    }
    let imposing = if all.is_empty() { BTreeSet::new() } else { imposing(survey, &wishes) };
    let (mut arms, mut juxtaposed) = (Vec::new(), Vec::new());
    for plan in survey.plans {
        let mut by_operand = 0;
        for arm in &plan.operator.arms {
            // Juxtaposition can start with an optional token, which yields as any operator does.
            let (operands, others) =
                arm.starts.iter().cloned().partition::<Vec<_>, _>(Start::is_juxtaposed);
            arms.push(set(&all, |it| takes(survey, &others, it)));
            by_operand |= set(&all, |it| takes(survey, &operands, it));
        }
        juxtaposed.push(by_operand);
    }
    Yields { all, wishes, imposing, arms, juxtaposed }
}

fn imposing(survey: Survey, wishes: &BTreeMap<*const Operand, Wish>) -> BTreeSet<*const Operand> {
    let mut imposing = BTreeSet::new();
    for node in survey.plans.iter().flat_map(GrammarPlan::nodes) {
        // For each rule that is left, the operands that the node parses.
        let operands = match node {
            Node::Shared(shared) => shared.heads().into_iter().map(operands_in).collect::<Vec<_>>(),
            Node::Alone(thread) => {
                let mut rest = thread.rule.steps.iter().flat_map(operands_in).collect::<Vec<_>>();
                for taken in thread.taken().into_iter().flat_map(operands_in) {
                    rest.retain(|it| *it != taken);
                }
                vec![rest]
            }
            Node::Choice(_) => continue,
        };
        for index in 0..operands[0].len() {
            let alike = operands.iter().map(|it| it[index]).collect::<Vec<_>>();
            if !agree(wishes, &alike).tokens.is_empty() {
                imposing.extend(alike);
            }
        }
    }
    imposing
}

fn leads(survey: Survey, starts: &[Start], helpers: &[Leads]) -> Leads {
    let mut leads = Leads::new();
    for start in starts {
        match start {
            Start::Token { token, choices, .. }
                if token.guard.is_none() || !token.ahead.is_empty() =>
            {
                leads.insert(Some(Yield { choices: choices.clone(), ahead: token.ahead.clone() }));
            }
            Start::Operand(it) if survey.model.grammar(it.grammar).is_helper => {
                leads.extend(helpers[it.grammar.0].iter().cloned());
            }
            Start::Token { .. } | Start::Operand(_) => drop(leads.insert(None)),
        }
    }
    leads
}

fn wish<'m>(
    survey: Survey<'_, 'm>,
    Use { operand, follow, .. }: &Use<'m>,
    helpers: &[Leads],
) -> Wish {
    // In the chain `a < not b < c`, the `not` takes the second `<` as it would any looser operator.
    // So at a rule's edge only the operand's own operators count.
    let mut tails = survey.operands.tails_of(operand).collect::<Vec<_>>();
    let mut next = 0;
    while let Some(&(id, _)) = tails.get(next).filter(|_| !operand.is_edge) {
        next += 1;
        if !survey.model.grammar(id).is_helper {
            for (&id, &minimum) in &survey.operands.tails[id.0] {
                tails.extend((!tails.contains(&(id, minimum))).then_some((id, minimum)));
            }
        }
    }
    let is_taken = |tokens: &Yield| {
        tails.iter().any(|&(id, minimum)| {
            let (grammar, arms) = (survey.model.grammar(id), survey.operators(id));
            let is_admitted = |arm: &Arm| {
                grammar.level_of(arm.rule()).is_some_and(|it| it.last_power() >= minimum)
            };
            arms.iter().any(|arm| is_admitted(arm) && takes(survey, &arm.starts, tokens))
        })
    };
    let [optional, required] =
        [&follow.optional, &follow.required].map(|it| leads(survey, it, helpers));
    let inherits = required.is_empty();
    let is_stuck = !inherits && required.iter().all(|it| it.as_ref().is_some_and(is_taken));
    let is_closed = is_stuck && follow.required.iter().any(Start::is_closer);
    let optional = optional.into_iter().flatten().filter(|it| !it.ahead.is_empty());
    let required = required.into_iter().flatten().filter(|it| is_stuck || !it.ahead.is_empty());
    Wish {
        tokens: optional.chain(required).filter(is_taken).collect(),
        is_stuck,
        is_closed,
        inherits,
    }
}

/// Whether an arm that starts so would take these tokens, and must not. It keeps a token that has
/// none joined to it, unless it is juxtaposition, and tokens that it joins more to.
fn takes(survey: Survey, starts: &[Start], Yield { choices, ahead }: &Yield) -> bool {
    let meet = |a: &[TerminalId], b: &[TerminalId]| {
        a.iter().flat_map(|&id| survey.overlaps.of(id)).any(|id| b.contains(id))
    };
    starts.iter().any(|start| match start {
        Start::Operand(operand) if ahead.is_empty() => {
            let firsts = survey.firsts.terminals_of(operand.grammar);
            operand.is_juxtaposed && choices.iter().all(|&id| survey.overlaps.takes_all(firsts, id))
        }
        Start::Operand(it) => {
            survey.overlaps.meets(survey.firsts.terminals_of(it.grammar), choices)
        }
        Start::Token { token, choices: own, .. } => {
            (token.ahead.len().max(1) <= ahead.len() && meet(choices, own))
                && token.ahead.iter().zip(ahead).all(|(a, b)| meet(a, b))
        }
    })
}

/// The wish of rules that share an operand. A rule that is stuck takes no input away from one that is
/// not, except for its closer.
fn agree(wishes: &BTreeMap<*const Operand, Wish>, operands: &[*const Operand]) -> Wish {
    let wishes = operands.iter().map(|it| &wishes[it]);
    let is_stuck = wishes.clone().all(|it| it.is_stuck);
    let mut agreed = Wish { is_stuck, ..Wish::default() };
    for wish in wishes {
        let is_granted = |it: &&Yield| is_stuck || wish.is_closed || !it.ahead.is_empty();
        agreed.tokens.extend(wish.tokens.iter().filter(is_granted).cloned());
        agreed.inherits |= wish.inherits;
    }
    agreed
}

fn operands_in(step: &Step) -> Vec<*const Operand> {
    let steps = descendants(slice::from_ref(step)).into_iter();
    steps.filter_map(Step::operand).map(ptr::from_ref).collect::<Vec<_>>()
}

fn set(all: &[Yield], has: impl Fn(&Yield) -> bool) -> YieldSet {
    (0..YieldSet::BITS).zip(all).filter(|(_, it)| has(it)).map(|(bit, _)| 1 << bit).sum()
}
