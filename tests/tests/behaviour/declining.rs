//! A `declining` level leaves alone what a `strict` one would take and refuse.

use pratt_runtime::{Cursor, Error, Stream, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

pratt_grammar! {
    grammar Expr: Tok -> String {
        infix left or            { a "or" b => format!("(or {a} {b})") }
        prefix declining not     { "not" a => format!("(not {a})"), "if" [a] => format!("(if {a:?})") }
        infix left order         { a "<" b => format!("(< {a} {b})") }
        infix left sum           { a "+" b => format!("(+ {a} {b})") }
        prefix sign              { "-" a => format!("(- {a})") }
        postfix declining update { a "!" => format!("(! {a})") }
        infix left product       { a "*" b => format!("(* {a} {b})") }
        postfix call {
            f "(" a ")" => format!("(call {f} {a})"),
            f "<" ~ ">" => format!("(generic {f})"),
        }
        atom { Name(name) => name, "not" => "name".into(), "(" e ")" => e, ">" => "closer".into() }
    }

    helper Lines -> String { lines:[e]+ => lines.join("; ") }
    helper Tight -> String { e:[e@sum] rest:["if" => "if"] => format!("{e:?} {rest:?}") }
}

#[test]
fn no_tighter_operator_follows_in_any_loop() {
    cases!(Lines {
        "a (b)" => "(call a b)",
        "a! (b)" => "(! a); b",
        "x + -a! (b) (c)" => "(+ x (- (! a))); (call b c)",
        "(a!) (b)" => "(call (! a) b)",
        "a! * b" => "3..4: expected an expression or the end of the input, found `*`",
        "x + a! * b" => "7..8: expected an expression or the end of the input, found `*`",
    });
}

#[test]
fn an_operator_of_the_same_level_or_a_looser_one_follows() {
    cases!(Expr {
        "a * b!! + c" => "(+ (! (! (* a b))) c)",
        "a < >" => "(generic a)",
        "a! < >" => "(< (! a) closer)",
    });
}

#[test]
fn a_prefix_is_offered_only_at_its_level_or_a_looser_one() {
    cases!(Expr {
        "x or not not a + b" => "(or x (not (not (+ a b))))",
        "a + not" => "(+ a name)",
        "-not + a" => "(+ (- name) a)",
        "a + (not b)" => "(+ a (not b))",
        "a + if b" => "4..6: expected an expression, found `if`",
        "if + a" => "3..4: expected an operator or the end of the input, found `+`",
        "if or a" => "(or (if None) a)",
    });
    cases!(Tight { "if" => r#"None Some("if")"#, });
}

#[test]
fn a_caller_finds_the_token_and_can_go_on_from_it() {
    let mut cursor = Stream::new(lex("a! (b)"));
    assert_eq!(Expr::parse_next(&mut cursor).unwrap(), "(! a)");
    assert_eq!(cursor.peek(), Some(&Tok::Open));
    assert_eq!(Expr::parse_after(&mut cursor, "f".into(), Expr::OR).unwrap(), "(call f b)");
    assert_eq!(Expr::parse_at(&mut Stream::new(lex("not a")), Expr::SUM).unwrap(), "name");
    assert!(Expr::can_start(&mut Stream::new(lex("if"))));
}

#[test]
fn completion_declines_as_the_parser_does() {
    let next = |text: &str| {
        let completion = Expr::complete(lex(text));
        assert!(completion.is_exact());
        let mut spellings: Vec<_> = completion.spellings().collect();
        spellings.sort_unstable();
        spellings.join(" ")
    };
    cases!(next, {
        "a" => "! ( * + < or",
        "x + -a!" => "! + < or",
        "a or" => "( - > if not",
        "a +" => "( - > not",
    });
}

pratt_grammar! {
    recover { report(error) => errors.push(error) }

    grammar Tolerant(errors: &mut Vec<Error>): Tok -> String {
        prefix declining not     { "not" a => format!("(not {a})") }
        infix left sum           { a "+" b => format!("(+ {a} {b})") }
        postfix declining update { a "!" => format!("(! {a})") }
        postfix field            { a "." => format!("(. {a})") }
        atom                     { Name(name) => name, "(" e ")" => e }
        missing => "_".into();
    }
}

#[test]
fn recovery_gets_past_a_declined_token() {
    cases!(|text| show_recovered(|errors| Tolerant::parse(lex(text), errors)), {
        "a + not b" => "(+ a b) | 4..7: expected an expression, found `not`",
        "; not b" => "(not b) | 0..1: expected an expression, found `;`",
        "(a! .) + b" => "(+ (! a) b) | 4..5: expected `)`, found `.` [open 0..1]",
    });
}

macro_rules! wide {
    ($($token:literal)*) => {
        pratt_grammar! {
            grammar Wide: char -> u32 {
                postfix declining update { a '!' => a }
                postfix suffix           { $(a $token '.' => a + 1,)* }
                atom                     { '0' => 0 }
            }
        }
    };
}

// So many arms are chosen among in another way than a few.
wide!('a' 'b' 'c' 'd' 'e' 'f' 'g' 'h' 'i' 'j' 'k' 'l' 'm' 'n' 'o' 'p' 'q' 'r' 's' 't' 'u' 'v' 'w' 'x' 'y' 'z');

#[test]
fn a_loop_with_many_arms_declines_too() {
    assert_eq!(Wide::parse("0a.z.!".chars()), Ok(2));
    assert_eq!(Wide::parse("0!z.".chars()).unwrap_err().span().start, 2);
}
