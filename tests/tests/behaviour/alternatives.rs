//! The alternatives of a group are chosen among as a helper's rules are.

use pratt_runtime::{Error, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

pratt_grammar! {
    restriction no_in;

    grammar Expr: Tok -> String {
        infix left test  { a "in" if(!no_in) b => format!("(in {a} {b})") }
        infix left order { a rest:["<" b => format!("< {b}"), ">" b => format!("> {b}")]+ => format!("({a} {})", rest.join(" ")) }
        atom {
            Name(name) => name,
            "?" kind:["+" => 1, "-" => -1, "-" "-" => -2] => format!("{kind:?}"),
            "[" items:["*" e => format!("*{e}"), e,; "," trailing]* "]" => items.join(" "),
            "!" pairs:[Num(a) Num(b), "(" Num(a) ":" Num(b) ")"]* => format!("{pairs:?}"),
            "{" mut sum:do { 0 } [";", Num(n) => sum += n, "-" [Num(n) => sum -= n, "-" => sum = 0]]* "}" => sum.to_string(),
            "if" c:[e where no_in, "*" e] "in" => format!("{c:?}"),
            "^" all@Signed<Type> => all.join(" "),
            "." Num(n) sizes:["+" => n * 2, "-" "-" => i64::try_from(span!().range().len()).unwrap()]+ => format!("{sizes:?}"),
        }
    }

    grammar Type -> String { atom { "begin" inner:[t, "*" t] "end" => format!("<{}>", inner.unwrap_or_default()) } }
    helper Signed<Item> -> Vec<Item> { all:[x@Item, "-" x@Item => format!("-{x}")]* => all }
}

#[test]
fn the_value_is_that_of_the_alternative_taken() {
    cases!(Expr {
        "?" => "None",
        "?+" => "Some(1)",
        "?-" => "Some(-1)",
        "?--" => "Some(-2)",
        "[a, *b, c,]" => "a *b c",
        "!1 2 (3:4)" => "[(1, 2), (3, 4)]",
    });
}

#[test]
fn an_action_sees_earlier_names_and_its_own_span() {
    cases!(Expr {
        "{1; 2 -- 7 -3;}" => "4",
        ".4 + - -" => "[8, 3]",
    });
}

#[test]
fn an_operand_is_that_of_the_rule_around_it() {
    cases!(Expr {
        "a < b > c in d" => "(in (a < b > c) d)",
        "if a in" => r#"Some("a")"#,
        "^begin *begin end end -begin end" => "<<>> -<>",
    });
}

#[test]
fn errors_completion_and_the_table_show_each_alternative() {
    cases!(Expr {
        "[a, ;" => "4..5: expected `*`, an expression or `]`, found `;` [open 0..1]",
        "!(1 2" => "4..5: expected `:`, found a number",
    });
    assert!(Expr::complete(lex("?")).spellings().any(|it| it == "+"));
    assert!(Expr::TABLE.to_string().contains(r"a (`<` b@atom \| `>` b@atom) …"), "{}", Expr::TABLE);
}

pratt_grammar! {
    recover { report(error) => errors.push(error) }

    grammar Tolerant(errors: &mut Vec<Error>): Tok -> String {
        atom {
            Name(name) => name,
            "[" items:["*" e => format!("*{e}"), "." Num(n) => n.to_string(), e; ","]* "]" => format!("[{}]", items.join(" ")),
        }
        missing => "_".into();
    }
}

#[test]
fn a_mistake_costs_only_its_item() {
    cases!(|text| show_recovered(|errors| Tolerant::parse(lex(text), errors)), {
        "[a, *, b]" => "[a *_ b] | 5..6: expected an expression, found `,`",
        "[a, ., *b]" => "[a *b] | 5..6: expected a number, found `,`",
        "[a *b]" => "[a *b] | 3..4: expected `,` or `]`, found `*` [open 0..1]",
    });
}
