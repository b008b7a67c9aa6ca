//! Deep and long input.

use example_cli::NESTING_LIMIT;
use example_cli::testing::on_small_stack;
use example_cli::tree::Tree;
use pratt_runtime::Context;

/// What stands before and after `1` at each level of nesting. Each keeps the value.
const NESTINGS: [(&str, &str); 7] = [
    ("(", ")"),
    ("- ", ""),
    ("0 + (", ")"),
    ("if false then 0 else ", ""),
    ("if true then ", " else 0"),
    (r"(\x => ", ") 0"),
    (r"(\x => x) (", ")"),
];

fn nest((before, after): (&str, &str), depth: usize) -> String {
    before.repeat(depth) + "1" + &after.repeat(depth)
}

/// Parses, prints in each way, evaluates and drops, on a stack too small to recurse on.
fn value(text: &str) -> String {
    on_small_stack(|| {
        let (ast, root) = litil::parse(text, Context::with_limit(NESTING_LIMIT)).finish().unwrap();
        assert!(ast.sexpr(root).to_string().contains('1'));
        assert!(ast.dot(root).to_string().ends_with('}'));
        assert!(litil::format(&ast, root).unwrap().contains('1'));
        litil::evaluate(&ast, root).unwrap().to_string()
    })
}

#[track_caller]
fn assert_too_deep(text: &str, context: Context) {
    let expected = format!("nesting is deeper than the limit of {} levels", context.limit());
    let errors = on_small_stack(|| litil::parse(text, context).errors);
    assert_eq!(errors.iter().map(ToString::to_string).collect::<Vec<_>>(), [expected]);
}

#[test]
fn ten_thousand_levels_work() {
    for nesting in NESTINGS {
        assert_eq!(value(&nest(nesting, 10_000)), "1", "{nesting:?}");
    }
}

#[test]
fn a_million_levels_are_refused() {
    for nesting in NESTINGS {
        assert_too_deep(&nest(nesting, 1_000_000), Context::with_limit(NESTING_LIMIT));
    }
}

#[test]
fn the_default_limit_fits_a_small_stack() {
    // A level costs the most stack when it climbs the whole table.
    let ladders = [("a or a and a < a + a * f (", ")"), (r"a or a and a < a + a * f \x => ", "")];
    for nesting in NESTINGS.into_iter().chain(ladders) {
        assert_too_deep(&nest(nesting, 1_000), Context::new());
    }
}

#[test]
fn a_long_sum_or_call_is_not_nesting() {
    assert_eq!(value(&("1 + ".repeat(99_999) + "1")), "100000");
    assert_eq!(value(&format!(r"(\{}=> x) {}", "x ".repeat(50_000), "1 ".repeat(50_000))), "1");
}
