//! Messages, and the tree of a broken script.

use example_cli::testing::{assert_errors_inside, assert_spans_nest, hostile_inputs};
use javascript::parse;

use crate::{messages, outline};

#[test]
fn one_mistake_gives_one_error_and_spares_the_other_statements() {
    for (source, message, tree) in [
        ("a = ; b", "expected an expression, found `;`", "(Assignment a ERROR); b;"),
        ("f(a b); c", "expected `,` or `)`, found `b`", "(Call f a b); c;"),
        ("if (a { b } c", "expected `)`, found `{`", "(If a (Block b;)) c;"),
        (
            "const a 1; b",
            "expected `;`, found `1`",
            "(VariableDeclaration (VariableDeclarator a)) 1; b;",
        ),
        ("a = 'b\n; c", "this string has no closing quote", "(Assignment a ERROR); c;"),
        ("a + b = c; d", "cannot assign to this expression", "(Assignment (Binary a b) c); d;"),
        (
            "`a${b +}c`; d",
            "expected an expression, found `}`",
            "(TemplateLiteral a (Binary b ERROR) c); d;",
        ),
    ] {
        assert_eq!(messages(source), [message], "{source}");
        assert_eq!(outline(&parse(source)), tree, "{source}");
    }
}

/// A statement that starts with a name may be a label, which the grammar tells by `&`.
#[test]
fn a_repair_is_tried_past_tokens_that_rules_only_look_at() {
    for source in ["if (a 'b') { c } else { d }", "function f(a) return a; } b"] {
        assert_eq!(messages(source).len(), 1, "{source}");
    }
}

#[test]
fn input_is_unfinished_if_another_line_can_repair_it() {
    let is_unfinished = |source| {
        let errors = parse(source).errors;
        !errors.is_empty() && errors.iter().all(example_cli::Diagnostic::is_unfinished)
    };
    for source in ["a +", "if (a) {", "`a", "`${a", "/* a", "({a = 1}"] {
        assert!(is_unfinished(source), "{source}");
    }
    for source in ["a", "a b", "'a", "1 = (a)"] {
        assert!(!is_unfinished(source), "{source}");
    }
}

#[test]
fn hostile_input_gives_a_tree_and_errors_inside_the_source() {
    let samples = [
        "async (a, {b = 1, ...c}) => { for await (const [d] of e) `f${/g/}h${i}` }",
        "class A extends b { static #c = new d?.e; *f(...g) { yield* h } }",
        "a: switch (b) { case 1: try { c++ } catch ({d}) { break a } default: let e }",
    ];
    let tokens = "a 1 ( ) [ ] { } , ; : . ?. ... = => / ` ${ async let for of new class function";
    for source in hostile_inputs(&samples, &tokens.split(' ').collect::<Vec<_>>(), 2000) {
        let script = parse(&source);
        assert_spans_nest(&source, &script.ast, script.root);
        assert_errors_inside(&source, &script.errors);
    }
}
