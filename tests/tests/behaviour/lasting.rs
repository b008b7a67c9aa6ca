//! Restrictions that survive brackets, and those that a condition switches.

use pratt_runtime::pratt_grammar;

use crate::common::Tok;

// `!` stands for `yield`, and `\` for `function`.
pratt_grammar! {
    restriction lasting generator;
    restriction plain;

    grammar Expr: Tok -> String {
        infix left sum { a "+" b => format!("(+ {a} {b})") }
        atom {
            Name(name) => name,
            "!" if(generator) e@atom => format!("(yield {e})"),
            "!" => "name".into(),
            "?" => format!("{}/{}", restrictions!(generator), restrictions!(plain)),
            "(" e ")" => e,
            OpenSquare e CloseSquare => e,
            "{" e where !generator "}" => e,
            "^" e where generator where plain => e,
            "\\" star:["*"] body@Body where generator = (star.is_some()) => body,
            "-" e where generator = (!generator) where plain = (generator) => e,
            "<" Num(n) [e@Yield where generator = (*n > 0)] ["!"] ">" => format!("{e:?}"),
            "if" Num(n) e@atom where generator = (*n > 0) "then" => e,
            "if" Num(n) e@atom where generator = (*n > 0) "else" => format!("(else {e})"),
        }
    }

    helper Body -> String { "{" e "}" => e }
    helper Yield -> () { "!" if(generator) => () }
}

#[test]
fn brackets_lift_only_the_other_restrictions() {
    cases!(Expr {
        "?" => "false/false",
        "^?" => "true/true",
        "^(a + (?))" => "(+ a true/false)",
        "^[?]" => "true/false",
        "^{?}" => "false/false",
        "^([!a])" => "(yield a)",
    });
}

#[test]
fn a_condition_imposes_or_lifts() {
    cases!(Expr {
        r"\*{(!a)}" => "(yield a)",
        r"\{(!)}" => "name",
        r"\*{\{?} + ?} + ?" => "(+ (+ false/false true/false) false/false)",
        "-?" => "true/false",
        "--?" => "false/true",
    });
}

#[test]
fn a_condition_counts_where_its_operand_is_tested_or_shared() {
    cases!(Expr {
        "<1 !>" => "Some(())",
        "^<0 !>" => "None",
        "if 1 ? then" => "true/false",
        "if 0 ? else" => "(else false/false)",
    });
}
