//! A tuned parser. It keeps the lexer's item as it comes, asks for a span only on an error, makes no
//! call for a leaf, and has no nesting limit.

use std::ops::Range;

use logos::{Lexer, Logos};

use crate::language::{Op, Output, Tok};

#[derive(Debug, PartialEq)]
pub struct Error {
    pub expected: &'static str,
    pub span: Range<usize>,
}

/// The power of the operand of `-`.
const SIGN: u8 = 6;

pub fn parse<'s, O: Output<'s>>(text: &'s str) -> Result<O, Error> {
    let mut parser = Parser { lexer: Tok::lexer(text), next: None, expected: "an operator" };
    parser.advance();
    match parser.expression(0) {
        Some(output) if parser.next.is_none() => Ok(output),
        _ => Err(Error { expected: parser.expected, span: parser.lexer.span() }),
    }
}

/// A failure is `None`, so that results fit in registers.
struct Parser<'s> {
    lexer: Lexer<'s, Tok<'s>>,
    next: Option<Result<Tok<'s>, ()>>,
    expected: &'static str,
}

#[allow(clippy::inline_always)]
impl<'s> Parser<'s> {
    #[inline(always)]
    fn advance(&mut self) {
        self.next = self.lexer.next();
    }

    #[cold]
    fn fail<O>(&mut self, expected: &'static str) -> Option<O> {
        self.expected = expected;
        None
    }

    #[inline(always)]
    fn expression<O: Output<'s>>(&mut self, least: u8) -> Option<O> {
        let left = self.operand()?;
        self.climb(left, least)
    }

    #[inline(always)]
    fn operand<O: Output<'s>>(&mut self) -> Option<O> {
        let leaf = match self.next {
            Some(Ok(Tok::Name(name))) => O::name(name),
            Some(Ok(Tok::Number(value))) => O::number(value),
            _ => return self.long_operand(),
        };
        self.advance();
        Some(leaf)
    }

    #[inline(never)]
    fn long_operand<O: Output<'s>>(&mut self) -> Option<O> {
        match self.next {
            Some(Ok(Tok::Open)) => self.bracketed(),
            Some(Ok(Tok::Minus)) => {
                self.advance();
                self.expression(SIGN).map(O::negate)
            }
            _ => self.fail("an expression"),
        }
    }

    fn bracketed<O: Output<'s>>(&mut self) -> Option<O> {
        self.advance();
        let inner = self.expression(0)?;
        let Some(Ok(Tok::Close)) = self.next else { return self.fail("`)`") };
        self.advance();
        Some(inner)
    }

    /// The next token's power as an operator, or 0.
    #[inline(always)]
    fn power(&self) -> u8 {
        match self.next {
            Some(Ok(Tok::Or)) => 1,
            Some(Ok(Tok::And)) => 2,
            Some(Ok(Tok::Equal | Tok::Less)) => 3,
            Some(Ok(Tok::Plus | Tok::Minus)) => 4,
            Some(Ok(Tok::Star | Tok::Slash)) => 5,
            Some(Ok(Tok::Caret)) => 7,
            Some(Ok(Tok::Dot | Tok::Open)) => 8,
            _ => 0,
        }
    }

    /// Applies the operators whose power is above `least`.
    fn climb<O: Output<'s>>(&mut self, mut left: O, least: u8) -> Option<O> {
        loop {
            let power = self.power();
            if power <= least {
                return Some(left);
            }
            left = if power == 8 { self.postfix(left)? } else { self.infix(left, power)? };
        }
    }

    #[inline(always)]
    fn postfix<O: Output<'s>>(&mut self, left: O) -> Option<O> {
        if let Some(Ok(Tok::Open)) = self.next {
            return Some(O::binary(Op::Call, left, self.bracketed()?));
        }
        self.advance();
        let Some(Ok(Tok::Name(name))) = self.next else { return self.fail("a name") };
        self.advance();
        Some(O::binary(Op::Field, left, O::name(name)))
    }

    #[inline(always)]
    fn infix<O: Output<'s>>(&mut self, left: O, power: u8) -> Option<O> {
        let op = match self.next {
            Some(Ok(Tok::Or)) => Op::Or,
            Some(Ok(Tok::And)) => Op::And,
            Some(Ok(Tok::Equal)) => Op::Equal,
            Some(Ok(Tok::Less)) => Op::Less,
            Some(Ok(Tok::Plus)) => Op::Add,
            Some(Ok(Tok::Minus)) => Op::Subtract,
            Some(Ok(Tok::Star)) => Op::Multiply,
            Some(Ok(Tok::Slash)) => Op::Divide,
            _ => Op::Power,
        };
        let least = if power > SIGN { SIGN } else { power };
        self.advance();
        let mut right = self.operand()?;
        if self.power() > least {
            right = self.climb(right, least)?;
        }
        Some(O::binary(op, left, right))
    }
}
