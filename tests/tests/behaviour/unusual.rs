//! Legitimate grammars that few people write.

use pratt_runtime::{Error, Token, pratt_grammar};

use crate::common::{Tok, lex, show_recovered};

#[test]
fn fallible_actions_move_tokens_operands_and_the_values_of_other_actions() {
    /// Neither `Clone` nor `Default`.
    struct Text(String);

    fn join(mut left: Text, right: &str) -> Result<Text, String> {
        left.0 += right;
        if left.0.len() > 6 { Err(format!("{} is too long", left.0)) } else { Ok(left) }
    }

    pratt_grammar! {
        error Box<dyn std::error::Error>;

        grammar Expr: Tok -> Text {
            infix left sum { a op:("+" | "-") b => join(join(a, &op.to_string())?, &b.0)? }
            postfix index {
                a "[" head:do { join(a, "[")? } [e => join(e, "")?; ","]* close:"]" => join(head, &close.to_string())?,
            }
            atom {
                Name(name) => Text(name),
                "{" mut all:do { Text(String::new()) } [e do { all = join(all, &e.0)?; }]* "}" => all,
            }
        }
    }
    let run =
        |text: &str| Expr::parse(lex(text)).map_or_else(|error| error.to_string(), |text| text.0);
    cases!(run, {
        "a + b - c" => "a+b-c",
        "a[b, c]" => "a[]",
        "{a b {c d}}" => "abcd",
        "{abc def g h}" => "abcdefg is too long",
        "a[abcdefg, b]" => "abcdefg is too long",
        "abcdef[" => "abcdef[ is too long",
    });
}

#[test]
fn a_generic_token_type_works_with_recovery_guards_and_lookahead() {
    #[derive(Token)]
    enum Lexed<'a, V> {
        #[label("a value")]
        Value(V),
        Named {
            name: &'a str,
            value: V,
        },
        #[token("<")]
        Less,
        #[token(",")]
        Comma,
    }

    pratt_grammar! {
        recover { report(error) => errors.push(error) }

        grammar Expr<'a, V>(errors: &mut Vec<Error>): Lexed<'a, V> -> V where V: Ord + Default + 'a {
            infix left last  { _a "," b => b }
            infix none least { a "<" b => a.min(b) }
            infix left most  { a "<" ~ "<" b => a.max(b) }
            atom {
                Named { name, .. } if(name.is_empty()) => V::default(),
                (Value(value) | Named { value, .. }) => value,
            }
            missing => V::default();
        }
    }
    let token = |c| match c {
        '<' => Lexed::Less,
        ',' => Lexed::Comma,
        '_' => Lexed::Named { name: "", value: "unnamed".to_owned() },
        'n' => Lexed::Named { name: "n", value: "named".to_owned() },
        _ => Lexed::Value(c.to_string()),
    };
    cases!(|text| show_recovered(|errors| Expr::parse(text.chars().map(token), errors)), {
        "z<a<<b" => "b",
        "a<<n" => "named",
        "a<<_" => "a",
        "a,,b" => "b | 2..3: expected an expression, found `,`",
    });
}

/// More terminals than recovery has bits, and more levels than a byte has powers.
#[test]
fn a_table_can_have_hundreds_of_terminals_and_levels() {
    macro_rules! table {
        ($($level:ident $($variant:ident $spelling:literal)*,)*) => {
            #[derive(Token, Clone, Copy)]
            enum Wide {
                $($(#[token($spelling)] $variant,)*)*
                #[token("(")] Open,
                #[token(")")] Close,
                #[token("x")] X,
            }
            const ALL: &[Wide] = &[$($(Wide::$variant,)*)* Wide::Open, Wide::Close, Wide::X];
            pratt_grammar! {
                recover { report(error) => errors.push(error) }

                grammar Expr(errors: &mut Vec<Error>): Wide -> String {
                    $(infix left $level { $(a $spelling b => format!("({a} {} {b})", $spelling),)* })*
                    atom { "x" => "x".to_owned(), "(" e ")" => e }
                    missing => "?".to_owned();
                }
            }
        };
    }
    table! {
        l0 A0 "a0" B0 "b0", l1 A1 "a1" B1 "b1", l2 A2 "a2" B2 "b2",
        l3 A3 "a3" B3 "b3", l4 A4 "a4" B4 "b4", l5 A5 "a5" B5 "b5",
        l6 A6 "a6" B6 "b6", l7 A7 "a7" B7 "b7", l8 A8 "a8" B8 "b8",
        l9 A9 "a9" B9 "b9", l10 A10 "a10" B10 "b10", l11 A11 "a11" B11 "b11",
        l12 A12 "a12" B12 "b12", l13 A13 "a13" B13 "b13", l14 A14 "a14" B14 "b14",
        l15 A15 "a15" B15 "b15", l16 A16 "a16" B16 "b16", l17 A17 "a17" B17 "b17",
        l18 A18 "a18" B18 "b18", l19 A19 "a19" B19 "b19", l20 A20 "a20" B20 "b20",
        l21 A21 "a21" B21 "b21", l22 A22 "a22" B22 "b22", l23 A23 "a23" B23 "b23",
        l24 A24 "a24" B24 "b24", l25 A25 "a25" B25 "b25", l26 A26 "a26" B26 "b26",
        l27 A27 "a27" B27 "b27", l28 A28 "a28" B28 "b28", l29 A29 "a29" B29 "b29",
        l30 A30 "a30" B30 "b30", l31 A31 "a31" B31 "b31", l32 A32 "a32" B32 "b32",
        l33 A33 "a33" B33 "b33", l34 A34 "a34" B34 "b34", l35 A35 "a35" B35 "b35",
        l36 A36 "a36" B36 "b36", l37 A37 "a37" B37 "b37", l38 A38 "a38" B38 "b38",
        l39 A39 "a39" B39 "b39", l40 A40 "a40" B40 "b40", l41 A41 "a41" B41 "b41",
        l42 A42 "a42" B42 "b42", l43 A43 "a43" B43 "b43", l44 A44 "a44" B44 "b44",
        l45 A45 "a45" B45 "b45", l46 A46 "a46" B46 "b46", l47 A47 "a47" B47 "b47",
        l48 A48 "a48" B48 "b48", l49 A49 "a49" B49 "b49", l50 A50 "a50" B50 "b50",
        l51 A51 "a51" B51 "b51", l52 A52 "a52" B52 "b52", l53 A53 "a53" B53 "b53",
        l54 A54 "a54" B54 "b54", l55 A55 "a55" B55 "b55", l56 A56 "a56" B56 "b56",
        l57 A57 "a57" B57 "b57", l58 A58 "a58" B58 "b58", l59 A59 "a59" B59 "b59",
        l60 A60 "a60" B60 "b60", l61 A61 "a61" B61 "b61", l62 A62 "a62" B62 "b62",
        l63 A63 "a63" B63 "b63", l64 A64 "a64" B64 "b64", l65 A65 "a65" B65 "b65",
    }
    let token =
        |word: &str| *ALL.iter().find(|it| it.symbol().to_string() == format!("`{word}`")).unwrap();
    cases!(|text| show_recovered(|errors| Expr::parse(text.split(' ').map(token), errors)), {
        "x a0 x b65 x a64 x b0 x" => "((x a0 ((x b65 x) a64 x)) b0 x)",
        "( x a0 ) a65 x" => "((x a0 ?) a65 x) | 3..4: expected an expression, found `)`",
    });
}

#[test]
fn a_guard_sees_names_that_only_a_format_string_uses() {
    pratt_grammar! {
        grammar Expr: Tok -> i64 {
            postfix check { a "!" if(format!("{a}").len() == 2) => -a }
            atom          { Num(n) if(format!("{n:x}") == "ff") => 0, Num(n) => n }
        }
    }
    cases!(Expr {
        "255" => "0",
        "12!" => "-12",
    });
}

#[test]
fn strings_are_tokens_once_their_spellings_are_declared() {
    pratt_grammar! {
        tokens { #[token("plus")] "plus", #[token("one")] "one" }

        grammar Words<'a>: &'a str -> u8 {
            infix left sum { a "plus" b => a + b }
            atom           { "one" => 1 }
        }
    }
    assert_eq!(Words::parse("one plus one".split(' ')), Ok(2));
}

#[test]
fn a_helper_or_another_grammar_can_be_the_operator() {
    pratt_grammar! {
        grammar Expr: Tok -> String {
            infix left test { a op@Word b => format!("({op} {a} {b})") }
            postfix unit    { a u@Unit => format!("({u} {a})") }
            atom            { Num(n) => n.to_string() }
        }
        helper Word -> &'static str { "and" => "and", "not" ["in"] => "not" }
        grammar Unit -> String {
            infix left product { a "*" b => format!("{a}*{b}") }
            atom               { Name(name) => name }
        }
    }
    cases!(Expr {
        "1 m * s and 2" => "(and (m*s 1) 2)",
        "1 not in 2 not 3 k" => "(not (not 1 2) (k 3))",
    });
}

#[test]
fn actions_and_fields_take_any_rust() {
    pratt_grammar! {
        grammar Expr: Tok -> i64 {
            infix left sum { a "-" b => 'floor: { if a < b { break 'floor 0; } a - b } }
            prefix sign {
                "-" a => { if a > 0 { return Ok(-a); } a }
                "!" a => match a { 0 => 1, _ => 0 }
            }
            atom {
                Num(n @ 0..=9) => n,
                Num(10 | 11) => -1,
                Num(mut n) => { n += 1; n }
                Name(ref name) => name.len().try_into().unwrap(),
            }
        }
    }
    cases!(Expr {
        "1 - 2" => "0",
        "- - !0" => "-1",
        "11" => "-1",
        "12" => "13",
        "abc" => "3",
    });
}
