//! One token type for most grammars here, and tables of cases.

use std::fmt::{self, Display, Write};

use logos::{Logos, SpannedIter};
use pratt_runtime::{Error, Symbol, Token};

#[derive(Logos, Token, Clone, Debug, PartialEq)]
#[logos(skip " ")]
#[rustfmt::skip]
pub enum Tok {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] #[label("a number")] Num(i64),
    #[regex("[a-zA-Z]+", |lex| lex.slice().to_owned())] #[label("a name")] Name(String),
    #[token("and")] And,
    #[token("begin")] Begin,
    #[token("else")] Else,
    #[token("end")] End,
    #[token("if")] If,
    #[token("in")] In,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("then")] Then,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("?")] Question,
    #[token("??")] Coalesce,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">>")] Shift,
    #[token("=")] Equal,
    #[token("->")] Arrow,
    #[token("\\")] Backslash,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("[")] OpenSquare,
    #[token("]")] CloseSquare,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}

impl Display for Tok {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.symbol() {
            Symbol::Spelling(text) => f.write_str(text),
            other => other.fmt(f),
        }
    }
}

pub fn lex(text: &str) -> SpannedIter<'_, Tok> {
    Tok::lexer(text).spanned()
}

/// An error with everything that it points at.
pub fn describe(error: &Error) -> String {
    let mut text = format!("{:?}: {error}", error.span().range());
    for (role, site) in [("open", error.unclosed()), ("other", error.other_operator())] {
        if let Some(site) = site {
            write!(text, " [{role} {:?}]", site.span().range()).unwrap();
        }
    }
    text
}

pub fn show(result: Result<impl Display, Error>) -> String {
    result.map_or_else(|error| describe(&error), |output| output.to_string())
}

/// The output of a parse with recovery, then each reported error after a `|`.
pub fn show_recovered<T: Display>(
    parse: impl FnOnce(&mut Vec<Error>) -> Result<T, Error>,
) -> String {
    let mut errors = Vec::new();
    let output = show(parse(&mut errors));
    errors.iter().fold(output, |text, error| format!("{text} | {}", describe(error)))
}

/// Runs every case, and fails with all that differ.
#[track_caller]
pub fn check(run: impl Fn(&str) -> String, cases: &[(&str, &str)]) {
    let mut report = String::new();
    for (input, expected) in cases {
        let actual = run(input);
        if actual != *expected {
            writeln!(report, "{input}\n  expected {expected}\n    actual {actual}").unwrap();
        }
    }
    assert!(report.is_empty(), "{report}");
}

/// A table of inputs with their output or error, for a grammar over [`Tok`] or for a closure.
macro_rules! cases {
    ($grammar:ident { $($cases:tt)* }) => {
        cases!(|text| $crate::common::show($grammar::parse($crate::common::lex(text))), { $($cases)* })
    };
    ($run:expr, { $($input:expr => $expected:expr,)* }) => {
        $crate::common::check($run, &[$(($input, $expected)),*])
    };
}
