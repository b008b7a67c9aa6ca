//! A named set of tokens is the choice of its members.

use pratt_runtime::{Error, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

pratt_grammar! {
    /// It names a set that is declared further down, and has `"then"` twice.
    tokens AnyWord = Word | "if" | "then" | Operator;
    #[label("a word")]
    tokens Word = Name(_) | "begin" | "then";
    tokens Operator = "and" | "or";
    tokens Separator = | "," | ";";

    grammar Expr: Tok -> String {
        infix left logic { a op:Operator b => format!("({op} {a} {b})") }
        postfix field    { a "." key:(AnyWord | Num(_) | "if") => format!("(. {a} {key})") }
        atom {
            word:Word                   => word.to_string(),
            "begin" ~ Word "end"        => "block".into(),
            "!" word:Word if(*word != Tok::Then) => format!("(! {word})"),
            "?" word:Word               => format!("(? {word})"),
            "[" words@List<Word> "]"    => format!("[{}]", words.len()),
            "{" e "}"                   => { end_expression!(unless Operator); e }
        }
    }

    helper List<Item> -> Vec<Item> { items:[item:Item; Separator]* => items }
}

#[test]
fn a_set_stands_wherever_a_choice_does() {
    cases!(Expr {
        "then or begin" => "(or then begin)",
        "a.if.then.or.1" => "(. (. (. (. a name if) then) or) a number)",
        "begin then end" => "block",
        "!begin" => "(! begin)",
        "[a, then; begin]" => "[3]",
        "{a} or then" => "(or a name then)",
    });
}

#[test]
fn a_label_stands_for_the_set() {
    cases!(Expr {
        "?if" => "1..3: expected a word, found `if`",
        "!then" => "1..5: expected a word, found `then`",
    });
}

pratt_grammar! {
    tokens Stop = ";" | "end";
    recover { report(error) => errors.push(error), stop Stop }

    grammar Tolerant(errors: &mut Vec<Error>): Tok -> String {
        atom { Num(n) => n.to_string(), "(" e ")" => e }
        missing => "_".into();
    }
}

pratt_grammar! {
    recover { report(error) => errors.push(error), stop ";" | "end" }

    grammar Written(errors: &mut Vec<Error>): Tok -> String {
        atom { Num(n) => n.to_string(), "(" e ")" => e }
        missing => "_".into();
    }
}

#[test]
fn recovery_stops_at_a_set_as_at_its_members() {
    for text in ["(; 1)", "(end 1)", "(if 1)"] {
        assert_eq!(
            show_recovered(|errors| Tolerant::parse(lex(text), errors)),
            show_recovered(|errors| Written::parse(lex(text), errors)),
        );
    }
}
