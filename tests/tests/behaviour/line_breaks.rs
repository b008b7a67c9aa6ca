//! `end if(…)`, and a helper's rule that is only a guard. Here a space stands for a line break.

use pratt_runtime::{Error, Symbol, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

pratt_grammar! {
    restriction line;
    tokens Dots = "." | "?";

    grammar Expr: Tok -> String {
        infix right assign { a "=" b => format!("(= {a} {b})") }
        infix left sum     { a "-" b => format!("(- {a} {b})") }
        infix left product { a "*" b => format!("(* {a} {b})") }
        prefix sign        { "-" a => format!("(- {a})") }
        infix left apply   { f x@atom => format!("(apply {f} {x})") }
        postfix access {
            f "(" a ")"      => format!("(call {f} {a})"),
            a Dots Name(key) => format!("(. {a} {key})"),
        }
        atom { Name(name) => name, Num(n) => n.to_string(), "(" e ")" => e }
        end if(line && !touches!(before)) unless Dots;
    }

    helper Lines -> String { lines:[e where line _@End => e]* => lines.join("; ") }
    helper End -> () { ";" => (), if(!touches!(before) || span!().range().is_empty()) => () }
}

#[test]
fn a_break_ends_an_expression_before_any_kind_of_operator() {
    cases!(Lines {
        "a-b*c-d" => "(- (- a (* b c)) d)",
        "a -b" => "a; (- b)",
        "a-b*c -d" => "(- a (* b c)); (- d)",
        "x=a-f (b)" => "(= x (- a f)); b",
        "f1 f 1" => "(apply f 1); f; 1",
        "a *b" => "2..3: expected an expression or the end of the input, found `*`",
    });
}

#[test]
fn a_break_ends_nothing_in_brackets_after_an_operator_or_before_an_exception() {
    cases!(Lines {
        "(a -f (b))" => "(- a (call f b))",
        "x= a- b" => "(= x (- a b))",
        "x-a .b ?c" => "(- x (. (. a b) c))",
    });
}

#[test]
fn a_rule_that_is_only_a_guard_comes_last_and_is_asked_at_the_end_too() {
    cases!(Lines {
        "a;b ; c" => "a; b; c",
        "a)" => "1..2: expected `;`, found `)`",
    });
}

#[test]
fn completion_lists_what_either_answer_allows() {
    let completion = Lines::complete(lex("a"));
    assert!(!completion.is_exact());
    assert!(["*", ";"].iter().all(|it| completion.spellings().any(|text| text == *it)));
    assert!(completion.symbols().contains(&Symbol::End));
    assert!(Expr::complete(lex("a")).is_exact());
}

pratt_grammar! {
    recover { report(error) => errors.push(error) }

    grammar Tolerant(errors: &mut Vec<Error>): Tok -> String {
        infix left sum { a op:("-" | "*") b => format!("({op} {a} {b})") }
        prefix sign    { "-" a => format!("(- {a})") }
        atom           { Name(name) => name, Num(n) => n.to_string() }
        end if(!touches!(before));
        missing => "_".into();
    }

    helper Script -> String { lines:[e _@Stop => e]* => lines.join("; ") }
    helper Stop -> () { ";" => (), if(!touches!(before) || span!().range().is_empty()) => () }
}

#[test]
fn recovery_keeps_each_statement() {
    cases!(|text| show_recovered(|errors| Script::parse(lex(text), errors)), {
        "a-b -c d" => "(- a b); (- c); d",
        "a *b c" => "a; (* _ b); c | 2..3: expected an expression or the end of the input, found `*`",
        "a1 b" => "a; 1; b | 1..2: expected `;`, found a number",
        "a) b" => "a; b | 1..2: expected an expression or the end of the input, found `)`",
    });
}
