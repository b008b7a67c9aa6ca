//! What holds for any input.

use example_cli::testing::{assert_errors_inside, assert_spans_nest, hostile_inputs};
use example_cli::tree::Tree;
use fastrand::Rng;
use pratt_runtime::Context;

const OPERATORS: [&str; 12] = ["or", "and", "<", "<=", ">", ">=", "=", "+", "-", "*", "/", "%"];

#[test]
fn spans_of_hostile_input_lie_inside_it_and_nest() {
    let samples = [
        "(x + 2) * y < max and -(f x y) - 1 >= min or not h",
        r"(\f x => if x = 0 then f true else -x % 7) (\b => not b) 12 -- done",
    ];
    let others = ["1", "x", "true", "not", "if", "then", "else", "\\", "=>", "(", ")", "(", ")"];
    for text in hostile_inputs(&samples, &[&OPERATORS[..], &others].concat(), 3_000) {
        let parsed = litil::parse(&text, Context::new());
        assert_errors_inside(&text, &parsed.errors);
        assert_spans_nest(&text, &parsed.ast, parsed.root.unwrap());
        assert_errors_inside(
            &text,
            litil::evaluate(&parsed.ast, parsed.root.unwrap()).err().as_slice(),
        );
    }
}

/// A random expression, with parentheses around every operator.
struct Sample {
    text: String,
    tree: String,
}

fn sample(rng: &mut Rng, depth: u8) -> Sample {
    if depth == 0 || rng.u8(..5) == 0 {
        let leaf = rng.choice(["1", "x", "true"]).unwrap();
        return Sample { text: leaf.into(), tree: leaf.into() };
    }
    let op = rng.choice(OPERATORS).unwrap();
    let (text, tree) = match rng.u8(..10) {
        0 => ("(- A)".into(), "(- A)".into()),
        1 => ("(not A)".into(), "(not A)".into()),
        2 => ("(A B)".into(), "(app A B)".into()),
        3 => ("(A B C)".into(), "(app A B C)".into()),
        4 => ("(if A then B else C)".into(), "(if A B C)".into()),
        5 => (r"(\x y => A)".into(), "(lambda (x y) A)".into()),
        _ => (format!("(A {op} B)"), format!("({op} A B)")),
    };
    ["A", "B", "C"].into_iter().fold(Sample { text, tree }, |outer, hole| {
        let inner = sample(rng, depth - 1);
        Sample {
            text: outer.text.replace(hole, &inner.text),
            tree: outer.tree.replace(hole, &inner.tree),
        }
    })
}

fn samples() -> impl Iterator<Item = Sample> {
    (0..1_000).map(|seed| sample(&mut Rng::with_seed(seed), 4))
}

fn tree(text: &str) -> Option<String> {
    let (ast, root) = litil::parse(text, Context::new()).finish().ok()?;
    Some(ast.sexpr(root).to_string())
}

#[test]
fn valid_input_gives_its_tree_and_no_error() {
    for sample in samples() {
        assert_eq!(tree(&sample.text), Some(sample.tree), "{}", sample.text);
    }
}

#[test]
fn formatting_keeps_the_tree_and_no_pair_that_could_go() {
    for sample in samples() {
        let (ast, root) = litil::parse(&sample.text, Context::new()).finish().unwrap();
        let text = litil::format(&ast, root).unwrap();
        let expected = Some(sample.tree);
        assert_eq!(tree(&text), expected, "{text}");
        let mut opens = Vec::new();
        for (at, bracket) in text.match_indices(['(', ')']) {
            if bracket == "(" {
                opens.push(at);
                continue;
            }
            let open = opens.pop().unwrap();
            let without = [&text[..open], &text[open + 1..at], &text[at + 1..]].join(" ");
            assert_ne!(tree(&without), expected, "{text}");
        }
    }
}
