use logos::Logos;
use pratt_runtime::Token;

#[derive(Logos, Token, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+", skip(r"--[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub(crate) enum Tok<'src> {
    #[regex("[0-9]+")] #[label("a number")] Number(&'src str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] #[label("a name")] Name(&'src str),

    #[token("true")] True,
    #[token("false")] False,
    #[token("or")] Or,
    #[token("and")] And,
    #[token("not")] Not,
    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,

    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("=")] Equal,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("\\")] Backslash,
    #[token("=>")] Arrow,
    #[token("(")] Open,
    #[token(")")] Close,
}
