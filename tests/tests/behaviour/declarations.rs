//! The language of the manual's `runtime-operators.md`, which the build script cuts from the page.

use fastrand::Rng;
use pratt_runtime::{Context, ErrorKind};

use crate::common::show;

include!(concat!(env!("OUT_DIR"), "/recipe_a_language_with_declarations.rs"));

fn trees(source: &str) -> String {
    show(parse(source).map(|trees| trees.join("; ")))
}

#[test]
fn a_declaration_holds_from_where_it_stands() {
    cases!(trees, {
        "a ^ b ^ c; infixr 8 ^; a ^ b ^ c" => "(^ (^ a b) c); (^ a (^ b c))",
        "infixl 1 +; infixl 2 *; a + b * c; infixl 3 +; a + b * c" => "(+ a (* b c)); (* (+ a b) c)",
        "infixl 8 +; infixl 10 *; a + b / c * d" => "(+ a (/ b (* c d)))",
    });
}

#[test]
fn declared_operators_stay_between_the_fixed_levels() {
    cases!(trees, {
        "infixr 0 |; a | b = c | d" => "(= (| a b) (| c d))",
        "infixl 65535 ^; f a ^ g b" => "(^ (f a) (g b))",
        "infixl 65536 ^" => "7..12: invalid token",
    });
}

#[test]
fn operators_of_one_power_clash_across_tighter_ones() {
    cases!(trees, {
        "infix 4 <; a < b + c < d" =>
            "21..22: these two operators cannot be chained without parentheses [other 13..14]",
        "infixr 9 ^; a ^ f b + c" =>
            "20..21: these two operators cannot be mixed without parentheses [other 14..15]",
        "infix 4 <; (a < b) < c" => "(< (< a b) c)",
    });
}

#[test]
fn a_chain_to_the_right_is_nesting_and_one_to_the_left_is_not() {
    let chain = |declaration| parse(&format!("{declaration} 5 +; a{}", " + a".repeat(1_000)));
    assert_eq!(
        chain("infixl").unwrap(),
        [format!("{}a{}", "(+ ".repeat(1_000), " a)".repeat(1_000))]
    );
    let limit = Context::DEFAULT_LIMIT;
    assert_eq!(chain("infixr").unwrap_err().kind(), ErrorKind::TooDeep { limit });
}

#[derive(Clone, Copy)]
struct Operator {
    name: &'static str,
    power: u16,
    keyword: &'static str,
}

/// The tree of `x op x op … x`, found by splitting it at its loosest operators.
fn split(chain: &[Operator]) -> Option<String> {
    let Some(power) = chain.iter().map(|it| it.power).min() else { return Some("x".into()) };
    let loosest: Vec<_> = (0..chain.len()).filter(|&at| chain[at].power == power).collect();
    let all_are = |keyword| loosest.iter().all(|&at| chain[at].keyword == keyword);
    let root = match loosest[..] {
        [only] => only,
        [.., last] if all_are("infixl") => last,
        [first, ..] if all_are("infixr") => first,
        _ => return None,
    };
    let (left, right) = (split(&chain[..root])?, split(&chain[root + 1..])?);
    Some(format!("({} {left} {right})", chain[root].name))
}

#[test]
fn any_declarations_agree_with_splitting_at_the_loosest_operator() {
    for seed in 0..5_000 {
        let mut rng = Rng::with_seed(seed);
        let operators = ["+", "*", "<+>", "|>"].map(|name| Operator {
            name,
            power: rng.choice([0, 1, 2, u16::MAX]).unwrap(),
            keyword: rng.choice(["infixl", "infixr", "infix"]).unwrap(),
        });
        let chain: Vec<_> = (0..rng.usize(..7)).map(|_| rng.choice(operators).unwrap()).collect();
        let declare = |it: Operator| format!("{} {} {}; ", it.keyword, it.power, it.name);
        let links: Vec<_> = chain.iter().map(|it| format!(" {} x", it.name)).collect();
        let source = format!("{}x{}", operators.map(declare).concat(), links.concat());
        assert_eq!(parse(&source).ok(), split(&chain).map(|tree| vec![tree]), "for {source}");
    }
}
