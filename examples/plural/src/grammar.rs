//! The part of C that gettext allows in a plural rule.

use pratt_runtime::{Token, pratt_grammar};

#[derive(Token, Clone, Copy)]
pub enum Tok {
    #[label("a number")]
    Number(u64),
    #[token("n")] N,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("||")] Or,
    #[token("&&")] And,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] AtMost,
    #[token(">")] Greater,
    #[token(">=")] AtLeast,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("!")] Not,
    #[token("(")] Open,
    #[token(")")] Close,
}

/// A number, or `None` after a division by zero.
type Value = Option<u64>;

pratt_grammar! {
    pub grammar Rule(n: &u64): Tok -> Value {
        infix right choice    { c "?" a ":" b                    => choose(c, a, b) }
        infix left or         { a "||" b                         => choose(a, Some(1), truth(b)) }
        infix left and        { a "&&" b                         => choose(a, truth(b), Some(0)) }
        infix left equality   { a op:("==" | "!=") b             => apply(a, op, b) }
        infix left comparison { a op:("<" | "<=" | ">" | ">=") b => apply(a, op, b) }
        infix left sum        { a op:("+" | "-") b               => apply(a, op, b) }
        infix left product    { a op:("*" | "/" | "%") b         => apply(a, op, b) }
        prefix not            { "!" a                            => choose(a, Some(0), Some(1)) }
        atom                  { Number(x) => Some(x), "n" => Some(*n), "(" e ")" => e }
    }
}

fn choose(condition: Value, yes: Value, no: Value) -> Value {
    condition.and_then(|it| if it == 0 { no } else { yes })
}

fn truth(value: Value) -> Value {
    choose(value, Some(1), Some(0))
}

fn apply(a: Value, operator: Tok, b: Value) -> Value {
    let (a, b) = (a?, b?);
    Some(match operator {
        Tok::Plus => a.wrapping_add(b),
        Tok::Minus => a.wrapping_sub(b),
        Tok::Star => a.wrapping_mul(b),
        Tok::Slash => a.checked_div(b)?,
        Tok::Percent => a.checked_rem(b)?,
        Tok::Less => (a < b).into(),
        Tok::AtMost => (a <= b).into(),
        Tok::Greater => (a > b).into(),
        Tok::AtLeast => (a >= b).into(),
        Tok::Equal => (a == b).into(),
        _ => (a != b).into(),
    })
}
