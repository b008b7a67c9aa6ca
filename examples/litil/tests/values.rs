//! Values and run-time errors.

use pratt_runtime::Context;

/// The value, or the error as `[marked text] message`.
fn outcome(text: &str) -> String {
    let (ast, root) = litil::parse(text, Context::new()).finish().unwrap();
    match litil::evaluate(&ast, root) {
        Ok(value) => value.to_string(),
        Err(error) => format!("[{}] {error}", &text[error.span().unwrap().range()]),
    }
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outcome(text), *expected, "{text}");
    }
}

#[test]
fn arithmetic_truncates_toward_zero() {
    check(&[
        ("1 + 2 * 3 - 4", "3"),
        ("-7 / 2", "-3"),
        ("-7 % 2", "-1"),
        ("7 % -2", "1"),
        ("(-9223372036854775807 - 1) % -1", "0"),
    ]);
}

#[test]
fn comparisons_take_integers_and_equality_booleans_too() {
    check(&[
        ("1 < 2 and 2 <= 2 and 3 > 2 and 3 >= 3 and 4 = 4", "true"),
        ("2 < 2 or 3 <= 2 or 2 > 2 or 2 >= 3 or 4 = 5", "false"),
        ("false = not true", "true"),
        ("true = 1", "[1] expected a boolean, found an integer"),
        ("1 = true", "[true] expected an integer, found a boolean"),
        (r"(\x => x) = 1", r"[\x => x] functions cannot be compared"),
        ("false < true", "[false] expected an integer, found a boolean"),
    ]);
}

#[test]
fn only_what_is_needed_is_evaluated() {
    check(&[
        ("true or 1", "true"),
        ("false and nope", "false"),
        ("if true then 1 else 1 / 0", "1"),
        ("false or 1", "[1] expected a boolean, found an integer"),
        (r"(\x => 1) (1 / 0)", "[0] division by zero"),
    ]);
}

#[test]
fn functions_are_curried_closures() {
    check(&[
        (r"(\x y => x - y) 5", "<function>"),
        (r"((\x y => x - y) 5) 3", "2"),
        (r"(\x => \x => x) 1 2", "2"),
        (r"(\x => (\f x => f 0) (\y => x) 2) 1", "1"),
        (r"(\x => (\x => x) 2 + x) 1", "3"),
    ]);
}

#[test]
fn errors_mark_their_place() {
    check(&[
        ("1 + nope", "[nope] `nope` is not defined"),
        ("1 % (2 - 2)", "[2 - 2] division by zero"),
        ("1 + 9223372036854775808", "[9223372036854775808] this number does not fit in 64 bits"),
        (
            "1 + 4611686018427387904 * 2",
            "[4611686018427387904 * 2] the result does not fit in 64 bits",
        ),
        ("if 0 then 1 else 2", "[0] expected a boolean, found an integer"),
        (r"-\x => x", r"[\x => x] expected an integer, found a function"),
        (r"(\x => x) 1 2", "[2] an integer cannot take an argument"),
    ]);
}

#[test]
fn endless_recursion_ends_in_an_error() {
    check(&[(
        r"(\f => f f) (\g => g g)",
        "[g] recursion is deeper than the limit of 1000000 steps",
    )]);
}

#[test]
fn a_long_chain_of_closures_is_called_and_dropped() {
    let chain =
        r"(\w => w w 100000 (\x => x)) (\w n f => if n = 0 then f else w w (n - 1) \x => f x + 1)";
    check(&[(chain, "<function>"), (&format!("({chain}) 0"), "100000")]);
}

#[test]
fn the_samples_give_their_results() {
    check(&[
        (include_str!("../samples/factorial.litil"), "2432902008176640000"),
        (include_str!("../samples/primes.litil"), "168"),
        (include_str!("../samples/church.litil"), "512"),
    ]);
}
