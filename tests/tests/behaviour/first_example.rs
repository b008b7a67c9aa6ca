//! The first example, as a new user writes it.
#![allow(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the action casts")]

use logos::Logos;
use pratt_runtime::{Token, pratt_grammar};

#[derive(Logos, Token, Clone, Debug)]
#[logos(skip r"\s+")]
#[rustfmt::skip]
pub enum Tok {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())]
    Num(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("(")] Open,
    #[token(")")] Close,
}

pratt_grammar! {
    /// Arithmetic. Levels run from loosest to tightest.
    pub grammar Calc: Tok -> f64 {
        infix left sum     { a "+" b => a + b, a "-" b => a - b }
        infix left product { a "*" b => a * b }
        prefix sign        { "-" a => -a }
        infix right power  { a "^" b => a.powf(b) }
        postfix factorial  { a "!" => (1..=a as u32).map(f64::from).product() }
        atom               { Num(n) => n, "(" e ")" => e }
    }
}

#[test]
fn it_evaluates_and_explains_an_error() {
    assert_eq!(Calc::parse(Tok::lexer("2 + 3! * -2 ^ 2").spanned()), Ok(-22.0));
    let error = Calc::parse(Tok::lexer("2 + * 3").spanned()).unwrap_err();
    assert_eq!(error.to_string(), "expected an expression, found `*`");
}
