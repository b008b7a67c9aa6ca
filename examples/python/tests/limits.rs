//! Deep and long input.

use example_cli::NESTING_LIMIT;
use example_cli::testing::on_small_stack;
use example_cli::tree::Tree;
use pratt_runtime::Context;
use python::{Parsed, parse, parse_in};

/// Each kind of nesting, with `X` where it goes on.
const NESTINGS: &[&str] = &[
    "(X)",
    "(a, X)",
    "[X]",
    "[*X]",
    "{X}",
    "{a: X}",
    "{a: b, **X}",
    "f(X)",
    "f(a, k=X)",
    "a[X]",
    "a[b, ::X]",
    "(a := X)",
    "(yield a, X)",
    "[a for b in X]",
    "[a for b in c if X]",
    "f(a for b, *X.c in d)",
    "-X",
    "not X",
    "await (X)",
    "(a + b * X)",
    "a ** X",
    "a if b else X",
    "lambda: X",
    "lambda a=X: b",
];

/// An operator of each infix level inside one bracket.
const LADDER: &str = "(yield a, a or a and a < a | a ^ a & a << a + a * X)";

fn nest(form: &str, depth: usize) -> String {
    let (before, after) = form.split_once('X').expect("the form has an `X`");
    format!("{}z{}", before.repeat(depth), after.repeat(depth))
}

fn messages(parsed: &Parsed) -> Vec<String> {
    parsed.errors.iter().map(ToString::to_string).collect()
}

fn too_deep(limit: u32) -> [String; 1] {
    [format!("nesting is deeper than the limit of {limit} levels")]
}

#[test]
fn ten_thousand_levels_parse_print_and_drop() {
    on_small_stack(|| {
        for form in NESTINGS {
            let source = nest(form, 10_000);
            let Parsed { ast, root, errors } = parse(&source);
            assert_eq!(errors, [], "{form}");
            assert_eq!(ast.sexpr(root).to_string().matches('z').count(), 1, "{form}");
        }
    });
}

#[test]
fn a_million_levels_get_one_error_that_names_the_limit() {
    on_small_stack(|| {
        for form in ["(X)", "f(X)", "-X", "a ** X", "a if b else X", "lambda: X"] {
            assert_eq!(messages(&parse(&nest(form, 1_000_000))), too_deep(NESTING_LIMIT), "{form}");
        }
    });
}

#[test]
fn the_default_limit_is_safe_on_a_small_stack() {
    on_small_stack(|| {
        for form in NESTINGS.iter().chain([&LADDER]) {
            let source = nest(form, 1000);
            let parsed = parse_in(&source, Context::new());
            assert_eq!(messages(&parsed), too_deep(Context::DEFAULT_LIMIT), "{form}");
        }
    });
}

#[test]
fn a_long_chain_is_not_nesting() {
    const LINKS: usize = 50_000;
    on_small_stack(|| {
        for link in [" + 1", " or 1", " < 1", ", 1", "(1)", "[1]"] {
            let source = format!("a{}", link.repeat(LINKS));
            let Parsed { ast, root, errors } = parse_in(&source, Context::new());
            assert_eq!(errors, [], "{link}");
            assert_eq!(ast.sexpr(root).to_string().matches('1').count(), LINKS, "{link}");
        }
    });
}

#[test]
fn a_long_token_is_not_nesting() {
    on_small_stack(|| {
        for (start, piece, end) in
            [("", "é", ""), ("", "1_", "1"), ("'", "\\'", "'"), ("a", " ", "")]
        {
            let source = format!("{start}{}{end}#{}", piece.repeat(100_000), "é".repeat(100_000));
            assert_eq!(parse(&source).errors, [], "{piece}");
        }
    });
}
