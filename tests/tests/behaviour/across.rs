//! Brackets that are known by what follows them: `~ ..`.

use std::cell::Cell;

use logos::Logos;
use pratt_runtime::{
    Error, Form, Printer, Scan, Scanner, Slice, Source, Span, Symbol, pratt_grammar,
};

use crate::common::{Tok, lex, show, show_recovered};

pratt_grammar! {
    brackets "<" ">";

    grammar Expr: Tok -> String {
        infix left and   { a "and" b => format!("(and {a} {b})") }
        infix left order { a op:("<" | ">") b => format!("({op} {a} {b})") }
        infix left sum   { a "+" b => format!("(+ {a} {b})") }
        postfix call {
            f "(" xs:[x; ","]* ")" => format!("({f} {})", xs.join(" ")),
            f "<" ~ .. ts:[t@Type; ","]+ ">" ~ "(" x ")" => format!("({f}<{}> {x})", ts.join(" ")),
        }
        atom {
            Name(name) => name,
            "(" e ")" => e,
            "(" ~ ")" => "unit".into(),
            "(" ~ .. ps:[p@Parameter; ","]* ")" ~ "->" body => format!("(fn [{}] {body})", ps.join(" ")),
            "not" "(" e ")" => format!("(not {e})"),
            "not" ~ "(" ~ .. ")" ~ ":" ~ ":" e => format!("(never {e})"),
        }
    }
    helper Parameter -> String { Name(name) ["=" e] => e.map_or(name.clone(), |e| format!("{name}={e}")) }
    helper Type -> String {
        Name(name) ["<" t@Type ">"] => t.map_or(name.clone(), |t| format!("{name}<{t}>")),
        "(" t@Type ")" => t,
    }
}

/// Logos as a function of an offset.
struct Lexer<'a>(&'a str);

impl Scan for Lexer<'_> {
    type Token = Tok;
    type Mode = ();
    type Error = ();

    fn scan(&self, at: usize, (): &mut ()) -> Option<(Result<Tok, ()>, Span)> {
        let mut lexer = Tok::lexer(self.0);
        lexer.bump(at);
        Some((lexer.next()?, lexer.span().into()))
    }
}

/// A host that counts how often it is asked for a token.
struct Host<T> {
    tokens: Vec<T>,
    next: usize,
    work: Cell<usize>,
}

impl<T> Host<T> {
    fn new(tokens: impl Iterator<Item = T>) -> Self {
        Self { tokens: tokens.collect(), next: 0, work: Cell::new(0) }
    }
}

impl<T: Clone> Source for Host<T> {
    type Token = T;

    fn token(&self, n: usize) -> Option<T> {
        self.work.set(self.work.get() + 1);
        self.tokens.get(self.next + n).cloned()
    }
    fn advance(&mut self) {
        self.next += 1;
    }
    fn consumed(&self) -> usize {
        self.next
    }
}

fn on_every_cursor(text: &str) -> String {
    let (tokens, expected) = (lex(text).collect::<Vec<_>>(), Expr::parse(lex(text)));
    assert_eq!(Expr::parse_all(&mut Slice::new(&tokens)), expected);
    let scanned = Expr::parse_all(&mut Scanner::new(Lexer(text), ()));
    assert_eq!(show(scanned), show(expected.clone()));
    let hosted = Expr::parse_all(&mut Host::new(lex(text).map(|it| it.0.unwrap())).cursor());
    assert_eq!(hosted.ok(), expected.clone().ok());
    show(expected)
}

#[test]
fn what_follows_the_closer_chooses_the_rule() {
    cases!(on_every_cursor, {
        "(a)" => "a",
        "()" => "unit",
        "() -> a" => "(fn [] a)",
        "(a, b) -> (a) + b" => "(fn [a b] (+ a b))",
        "((a) -> a)(b)" => "((fn [a] a) b)",
        "(a = (b), c = (d) -> (e)) -> a" => "(fn [a=b c=(fn [d] e)] a)",
        "(a = b < c) -> a" => "(fn [a=(< b c)] a)",
        "not (a) + not () :: b" => "(+ (not a) (never b))",
        "(a + b) -> c" => "3..4: expected `,` or `)`, found `+` [open 0..1]",
        "(a, b)" => "2..3: expected `)`, found `,` [open 0..1]",
    });
}

#[test]
fn brackets_that_are_operators_too_pair_up_only_around_what_the_rule_takes() {
    cases!(on_every_cursor, {
        "f<a>(x)" => "(f<a> x)",
        "f<a, (b), c<d> >(x) < y" => "(< (f<a b c<d>> x) y)",
        "f < a > x" => "(> (< f a) x)",
        "f < a + b > (x)" => "(> (< f (+ a b)) x)",
        "a < b and c > (d)" => "(and (< a b) (> c d))",
        "f(a < b) > (c)" => "(> (f (< a b)) c)",
        "a < (b > (c))" => "(< a (> b c))",
        "a < f<b>(c)" => "(< a (f<b> c))",
    });
}

#[test]
fn the_work_is_linear_at_any_depth() {
    pratt_grammar! {
        brackets '<' '>';

        grammar Depth: char -> usize {
            infix left order { a '<' b => a + b }
            postfix call     { f '<' ~ .. t@Depth::atom '>' ~ '!' => f + t }
            atom {
                'a' => 0,
                '(' e ')' => e,
                '(' ~ .. 'a' ['=' e] ')' ~ '→' body@atom => e.unwrap_or(0) + body + 1,
            }
        }
    }
    let work = |depth: usize, [before, after]: [&str; 2], functions: usize| {
        let mut host =
            Host::new([&before.repeat(depth), "a", &after.repeat(depth)].concat().chars());
        let mut cursor = host.cursor();
        *pratt_runtime::Cursor::context(&mut cursor) = pratt_runtime::Context::with_limit(30_000);
        assert_eq!(Depth::parse_all(&mut cursor).ok(), (after != "!").then_some(functions * depth));
        host.work.get()
    };
    let shapes = [
        (["(", ")"], 0),
        (["(a=", ")→a"], 1),
        (["((a)→", ")"], 1),
        (["a<", ""], 0),
        (["(", "!"], 0),
    ];
    for (ends, functions) in shapes {
        let [half, whole] = [5_000, 10_000].map(|depth| work(depth, ends, functions));
        assert!(whole <= 2 * half + 50, "{ends:?}: {half} and then {whole}");
    }
}

#[test]
fn the_scan_sees_joined_tokens_and_leaves_a_peeked_follower() {
    pratt_grammar! {
        tokens { #[token("=>")] '=' ~ '>', #[token("::")] ':' ~ ':' }
        brackets '|' '|';

        grammar Raw: char -> String {
            atom {
                name:'a'..='z' => name.into(),
                '(' e ')' => e,
                '|' e '|' => format!("abs({e})"),
                count@Parameters "=>" body => format!("fn{count}({body})"),
                '(' ~ .. '#' ')' ~ e => format!("cast({e})"),
            }
        }
        helper Parameters -> usize {
            '(' ~ .. names:[_:'a'..='z' => (); "::"]* ')' ~ &"=>" => names.len(),
            '|' ~ .. 'a'..='z' '|' ~ &"=>" => 1,
        }
    }
    cases!(|text| show(Raw::parse(text.chars())), {
        "((a::b::c::d)=>(#)(a))" => "fn4(cast(a))",
        "|a|=>|a|" => "fn1(abs(a))",
    });
}

#[test]
fn input_that_ends_during_the_scan_is_unfinished() {
    let is_unfinished = |text| Expr::parse(lex(text)).unwrap_err().is_unfinished();
    assert!(["(a,", "(a, b)", "(a, b) ->", "f<a, b", "f<a, b>"].into_iter().all(is_unfinished));
    assert!(
        !["(a, b) + c", "(a, b))", "(a ; b", "(a ; b)", "(; (a)", "f<a, b + c"]
            .into_iter()
            .any(is_unfinished)
    );
}

#[test]
fn completion_follows_both_readings() {
    let next = |text| Expr::complete(lex(text));
    assert!(next("(a, b)").spellings().eq(["->"]));
    assert!(["->", "+"].iter().all(|it| next("(a)").spellings().any(|own| own == *it)));
    assert!(next("(a)").symbols().contains(&Symbol::End) && !next("(a)").is_exact());
}

#[test]
fn recovery_repairs_between_the_brackets() {
    pratt_grammar! {
        recover { report(error) => errors.push(error) }

        grammar Broken(errors: &mut Vec<Error>): Tok -> String {
            infix left sum { a "+" b => format!("(+ {a} {b})") }
            atom {
                Name(name) => name,
                "(" e ")" => e,
                "(" ~ .. ps:[Name(p); ","]* ")" ~ "->" body => format!("(fn [{}] {body})", ps.join(" ")),
            }
            missing => "?".into();
        }
    }
    cases!(|text| show_recovered(|errors| Broken::parse(lex(text), errors)), {
        "(a b) -> a + c" => "(fn [a b] (+ a c)) | 3..4: expected `,` or `)`, found a name [open 0..1]",
        "(a, ; b) -> a" => "(fn [a b] a) | 4..5: expected a name, found `;`",
        "(a, $ b) -> a" => "(fn [a b] a) | 4..5: invalid token",
        "(a, b) -> + c" => "(fn [a b] (+ ? c)) | 10..11: expected an expression, found `+`",
        "(a + ) + ((b) -> b" => "(+ (+ a ?) (fn [b] b)) | 5..6: expected an expression, found `)` | 18..18: expected `)`, found the end of the input [open 9..10]",
    });
}

#[test]
fn the_printer_parts_operators_that_would_read_as_brackets() {
    enum Node {
        Name(&'static str),
        Binary(&'static str, Box<[Node; 2]>),
        Call(Vec<Node>),
        Generic(Box<Node>),
        Function(Box<Node>),
    }
    use Node::{Call, Function, Generic, Name};
    fn form(node: &Node) -> Form<Expr, &Node> {
        match node {
            Name(name) => Form::new().token(name),
            Node::Binary(op, ends) => Form::new().operand(&ends[0]).spaced(op).operand(&ends[1]),
            Call(all) => Form::new()
                .operand(&all[0])
                .token("(")
                .operand(&all[1])
                .token(",")
                .operand(&all[2])
                .token(")"),
            Generic(x) => Form::new()
                .operand(&**x)
                .token("<")
                .token("t")
                .token(">")
                .token("(")
                .operand(&**x)
                .token(")"),
            Function(body) => {
                Form::new().token("(").token("p").token(")").spaced("->").operand(&**body)
            }
        }
    }
    let binary = |a, op, b| Node::Binary(op, Box::new([a, b]));
    let less = || binary(Name("a"), "<", Name("b"));
    let grouped = || binary(Name("d"), "and", Name("e"));
    let greater = || binary(Name("c"), ">", grouped());
    let cases = [
        (binary(less(), ">", Name("c")), "a < b > c"),
        (binary(less(), ">", grouped()), "(a < b) > (d and e)"),
        (binary(less(), "and", greater()), "a < b and c > (d and e)"),
        (Call(vec![Name("f"), less(), greater()]), "f((a < b),c > (d and e))"),
        (binary(Name("a"), "<", Generic(Box::new(Name("f")))), "a < f<t>(f)"),
        (binary(Function(Box::new(less())), "+", Name("c")), "((p) -> a < b) + c"),
    ];
    for (tree, text) in cases {
        assert_eq!(Printer::new(Expr::TABLE).print(&tree, form).unwrap().to_string(), text);
    }
}
