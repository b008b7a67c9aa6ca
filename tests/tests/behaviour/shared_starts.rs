//! A rule's names, spans and guards mean the same when it shares its start with other rules.

use pratt_runtime::{Error, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

#[test]
fn rules_divide_inside_nested_groups() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            atom {
                Name(name) => name,
                "(" pairs:[k [":" v]; "," trailing]* ")" => format!("pairs {pairs:?}"),
                "(" k ":" v "in" xs ")" => format!("each {k} {v} {xs}"),
                "(" a "," b ";" [rest] ")" => format!("two {a} {b} {rest:?}"),
            }
        }
    }
    cases!(Expr {
        "()" => "pairs []",
        "(a: b, c,)" => r#"pairs [("a", Some("b")), ("c", None)]"#,
        "(a, b, c: d)" => r#"pairs [("a", None), ("b", None), ("c", Some("d"))]"#,
        "(a: b in c)" => "each a b c",
        "(a, b;)" => "two a b None",
        "(a, b; c)" => r#"two a b Some("c")"#,
        "(a: b, c; d)" => "8..9: expected `:`, `,` or `)`, found `;` [open 0..1]",
    });
}

#[test]
fn spans_cover_what_was_parsed_before_the_rule_was_known() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            atom {
                Name(_) => String::new(),
                "[" all:[_@atom; ","]* close:"]" => format!("{:?}", [span!(all), span!(close)].map(|it| it.range())),
                "[" [first ","] "!" => format!("{:?}", span!(first).map(|it| it.range())),
            }
        }
    }
    cases!(Expr {
        "[a, b, c]" => "[1..8, 8..9]",
        "[ a ]" => "[2..3, 4..5]",
        "[ab, !" => "Some(1..3)",
        "[!" => "None",
    });
}

#[test]
fn guards_of_the_same_text_read_their_own_rules_names() {
    pratt_grammar! {
        grammar Expr: Tok -> &'static str {
            atom {
                Num(x) Num(_) "!" if(*x == 0) => "first",
                Num(_) Num(x) "!" if(*x == 0) => "second",
                Num(x) Num(y) "!" if(x == y) => "equal",
                Num(_) Num(_) "!" => "other",
            }
        }
    }
    cases!(Expr {
        "0 1 !" => "first",
        "1 0 !" => "second",
        "1 1 !" => "equal",
        "1 2 !" => "other",
    });
}

#[test]
fn a_guard_reads_the_left_operand_and_a_shared_list() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            postfix call {
                f "(" args:[e; ","]* ")" if(f == "swap" && args.len() == 2) => format!("{} {}", args[1], args[0]),
                f "(" args:[e; ","]* ")" => format!("{f}({})", args.join(" ")),
            }
            atom { Name(name) => name }
        }
    }
    cases!(Expr {
        "swap(a, b)" => "b a",
        "swap(a)" => "swap(a)",
        "f(a, swap(b, c))" => "f(a c b)",
    });
}

#[test]
fn tokens_joined_to_a_peek_stay_unconsumed() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            atom {
                &Name(_) ~ "->" lambda@Lambda => lambda,
                Name(name) => name,
            }
        }
        helper Lambda -> String { Name(x) "->" body => format!("(fn {x} {body})") }
    }
    cases!(Expr {
        "x" => "x",
        "x -> y -> x" => "(fn x (fn y x))",
    });
}

#[test]
fn recovery_goes_on_in_a_list_that_began_in_a_shared_start() {
    pratt_grammar! {
        recover { report(error) => errors.push(error) }

        grammar Expr(errors: &mut Vec<Error>): Tok -> String {
            infix left sum { a "+" b => format!("(+ {a} {b})") }
            atom {
                Name(name) => name,
                "(" e ")" => e,
                "(" items:[e; "," trailing]* ")" "!" => format!("<{}>", items.join(" ")),
                "[" rows:[row:[e; ","]+ => row.join(" "); ";"]* "]" => format!("[{}]", rows.join("; ")),
            }
            missing => "?".to_owned();
        }
    }
    cases!(|text| show_recovered(|errors| Expr::parse(lex(text), errors)), {
        "(a,)!" => "<a>",
        "(a +, b)!" => "<(+ a ?) b> | 4..5: expected an expression, found `,`",
        "(a, , b)!" => "<a ? b> | 4..5: expected an expression or `)`, found `,` [open 0..1]",
        "(a, b c, d)!" => "<a b c d> | 6..7: expected `,` or `)`, found a name [open 0..1]",
        "(a b) + c" => "(+ a c) | 3..4: expected `)` or `,`, found a name [open 0..1]",
        "[a; (b, c] + d" => "(+ [a; <b c>] d) | 9..10: expected `,` or `)`, found `]` [open 4..5]",
        "[a, ; b +; c d, e]" => "[a ?; (+ b ?); c d e] \
            | 4..5: expected an expression, found `;` \
            | 9..10: expected an expression, found `;` \
            | 13..14: expected `,`, `;` or `]`, found a name [open 0..1]",
    });
}

#[test]
fn rules_can_start_with_a_helper_that_matches_nothing() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            infix left sum { a "+" b => format!("(+ {a} {b})") }
            atom {
                count@Bangs Num(n) => format!("{count}:{n}"),
                count@Bangs Name(name) => format!("{count}:{name}"),
                "[" items:[count@Bangs "." => count]* "]" => format!("{items:?}"),
            }
        }
        helper Bangs -> usize { bangs:["!"]* => bangs.len() }
    }
    cases!(Expr {
        "!!1 + !x + 2" => "(+ (+ 2:1 1:x) 0:2)",
        "[!. . !!.]" => "[1, 0, 2]",
        "!" => "1..1: expected `!`, a number or a name, found the end of the input",
    });
}

#[test]
fn a_guarded_optional_part_goes_before_the_unguarded_rule() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            atom {
                Num(n) Name(unit) "!" => format!("{n} {unit}!"),
                Num(n) [Name(unit) if(unit == "k")] => format!("{n} {unit:?}"),
            }
        }
    }
    cases!(Expr {
        "1" => "1 None",
        "1 k" => r#"1 Some("k")"#,
        "1 m !" => "1 m!",
    });
}

#[test]
fn equal_optional_parts_are_parsed_once_for_all_rules() {
    pratt_grammar! {
        grammar Query: char -> String {
            atom {
                digit:'0'..='9' => digit.to_string(),
                'S' ['a' a ['b' b]] c:['c' x y] ['d'] ['e'] ['f'] ['g'] ['h'] ['i'] ['j'] ['k'] 'X'
                    => format!("X {a:?} {b:?} {c:?}"),
                'S' ['a' _p ['b' q]] r:['c' u v] ['d'] ['e'] ['f'] ['g'] ['h'] ['i'] ['j'] ['k'] 'Y'
                    => format!("Y {:?} {:?}", span!(q).flatten().map(|it| it.range()), span!(r).map(|it| it.range())),
            }
        }
    }
    cases!(|text| crate::common::show(Query::parse(text.chars())), {
        "SX" => "X None None None",
        "Sa1b2c34ekX" => r#"X Some("1") Some(Some("2")) Some(("3", "4"))"#,
        "Sa1b2c34ekY" => "Y Some(4..5) Some(5..8)",
        "Sa1dY" => "Y None None",
        "Sia" => "2..3: expected `j`, `k`, `X` or `Y`, found `a` [open 0..1]",
    });
}

#[test]
fn blocks_of_one_scale_share_a_start() {
    use pratt_runtime::{Associativity, Precedence};
    const LEFT: Precedence = Precedence::new(1, Associativity::Left);
    pratt_grammar! {
        grammar Test: Tok -> String {
            infix dyn(LEFT) binary  { a not:["not"] "in" b => format!("(in {} {a} {b})", not.is_some()) }
            postfix dyn(LEFT) unary { a not:["not"] "?" => format!("(? {} {a})", not.is_some()) }
            atom                    { Name(name) => name }
        }
    }
    cases!(Test {
        "a not in b ?" => "(? false (in true a b))",
        "a not ? in b" => "(in false (? true a) b)",
    });
}
