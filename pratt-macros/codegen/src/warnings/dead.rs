//! Puts into words what the search has found dead.

use super::list::{List, place, written};
use super::search::Findings;
use super::trail::{Cause, Taker};
use crate::code::show;
use crate::flow::Part;
use crate::graph::{Graph, Rule, Step};

/// The parts whose tokens something else is known to take, and the grammars that never end.
pub fn with_cause(graph: &Graph, findings: &Findings, list: &mut List) {
    for rule in graph.accepted_rules() {
        let mut steps = graph.steps_in(rule).iter();
        if let Some((step, cause)) = steps.find_map(|it| Some((it, findings.causes.get(&it.id)?))) {
            starved(graph, findings, step, cause, list);
        }
    }
    for grammar in graph.grammars.iter().filter(|it| it.example.is_none()) {
        let message = format!(
            "no input completes `{}`, since each of its rules needs an operand that never ends; add a rule that needs none, or make one optional",
            grammar.title()
        );
        list.add(grammar.name.span(), &message, [grammar.id; 2]);
    }
}

pub fn without_cause(graph: &Graph, findings: &Findings, list: &mut List) {
    for rule in findings.incomplete.iter().map(|&id| &graph[id]) {
        let message = format!(
            "no input completes `{}`: some part of it, or what must follow it, needs a token that cannot be next there; check what its operands, its `&` and `~`, and the rules tried before it leave",
            show(&rule.written)
        );
        list.add(place(&rule.written), &message, [rule.grammar; 2]);
    }
}

fn starved(graph: &Graph, findings: &Findings, step: &Step, cause: &Cause, list: &mut List) {
    let rule: &Rule = &graph[step.rule];
    // The largest part that starts with the step, and of which nothing is reached.
    let is_dead = |it: &Step| {
        graph.subtree(it).iter().all(|it| {
            it.group().is_some() || it.action().is_some() || findings.unpassed.contains(&it.id)
        })
    };
    let part =
        graph.steps_in(rule).iter().find(|it| it.holds(step.id) && is_dead(it)).unwrap_or(step);
    let (is_first, is_joined) = (part.id == rule.steps[0], cause.tokens.len() > 1);
    let is_whole = findings.incomplete.contains(&rule.id) && (is_first || is_joined);
    let loser = Part { rule: rule.id, step: (!is_whole).then_some(part.id) };

    let [dead, taker] = [loser, cause.part].map(|it| show(written(graph, it)));
    let tokens = graph.quoted(&cause.tokens);
    let advice = match cause.taker {
        _ if is_joined => "write the same `~` in both, so that they share their start",
        Taker::Operator if is_first && rule.left.is_some() && !is_whole => {
            let message = format!(
                "this rule never starts with {tokens}: `{taker}` takes it first; write one rule with the optional part and one without"
            );
            return list.add_theft(Part::rule(rule.id), cause.part, &tokens, &message);
        }
        Taker::Operator => {
            "give the operand before it a tighter `@level`, or join this token to the next with `~`"
        }
        Taker::Group => "give that part a guard, or join its first token to the next with `~`",
        Taker::Rule => "join that token to what tells them apart with `~`, or merge the rules",
        Taker::Twin => {
            "their guards are the same, so let them share their start: write `..Helper` in place of a call"
        }
    };
    let message =
        format!("`{dead}` is never reached: `{taker}` takes the {tokens} first; {advice}");
    list.add_theft(loser, cause.part, &tokens, &message);
}
