//! Going on after a syntax error. A result is the tree, then each reported error after a `|`.

use pratt_runtime::{Cursor, Error, ErrorKind, Stream, pratt_grammar};

use crate::common::{Tok, lex, show, show_recovered};

pratt_grammar! {
    recover { report(error) => errors.push(error), stop ";" }

    grammar Expr(errors: &mut Vec<Error>): Tok -> String {
        infix right conditional { c "?" a ":" b => format!("(? {c} {a} {b})") }
        infix none less         { a "<" b => format!("(< {a} {b})") }
        infix left sum          { a "+" b => format!("(+ {a} {b})") }
        infix left product      { a "*" b => format!("(* {a} {b})") }
        postfix call {
            f "(" args:[e; ","]* ")" => format!("({f} {})", args.join(" ")),
            a "." Name(field) => format!("(. {a} {field})"),
        }
        atom {
            Name(name) => name,
            "(" e ")" => e,
            "[" items:[e; "," trailing]* "]" => format!("[{}]", items.join(" ")),
            "{" fields:[field@Field; ","]* "}" => format!("{{{}}}", fields.join(" ")),
        }
        missing => "ERROR".to_owned();
    }

    #[label("a field")]
    helper Field -> String { Name(name) "=" value => format!("{name}={value}") }
}

fn parse(text: &str) -> String {
    show_recovered(|errors| Expr::parse(lex(text), errors))
}

#[test]
fn a_missing_operand_becomes_the_placeholder() {
    cases!(parse, {
        "a + * c" => "(+ a (* ERROR c)) | 4..5: expected an expression, found `*`",
        "* c" => "(* ERROR c) | 0..1: expected an expression, found `*`",
        "" => "ERROR | 0..0: expected an expression, found the end of the input",
        "a ? : b" => "(? a ERROR b) | 4..5: expected an expression, found `:`",
        "f(, b)" => "(f ERROR b) | 2..3: expected an expression or `)`, found `,` [open 1..2]",
        "f(a, , b)" => "(f a ERROR b) | 5..6: expected an expression, found `,`",
    });
}

#[test]
fn a_rule_that_cannot_be_finished_becomes_the_placeholder() {
    cases!(parse, {
        "f(a., b)" => "(f ERROR b) | 4..5: expected a name, found `,`",
        "a. + b" => "(+ ERROR b) | 3..4: expected a name, found `+`",
    });
}

#[test]
fn a_missing_token_is_assumed_and_an_operand_without_a_place_is_dropped() {
    cases!(parse, {
        "[(a, b]" => "[a b] | 3..4: expected `)`, found `,` [open 1..2]",
        "(a b c) + d" => "(+ a d) | 3..4: expected `)`, found a name [open 0..1]",
        // Two stray tokens, and `a (c)` is a call.
        "(a b (c) d) + e" => "(+ (a c) e) | 3..4: expected `)`, found a name [open 0..1] \
            | 9..10: expected `)`, found a name [open 0..1]",
        "f(a b, c)" => "(f a b c) | 4..5: expected `,` or `)`, found a name [open 1..2]",
    });
}

#[test]
fn a_list_item_without_a_placeholder_is_left_out() {
    cases!(parse, {
        "{a = x, 1 = y, c = z}" => "{a=x c=z} | 8..9: expected a field, found a number",
    });
}

#[test]
fn one_mistake_is_one_error() {
    cases!(parse, {
        "f([(a +" => "(f [(+ a ERROR)]) \
            | 7..7: expected an expression, found the end of the input [open 3..4]",
        "(a ? b)" => "(? a b ERROR) | 6..7: expected `:`, found `)`",
        "a < b < c < d" => "(< (< (< a b) c) d) \
            | 6..7: `<` and `<` cannot be chained without parentheses [other 2..3]",
        "a ) ) )" => "a | 2..3: expected an operator or the end of the input, found `)`",
        "a + @ * b" => "(+ a (* ERROR b)) | 4..5: invalid token",
    });
}

#[test]
fn separate_mistakes_are_all_reported() {
    cases!(parse, {
        "f(a +, b *) + * c" => "(+ (f (+ a ERROR) (* b ERROR)) (* ERROR c)) \
            | 5..6: expected an expression, found `,` \
            | 10..11: expected an expression, found `)` \
            | 14..15: expected an expression, found `*`",
    });
}

#[test]
fn recovery_never_skips_a_stop_token() {
    for text in ["a + ; b", "f(a, [c ; b", "{1 ; b", "(a. ; b", "; b"] {
        let mut stream = Stream::new(lex(text)).with_state(Vec::new());
        Expr::parse_next(&mut stream).unwrap();
        assert_eq!(stream.bump(), Some(Tok::Semicolon), "{text}");
        assert_eq!(Expr::parse_next(&mut stream).unwrap(), "b", "{text}");
        assert_eq!(stream.state().len(), 1, "{text}");
    }
}

#[test]
fn the_nesting_limit_still_ends_the_parse() {
    let error = Expr::parse(lex(&"(".repeat(1000)), &mut Vec::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep { limit: 128 });
}

#[test]
fn the_placeholder_spans_the_gap_and_the_report_can_give_up() {
    pratt_grammar! {
        recover {
            report(error) => if *patience == 0 { return Err(error) } else { *patience -= 1 },
        }

        grammar Gaps(patience: &mut u32): Tok -> String {
            infix left sum { a "+" b => format!("{a} + {b}") }
            atom           { Name(name) => name }
            missing => format!("{:?}", span!().range());
        }
    }
    cases!(|text| show(Gaps::parse(lex(text), &mut 1)), {
        "a ++ b" => "a + 3..3 + b",
        "a + 12 + b" => "a + 4..6 + b",
        "a ++ b ++ c" => "8..9: expected an expression, found `+`",
    });
}

#[test]
fn an_actions_error_still_ends_the_parse() {
    #[derive(Debug, PartialEq)]
    enum Failure {
        Syntax,
        DivisionByZero,
    }

    impl From<Error> for Failure {
        fn from(_: Error) -> Self {
            Self::Syntax
        }
    }

    pratt_grammar! {
        error Failure;
        recover { report(_error) => *reported += 1 }

        grammar Divide(reported: &mut u32): char -> u32 {
            infix left quotient { a '/' b => a.checked_div(b).ok_or(Failure::DivisionByZero)? }
            atom                { '0' => 0, '8' => 8, '(' e ')' => e }
            missing => 1;
        }
    }
    let mut reported = 0;
    assert_eq!(Divide::parse("(8//0)//".chars(), &mut reported), Err(Failure::DivisionByZero));
    assert_eq!(reported, 1);
}

#[test]
fn an_earlier_statements_mistake_hides_none_in_a_later_one() {
    let statements = |text: &str| {
        let mut stream = Stream::new(lex(text)).with_state(Vec::new());
        let mut results = Vec::new();
        while !stream.at_end() {
            let tree = show(Expr::parse_next(&mut stream));
            let errors = stream.state_mut().drain(..);
            results.push(errors.fold(tree, |text, it| format!("{text} | {:?}", it.span().range())));
            if stream.peek() == Some(&Tok::Semicolon) {
                stream.bump();
            }
        }
        results.join("; ")
    };
    cases!(statements, {
        // The first statement assumes a `:`.
        "a ? b; c; : d" => "(? a b ERROR) | 5..6; c; d | 10..11",
        "a ? b c; : d" => "(? a b c) | 6..7; d | 9..10",
        "a. : d" => "(. a d) | 3..4",
    });
}

#[test]
fn a_call_reports_a_mistake_where_the_last_one_stopped_skipping() {
    let mut stream = Stream::new(lex("(a b ; c")).with_state(Vec::new());
    assert_eq!(Expr::parse_next(&mut stream).unwrap(), "a");
    assert_eq!(Expr::parse_next(&mut stream).unwrap(), "ERROR");
    let spans: Vec<_> = stream.state().iter().map(|error| error.span().range()).collect();
    assert_eq!(spans, [3..4, 5..6]);
}

#[test]
fn hand_written_code_after_a_repetition_declares_its_token() {
    pratt_grammar! {
        recover { report(error) => errors.push(error) }

        grammar List(errors: &mut Vec<Error>): Tok -> usize {
            atom { "[" names:[Name(_)]* [&"!" do |cursor| { cursor.bump(); }] "]" => names.len() }
            missing => 0;
        }
    }
    cases!(|text| show_recovered(|errors| List::parse(lex(text), errors)), {
        "[a b !]" => "2",
        "[a ? b]" => "2 | 3..4: expected a name, `!` or `]`, found `?` [open 0..1]",
    });
}

#[test]
fn a_stray_closer_changes_no_precedence_unless_an_action_may_take_it() {
    use pratt_runtime::Source;

    #[derive(Default)]
    struct Host {
        text: Vec<char>,
        next: usize,
        errors: usize,
    }

    impl Source for Host {
        type Token = char;

        fn token(&self, n: usize) -> Option<char> {
            self.text.get(self.next + n).copied()
        }
        fn advance(&mut self) {
            self.next += 1;
        }
        fn consumed(&self) -> usize {
            self.next
        }
    }

    impl Host {
        fn node(&self, text: &str) -> String {
            format!("({text}){}", "!".repeat(self.errors))
        }

        fn close(&mut self, inside: &str) -> String {
            self.next += usize::from(self.text.get(self.next) == Some(&')'));
            format!("<{inside}>")
        }
    }

    pratt_grammar! {
        recover { report(_error) => p.errors += 1 }
        grammar Paired(p: &mut Host): char -> String {
            infix left sum     { a '+' b => p.node(&format!("{a}+{b}")) }
            infix left product { a '*' b => p.node(&format!("{a}*{b}")) }
            atom               { name:'a'..='z' => name.into(), '(' e ')' => e }
            missing => "?".into();
        }
    }
    pratt_grammar! {
        recover { report(_error) => p.errors += 1 }
        grammar ByHand(p: &mut Host): char -> String {
            infix left sum { a '+' b => p.node(&format!("{a}+{b}")) }
            atom           { name:'a'..='z' => name.into(), '(' e ')' => e, '$' e => p.close(&e) }
            missing => "?".into();
        }
    }
    let host = |text: &str| Host { text: text.chars().collect(), ..Host::default() };
    assert_eq!(Paired::parse_all(&mut host("a+b)*c").cursor()).unwrap(), "(a+(b*c)!)!");
    assert_eq!(ByHand::parse_all(&mut host("$a+b)+c").cursor()).unwrap(), "(<(a+b)>+c)");
}
