//! What the macro says of generated grammars, beside what the reference interpreter finds.

use pratt_oracle::{Dice, Grammar, Reference, seeds};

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
    let failures: Vec<_> = seeds(0..20).into_iter().filter_map(failure).collect();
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
        grammar.unreached_rule(40).filter(|_| !grammar.has_endings())?;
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
        let is_missed = Reference::new(grammar).has_overlap() && complaints(grammar).is_empty();
        is_missed.then(|| "two rules overlap".into())
    });
}

/// It may still be told that a rule loses some of its inputs, or to declare brackets that are variants.
#[test]
fn a_sound_grammar_is_neither_refused_nor_said_to_have_a_dead_rule() {
    none_has(
        |seed| [Grammar::from_seed(seed)],
        |grammar| {
            let fair = ["cannot follow", "this takes the", "declare a pair"];
            let is_fair = |it: &str| fair.iter().any(|words| it.contains(words));
            let complaint = complaints(grammar).into_iter().find(|it| !is_fair(it))?;
            grammar.is_sound().then_some(complaint)
        },
    );
}
