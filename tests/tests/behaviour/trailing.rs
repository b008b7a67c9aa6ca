//! A name after `trailing` says whether its list ended in the separator.

use pratt_runtime::pratt_grammar;

use crate::common::Tok;

pratt_grammar! {
    grammar Expr: Tok -> String {
        atom {
            Name(name) => name,
            "(" xs:[x; "," trailing comma]* ")" => format!("({} {comma})", xs.concat()),
            "(" a "if" b ")" => format!("(if {a} {b})"),
            "[" rows:[[Num(_); "," trailing comma]+; ";" trailing end]* "]" => format!("{rows:?} {end}"),
            "?" [":" [Num(_); "," trailing comma]+] => format!("{comma:?}"),
        }
    }
}

#[test]
fn it_holds_after_a_start_that_another_rule_shares() {
    cases!(Expr {
        "()" => "( false)",
        "(a)" => "(a false)",
        "(a,)" => "(a true)",
        "(a, b)" => "(ab false)",
        "(a, b,)" => "(ab true)",
        "(a if b)" => "(if a b)",
        "(a, (b,))" => "(a(b true) false)",
    });
}

#[test]
fn it_is_a_name_of_the_group_around_the_list() {
    cases!(Expr {
        "[1,; 2; 3,]" => "[true, false, true] false",
        "[1;]" => "[false] true",
        "?" => "None",
        "?: 1," => "Some(true)",
    });
}
