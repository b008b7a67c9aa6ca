//! Restrictions hold inside an operand until something lifts them.

use pratt_runtime::pratt_grammar;

use crate::common::Tok;

pratt_grammar! {
    restriction no_struct;
    restriction no_in;

    grammar Expr: Tok -> String {
        infix right conditional { c "?" a ":" b => format!("(? {c} {a} {b})") }
        infix left test         { a "in" if(!no_in) b => format!("(in {a} {b})") }
        infix left sum          { a "+" b => format!("(+ {a} {b})") }
        prefix sign             { "-" a => format!("(- {a})") }
        postfix index           { a "[" i "]" => format!("(index {a} {i})") }
        atom {
            Name(name) => name,
            Name(name) "{" if(!no_struct) "}" => format!("{name}{{}}"),
            "if" c where no_struct "{" [_e] "}" => format!("(if {c})"),
            "\\" x where no_in "in" xs => format!("(for {x} {xs})"),
            "(" e ")" => e,
            "begin" e "end" => e,
            "!" e where !no_struct => format!("(! {e})"),
            "*" e:do |cursor| { Expr::parse_next(cursor)? } => format!("(* {e})"),
            "." e@Wrapped => e,
        }
    }

    helper Wrapped -> String { e => format!("(. {e})") }
}

#[test]
fn a_restriction_holds_in_the_operands_of_its_operand() {
    cases!(Expr {
        "a + S {}" => "(+ a S{})",
        "if S {}" => "(if S)",
        "if a + -S {}" => "(if (+ a (- S)))",
        "if a ? b : S {}" => "(if (? a b S))",
        "if .S {}" => "(if (. S))",
        r"\a + b in c in d" => "(for (+ a b) (in c d))",
    });
}

#[test]
fn a_restriction_ends_with_its_operand() {
    cases!(Expr {
        "if a { S {} } + S {}" => "(+ (if a) S{})",
        "if (a) + S {}" => "(if (+ a S))",
    });
}

#[test]
fn restrictions_are_independent() {
    cases!(Expr {
        "if a in S {}" => "(if (in a S))",
        r"\S {} in b" => "(for S{} b)",
        r"if \a in S {}" => "(if (for a S))",
        r"\!S {} in b" => "(for (! S{}) b)",
    });
}

#[test]
fn brackets_a_negation_and_hand_written_code_lift_a_restriction() {
    cases!(Expr {
        "if (S {}) {}" => "(if S{})",
        "if a[S {}] {}" => "(if (index a S{}))",
        "if begin S {} end {}" => "(if S{})",
        "if !S {} {}" => "(if (! S{}))",
        "if *S {} {}" => "(if (* S{}))",
        r"\(a in b) in c" => "(for (in a b) c)",
    });
}
