//! The tokens of a formula, and what both parsers make of it.

use std::fmt::Debug;

use logos::Logos;
use pratt_runtime::Token;

#[rustfmt::skip]
#[derive(Logos, Token, Clone, Copy, Debug)]
#[logos(skip " +")]
pub enum Tok<'s> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())] Number(i64),
    #[regex("[a-z_]+")] Name(&'s str),
    #[token("||")] Or,
    #[token("&&")] And,
    #[token("==")] Equal,
    #[token("<")]  Less,
    #[token("+")]  Plus,
    #[token("-")]  Minus,
    #[token("*")]  Star,
    #[token("/")]  Slash,
    #[token("^")]  Caret,
    #[token(".")]  Dot,
    #[token("(")]  Open,
    #[token(")")]  Close,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op { Or, And, Equal, Less, Add, Subtract, Multiply, Divide, Power, Field, Call }

pub trait Output<'s>: Debug + PartialEq {
    fn number(value: i64) -> Self;
    fn name(name: &'s str) -> Self;
    fn negate(operand: Self) -> Self;
    fn binary(op: Op, left: Self, right: Self) -> Self;
}

/// A checksum of the tree, which costs about as much as arithmetic and cannot fail.
impl Output<'_> for i64 {
    fn number(value: i64) -> Self {
        value
    }

    fn name(name: &str) -> Self {
        name.as_bytes()[0].into()
    }

    fn negate(operand: Self) -> Self {
        !operand
    }

    fn binary(op: Op, left: Self, right: Self) -> Self {
        left.rotate_left(5) ^ right.wrapping_add(op as i64)
    }
}

#[derive(Debug, PartialEq)]
pub enum Tree<'s> {
    Number(i64),
    Name(&'s str),
    Negate(Box<Self>),
    Binary(Op, Box<Self>, Box<Self>),
}

impl<'s> Output<'s> for Tree<'s> {
    fn number(value: i64) -> Self {
        Self::Number(value)
    }

    fn name(name: &'s str) -> Self {
        Self::Name(name)
    }

    fn negate(operand: Self) -> Self {
        Self::Negate(Box::new(operand))
    }

    fn binary(op: Op, left: Self, right: Self) -> Self {
        Self::Binary(op, Box::new(left), Box::new(right))
    }
}
