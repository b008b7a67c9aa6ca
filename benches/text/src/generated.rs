//! The parser as the README would write it.

use logos::Logos;
use pratt_runtime::{Error, pratt_grammar};

use crate::language::{Op, Output, Tok};

pratt_grammar! {
    grammar Formula<'s, O>: Tok<'s> -> O where O: Output<'s> {
        infix left or  { a "||" b => O::binary(Op::Or, a, b) }
        infix left and { a "&&" b => O::binary(Op::And, a, b) }
        infix left comparison {
            a "==" b => O::binary(Op::Equal, a, b),
            a "<" b  => O::binary(Op::Less, a, b),
        }
        infix left sum {
            a "+" b => O::binary(Op::Add, a, b),
            a "-" b => O::binary(Op::Subtract, a, b),
        }
        infix left product {
            a "*" b => O::binary(Op::Multiply, a, b),
            a "/" b => O::binary(Op::Divide, a, b),
        }
        prefix sign       { "-" a => O::negate(a) }
        infix right power { a "^" b => O::binary(Op::Power, a, b) }
        postfix access {
            a "." Name(name) => O::binary(Op::Field, a, O::name(name)),
            a "(" b ")"      => O::binary(Op::Call, a, b),
        }
        atom {
            Number(value) => O::number(value),
            Name(name)    => O::name(name),
            "(" a ")"     => a,
        }
    }
}

pub fn parse<'s, O: Output<'s>>(text: &'s str) -> Result<O, Error> {
    Formula::parse(Tok::lexer(text).spanned())
}
