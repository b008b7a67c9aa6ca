// A grammar with every construct, with and without generics, which change how constants are emitted.

use std::fmt::Write;

use pratt_runtime::{Associativity, Error, Precedence, Source, Span, Stream, Token, pratt_grammar};

#[derive(Token, Clone, Copy, Debug, PartialEq)]
enum Tok<'src> {
    #[label("a name")]
    Name(&'src str),
    #[label("an operator")]
    Op(char),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("<")]
    Less,
    #[token("=")]
    Equal,
    #[token("!")]
    Bang,
    #[token(",")]
    Comma,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("?")]
    Question,
}

fn lex(text: &str) -> impl Iterator<Item = (Tok<'_>, Span)> {
    text.char_indices().filter(|(_, letter)| *letter != ' ').map(|(at, letter)| {
        let token = match letter {
            '+' => Tok::Plus,
            '-' => Tok::Minus,
            '<' => Tok::Less,
            '=' => Tok::Equal,
            '!' => Tok::Bang,
            ',' => Tok::Comma,
            '(' => Tok::Open,
            ')' => Tok::Close,
            '{' => Tok::OpenBrace,
            '}' => Tok::CloseBrace,
            '?' => Tok::Question,
            'a'..='z' => Tok::Name(&text[at..=at]),
            _ => Tok::Op(letter),
        };
        (token, Span::new(at, at + 1))
    })
}

trait Build {
    fn node(&mut self, head: &str, parts: &[String]) -> String;
    fn complain(&mut self, error: &Error);
}

impl Build for Vec<String> {
    fn node(&mut self, head: &str, parts: &[String]) -> String {
        format!("({head} {})", parts.join(" "))
    }

    fn complain(&mut self, error: &Error) {
        self.push(error.to_string());
    }
}

fn precedence(operator: char) -> Precedence {
    Precedence::new(u16::from(operator == '*'), Associativity::Left)
}

pratt_grammar! {
    tokens { #[token("<=")] "<" ~ "=" }
    restriction no_block;
    recover { report(error) => b.complain(&error), assume Name(_) => Tok::Name("_") }
    mark usize => 7;

    grammar Generic<'src, B>(b: &mut B): Tok<'src> -> String where B: Build {
        infix none comparison { x op:("<" | "<=") y => b.node(op, &[x, y]) }
        infix dyn declared    { x Op(op) dyn(precedence(*op)) y => b.node(&op.to_string(), &[x, y]) }
        infix left sum        { x "+" y => b.node("+", &[x, y]), x "-" y => b.node("-", &[x, y]) }
        prefix strict sign    { "-" x => b.node("neg", &[x, mark!().to_string()]) }
        postfix call {
            f "(" xs@List<Argument> ")" => b.node(&f, &xs),
            x "!" if(touches!(before))     => { end_expression!(unless "+"); b.node("!", &[x]) },
        }
        atom {
            Name(name) => name.to_owned(),
            Name(name) "{" if(!no_block) x "}" => b.node(name, &[x]),
            "(" x ")" => format!("{x}@{:?}", span!(x).range()),
            "?" c where no_block "{" mut text:do { String::new() } [x do { let _ = write!(text, "{x};"); }; ","]* "}"
                => b.node("if", &[c, text]),
            &"=" text:do |cursor| { format!("{:?}", cursor.bump()) } => text,
        }
        missing => "?".to_owned();
        attach(x, y) => b.node("and", &[x, y]);
    }

    helper List<Item> -> Vec<Item> { xs:[x@Item; "," trailing]* => xs }
    helper Argument -> String { Name(key) ~ "=" x => b.node(key, &[x]), x => x }
}

#[test]
fn a_generic_grammar_parses_and_recovers() {
    let parse = |text| {
        let mut errors = Vec::new();
        let tree = Generic::parse(lex(text), &mut errors).unwrap();
        [tree, errors.join("; ")].join(" ").trim_end().to_owned()
    };
    assert_eq!(parse("a <= b / c * -d"), "(<= a (/ b (* c (neg d 7))))");
    assert_eq!(parse("f(k = (a), b!,)"), "(f (k a@7..8) (! b))");
    assert_eq!(parse("? a { b{c}, = }"), "(if a (b c);Some(Equal);)");
    assert_eq!(parse("a + "), "(+ a ?) expected an expression, found the end of the input");
}

#[derive(Debug, PartialEq)]
enum Failure {
    Syntax(String),
    Negative(usize),
}

struct Host<'a>(&'a [u8], usize);

impl Source for Host<'_> {
    type Token = char;

    fn token(&self, n: usize) -> Option<char> {
        self.0.get(self.1 + n).map(|byte| char::from(*byte))
    }

    fn advance(&mut self) {
        self.1 += 1;
    }

    fn consumed(&self) -> usize {
        self.1
    }
}

pratt_grammar! {
    error Failure => |error| Failure::Syntax(error.to_string());
    span usize => |span| span.start;

    /// Subtraction can fail.
    grammar Plain: char -> u32 {
        infix left sum {
            a '+' b => a + b,
            a '-' b => a.checked_sub(b).ok_or(Failure::Negative(span!(b)))?,
        }
        infix left juxtaposition { a b => a * b }
        infix right power { a '^' b => a.pow(b) }
        atom { digit:'0'..='9' => digit as u32 - 48, '(' e ')' => e }
    }
}

#[test]
fn a_plain_grammar_reads_any_cursor() {
    assert_eq!(Plain::parse("2(3+4)-2^3".chars()), Ok(6));
    assert_eq!(Plain::parse("1-2".chars()), Err(Failure::Negative(2)));
    assert_eq!(Plain::parse_at(&mut Stream::new("23+4".chars()), Plain::JUXTAPOSITION), Ok(6));
    let unclosed = "expected `)`, found `;`".to_owned();
    assert_eq!(Plain::parse_next(&mut Host(b"(1;", 0).cursor()), Err(Failure::Syntax(unclosed)));
}

#[test]
fn the_table_and_the_derive_are_there() {
    assert_eq!(Plain::TABLE.levels().count(), 4);
    assert!(Plain::complete("(1".chars()).spellings().any(|it| it == ")"));
    assert_eq!(Tok::Question.spelling(), Some("?"));
}
