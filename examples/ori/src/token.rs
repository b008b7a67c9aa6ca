//! The tokens. They carry no text: a span finds it in the source.

use logos::Logos;
use pratt_runtime::Token;

/// The kind of a token.
#[derive(Logos, Token, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(subpattern digits = r"[0-9][0-9_]*")]
#[rustfmt::skip]
pub enum Tok {
    #[regex(r"(?&digits)(ms|s|m|h|b|kb|mb|gb)?")]
    #[regex(r"0x[0-9a-fA-F][0-9a-fA-F_]*|0b[01][01_]*")]
    #[regex(r"(?&digits)\.(?&digits)([eE][+-]?[0-9]+)?")]
    #[label("a number")]    Number,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[label("a string")]    Text,
    #[regex(r"'([^'\\\n]|\\.)'")]
    // Other text in single quotes is one invalid token, so that its last quote opens no other.
    #[regex(r"'([^'\\\n]|\\.)*'", |_| false, priority = 1)]
    #[label("a character")] Char,
    #[regex(r"[a-z_][a-zA-Z0-9_]*")]
    #[label("a name")]      Name,
    #[regex(r"[A-Z][a-zA-Z0-9_]*")]
    #[label("a capitalised name")] Upper,
    #[regex(r"\$[a-z_][a-zA-Z0-9_]*")]
    #[label("a `$` name")]  Constant,

    #[token("true")]  True,
    #[token("false")] False,
    #[token("if")]    If,
    #[token("then")]  Then,
    #[token("else")]  Else,
    #[token("let")]   Let,
    #[token("mut")]   Mut,
    #[token("for")]   For,
    #[token("in")]    In,
    #[token("do")]    Do,
    #[token("yield")] Yield,
    #[token("loop")]  Loop,
    #[token("div")]   Div,

    #[token("=")]   Assign,
    #[token("??")]  Coalesce,
    #[token("||")]  Or,
    #[token("&&")]  And,
    #[token("|")]   Pipe,
    #[token("^")]   Caret,
    #[token("&")]   Ampersand,
    #[token("==")]  Equal,
    #[token("!=")]  NotEqual,
    #[token("<")]   Less,
    #[token(">")]   Greater,
    #[token("<=")]  LessEqual,
    #[token(">=")]  GreaterEqual,
    #[token("..")]  Range,
    #[token("..=")] RangeInclusive,
    #[token("<<")]  ShiftLeft,
    #[token(">>")]  ShiftRight,
    #[token("+")]   Plus,
    #[token("-")]   Minus,
    #[token("*")]   Star,
    #[token("/")]   Slash,
    #[token("%")]   Percent,
    #[token("!")]   Bang,
    #[token("~")]   Tilde,
    #[token("?")]   Question,

    #[token("#")]  Hash,
    #[token(".")]  Dot,
    #[token(",")]  Comma,
    #[token(":")]  Colon,
    #[token("->")] Arrow,
    #[token("(")]  OpenParen,
    #[token(")")]  CloseParen,
    #[token("[")]  OpenBracket,
    #[token("]")]  CloseBracket,
    #[token("{")]  OpenBrace,
    #[token("}")]  CloseBrace,
}
