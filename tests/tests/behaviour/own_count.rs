//! `limit(count, most) => action` counts nesting in the host's own variable.

use pratt_runtime::{ErrorKind, Source, pratt_grammar};

#[derive(Default)]
struct Parser {
    tokens: Vec<char>,
    next: usize,
    depth: usize,
    most: usize,
}

impl Source for Parser {
    type Token = char;

    fn token(&self, n: usize) -> Option<char> {
        self.tokens.get(self.next + n).copied()
    }
    fn advance(&mut self) {
        self.next += 1;
    }
    fn consumed(&self) -> usize {
        self.next
    }
}

fn parser(text: &str, most: usize) -> Parser {
    Parser { tokens: text.chars().collect(), most, ..Parser::default() }
}

pratt_grammar! {
    grammar Expr(p: &mut Parser): char -> String {
        infix left sum     { a '+' b => format!("({a}+{b})") }
        infix left product { a '*' b => format!("({a}*{b})") }
        prefix sign        { '-' a => format!("(-{a})") }
        atom               { 'x' => p.depth.to_string(), '(' e ')' => e, '[' all:[e]* ']' => all.concat() }
        limit(p.depth, p.most) => {
            p.next += usize::from(p.token(0) == Some('x'));
            "?".into()
        };
    }
}

#[test]
fn every_operand_of_a_grammar_counts_and_the_parse_goes_on() {
    let parse = |text: &str| Expr::parse_next(&mut parser(text, 3).cursor()).unwrap();
    cases!(parse, {
        "x+x+x" => "((1+2)+2)",
        "x+x*x" => "(1+(2*3))",
        "x+x*-x+x" => "((1+(2*(-?)))+2)",
        "(((x)))+x" => "(?+2)",
    });
}

#[test]
fn the_count_is_restored_after_an_error() {
    let mut p = parser("x+(x*", 10);
    assert_eq!(Expr::parse_next(&mut p.cursor()).unwrap_err().kind(), ErrorKind::Unexpected);
    assert_eq!(p.depth, 0);
}

#[test]
fn an_action_that_consumes_nothing_cannot_make_a_list_spin() {
    let error = Expr::parse_next(&mut parser("[-x]", 1).cursor()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Stalled);
}

pratt_grammar! {
    error String => |error| error.to_string();

    grammar Outer(depth: &mut u8): char -> u8 {
        prefix sign { '-' a => a }
        atom        { e@Inner => e }
    }
    grammar Inner -> u8 { atom { 'x' => *depth, '(' e@Bracketed ')' => e } }
    helper Bracketed -> u8 {
        limit(*depth, 2) => return Err(format!("too deep at {}", span!().start));
        limit ('!' | '?') => limit,
        '=' e => e,
    }
}

#[test]
fn a_helper_counts_each_bracket_once_and_can_fail() {
    let parse =
        |text: &str| Outer::parse(text.chars(), &mut 0).map_or_else(|it| it, |it| it.to_string());
    cases!(parse, {
        "--x" => "0",
        "(-(=-x)!)" => "2",
        "(((x!)!)!)" => "too deep at 3",
    });
}

/// The events of a marker parser that recovers.
#[derive(Default)]
struct Events {
    text: String,
    depth: u32,
}

struct Marker(usize);

impl Events {
    fn node(&mut self, Marker(at): Marker, kind: char) -> usize {
        self.text.insert_str(at, &format!("{kind}<"));
        self.text.push('>');
        at
    }
}

pratt_grammar! {
    mark Marker => Marker(out.text.len()), precede |left| Marker(*left);
    recover { report(_error) => out.text.push('!') }

    grammar Marked(out: &mut Events): char -> usize {
        infix left sum { _a '+' _b => out.node(mark!(), 'S') }
        atom           { 'x' => out.node(mark!(), 'X'), '(' _e ')' => out.node(mark!(), 'G') }
        missing => out.node(mark!(), 'M');
        limit(out.depth, 2) => out.node(mark!(), 'D');
    }
}

#[test]
fn the_action_gets_a_mark_and_recovery_goes_on() {
    let parse = |text: &str| {
        let mut out = Events::default();
        Marked::parse(text.chars(), &mut out).unwrap();
        format!("{} {}", out.text, out.depth)
    };
    cases!(parse, {
        "(x)+x" => "S<G<X<>>X<>> 0",
        "(())+x" => "S<G<G<D<>>>X<>> 0",
        "(x+" => "G<S<X<>D<>>!> 0",
    });
}
