//! Ori's table over tokens with payloads, building a boxed tree with the span of each rule.

use pratt_runtime::pratt_grammar;

use super::parser::Parser;
use crate::boxed_tree::{Form, Payload, Tree};
use crate::model::{Input, Rejected, Tag};

pratt_grammar! {
    grammar Expr<'src>: Payload<'src> -> Tree<'src> {
        infix left coalesce   { a op:"??" b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left or         { a op:"||" b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left and        { a op:"&&" b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left bit_or     { a op:"|" b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left bit_xor    { a op:"^" b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left bit_and    { a op:"&" b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left equality   { a op:("==" | "!=") b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left comparison { a op:("<" | ">" | "<=" | ">=") b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left range      { a op:(".." | "..=") b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left shift      { a op:("<<" | ">>") b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left sum        { a op:("+" | "-") b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        infix left product    { a op:("*" | "/" | "%" | "div") b => Form::binary(op.binary_tag(), a, b).at(span!()) }
        prefix unary { op:("-" | "!" | "~") a => Form::unary(op.prefix_tag(), a).at(span!()) }
        postfix access {
            a "." Name(name) => Form::Field(Box::new(a), name).at(span!()),
            a "(" e ")"      => Form::binary(Tag::Call, a, e).at(span!()),
            a "[" e "]"      => Form::binary(Tag::Index, a, e).at(span!()),
            a "?"            => Form::unary(Tag::Try, a).at(span!()),
        }
        atom {
            Name(name)    => Form::Name(name).at(span!()),
            Number(value) => Form::Number(value).at(span!()),
            "(" e ")"     => e,
        }
    }
}

pub fn parse<'src>(
    input: &Input<Payload<'src>>,
    trees: &mut Vec<Tree<'src>>,
) -> Result<(), Rejected> {
    Parser::new(input, trees).statements(Payload::Semicolon, Expr::parse_next, Vec::push)
}
