//! What holds for any input. The inputs are seeded.

use example_cli::testing::{assert_errors_inside, assert_spans_nest, hostile_inputs};
use example_cli::tree::Tree;
use fastrand::Rng;
use python::{Parsed, parse};

const TOKENS: &str = "a b 1 0x 2.5 's' b's' ''' None ... ( ) [ ] { } , : . = := + - * ** / < not in \
    is and or if else for async await lambda yield from pass += # $";

/// Each `X` is an expression of the tightest level.
const FORMS: &[&str] = &[
    "(X + X * -X ** X)",
    "(X or not X and X)",
    "(X < X not in X is not X)",
    "(X if X else X)",
    "(lambda a, /, b=X, *c, d, **e: X)",
    "(a := await X)",
    "X.b",
    "X(X, *X, k=X, **X)",
    "X(X for a in X)",
    "X[X:, ::X]",
    "(X, # why\n *X)",
    "[X for a, (b, *c) in X if X]",
    "{X, X,}",
    "{X: X, **X}",
    "{X: X async for a in X}",
    "(yield X, X)",
    "(yield from X)",
];

fn valid(rng: &mut Rng, depth: u32) -> String {
    let forms =
        if depth == 0 || rng.u8(..4) == 0 { &["a", "é", "2.5", "'s' f't'"] } else { FORMS };
    let form = forms[rng.usize(..forms.len())];
    form.chars().map(|c| if c == 'X' { valid(rng, depth - 1) } else { c.into() }).collect()
}

fn samples(count: u64, depth: u32) -> Vec<String> {
    (0..count).map(|seed| valid(&mut Rng::with_seed(seed), depth)).collect()
}

#[test]
fn valid_input_has_no_error_and_no_placeholder() {
    for source in samples(1000, 4) {
        let Parsed { ast, root, errors } = parse(&source);
        assert_eq!(errors, [], "{source:?}");
        assert!(!ast.sexpr(root).to_string().contains("ERROR"), "{source:?}");
        assert_spans_nest(&source, &ast, root);
    }
}

#[test]
fn any_input_gives_a_tree_and_errors_inside_the_source() {
    let samples = samples(200, 2);
    let samples: Vec<_> = samples.iter().map(String::as_str).collect();
    let tokens: Vec<_> = TOKENS.split(' ').collect();
    for source in hostile_inputs(&samples, &tokens, 4000) {
        let Parsed { ast, root, errors } = parse(&source);
        assert_spans_nest(&source, &ast, root);
        assert_errors_inside(&source, &errors);
        let has_placeholder = ast.sexpr(root).to_string().contains("ERROR");
        assert!(!has_placeholder || !errors.is_empty(), "{source:?}");
    }
}
