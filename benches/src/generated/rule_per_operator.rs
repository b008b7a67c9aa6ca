//! Ori's table with a rule and an action for each operator.

use pratt_runtime::pratt_grammar;

use super::parser::Parser;
use crate::model::{Arena, Input, Kind, NodeId, Rejected, Tag};

pratt_grammar! {
    grammar Expr<'a>(p: &mut Parser<'a>): Kind -> NodeId {
        infix left coalesce { a "??" b => p.out.binary(Tag::Coalesce, a, b) }
        infix left or { a "||" b => p.out.binary(Tag::Or, a, b) }
        infix left and { a "&&" b => p.out.binary(Tag::And, a, b) }
        infix left bit_or { a "|" b => p.out.binary(Tag::BitOr, a, b) }
        infix left bit_xor { a "^" b => p.out.binary(Tag::BitXor, a, b) }
        infix left bit_and { a "&" b => p.out.binary(Tag::BitAnd, a, b) }
        infix left equality {
            a "==" b => p.out.binary(Tag::Eq, a, b),
            a "!=" b => p.out.binary(Tag::Ne, a, b),
        }
        infix left comparison {
            a "<" b => p.out.binary(Tag::Lt, a, b),
            a ">" b => p.out.binary(Tag::Gt, a, b),
            a "<=" b => p.out.binary(Tag::Le, a, b),
            a ">=" b => p.out.binary(Tag::Ge, a, b),
        }
        infix left range {
            a ".." b => p.out.binary(Tag::Range, a, b),
            a "..=" b => p.out.binary(Tag::RangeInclusive, a, b),
        }
        infix left shift {
            a "<<" b => p.out.binary(Tag::Shl, a, b),
            a ">>" b => p.out.binary(Tag::Shr, a, b),
        }
        infix left sum {
            a "+" b => p.out.binary(Tag::Add, a, b),
            a "-" b => p.out.binary(Tag::Sub, a, b),
        }
        infix left product {
            a "*" b => p.out.binary(Tag::Mul, a, b),
            a "/" b => p.out.binary(Tag::Div, a, b),
            a "%" b => p.out.binary(Tag::Mod, a, b),
            a "div" b => p.out.binary(Tag::FloorDiv, a, b),
        }
        prefix unary {
            op:"-" a => p.out.prefix(Tag::Neg, span!(op).into(), a),
            op:"!" a => p.out.prefix(Tag::Not, span!(op).into(), a),
            op:"~" a => p.out.prefix(Tag::BitNot, span!(op).into(), a),
        }
        postfix access {
            a "." name:Name   => p.out.postfix(Tag::Field, a, span!(name).into()),
            a "(" e close:")" => p.out.bracketed(Tag::Call, a, e, span!(close).into()),
            a "[" e close:"]" => p.out.bracketed(Tag::Index, a, e, span!(close).into()),
            a question:"?"    => p.out.postfix(Tag::Try, a, span!(question).into()),
        }
        atom {
            Name      => p.out.leaf(Tag::Name, span!().into()),
            Number    => p.out.leaf(Tag::Number, span!().into()),
            "(" e ")" => e,
        }
    }
}

pub fn parse(input: &Input, arena: &mut Arena) -> Result<(), Rejected> {
    Parser::new(input, arena).statements(Kind::Semicolon, Expr::parse_next, Arena::push_root)
}
