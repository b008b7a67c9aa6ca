//! Slips after which recovery has to guess, and a wrong guess must not be a second error.

use pratt_runtime::{Error, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

pratt_grammar! {
    recover { report(error) => errors.push(error) }

    grammar Expr(errors: &mut Vec<Error>): Tok -> String {
        infix left sum { a "+" b => format!("(+ {a} {b})") }
        postfix field  { a "." name@Field => format!("(. {a} {name})") }
        atom {
            Name(name) => name,
            "(" e ")" => e,
            "[" items:[e; "," trailing]* "]" => format!("[{}]", items.join(" ")),
            "{" names:[Name(name); ","]+ "}" => format!("{{{}..}}", names[0]),
            "<" first rest:["," e]* ">" => format!("<{first} {}>", rest.join(" ")),
            "begin" xs:[[x]; ","]+ "end" => format!("{xs:?}"),
            "?" Name(name) ":" body => format!("(? {name} {body})"),
        }
        missing => "ERROR".to_owned();
    }

    helper Field -> String {
        Name(name) => name,
        missing => "NO-FIELD".to_owned();
    }
}

fn parse(text: &str) -> String {
    show_recovered(|errors| Expr::parse(lex(text), errors))
}

#[test]
fn a_token_that_recovery_did_without_is_no_error_when_it_comes() {
    cases!(parse, {
        "[(a, b)]" => "[a b] | 3..4: expected `)`, found `,` [open 1..2]",
        "[(a, b), c)]" => "[a b c] | 3..4: expected `)`, found `,` [open 1..2] \
            | 10..11: expected `,` or `]`, found `)` [open 0..1]",
        "? : a" => "ERROR | 2..3: expected a name, found `:`",
        "? + a : b" => "(? a b) | 2..3: expected a name, found `+`",
    });
}

#[test]
fn a_doubled_separator_is_a_missing_item_of_the_inner_list() {
    cases!(parse, {
        "[[a,, b], c]" => "[[a ERROR b] c] | 4..5: expected an expression or `]`, found `,` [open 1..2]",
    });
}

#[test]
fn a_list_of_at_least_one_is_never_empty() {
    cases!(parse, {
        "{1, b} + c" => "(+ {b..} c) | 1..2: expected a name, found a number",
        "{1} + c" => "(+ ERROR c) | 1..2: expected a name, found a number",
        "{} + c" => "(+ ERROR c) | 1..2: expected a name, found `}`",
    });
}

#[test]
fn a_helpers_placeholder_keeps_the_rule_around_it() {
    cases!(parse, {
        "a. + b" => "(+ (. a NO-FIELD) b) | 3..4: expected a name, found `+`",
    });
}

#[test]
fn a_repetition_resumes_at_its_first_token() {
    cases!(parse, {
        "<a b, c>" => "<a b c> | 3..4: expected `,` or `>`, found a name [open 0..1]",
        "<a, b b, c>" => "<a b b c> | 6..7: expected `,` or `>`, found a name [open 0..1]",
    });
}

#[test]
fn an_empty_item_is_no_mistake_where_the_rule_allows_it() {
    cases!(parse, {
        "begin end" => "[None]",
        "begin , a, end" => r#"[None, Some("a"), None]"#,
        "begin a b, c end"
            => r#"[Some("a"), Some("b"), Some("c")] | 8..9: expected `,` or `end`, found a name [open 0..5]"#,
    });
}
