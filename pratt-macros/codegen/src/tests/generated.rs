//! What the macro says of generated grammars, beside what the reference interpreter finds.

use pratt_oracle::{CONTEXTUAL, Dice, Grammar, Reference, seeds};

use super::planned;
use crate::flow::lay_out;
use crate::graph::RuleId;
use crate::warnings::search;

fn complaints(grammar: &Grammar) -> Vec<String> {
    super::complaints(&grammar.to_string().parse().unwrap())
}

/// Fails with each seed's first grammar that has a `fault`, shrunk.
fn none_has<I: IntoIterator<Item = Grammar>>(
    grammars: impl Fn(u64) -> I,
    fault: impl Fn(&Grammar) -> Option<String>,
) {
    let fails = |grammar: &Grammar| fault(grammar).is_some();
    let failure = |seed| {
        let grammar = grammars(seed).into_iter().find(fails)?.shrunk(fails);
        Some(format!("seed {seed}: {}\n{grammar}\n", fault(&grammar)?))
    };
    let failures: Vec<_> =
        seeds((0..20).chain(CONTEXTUAL..CONTEXTUAL + 6)).into_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// A small sound grammar with each of many unchecked rules.
fn unchecked(seed: u64) -> impl Iterator<Item = Grammar> {
    let (grammar, mut dice) = (Grammar::with_rules(seed, 9), Dice::new(!seed));
    (0..25).map(move |_| grammar.extended(&mut dice))
}

#[test]
fn every_rule_of_a_quiet_grammar_is_reached() {
    none_has(unchecked, |grammar| {
        // The macro takes any operand of a grammar with an `end_expression!` to be able to end.
        // The same goes for `end if(…)` and `declining`.
        grammar.unreached_rule(40).filter(|_| !grammar.has_endings() && !grammar.has_stops())?;
        if Reference::new(grammar).has_overlap() || !complaints(grammar).is_empty() {
            return None;
        }
        // The search for an input is random, so only a long one may conclude that there is none.
        Some(format!("no input reaches rule {}", grammar.unreached_rule(30_000)?))
    });
}

#[test]
fn an_overlap_is_reported() {
    none_has(unchecked, |grammar| {
        let reference = Reference::new(grammar);
        let must_report = reference.has_overlap() && !reference.has_weak_brackets();
        (must_report && complaints(grammar).is_empty()).then(|| "two rules overlap".into())
    });
}

/// The numbers of the rules that the search calls dead. Each action ends in its rule's number.
fn dead_rules(grammar: &Grammar) -> Vec<usize> {
    let Ok(graph) = planned(&grammar.to_string().parse().unwrap()) else { return Vec::new() };
    let number = |&rule: &RuleId| {
        let action = graph[rule].action.code.tokens.to_string();
        action.rsplit(|it: char| !it.is_ascii_digit()).find_map(|it| it.parse().ok()).unwrap()
    };
    // A helper's rule may also be written as an alternative, and is dead only if each copy is.
    let dead = search(&graph, &lay_out(&graph)).incomplete;
    let alive = graph.accepted_rules().filter(|it| !dead.contains(&it.id));
    let alive: Vec<usize> = alive.map(|it| number(&it.id)).collect();
    dead.iter().map(number).filter(|it| !alive.contains(it)).collect()
}

#[test]
fn no_input_uses_a_rule_that_is_called_dead() {
    none_has(unchecked, |grammar| {
        let witness =
            dead_rules(grammar).into_iter().find_map(|rule| grammar.witness(rule, 300))?;
        (!Reference::new(grammar).has_overlap()).then(|| format!("{:?} uses one", witness.text))
    });
}

/// It may still be told that a rule loses some of its inputs.
#[test]
fn no_part_of_a_sound_grammar_is_called_dead() {
    none_has(
        |seed| [Grammar::from_seed(seed)],
        |grammar| {
            let claims = ["is never reached", "never starts", "no input completes"];
            let is_claim = |it: &String| claims.iter().any(|words| it.contains(words));
            let claim = complaints(grammar).into_iter().find(is_claim)?;
            // A rule that is written twice is sound if one copy is used, and the other can be dead.
            let is_of_a_copy = grammar.has_alternatives()
                && claim.starts_with("no input completes")
                && dead_rules(grammar).is_empty();
            (!is_of_a_copy && grammar.is_sound()).then_some(claim)
        },
    );
}

/// It may still be told to declare brackets that are variants.
#[test]
fn a_sound_grammar_is_not_refused() {
    none_has(
        |seed| [Grammar::from_seed(seed)],
        |grammar| {
            let error = planned(&grammar.to_string().parse().unwrap()).err()?;
            (!error.contains("declare a pair") && grammar.is_sound()).then_some(error)
        },
    );
}
