//! How a rule is chosen: shared starts, guards and lookahead.

use pratt_runtime::pratt_grammar;

use crate::common::{Tok, lex, show};

#[test]
fn rules_with_a_common_start_divide_at_the_first_token_that_differs() {
    pratt_grammar! {
        grammar Shared: Tok -> String {
            infix left test {
                a "in" b => format!("(in {a} {b})"),
                a "not" "in" b => format!("(not-in {a} {b})"),
                a "<" b => format!("(< {a} {b})"),
                a "<" "not" b => format!("(not-less {a} {b})"),
            }
            postfix member {
                a "." Name(field) => format!("(field {a} {field})"),
                receiver "." Name(method) "(" x ")" => format!("(method {receiver} {method} {x})"),
                a "." Num(index) => format!("(item {a} {index})"),
            }
            atom {
                Name(name) => name,
                Name(x) "->" body => format!("(fn {x} {body})"),
                "(" ")" => "unit".into(),
                "(" e ")" => e,
                "(" first "," rest:[e; ","]* ")" => format!("(tuple {first} {rest:?})"),
            }
        }
    }
    cases!(Shared {
        "a not in b in c" => "(in (not-in a b) c)",
        "a < not b < c" => "(< (not-less a b) c)",
        "a.b.c(d).0" => "(item (method (field a b) c d) 0)",
        "x -> y -> x in y" => "(fn x (fn y (in x y)))",
        "()" => "unit",
        "(a)" => "a",
        "(a,)" => "(tuple a [])",
        "(a, b)" => r#"(tuple a ["b"])"#,
        "a not b" => "6..7: expected `in`, found a name",
        "a.+" => "2..3: expected a name or a number, found `+`",
    });
}

#[test]
fn guarded_rules_go_in_written_order_before_the_unguarded_one() {
    pratt_grammar! {
        grammar Guarded: Tok -> &'static str {
            atom {
                Num(_) => "other",
                Num(n) if(*n % 2 == 0) => "even",
                Num(n) if(*n % 3 == 0) => "triple",
                "(" Num(a) Num(b) if(a == b) ")" => "twins",
                "(" Num(_) Num(_) ")" => "pair",
            }
        }
    }
    cases!(Guarded {
        "6" => "even",
        "9" => "triple",
        "7" => "other",
        "(1 1)" => "twins",
        "(1 2)" => "pair",
    });
}

#[test]
fn a_guard_makes_a_soft_keyword_from_the_token_and_the_state() {
    pratt_grammar! {
        grammar Soft(keywords: &mut Vec<&'static str>): Tok -> String {
            infix left or     { a Name(word) if(word == "xor") b => format!("(xor {a} {b})") }
            infix left modulo { a Name(word) if(word == "mod") b => format!("(mod {a} {b})") }
            prefix keyword {
                Name(word) if(keywords.contains(&word.as_str())) a => format!("({word} {a})"),
            }
            atom { Name(name) => name, "?" if(keywords.is_empty()) => "none".into() }
        }
    }
    cases!(|text| show(Soft::parse(lex(text), &mut vec!["await"])), {
        "mod mod mod xor xor mod b" => "(xor (mod mod mod) (mod xor b))",
        "await a mod b" => "(mod (await a) b)",
        "?" => "0..1: expected an expression, found `?`",
    });
    cases!(|text| show(Soft::parse(lex(text), &mut Vec::new())), {
        "await mod ?" => "(mod await none)",
    });
}

#[test]
fn joined_tokens_match_only_if_all_are_there() {
    pratt_grammar! {
        grammar Joined: Tok -> String {
            infix left test  { a "not" ~ "in" b => format!("(not-in {a} {b})") }
            infix left less  { a "<" b => format!("(< {a} {b})") }
            infix left shift { a "<" ~ "<" b => format!("(<< {a} {b})") }
            infix left apply { f x => format!("({f} {x})") }
            atom {
                Name(name) => name,
                "(" e ")" => e,
                "(" ~ Name(x) ~ ")" ~ "->" body => format!("(fn {x} {body})"),
            }
        }
    }
    cases!(Joined {
        "a < b << c < d" => "(< (< a (<< b c)) d)",
        "a not in b" => "(not-in a b)",
        "(x) -> (x) y" => "(fn x (x y))",
        "(x" => "2..2: expected `)`, found the end of the input [open 0..1]",
    });
}

#[test]
fn a_peek_chooses_a_rule_and_consumes_nothing() {
    pratt_grammar! {
        grammar Peek: Tok -> String {
            postfix call { f "(" x ")" => format!("({f} {x})") }
            atom {
                Name(name) => format!("variable:{name}"),
                Name(name) &"(" => format!("function:{name}"),
                Num(n) &("(" | ")") => n.to_string(),
            }
        }
    }
    cases!(Peek {
        "f(x)" => "(function:f variable:x)",
        "f(1)" => "(function:f 1)",
        "1" => "1..1: expected `(` or `)`, found the end of the input",
    });
}

#[test]
fn a_wider_pattern_that_leaves_some_tokens_does_not_hide_a_later_rule() {
    pratt_grammar! {
        grammar Partial: char -> String {
            infix left other   { a op:'!'..='/' if(*op != '*') b => format!("({op} {a} {b})") }
            infix left product { a '*' b => format!("(times {a} {b})") }
            atom               { 'a'..'m' => "low".into(), 'm' => "m".into(), ('b' | 'B') => "B".into() }
        }
    }
    cases!(|text| show(Partial::parse(text.chars())), {
        "b+m*B" => "(+ low (times m B))",
    });
}

#[test]
fn overlapping_rust_patterns_go_in_written_order() {
    pratt_grammar! {
        grammar Overlap: char -> String {
            infix left sum     { a '+' b => format!("(+ {a} {b})") }
            infix left product { a op:'*'..='/' b => format!("({op} {a} {b})") }
            atom               { '0' => "zero".into(), '0'..='9' => "digit".into(), c:_ => c.into() }
        }
    }
    cases!(|text| show(Overlap::parse(text.chars())), {
        "0+1/x" => "(+ zero (/ digit x))",
        "x*y+z" => "(+ (* x y) z)",
        "" => "0..0: expected an expression, found the end of the input",
    });
}

#[test]
fn a_guarded_rule_that_moves_up_keeps_its_place_among_guarded_ones() {
    fn always() -> bool {
        true
    }
    pratt_grammar! {
        grammar Order(on: &bool): char -> u8 {
            atom { ',' => 0, '(' if(*on) => 1, ('(' | ',') if(always()) => 2 }
        }
    }
    assert_eq!([true, false].map(|on| Order::parse("(".chars(), &on)), [Ok(1), Ok(2)]);
}
