//! What `--format` prints.

use pratt_runtime::Context;

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let parsed = litil::parse(text, Context::new());
        assert_eq!(litil::format(&parsed.ast, parsed.root.unwrap()).unwrap(), *expected, "{text}");
    }
}

#[test]
fn only_the_parentheses_that_matter_stay() {
    check(&[
        ("((1)+(2*x))", "1 + 2 * x"),
        ("(a-b)-(c-d)", "a - b - (c - d)"),
        ("((a<b)=true) or (not(c))", "(a < b) = true or not c"),
        ("(f x) (g y) (-1) (not z)", "(f x) (g y) (-1) not z"),
        ("((-f) x) - (-(f x))", "-f x - -(f x)"),
        (r"(\x y=>(x)) (\z=>z)", r"(\x y => x) \z => z"),
        ("(if(a)then(b)else(c))+(if a then b else c)", "(if a then b else c) + if a then b else c"),
    ]);
}

#[test]
fn two_signs_do_not_become_a_comment() {
    check(&[("-(-(-x))", "- - -x"), ("a-(-b)", "a - -b"), ("-(-a+b)", "-(-a + b)")]);
}

#[test]
fn literals_stay_as_written() {
    check(&[("007 + 99999999999999999999 -- large", "007 + 99999999999999999999")]);
}

#[test]
fn a_placeholder_shows_as_in_the_tree() {
    check(&[("a + * c", "a + ERROR * c")]);
}
