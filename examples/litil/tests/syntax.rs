//! Trees and syntax errors.

use example_cli::tree::Tree;
use example_cli::{Source, render};
use pratt_runtime::Context;

/// The tree, then each error as `offset: message`.
fn outcome(text: &str) -> String {
    let parsed = litil::parse(text, Context::new());
    let tree = parsed.ast.sexpr(parsed.root.unwrap()).to_string();
    let errors = parsed.errors.iter().map(|e| format!("{}: {e}", e.span().unwrap().start));
    [tree].into_iter().chain(errors).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outcome(text), *expected, "{text}");
    }
}

#[test]
fn operators_bind_as_the_table_says() {
    check(&[
        ("a or b or c and d", "(or (or a b) (and c d))"),
        ("a - b - c * d % e", "(- (- a b) (% (* c d) e))"),
        ("(a < b) = (c >= d)", "(= (< a b) (>= c d))"),
        ("not a = b", "(= (not a) b)"),
        (
            "(x + 2) * y < max and -(f x y) - 1 >= min or not h",
            "(or (and (< (* (+ x 2) y) max) (>= (- (- (app f x y)) 1) min)) (not h))",
        ),
    ]);
}

#[test]
fn an_argument_starts_with_anything_but_a_minus() {
    check(&[
        ("f x y", "(app f x y)"),
        ("(f x) y", "(app (app f x) y)"),
        ("f x * g y", "(* (app f x) (app g y))"),
        ("f -1", "(- f 1)"),
        ("f x -1", "(- (app f x) 1)"),
        ("f (-1)", "(app f (- 1))"),
        ("f not x y", "(app f (not x) y)"),
        ("-f x", "(app (- f) x)"),
    ]);
}

#[test]
fn else_and_lambda_take_as_much_as_they_can() {
    check(&[
        ("1 + if c then a else b * 2 or d", "(+ 1 (if c a (or (* b 2) d)))"),
        (r"f \x y => x y + 1", "(app f (lambda (x y) (+ (app x y) 1)))"),
        (r"if c then \x => x else g", "(if c (lambda (x) x) g)"),
    ]);
}

#[test]
fn comments_and_names_are_read_whole() {
    check(&[
        ("a --b\n+ 007", "(+ a 007)"),
        ("- -a", "(- (- a))"),
        ("iffy _not2", "(app iffy _not2)"),
    ]);
}

#[test]
fn recovery_reports_each_error_once() {
    check(&[
        ("", "ERROR; 0: expected an expression, found the end of the input"),
        ("a + * c", "(+ a (* ERROR c)); 4: expected an expression, found `*`"),
        ("a + é", "(+ a ERROR); 4: invalid token"),
        ("1 == 1", "(= (= 1 ERROR) 1); 3: expected an expression, found `=`"),
        ("if a else b", "(if a ERROR b); 5: expected `then`, found `else`"),
        (
            "f (1 +) (* 2)",
            "(app f (+ 1 ERROR) (* ERROR 2)); 6: expected an expression, found `)`; \
             9: expected an expression, found `*`",
        ),
    ]);
}

fn shown(text: &str) -> String {
    render(&Source::new("a.litil", text), &litil::parse(text, Context::new()).errors)
}

#[test]
fn a_chained_comparison_marks_both_operators() {
    let expected = "\
error: `<` and `>=` cannot be chained without parentheses
 --> a.litil:1:7
  |
1 | 4 < x >= 23
  |   -   ^^
  |   |
  |   the other operator
  |
  = help: put parentheses around the part that goes first
";
    assert_eq!(shown("4 < x >= 23"), expected);
}

#[test]
fn an_unclosed_bracket_is_marked() {
    let expected = "\
error: expected `)`, found the end of the input
 --> a.litil:2:6
  |
1 | f (1
  |   - this `(` is still open
  |
2 |   + 2
  |      ^
";
    assert_eq!(shown("f (1\n  + 2\n"), expected);
}
