//! A guard before an operand stands on that operand's first token.

use pratt_runtime::pratt_grammar;

use crate::common::Tok;

pratt_grammar! {
    restriction no_block;

    grammar Expr: Tok -> String {
        infix left sum { a "-" b => format!("(- {a} {b})") }
        prefix give    { "!" e:[if(touches!(before)) e] => format!("(! {})", e.unwrap_or_default()) }
        prefix sign    { "-" a => format!("(- {a})") }
        atom {
            Name(name) => name,
            "{" if(!no_block) "}" => "{}".into(),
            "if" c:[if(true) c where no_block] "{" "}" => format!("(if {c:?})"),
            "?" if(true) do {} if(touches!(before)) e@atom => format!("(? {e})"),
            "<" e@Outer ">" => e,
        }
    }

    helper Outer -> String { if(touches!(before)) e@Inner => e, e => format!("(loose {e})") }
    helper Inner -> String { if(touches!(after)) e => format!("(tight {e})") }
}

#[test]
fn an_optional_operand_is_there_only_if_its_guard_holds() {
    cases!(Expr {
        "!a" => "(! a)",
        "!" => "(! )",
        "!-a" => "(! (- a))",
        "! -a" => "(- (! ) a)",
        "!a - b" => "(- (! a) b)",
    });
}

#[test]
fn the_guards_of_the_operand_count_too() {
    cases!(Expr {
        "if a {}" => r#"(if Some("a"))"#,
        "if {}" => "(if None)",
        "<a>" => "(tight a)",
        "< a>" => "(loose a)",
        "<a >" => "(loose a)",
    });
}

#[test]
fn an_error_names_the_operand() {
    cases!(Expr {
        "?a" => "(? a)",
        "? a" => "2..3: expected an expression, found a name",
    });
}
