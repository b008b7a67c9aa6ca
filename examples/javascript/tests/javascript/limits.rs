//! Deep and long input.

use example_cli::NESTING_LIMIT;
use example_cli::testing::on_small_stack;
use javascript::{parse, parse_with_limit};

use crate::messages;

/// Each kind of nesting, with `X` where it goes on.
const NESTINGS: &[&str] = &[
    "(a = X)",
    "(a = X) => b",
    "async (X)",
    "async (a = X) => b",
    "[X] = b",
    "({a: X})",
    "`${X}`",
    "!X",
    "{X}",
    "if (a) b; else X",
    "(function () { return X })",
    "(class { m(a = X) {} })",
];

fn nest(form: &str, depth: usize) -> String {
    let (before, after) = form.split_once('X').expect("the form has an `X`");
    format!("{}z{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn ten_thousand_levels_parse_print_and_drop() {
    on_small_stack(|| {
        for form in NESTINGS {
            let source = nest(form, 10_000);
            let script = parse(&source);
            assert_eq!(script.errors, [], "{form}");
            let at = source.find('z').unwrap();
            assert!(script.to_string().contains(&format!("(Identifier@{at}:")), "{form}");
        }
    });
}

#[test]
fn a_million_levels_get_one_error_that_names_the_limit() {
    on_small_stack(|| {
        for form in ["(X)", "{X}"] {
            let expected = format!("nesting is deeper than the limit of {NESTING_LIMIT} levels");
            assert_eq!(messages(&nest(form, 1_000_000)), [expected], "{form}");
        }
    });
}

#[test]
fn a_long_chain_or_token_is_not_nesting() {
    on_small_stack(|| {
        for link in [" + 1", ", 1", "(1)", "?.b", ";a", "é", " ", "/**/"] {
            let source = format!("a{}", link.repeat(20_000));
            assert_eq!(parse_with_limit(&source, 8).errors, [], "{link}");
        }
    });
}
