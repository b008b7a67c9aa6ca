//! `#[label]` before a part names it in errors at that one place.

use pratt_runtime::{Error, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

pratt_grammar! {
    grammar Expr: Tok -> u8 {
        infix left sum { a "+" #[label("a term")] _b => a, a "-" _b => a }
        postfix suffix {
            a "." #[label("a field")] Name(_) => a,
            a "(" #[label("an argument")] [_@Argument; #[label("a comma")] "," trailing]* ")" => a,
            a "[" _i "]" => a,
            a "[" #[label("an index")] _i ":" "]" => a,
        }
        atom {
            Num(_) => 0,
            "\\" #[label("a parameter")] Name(_) "->" #[label("a body")] e@Body => e,
            "<" #[label("a bound")] [["-"] Num(_), Name(_)]+ ">" => 0,
            "{" e@Body "}" => e,
            "?" #[label("a sign")] _@Sign ":" => 0,
        }
    }
    helper Argument -> u8 { e => e, "*" e => e }
    helper Body -> u8 { #[label("a value")] e => e }
    helper Sign -> () { ["-"] => () }
}

#[test]
fn a_token_has_the_label_of_its_place() {
    cases!(Expr {
        "1.2" => "2..3: expected a field, found a number",
        "\\2" => "1..2: expected a parameter, found a number",
        "1(2 3" => "4..5: expected a comma or `)`, found a number [open 1..2]",
    });
}

#[test]
fn an_operand_has_its_label_only_where_it_fails_to_start() {
    cases!(Expr {
        "1 + ;" => "4..5: expected a term, found `;`",
        "1 - ;" => "4..5: expected an expression, found `;`",
        "1 + 2 - ;" => "8..9: expected an expression, found `;`",
        "1(*;" => "3..4: expected an expression, found `;`",
        "{;" => "1..2: expected a value, found `;`",
        "\\x -> ;" => "6..7: expected a body, found `;`",
        "1[;" => "2..3: expected an index, found `;`",
        "?;" => "1..2: expected `:`, found `;`",
    });
}

#[test]
fn a_group_gives_its_label_to_whatever_starts_it() {
    cases!(Expr {
        "1(;" => "2..3: expected an argument or `)`, found `;` [open 1..2]",
        "<;" => "1..2: expected a bound, found `;`",
        "<-;" => "2..3: expected a bound, found `;`",
        "<x;" => "2..3: expected a bound or `>`, found `;` [open 0..1]",
    });
}

pratt_grammar! {
    recover { report(error) => errors.push(error) }

    grammar Tolerant(errors: &mut Vec<Error>): Tok -> String {
        infix left sum { a "+" #[label("a term")] b => format!("(+ {a} {b})") }
        atom           { Name(name) => name, "(" e ")" => e }
        missing => "?".into();
    }
}

#[test]
fn recovery_reports_the_label_and_keeps_the_placeholder() {
    cases!(|text| show_recovered(|errors| Tolerant::parse(lex(text), errors)), {
        "(a +) + b" => "(+ (+ a ?) b) | 4..5: expected a term, found `)`",
        "a + ()" => "(+ a ?) | 5..6: expected an expression, found `)`",
    });
}
