//! `span!` and `mark!`.

use pratt_runtime::{Span, pratt_grammar};

use crate::common::{Tok, lex, show};

fn at(span: Span) -> String {
    format!("{:?}", span.range())
}

#[test]
fn a_rule_spans_its_first_to_its_last_token() {
    pratt_grammar! {
        grammar Whole: Tok -> String {
            infix left sum    { a "+" b => format!("({} {a} {b})", at(span!())) }
            prefix sign       { "-" a => format!("({} {a})", at(span!())) }
            infix right power { a "^" b => format!("({} {a} {b})", at(span!())) }
            postfix factorial { a "!" => format!("({} {a})", at(span!())) }
            atom              { Name(_) => at(span!()), "(" e ")" => e }
        }
    }
    cases!(Whole {
        "  abc  " => "2..5",
        "a + b + c" => "(0..9 (0..5 0..1 4..5) 8..9)",
        "a + b ^ c ^ d" => "(0..13 0..1 (4..13 4..5 (8..13 8..9 12..13)))",
        "(a) + -(b)! " => "(0..11 1..2 (6..11 (7..11 8..9)))",
    });
}

#[test]
fn a_part_spans_its_own_tokens_with_its_parentheses() {
    pratt_grammar! {
        grammar Parts: Tok -> String {
            infix left sum { a op:("+" | "-") b => [span!(a), span!(op), span!(b)].map(at).join(" ") }
            postfix field  { _a "." Name(field) => at(span!(field)) }
            atom {
                Num(_) => String::new(),
                "(" e ")" => e,
                "?" ["else" b] => format!("{:?}", span!(b).map(Span::range)),
                "[" items:[Num(_) ":" _v => at(span!()); ","]+ "]" =>
                    format!("{} of {}", items.join(" "), at(span!(items))),
                "if" _c so_far:do { span!() } "then" => at(so_far),
            }
        }
    }
    cases!(Parts {
        "((1)) - (22)" => "0..5 6..7 8..12",
        "1 + 2 + 3" => "0..5 6..7 8..9",
        "1 . abc" => "4..7",
        "?" => "None",
        "? else (1)" => "Some(7..10)",
        "[ 1: 2, 3: 44 ]" => "2..6 8..13 of 2..13",
        " if 1 then" => "1..5",
    });
}

#[test]
fn a_mark_is_taken_before_the_left_operand() {
    fn wrap(events: &mut Vec<String>, mark: usize, kind: &str) {
        events.insert(mark, format!("{kind}("));
        events.push(")".into());
    }

    pratt_grammar! {
        mark usize => events.len();

        grammar Events(events: &mut Vec<String>): Tok -> () {
            infix left sum     { _a "+" _b => wrap(events, mark!(), "sum") }
            infix left product { _a "*" _b => wrap(events, mark!(), "product") }
            prefix sign        { "-" _a => wrap(events, mark!(), "sign") }
            postfix factorial  { _a "!" => wrap(events, mark!(), "factorial") }
            atom { Name(name) => events.push(name), "(" _e ")" => wrap(events, mark!(), "group") }
        }
    }
    let run = |text: &str| {
        let mut events = Vec::new();
        show(Events::parse(lex(text), &mut events).map(|()| events.concat()))
    };
    cases!(run, {
        "a + b * c + d" => "sum(sum(aproduct(bc))d)",
        "a * -(b + c)!" => "product(asign(factorial(group(sum(bc)))))",
    });
}
