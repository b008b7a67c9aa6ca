//! Neither `pratt_runtime` nor `std` names a crate here, so this builds only if no expansion
//! relies on them.
#![no_std]

use parsing::{Token, pratt_grammar};

#[derive(Token)]
#[pratt(crate = parsing)]
pub enum Tok {
    Num(u32),
    #[token("<")]
    Less,
    #[token("+")]
    Plus,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
}

pratt_grammar! {
    recover { report(_) => *errors += 1 }

    pub grammar Expr(errors: &mut u32): Tok -> u32 {
        infix none less  { a "<" b => u32::from(a < b) }
        infix left shift { a "<" ~ "<" b => a << b }
        infix left sum   { a "+" b => a + b }
        atom             { Num(n) => n, "[" items:[e]* "]" => items.iter().product() }
        missing => 0;
    }
}

#[test]
fn the_grammar_parses_and_recovers() {
    use Tok::{Close, Less, Num, Open, Plus};
    let mut errors = 0;
    let tokens = [Open, Num(2), Num(3), Close, Less, Less, Num(1), Plus];
    assert_eq!((Expr::parse(tokens, &mut errors), errors), (Ok(12), 1));
}
