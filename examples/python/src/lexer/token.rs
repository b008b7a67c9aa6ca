use example_cli::Diagnostic;
use logos::Logos;
use pratt_runtime::Token;

use super::literal::{name, number, string};

/// A token of Python. Its text stays in the source.
#[derive(Logos, Token, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(extras = Vec<Diagnostic>)]
#[logos(skip r"[ \t\x0C]+")]
#[logos(skip(r"#[^\r\n\x00]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Tok {
    // Like CPython, take everything outside ASCII for part of a name, and check it afterwards.
    #[regex(r"[a-zA-Z_[^\x00-\x7F]][a-zA-Z0-9_[^\x00-\x7F]]*", name)]
    #[label("a name")]
    Name,
    #[regex(r"0[xX](_?[0-9a-fA-F])*|0[oO](_?[0-7])*|0[bB](_?[01])*", number)]
    #[regex(r"([0-9](_?[0-9])*(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?[jJ]?", number)]
    #[label("a number")]
    Number,
    #[regex(r#"([rRuUfF]|[fF][rR]|[rR][fF])?["']"#, string)]
    #[label("a string")]
    Str,
    #[regex(r#"([bB]|[bB][rR]|[rR][bB])["']"#, string)]
    #[label("a bytes literal")]
    Bytes,

    #[token("False")]  False,
    #[token("None")]   None,
    #[token("True")]   True,
    #[token("and")]    And,
    #[token("async")]  Async,
    #[token("await")]  Await,
    #[token("else")]   Else,
    #[token("for")]    For,
    #[token("from")]   From,
    #[token("if")]     If,
    #[token("in")]     In,
    #[token("is")]     Is,
    #[token("lambda")] Lambda,
    #[token("not")]    Not,
    #[token("or")]     Or,
    #[token("yield")]  Yield,

    #[token("(")]   OpenParen,
    #[token(")")]   CloseParen,
    #[token("[")]   OpenBracket,
    #[token("]")]   CloseBracket,
    #[token("{")]   OpenBrace,
    #[token("}")]   CloseBrace,
    #[token(",")]   Comma,
    #[token(":")]   Colon,
    #[token(".")]   Dot,
    #[token("...")] Ellipsis,
    #[token("=")]   Equals,
    #[token(":=")]  Walrus,
    #[token("<")]   Less,
    #[token("<=")]  LessOrEqual,
    #[token(">")]   Greater,
    #[token(">=")]  GreaterOrEqual,
    #[token("==")]  Equal,
    #[token("!=")]  NotEqual,
    #[token("|")]   Bar,
    #[token("^")]   Caret,
    #[token("&")]   Ampersand,
    #[token("<<")]  ShiftLeft,
    #[token(">>")]  ShiftRight,
    #[token("+")]   Plus,
    #[token("-")]   Minus,
    #[token("*")]   Star,
    #[token("@")]   At,
    #[token("/")]   Slash,
    #[token("//")]  DoubleSlash,
    #[token("%")]   Percent,
    #[token("~")]   Tilde,
    #[token("**")]  DoubleStar,

    #[regex("as|assert|break|class|continue|def|del|elif|except|finally|global|import", priority = 10)]
    #[regex("nonlocal|pass|raise|return|try|while|with", priority = 10)]
    #[label("a reserved word")]
    StatementKeyword,
    #[regex(r"([-+*/%@&|^]|//|\*\*|<<|>>)=|->|;")]
    #[label("an operator that only statements have")]
    StatementOperator,

    // The grammar never sees these two.
    #[regex(r"\r\n?|\n")]
    LineEnd,
    #[regex(r"\\(\r\n?|\n)")]
    Continuation,
}
