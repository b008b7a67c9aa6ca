//! What a syntax error says.

use pratt_runtime::{Error, ErrorKind, Stream, Symbol, pratt_grammar};

use crate::common::{Tok, lex};

pratt_grammar! {
    grammar Expr: Tok -> () {
        infix left coalesce { _a "??" _b => () }
        prefix strict not   { "not" _a => () }
        infix none less     { _a "<" _b => () }
        infix left sum      { _a "+" _b => () }
        infix right power   { _a@atom "^" _b => () }
        prefix sign         { "-" _a => () }
        postfix call        { _f "(" [_x; ","]* ")" => (), _a "." Name(_) => () }
        atom {
            Num(_) => (),
            "(" _e ")" => (),
            "[" _e "]" => (),
            "begin" _e "end" => (),
            "if" _c "then" _a ["else" _b] => (),
            "{" [Name(_)] [Num(_)] ["!"] "}" => (),
        }
        apart coalesce, less;
    }
}

fn error(text: &str) -> Error {
    Expr::parse(lex(text)).unwrap_err()
}

fn message(text: &str) -> String {
    crate::common::describe(&error(text))
}

#[test]
fn a_message_names_tokens_by_spelling_or_label() {
    cases!(message, {
        "" => "0..0: expected an expression, found the end of the input",
        "1 + + 2" => "4..5: expected an expression, found `+`",
        "1 . 2" => "4..5: expected a name, found a number",
        "if 1 else" => "5..9: expected `then`, found `else`",
        "1 2" => "2..3: expected an operator or the end of the input, found a number",
    });
}

#[test]
fn what_an_optional_part_could_have_taken_is_expected_too() {
    cases!(message, {
        "1(2 3" => "4..5: expected `,` or `)`, found a number [open 1..2]",
        "1(]" => "2..3: expected an expression or `)`, found `]` [open 1..2]",
        "{ +" => "2..3: expected a name, a number, `!` or `}`, found `+` [open 0..1]",
        "{ a +" => "4..5: expected a number, `!` or `}`, found `+` [open 0..1]",
        "{ ! +" => "4..5: expected `}`, found `+` [open 0..1]",
    });
}

#[test]
fn the_innermost_unclosed_bracket_is_marked() {
    cases!(message, {
        "([1)" => "3..4: expected `]`, found `)` [open 1..2]",
        "([1]" => "4..4: expected `)`, found the end of the input [open 0..1]",
        "([1 +" => "5..5: expected an expression, found the end of the input [open 1..2]",
        "begin 1" => "7..7: expected `end`, found the end of the input [open 0..5]",
        "(1 + +)" => "5..6: expected an expression, found `+`",
        "(1) +" => "5..5: expected an expression, found the end of the input",
    });
}

#[test]
fn each_mistake_has_its_kind() {
    cases!(|text| format!("{:?}", error(text).kind()), {
        "1 +" => "Unexpected",
        "1 + @" => "InvalidToken",
        "1 < 2 < 3" => "Chained",
        "1 ?? 2 < 3" => "Mixed",
        "-1 ^ 2" => "LooseLeftOperand",
        "1 + not 2" => "LoosePrefix",
    });
}

#[test]
fn an_error_is_typed_data() {
    let error = error("1(2 ]");
    assert_eq!(error.kind(), ErrorKind::Unexpected);
    assert_eq!(error.found(), Symbol::Spelling("]"));
    assert_eq!(error.expected().collect::<Vec<_>>(), [",", ")"].map(Symbol::Spelling));
    assert_eq!(error.unclosed().map(|site| site.symbol()), Some(Symbol::Spelling("(")));
    assert_eq!(error.other_operator(), None);

    let boxed: Box<dyn core::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "expected `,` or `)`, found `]`");
}

#[test]
fn an_error_says_whether_input_was_consumed() {
    let consumed = |text: &str| {
        Expr::parse_next(&mut Stream::new(lex(text))).unwrap_err().consumed_input().to_string()
    };
    cases!(consumed, {
        "" => "false",
        ") 1" => "false",
        "@" => "false",
        "- )" => "true",
        "1 +" => "true",
    });
}

#[test]
fn a_keyword_and_a_terminator_are_no_brackets() {
    pratt_grammar! {
        grammar Expr: Tok -> u8 { atom { Name(_) => 0 } }
        helper Statement -> u8 {
            "not" e ";" => e,
            "if" Name(_) "=" e "." => e,
            "or" e "!" => e,
            And e Comma => e,
            In e Num(_) => e,
            Begin e End => e,
            "<" e ">" => e,
        }
    }
    cases!(Statement {
        "not a" => "5..5: expected `;`, found the end of the input",
        "not" => "3..3: expected an expression, found the end of the input",
        "if a = b ;" => "9..10: expected `.`, found `;`",
        "or a" => "4..4: expected `!`, found the end of the input",
        "and a" => "5..5: expected `,`, found the end of the input",
        "in a" => "4..4: expected a number, found the end of the input",
        "begin a" => "7..7: expected `end`, found the end of the input [open 0..5]",
        "< a" => "3..3: expected `>`, found the end of the input [open 0..1]",
    });
}

pratt_grammar! {
    grammar Flags: char -> () {
        atom { '<' ['a'] ['b'] ['c'] ['d'] ['e'] ['f'] ['g'] ['h'] ['i'] ['j'] ['k'] ['l'] '>' => () }
    }
}

#[test]
fn a_long_row_of_optional_parts_expects_those_that_are_left() {
    let table =
        [("<", "abcdefghijkl>"), ("<a", "bcdefghijkl>"), ("<ac", "defghijkl>"), ("<k", "l>")];
    for (text, rest) in table {
        let error = Flags::parse(text.chars()).unwrap_err();
        let expected: String = error.expected().map(|it| it.to_string().replace('`', "")).collect();
        assert_eq!(expected, rest, "{text}");
    }
}
