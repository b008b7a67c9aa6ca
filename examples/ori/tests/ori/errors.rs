use example_cli::Diagnostic;
use example_cli::tree::Tree;
use pratt_runtime::{Span, Symbol};

use crate::printed;

/// Each row is a source, then its tree and each of its errors as `offset: message`, joined by `|`.
#[track_caller]
fn assert_recovers(table: &[(&str, &str)]) {
    let outcome = |source| {
        let parsed = ori::parse(source);
        let describe = |error: &Diagnostic| format!("{}: {error}", error.span().unwrap().start);
        let errors: Vec<_> = parsed.diagnostics().iter().map(describe).collect();
        format!("{} | {}", printed(&parsed.ast), errors.join(" | "))
    };
    let rows = table.iter().map(|&(source, expected)| (source, expected, outcome(source)));
    let wrong: Vec<_> = rows.filter(|(_, expected, actual)| expected != actual).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_missing_operand_becomes_a_placeholder() {
    assert_recovers(&[
        ("", "ERROR | 0: expected an expression, found the end of the input"),
        ("a + * c", "(+ a (* ERROR c)) | 4: expected an expression, found `*`"),
        ("a[] + 1", "(+ (index a ERROR) 1) | 2: expected an expression, found `]`"),
        ("if then 1", "(if ERROR 1) | 3: expected an expression, found `then`"),
        ("a. + b", "(+ (. a ERROR) b) | 3: expected a name, found `+`"),
        ("for in xs do x", "(for ERROR xs x) | 4: expected a name, found `in`"),
        ("let = 1", "(let ERROR 1) | 4: expected a pattern or `mut`, found `=`"),
        ("(x: ) -> 1", "(lambda ((: x ERROR)) 1) | 4: expected a type, found `)`"),
    ]);
}

#[test]
fn a_placeholder_spans_the_gap() {
    let ast = ori::parse("a +* c").ast;
    let product = ast.children(ast.root())[1];
    assert_eq!(ast.span(ast.children(product)[0]), Span::new(3, 3));
}

#[test]
fn a_missing_token_is_assumed() {
    assert_recovers(&[
        ("(a + b", "(+ a b) | 6: expected `)` or `,`, found the end of the input"),
        ("with Http in x", "(provide Http ERROR x) | 10: expected `=`, found `in`"),
        ("[a[1, 2]", "(list (index a 1) 2) | 4: expected `]`, found `,`"),
    ]);
}

#[test]
fn a_typo_loses_no_operand() {
    assert_recovers(&[
        ("f(p q, r)", "(call f p q r) | 4: expected `,` or `)`, found a name"),
        ("f(p + q ] * r, s)", "(call f (+ p (* q r)) s) | 8: expected `,` or `)`, found `]`"),
        ("p @ + q + r", "(+ (+ p q) r) | 2: unexpected character '@'"),
        ("xs[i j.k]", "(index xs (ERROR i (. j k))) | 5: expected `]`, found a name"),
    ]);
}

#[test]
fn each_mistake_is_reported_once() {
    assert_recovers(&[
        (
            "f(1 +, [2, ) + 3",
            "(+ (call f (+ 1 ERROR) (list 2)) 3) | 5: expected an expression, found `,` \
             | 11: expected an expression or `]`, found `)`",
        ),
        (
            "match(e, -> 1, _ ->)",
            "(match e (-> ERROR 1) (-> _ ERROR)) | 9: expected a pattern, found `->` \
             | 19: expected an expression, found `)`",
        ),
        (
            "[({k: f(1",
            "(list (map (: k (call f 1)))) | 9: expected `,` or `)`, found the end of the input",
        ),
    ]);
}

#[test]
fn an_error_knows_what_was_expected_and_which_bracket_is_open() {
    let errors = ori::parse("f([1, 2)").errors;
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert!(error.expected().eq([Symbol::Spelling(","), Symbol::Spelling("]")]));
    assert_eq!(error.found(), Symbol::Spelling(")"));
    assert_eq!(error.unclosed().unwrap().span(), Span::new(2, 3));
}

#[test]
fn an_invalid_token_says_what_is_wrong_with_it() {
    assert_recovers(&[
        ("f(\"a)", "(call f) | 2: this string is not closed on its line"),
        ("'ab' + 'c'", "(+ ERROR 'c') | 0: expected one character in single quotes"),
        ("$ + 1", "(+ ERROR 1) | 0: expected a lower-case name after `$`"),
        ("1 + é@ * 2", "(+ 1 (* ERROR 2)) | 4: unexpected character 'é'"),
        ("a\u{1b}", r"a | 1: unexpected character '\u{1b}'"),
    ]);
}

#[test]
fn near_misses_get_one_error_at_the_token_that_is_wrong() {
    // The error is at the `^`.
    for marked in [
        "if a == P ^{ x: 1 } then 1",
        "if x -> P ^{ x: 1 } then 1",
        "(^(x)) -> 1",
        "(x, ^1) -> 2",
        "(x^: int) + 1",
        "a.^1",
        "for ^in xs do x",
        "for x in xs ^x",
        "run(^)",
        "cache(^1)",
        "match(e^)",
        "match(e, ^)",
        "loop(a^, b)",
        "let x: A<B,^> = 1",
        "let x: A<B^>= 1",
        "let x: A<B>^> = 1",
        "let -^x = 1",
        "f(a,^,b)",
        "a ^b",
    ] {
        let errors = ori::parse(&marked.replace('^', "")).errors;
        let starts: Vec<_> = errors.iter().map(|error| error.span().start).collect();
        assert_eq!(starts, [marked.find('^').unwrap()], "for {marked}");
    }
}
