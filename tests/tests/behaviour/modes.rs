//! Tokens that are read in a mode, and the cursor that asks its lexer for them.

use std::cell::RefCell;
use std::mem;

use pratt_runtime::{Cursor, Error, Lookahead, Scan, Scanner, Span, Symbol, Token, pratt_grammar};

use crate::common::{show, show_recovered};

#[derive(Token, Clone, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Tok {
    #[label("a name")] Name(char),
    #[label("a pattern")] Regex(String),
    #[label("a template")] Head(String),
    #[label("more of the template")] Middle(String),
    #[label("the end of the template")] Tail(String),
    #[label("text")] Text(String),
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token(">")] Greater,
    #[token(">>")] Shift,
    #[token("!")] Bang,
    #[token(",")] Comma,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("{%")] OpenTag,
    #[token("%}")] CloseTag,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Code,
    Regex,
    Template,
    Shift,
    Tag,
    Text,
}

/// It notes each call.
#[derive(Clone)]
struct Lexer<'a> {
    text: &'a str,
    calls: &'a RefCell<Vec<(usize, Mode)>>,
}

impl Scan for Lexer<'_> {
    type Token = Tok;
    type Mode = Mode;
    type Error = &'static str;

    fn scan(&self, at: usize, mode: &mut Mode) -> Option<(Result<Tok, &'static str>, Span)> {
        self.calls.borrow_mut().push((at, *mode));
        let skipped = self.text[at..].find(|it| it != ' ' || *mode == Mode::Text)?;
        let (start, rest) = (at + skipped, &self.text[at + skipped..]);
        // The text after the first character, and the first of `ends` after that.
        let until = |ends: &[char]| {
            let length = rest[1..].find(ends).ok_or("it never ends")?;
            Ok((rest[1..=length].to_owned(), rest.as_bytes()[length + 1]))
        };
        let whole = |make: fn(String) -> Tok, text: String| (text.len() + 2, make(text));
        let found = match mem::replace(mode, Mode::Code) {
            Mode::Regex => until(&['/']).map(|(text, _)| whole(Tok::Regex, text)),
            Mode::Template => until(&['{', '`'])
                .map(|(text, end)| whole(if end == b'{' { Tok::Middle } else { Tok::Tail }, text)),
            Mode::Shift => Ok((2, rest.starts_with(">>").then_some(Tok::Shift)?)),
            Mode::Tag => {
                *mode = Mode::Text;
                Ok((2, rest.starts_with("%}").then_some(Tok::CloseTag)?))
            }
            Mode::Text if rest.starts_with("{%") => Ok((2, Tok::OpenTag)),
            Mode::Text => {
                *mode = Mode::Text;
                let length = rest.find("{%").unwrap_or(rest.len());
                Ok((length, Tok::Text(rest[..length].to_owned())))
            }
            Mode::Code if rest.starts_with('`') => {
                until(&['{']).map(|(text, _)| whole(Tok::Head, text))
            }
            Mode::Code => return Some((sign(rest), Span::new(start, start + 1))),
        };
        let length = found.as_ref().map_or(rest.len(), |it| it.0);
        Some((found.map(|it| it.1), Span::new(start, start + length)))
    }

    fn text(&self, span: Span) -> Option<&str> {
        self.text.get(span.range())
    }
}

fn sign(rest: &str) -> Result<Tok, &'static str> {
    use Tok::{Bang, Close, CloseBrace, Comma, Greater, Name, Open, OpenBrace, Percent, Slash};
    let signs = [Slash, Percent, Greater, Bang, Comma, Open, Close, OpenBrace, CloseBrace];
    let name = rest.chars().next().filter(char::is_ascii_lowercase).map(Name);
    signs.into_iter().find(|it| it.spelling() == Some(&rest[..1])).or(name).ok_or("no token")
}

macro_rules! language {
    ($expr:ident $page:ident $tag:ident ($($state:tt)*) { $($item:tt)* } { $($missing:tt)* }) => {
        pratt_grammar! {
            $($item)*
            modes Mode {
                Mode::Regex => Regex(_) at "/",
                Mode::Template => Middle(_) | Tail(_) at "}",
                Mode::Shift => ">>" at ">",
                Mode::Tag => "%}" at "%",
            }

            pub grammar $expr $($state)*: Tok -> String {
                infix left order   { a ">" b => format!("(> {a} {b})") }
                infix left shift   { a ">>" b => format!("(>> {a} {b})") }
                infix left product { a "/" b => format!("(/ {a} {b})"), a "%" b => format!("(% {a} {b})") }
                postfix call       { f "(" xs:[x; ","]* ")" => format!("({f} {})", xs.join(" ")) }
                atom {
                    Name(name) => name.into(),
                    Regex(text) => format!("/{text}/@{:?}", span!().range()),
                    "!" ~ Regex(text) => format!("not-matching/{text}/"),
                    "!" [e@atom] => format!("!{}", e.unwrap_or_default()),
                    "(" e ")" => e,
                    "{" e "}" => format!("{{{e}}}"),
                    Head(head) e rest:[Middle(text) x => format!("{text:?} {x} ")]* Tail(tail)
                        => format!("[{head:?} {e} {}{tail:?}]", rest.concat()),
                }
                $($missing)*
            }
            helper $page -> String { parts:[part@$tag]* => parts.concat() }
            helper $tag -> String { Text(text) => text, "{%" e "%}" => format!("<{e}>") }
        }
    };
}

language!(Expr Page Part () {} {});

mod recovering {
    use super::{Error, Mode, Tok, pratt_grammar};

    language!(Expr Page Part ((errors: &mut Vec<Error>)) {
        recover { report(error) => errors.push(error) }
    } { missing => "?".into(); });

    pub fn parse(text: &str, mode: Mode) -> String {
        let calls = super::RefCell::default();
        super::show_recovered(|errors| {
            let cursor = &mut super::scanner(text, &calls, mode).with_state(errors);
            if mode == Mode::Text { Page::parse_all(cursor) } else { Expr::parse_all(cursor) }
        })
    }
}

type Calls = RefCell<Vec<(usize, Mode)>>;

fn scanner<'a>(text: &'a str, calls: &'a Calls, mode: Mode) -> Scanner<Lexer<'a>> {
    Scanner::new(Lexer { text, calls }, mode)
}

fn expression(text: &str) -> String {
    show(Expr::parse_all(&mut scanner(text, &Calls::default(), Mode::Code)))
}

#[test]
fn a_mode_is_used_only_where_a_rule_takes_its_token() {
    for parse in [expression, |text: &str| recovering::parse(text, Mode::Code)] {
        cases!(parse, {
            "a /b/ c" => "(/ (/ a b) c)",
            "/b/ / /)/" => "(/ /b/@0..3 /)/@6..9)",
            "f(/,/, a)/b" => "(/ (f /,/@2..5 a) b)",
            "`x{ {a} }y{b}z`" => r#"["x" {a} "y" b "z"]"#,
            "`{`{a})`}}`" => r#"["" ["" a ")"] "}"]"#,
            "! /a/" => "not-matching/a/",
        });
    }
}

#[test]
fn where_both_can_stand_the_token_of_the_mode_is_tried_first() {
    cases!(expression, {
        "a >> b > c" => "(> (>> a b) c)",
        "a > b >> c" => "(> a (>> b c))",
        "a > > b" => "4..5: expected an expression, found `>`",
    });
}

#[test]
fn an_operator_has_its_power_where_its_stand_in_has_none() {
    pratt_grammar! {
        modes Mode { Mode::Shift => ">>" at ">", Mode::Regex => Regex(_) at "/" }

        grammar Shifts: Tok -> String {
            infix left shift   { a ">>" b => format!("(>> {a} {b})") }
            postfix matching   { a Regex(text) => format!("(/{text}/ {a})") }
            infix left product { a "%" b => format!("(% {a} {b})") }
            atom               { Name(name) => name.into() }
        }
    }
    let calls = Calls::default();
    let parsed = Shifts::parse_all(&mut scanner("a % b >> c % d /r/ >> e", &calls, Mode::Code));
    assert_eq!(parsed.unwrap(), "(>> (>> (% a b) (/r/ (% c d))) e)");
}

#[test]
fn an_operand_leaves_the_token_of_a_mode_to_its_rule_and_a_mode_can_last() {
    let page =
        |text: &str| show(Page::parse_all(&mut scanner(text, &Calls::default(), Mode::Text)));
    for parse in [page, |text: &str| recovering::parse(text, Mode::Text)] {
        cases!(parse, {
            "it's {% a % b > c %} 100% $ {% {a}%}" => "it's <(> (% a b) c)> 100% $ <{a}>",
            "" => "",
        });
    }
}

#[test]
fn each_token_is_read_once_and_only_when_it_is_needed() {
    let calls = Calls::default();
    let mut cursor = scanner("skipped {%a/ /b/%} rest", &calls, Mode::Text).starting_at(8);
    assert_eq!(*calls.borrow(), []);
    assert_eq!(Part::parse_next(&mut cursor).unwrap(), "<(/ a /b/@13..16)>");
    let code = |at| (at, Mode::Code);
    assert_eq!(
        *calls.borrow(),
        [
            (8, Mode::Text),
            code(10),
            code(11),
            code(12),
            (13, Mode::Regex),
            code(16),
            (16, Mode::Tag)
        ]
    );
    assert_eq!(cursor.bump(), Some(Tok::Text(" rest".into())));
}

#[test]
fn what_was_read_ahead_in_another_mode_is_thrown_away() {
    let calls = Calls::default();
    let mut cursor = scanner("/$/ > a", &calls, Mode::Code);
    assert_eq!(cursor.peek_nth(4), Some(&Tok::Name('a')));
    let snapshot = cursor.clone();
    assert_eq!(Expr::parse_all(&mut cursor).unwrap(), "(> /$/@0..3 a)");
    cursor = snapshot;
    cursor.bump();
    assert_eq!(cursor.lexer_error(), Some(&"no token"));
    cursor.set_mode(Mode::Text);
    assert_eq!(cursor.bump(), Some(Tok::Text("$/ > a".into())));
}

#[test]
fn a_token_that_fails_in_its_mode_is_the_lexers_error() {
    let calls = Calls::default();
    let mut cursor = scanner("a / /b", &calls, Mode::Code);
    assert_eq!(show(Expr::parse_all(&mut cursor)), "4..6: invalid token `/b`");
    assert_eq!(cursor.lexer_error(), Some(&"it never ends"));
    cases!(expression, {
        "`x{a} y" => "4..7: invalid token `} y`",
        "`x{a)" => "4..5: expected more of the template or the end of the template, found `)` [open 0..3]",
    });
}

#[test]
fn recovery_finds_the_tokens_of_modes() {
    cases!(|text| recovering::parse(text, Mode::Code), {
        "f(a b, /x)/)" => "(f a b /x)/@7..11) | 4..5: expected `,` or `)`, found `b` [open 1..2]",
        "f(a, > /))/, b)" => "(f a (> ? /))/@7..11) b) | 5..6: expected an expression, found `>`",
        "`x{a > }y{b}z`" => r#"["x" (> a ?) "y" b "z"] | 7..8: expected an expression, found `}`"#,
        "`x{(a }y){b}z`" => r#"["x" a "y)" b "z"] | 6..7: expected `)`, found `}` [open 3..4]"#,
        "`x{a b}y{}z`" => r#"["x" a "y" ? "z"] | 5..6: expected more of the template or the end of the template, found `b` [open 0..3] | 9..10: expected an expression, found `}`"#,
    });
    cases!(|text| recovering::parse(text, Mode::Text), {
        "{% a > %} it's {% b %}" => "<(> a ?)> it's <b> | 7..8: expected an expression, found `%`",
    });
}

#[test]
fn recovery_tries_a_mode_only_where_a_rule_could_take_its_token() {
    let (calls, mut errors) = (Calls::default(), Vec::new());
    let cursor = &mut scanner("{a > } > {(b}", &calls, Mode::Code).with_state(&mut errors);
    assert_eq!(recovering::Expr::parse_all(cursor).unwrap(), "(> {(> a ?)} {b})");
    let places: Vec<_> = errors.iter().map(|it| it.span().range()).collect();
    assert_eq!(places, [5..6, 12..13]);
    assert!(calls.borrow().iter().all(|call| call.1 != Mode::Template), "{calls:?}");
}

#[test]
fn an_iterator_is_taken_as_lexed_already() {
    let regex = || Tok::Regex("r".into());
    assert_eq!(Expr::parse([regex(), Tok::Slash, regex()]).unwrap(), "(/ /r/@0..1 /r/@2..3)");
    assert_eq!(show(Expr::parse([Tok::Slash])), "0..1: expected an expression, found `/`");

    let next = Expr::complete([Tok::Head(String::new()), Tok::Name('a')]);
    assert!(next.symbols().contains(&Symbol::Label("the end of the template")));
    assert!(next.spellings().eq(["/", ">>", ">", "%", "("]), "{next:?}");
    let mut operands: Vec<_> = Expr::complete([Tok::Name('a'), Tok::Slash]).spellings().collect();
    operands.sort_unstable();
    assert_eq!(operands, ["!", "(", "{"]);
}

#[test]
fn completion_directs_the_lexer_as_the_parser_does() {
    let next = |text: &str, mode| {
        let (calls, caret) = (Calls::default(), text.find('^').unwrap());
        let text = text.replace('^', "");
        let cursor = &mut scanner(&text, &calls, mode);
        let complete = if mode == Mode::Text { Page::complete_at } else { Expr::complete_at };
        let next = complete(cursor, caret);
        let closers = next.symbols().iter().map(Symbol::to_string);
        let closers = closers.filter(|it| it.contains([')', '}']) || it.starts_with("the end"));
        format!("{}, {}", closers.collect::<Vec<_>>().join(" "), next.is_exact())
    };
    cases!(|text| next(text, Mode::Code), {
        "/(/ / a^" => "the end of the input, true",
        "a /(b/ c^" => "`)`, true",
        "`x{ {a} }y({b^}`" => "the end of the template, true",
        "`x{a}y^({b}`" => "the end of the template, true",
        "`x{a}y({b}`^" => "the end of the input, true",
    });
    cases!(|text| next(text, Mode::Text), {
        "{% a % b %} :( {% a^" => "`%}`, true",
    });
}

#[test]
fn input_that_ends_between_the_tokens_of_modes_is_unfinished() {
    let is_unfinished = |text| {
        let calls = Calls::default();
        Expr::parse_all(&mut scanner(text, &calls, Mode::Code)).unwrap_err().is_unfinished()
    };
    assert!(["/a/ /", "`x{a", "`x{a}y{", "a >>"].into_iter().all(is_unfinished));
    assert!(!["/a/ /b/ )", "`x{}"].into_iter().any(is_unfinished));
}
