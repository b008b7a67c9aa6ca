//! Values, errors and limits of the calculator.

use calc::evaluate;
use example_cli::NESTING_LIMIT;
use example_cli::testing::{assert_errors_inside, hostile_inputs, on_small_stack};
use fastrand::Rng;
use pratt_runtime::Context;

/// The value, or each error as `offset: message`.
fn outcome(text: &str, limit: u32) -> String {
    match evaluate(text, Context::with_limit(limit)) {
        Ok(value) => value.to_string(),
        Err(errors) => {
            let errors = errors.iter().map(|e| format!("{}: {e}", e.span().unwrap().start));
            errors.collect::<Vec<_>>().join("; ")
        }
    }
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outcome(text, NESTING_LIMIT), *expected, "{text}");
    }
}

#[test]
fn operators_bind_as_the_table_says() {
    check(&[
        ("2 + 3! * -2 ^ 2", "-22"),
        ("8 - 2 - 1", "5"),
        ("8 / 2 / 2", "2"),
        ("7 / 2", "3.5"),
        ("(1 + 2) * 3", "9"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("2 ^ -1", "0.5"),
        ("2 ^ 3!", "64"),
        ("-3!", "-6"),
        ("3!!", "720"),
        ("1--1", "2"),
        ("1 / 0", "inf"),
        ("0 * -1", "0"),
    ]);
}

#[test]
fn factorial_takes_any_whole_number_that_is_not_negative() {
    check(&[
        ("0!", "1"),
        ("171!", "inf"),
        ("99999999999999999999!", "inf"),
        ("(1 / 0)!", "inf"),
        ("1 + 2.5!", "4: `!` needs a whole number that is not negative, found 2.5"),
        ("(0 / 0)!", "0: `!` needs a whole number that is not negative, found NaN"),
        ("(-1)!!", "0: `!` needs a whole number that is not negative, found -1"),
    ]);
}

#[test]
fn every_syntax_error_is_reported_once() {
    check(&[
        ("", "0: expected an expression, found the end of the input"),
        ("2 + * 3", "4: expected an expression, found `*`"),
        ("(1 +)!", "4: expected an expression, found `)`"),
        ("(-1 2)!", "4: expected `)`, found a number"),
        ("(1 + 2", "6: expected `)`, found the end of the input"),
        ("1 + $", "4: invalid token"),
        (
            "(1 *) + / 2",
            "4: expected an expression, found `)`; 8: expected an expression, found `/`",
        ),
    ]);
}

/// What stands before and after `1` at each level of nesting.
const NESTINGS: [(&str, &str); 4] = [("(", ")"), ("-", ""), ("1^", ""), ("-(", ")")];

fn nest((before, after): (&str, &str), depth: usize) -> String {
    before.repeat(depth) + "1" + &after.repeat(depth)
}

#[test]
fn ten_thousand_levels_work_and_a_million_are_refused() {
    for nesting in NESTINGS {
        assert_eq!(outcome(&nest(nesting, 10_000), NESTING_LIMIT), "1");
        let error = outcome(&nest(nesting, 1_000_000), NESTING_LIMIT);
        assert_eq!(error.split_once(": ").unwrap().1, too_deep(NESTING_LIMIT));
    }
}

fn too_deep(limit: u32) -> String {
    format!("nesting is deeper than the limit of {limit} levels")
}

#[test]
fn the_default_limit_fits_a_small_stack() {
    for nesting in NESTINGS.into_iter().chain([("1+1*(", ")"), ("1+1*-1^(", ")")]) {
        let text = nest(nesting, 1_000);
        let errors = on_small_stack(|| evaluate(&text, Context::new())).unwrap_err();
        assert_eq!(errors[0].message(), too_deep(Context::DEFAULT_LIMIT));
    }
}

#[test]
fn a_long_sum_is_not_nesting() {
    assert_eq!(outcome(&("1 + ".repeat(199_999) + "1"), 2), "200000");
}

#[test]
fn errors_of_hostile_input_lie_inside_it() {
    let tokens = ["1", "2.5", "+", "-", "*", "/", "^", "!", "(", ")"];
    for text in hostile_inputs(&["2 + 3! * -(2 ^ (2 / 7))"], &tokens, 2_000) {
        assert_errors_inside(&text, &evaluate(&text, Context::new()).err().unwrap_or_default());
    }
}

#[test]
fn valid_input_reports_nothing() {
    fn expression(rng: &mut Rng, depth: u8) -> String {
        let mut operand = || expression(rng, depth - 1);
        let operands = if depth == 0 { None } else { Some((operand(), operand())) };
        match (operands, rng.u8(..4)) {
            (None, 0) => format!("{}!", rng.u8(..)),
            (None, _) => rng.u8(..).to_string(),
            (Some((a, _)), 0) => format!("-({a})"),
            (Some((a, b)), _) => {
                format!("{a} {} {b}", rng.choice(['+', '-', '*', '/', '^']).unwrap())
            }
        }
    }
    for seed in 0..500 {
        let text = expression(&mut Rng::with_seed(seed), 4);
        assert_eq!(evaluate(&text, Context::new()).err(), None, "{text}");
    }
}
