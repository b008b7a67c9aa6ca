//! Tokens that an operand leaves to the rule around it, though one of its operators could take them.
//!
//! There are two cases, and in all others an operator keeps its token:
//!
//! - Beside juxtaposition, the atom `"|" e "|"` could never end: in `|a b|` the second bar would start
//!   another operand. The rule is *stuck*, so `e` yields the bar.
//! - In `"(" e "-" ~ ")"`, the `~` tells this minus from one that subtracts. So in `(a + b -)`, both `e`
//!   and the `b` inside it yield a minus that has `)` after it.
//!
//! The rule hands such tokens down to its operand as hidden restrictions, which hold for as long as the
//! operand could end at the next token.

use std::collections::{BTreeMap, BTreeSet};

use crate::errors::Errors;
use crate::graph::{
    Arm, Bracket, Calls, GrammarId, Graph, Operand, Power, Start, Step, StepId, StepKind, Terminal,
    TerminalId, Yield, YieldSet, Yielding,
};

/// The ways to start, through helpers: a token that can be yielded, or `None` for anything else.
type Leads = BTreeSet<Option<Yield>>;

/// What one rule wants its operand to yield.
struct Wish {
    tokens: BTreeSet<Yield>,
    /// Those that more than the next token tells from an operator: a `~`, or the lexer in a mode.
    telling: BTreeSet<Yield>,
    /// Whether the rule can never go on without that, since juxtaposition takes all that it requires.
    is_stuck: bool,
    /// Whether it is stuck before its closing bracket.
    is_closed: bool,
    inherits: bool,
}

pub fn find(graph: &mut Graph, calls: &Calls, errors: &mut Errors) {
    let mut helpers = vec![Leads::new(); graph.grammars.len()];
    calls.settle(|id| {
        let leads = leads(graph, &graph[id].first.starts, &helpers);
        std::mem::replace(&mut helpers[id.0], leads) != helpers[id.0]
    });
    let wish = |step: &Step| Some((step.id, wish(graph, step, step.operand()?, &helpers)));
    let wishes: BTreeMap<_, _> = graph.written_steps().filter_map(wish).collect();
    graph.yields = numbered(graph, &wishes, errors);
    if graph.yields.is_empty() {
        return;
    }
    for id in (0..graph.steps.len()).map(StepId) {
        let own: Vec<_> = graph[id].originals.iter().filter_map(|it| wishes.get(it)).collect();
        let yielding = agreed(graph, &own);
        if let StepKind::Operand(operand) = &mut graph[id].kind {
            operand.yielding = yielding;
        }
    }
    for id in (0..graph.grammars.len()).map(GrammarId) {
        assign_to_operators(graph, id);
    }
}

fn numbered(graph: &Graph, wishes: &BTreeMap<StepId, Wish>, errors: &mut Errors) -> Vec<Yield> {
    let (mut all, limit) = (Vec::new(), YieldSet::BITS as usize);
    for (&step, wish) in wishes {
        for tokens in &wish.tokens {
            if !all.contains(tokens) {
                if all.len() == limit {
                    errors.at(&graph[graph[step].rule].written, format!("operands can leave {limit} different tokens to the rules around them, which is the limit; write similar ones as one choice, as in `(\"+\" | \"-\") ~ \")\"`"));
                }
                all.push(tokens.clone());
            }
        }
    }
    all
}

/// Tells each operator which of the yielded tokens it would take.
fn assign_to_operators(graph: &mut Graph, id: GrammarId) {
    let choice = graph[id].operator;
    for index in 0..graph[choice].arms.len() {
        // In `a ["*"] b`, the optional token yields as any operator does.
        let starts = graph[choice].arms[index].starts.iter().cloned();
        let (operands, tokens): (Vec<_>, _) = starts.partition(|it| graph.is_juxtaposed(it));
        graph[choice].arms[index].yields = set(graph, |it| takes(graph, &tokens, it));
        graph[id].juxtaposed_yields |= set(graph, |it| takes(graph, &operands, it));
    }
}

fn leads(graph: &Graph, starts: &[Start], helpers: &[Leads]) -> Leads {
    let mut leads = Leads::new();
    for Start { step, choices } in starts {
        match &graph[*step].kind {
            StepKind::Token(token) if !token.is_uncertain() || !token.ahead.is_empty() => {
                leads.insert(Some(Yield { choices: choices.clone(), ahead: token.ahead.clone() }));
            }
            StepKind::Operand(it) if graph[it.grammar].is_helper => {
                leads.extend(helpers[it.grammar.0].iter().cloned());
            }
            _ => drop(leads.insert(None)),
        }
    }
    leads
}

fn wish(graph: &Graph, step: &Step, operand: &Operand, helpers: &[Leads]) -> Wish {
    let rivals = rivals(graph, operand);
    let is_taken = |tokens: &Yield| rivals.iter().any(|arm| takes(graph, &arm.starts, tokens));
    let [optional, required] =
        [&step.follow.optional, &step.follow.required].map(|it| leads(graph, it, helpers));
    let inherits = required.is_empty();
    let is_stuck = !inherits && required.iter().all(|it| it.as_ref().is_some_and(is_taken));
    let mut tokens = step.follow.required.iter().filter_map(|start| graph.token_at(start));
    let is_closed = is_stuck && tokens.any(|it| it.bracket() == Some(Bracket::Closer));
    let is_telling = |tokens: &&Yield| {
        !tokens.ahead.is_empty()
            || rivals.iter().any(|arm| takes_stand_in(graph, &arm.starts, tokens))
    };
    let all = optional.iter().chain(&required).flatten();
    let telling: BTreeSet<_> = all.filter(is_telling).filter(|it| is_taken(it)).cloned().collect();
    let needed = required.into_iter().flatten().filter(|_| is_stuck);
    Wish {
        tokens: telling.iter().cloned().chain(needed).collect(),
        telling,
        is_stuck,
        is_closed,
        inherits,
    }
}

/// Whether an arm that starts so would take the stand-in of these tokens, as `a "%" b` would for the
/// `%}` that is read at `%`.
fn takes_stand_in(graph: &Graph, starts: &[Start], tokens: &Yield) -> bool {
    let stand_ins: Vec<_> =
        graph.each(&tokens.choices).flat_map(Terminal::stand_ins).copied().collect();
    let mut own = graph.terminals_of(starts);
    own.retain(|&id, _| !graph.has_mode(&[id]));
    graph.overlaps.meets(&own, &stand_ins)
}

/// The operators that can apply just before the operand ends.
///
/// In `"[" e@atom "," ~ "]"`, a comma operator counts if the prefix `"not" a` can leave an `a` open
/// that admits it. But in the chain `a ["<" b]+`, on `a < not b < c`, the `not` takes the second `<` as it
/// would any looser operator. So at a rule's edge only the operand's own operators count.
fn rivals<'g>(graph: &'g Graph, operand: &Operand) -> Vec<&'g Arm> {
    let mut tails: Vec<(GrammarId, Power)> = graph.tails_of(operand).collect();
    let mut next = 0;
    while let Some(&(id, _)) = tails.get(next).filter(|_| !operand.is_edge) {
        next += 1;
        for (&id, &minimum) in graph[id].tails.iter().filter(|_| !graph[id].is_helper) {
            if !tails.contains(&(id, minimum)) {
                tails.push((id, minimum));
            }
        }
    }
    let admitted = |(id, minimum)| {
        graph.operators(id).iter().filter(move |arm| graph.arm_level(arm).last_power() >= minimum)
    };
    tails.into_iter().flat_map(admitted).collect()
}

/// Whether an arm that starts so would take these tokens, and must not.
///
/// `a "-" b` keeps a lone `"-"`, and yields `"-" ~ ")"`. `a "-" ~ ")" ~ "!"` keeps that too, since it
/// joins more. Juxtaposition yields even a lone token, if that surely starts its operand.
fn takes(graph: &Graph, starts: &[Start], tokens: &Yield) -> bool {
    let (overlaps, Yield { choices, ahead }) = (&graph.overlaps, tokens);
    let meet = |a: &[TerminalId], b: &[TerminalId]| {
        a.iter().flat_map(|&id| overlaps.of(id)).any(|id| b.contains(id))
    };
    takes_stand_in(graph, starts, tokens)
        || starts.iter().any(|start| match &graph[start.step].kind {
            StepKind::Operand(it) if ahead.is_empty() => {
                it.is_juxtaposed
                    && choices
                        .iter()
                        .all(|&id| overlaps.takes_all(&graph[it.grammar].terminals, id))
            }
            StepKind::Operand(it) => overlaps.meets(&graph[it.grammar].terminals, choices),
            StepKind::Token(token) => {
                (token.ahead.len().max(1) <= ahead.len() && meet(choices, &start.choices))
                    && token.ahead.iter().zip(ahead).all(|(a, b)| meet(a, b))
            }
            StepKind::Group(_) | StepKind::Action(_) => false,
        })
}

/// What an operand yields for all the rules that share it.
///
/// Beside `"{" e "}"`, the stuck `"{" e "|" c "}"` does not get its bar: that would take `{a |b|}` away
/// from the first. Only a stuck rule's closer is always granted.
fn agreed(graph: &Graph, wishes: &[&Wish]) -> Yielding {
    let are_all_stuck = wishes.iter().all(|it| it.is_stuck);
    let is_granted = |tokens: &Yield| {
        wishes.iter().any(|wish| {
            if are_all_stuck || wish.is_closed { &wish.tokens } else { &wish.telling }
                .contains(tokens)
        })
    };
    Yielding { imposed: set(graph, is_granted), inherits: wishes.iter().any(|it| it.inherits) }
}

fn set(graph: &Graph, has: impl Fn(&Yield) -> bool) -> YieldSet {
    (0..YieldSet::BITS).zip(&graph.yields).filter(|(_, it)| has(it)).map(|(bit, _)| 1 << bit).sum()
}
