//! Grammars with random edits get an answer, never a panic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use syn::parse::Parser;

use super::{calculator, everything, expand, graph};
use crate::graph::Step;

/// `PRATT_MUTANTS=100000 cargo test --release -p pratt-codegen` searches further.
fn mutants() -> u64 {
    std::env::var("PRATT_MUTANTS").map_or(300, |count| count.parse().unwrap())
}

#[test]
fn a_mutated_grammar_gets_errors_or_a_parser() {
    let (mut refused, mut accepted) = (0, 0);
    let donors = trees(everything());
    for seed in 0..mutants() {
        let mut rng = Rng::with_seed(seed);
        let mut grammar = if seed % 4 == 0 { calculator() } else { everything() };
        for _ in 0..rng.usize(1..=3) {
            let mut place = rng.usize(..trees(grammar.clone()).len().max(1));
            grammar = mutate(grammar, &mut place, &donors, &mut rng);
        }
        let Ok(output) = catch_unwind(AssertUnwindSafe(|| expand(&grammar))) else {
            panic!("seed {seed} panics: {grammar}");
        };
        if output.to_string().contains("compile_error") {
            refused += 1;
        } else if holds_only_rust(&grammar) {
            let parsed = syn::parse2::<syn::File>(output);
            assert!(
                parsed.is_ok_and(|file| !file.items.is_empty()),
                "seed {seed} gives no Rust: {grammar}"
            );
            accepted += 1;
        }
    }
    assert!(refused > mutants() / 2 && accepted > mutants() / 50, "{refused} and {accepted}");
}

/// Whether the grammar's own code has no mistake, which the macro would leave to the compiler.
fn holds_only_rust(grammar: &TokenStream) -> bool {
    let graph = graph(grammar);
    let mut code = (graph.accepted_rules().map(|rule| &rule.action.code))
        .chain(graph.written_steps().flat_map(Step::code))
        .chain(graph.grammars.iter().flat_map(|grammar| &grammar.missing))
        .chain(graph.settings.recover.iter().map(|recover| &recover.report))
        .chain(graph.settings.mark.iter().map(|mark| &mark.value));
    let mut patterns = (graph.terminals.iter().filter_map(|it| Some(&it.pattern()?.tokens)))
        .chain(graph.written_steps().filter_map(|it| Some(&it.token()?.pattern.as_ref()?.0)))
        .chain(graph.settings.recover.iter().map(|recover| &recover.error));
    code.all(|it| syn::parse2::<syn::Expr>(it.tokens.clone()).is_ok())
        && patterns.all(|it| syn::Pat::parse_multi.parse2(it.clone()).is_ok())
}

/// Every tree, at any depth.
fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let mut all = Vec::new();
    for tree in tokens {
        all.push(tree.clone());
        if let TokenTree::Group(group) = tree {
            all.extend(trees(group.stream()));
        }
    }
    all
}

/// Deletes, doubles, replaces or adds to the tree that has the index `place` in [`trees`].
fn mutate(
    tokens: TokenStream,
    place: &mut usize,
    donors: &[TokenTree],
    rng: &mut Rng,
) -> TokenStream {
    let mut output = TokenStream::new();
    for tree in tokens {
        *place = place.wrapping_sub(1);
        output.extend(match tree {
            tree if *place == usize::MAX => {
                let donor = donors[rng.usize(..donors.len())].clone();
                match rng.u8(..4) {
                    0 => vec![],
                    1 => vec![tree.clone(), tree],
                    2 => vec![donor],
                    _ => vec![donor, tree],
                }
            }
            TokenTree::Group(group) => {
                vec![
                    Group::new(group.delimiter(), mutate(group.stream(), place, donors, rng))
                        .into(),
                ]
            }
            tree => vec![tree],
        });
    }
    output
}
