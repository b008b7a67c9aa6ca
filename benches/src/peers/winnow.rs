//! `dispatch!` in place of `alt`, the empty error type, and no `ErrMode`.

use winnow::combinator::Infix::Left;
use winnow::combinator::{Postfix, dispatch, expression, fail, peek};
use winnow::error::EmptyError;
use winnow::token::any;
use winnow::{Parser, Stateful};

use crate::model::{Arena, Input, Kind, NodeId, Rejected, Span, Tag, Token};

type Stream<'a> = Stateful<&'a [Token], &'a mut Arena>;
type Parsed<T> = Result<T, EmptyError>;

const PREFIX: i64 = 13;
const POSTFIX: i64 = 14;

pub fn parse(input: &Input, arena: &mut Arena) -> Result<(), Rejected> {
    let i = &mut Stream { input: &input.tokens, state: arena };
    while !i.input.is_empty() {
        let root = expr(i, 0).map_err(|_| Rejected)?;
        token(i, Kind::Semicolon).map_err(|_| Rejected)?;
        i.state.push_root(root);
    }
    Ok(())
}

fn expr(i: &mut Stream<'_>, min_power: i64) -> Parsed<NodeId> {
    expression(operand)
        .current_precedence_level(min_power)
        .postfix(dispatch! {peek(kind);
            Kind::Dot => Postfix(POSTFIX, field),
            Kind::OpenParen => Postfix(POSTFIX, |i, a| bracketed(i, a, Tag::Call, Kind::CloseParen)),
            Kind::OpenBracket => Postfix(POSTFIX, |i, a| bracketed(i, a, Tag::Index, Kind::CloseBracket)),
            Kind::Question => Postfix(POSTFIX, question),
            _ => fail,
        })
        .infix(dispatch! {kind;
            Kind::QuestionQuestion => Left(1, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Coalesce, a, b))),
            Kind::PipePipe => Left(2, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Or, a, b))),
            Kind::AmpAmp => Left(3, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::And, a, b))),
            Kind::Pipe => Left(4, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::BitOr, a, b))),
            Kind::Caret => Left(5, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::BitXor, a, b))),
            Kind::Amp => Left(6, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::BitAnd, a, b))),
            Kind::EqEq => Left(7, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Eq, a, b))),
            Kind::BangEq => Left(7, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Ne, a, b))),
            Kind::Lt => Left(8, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Lt, a, b))),
            Kind::Gt => Left(8, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Gt, a, b))),
            Kind::LtEq => Left(8, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Le, a, b))),
            Kind::GtEq => Left(8, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Ge, a, b))),
            Kind::DotDot => Left(9, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Range, a, b))),
            Kind::DotDotEq => Left(9, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::RangeInclusive, a, b))),
            Kind::LtLt => Left(10, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Shl, a, b))),
            Kind::GtGt => Left(10, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Shr, a, b))),
            Kind::Plus => Left(11, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Add, a, b))),
            Kind::Minus => Left(11, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Sub, a, b))),
            Kind::Star => Left(12, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Mul, a, b))),
            Kind::Slash => Left(12, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Div, a, b))),
            Kind::Percent => Left(12, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::Mod, a, b))),
            Kind::Div => Left(12, |i: &mut Stream<'_>, a, b| Ok(i.state.binary(Tag::FloorDiv, a, b))),
            _ => fail,
        })
        .parse_next(i)
}

/// Prefix operators are parsed here, since a `Prefix` fold cannot see its operator's span.
#[inline]
fn operand(i: &mut Stream<'_>) -> Parsed<NodeId> {
    let Token { kind, span } = any(i)?;
    match kind {
        Kind::Name => Ok(i.state.leaf(Tag::Name, span)),
        Kind::Number => Ok(i.state.leaf(Tag::Number, span)),
        Kind::OpenParen => {
            let inner = expr(i, 0)?;
            token(i, Kind::CloseParen)?;
            Ok(inner)
        }
        _ => {
            let tag = kind.prefix_op().ok_or(EmptyError)?;
            let operand = expr(i, PREFIX)?;
            Ok(i.state.prefix(tag, span, operand))
        }
    }
}

fn field(i: &mut Stream<'_>, operand: NodeId) -> Parsed<NodeId> {
    kind(i)?;
    let name = token(i, Kind::Name)?;
    Ok(i.state.postfix(Tag::Field, operand, name))
}

fn question(i: &mut Stream<'_>, operand: NodeId) -> Parsed<NodeId> {
    let question = token(i, Kind::Question)?;
    Ok(i.state.postfix(Tag::Try, operand, question))
}

#[inline]
fn bracketed(i: &mut Stream<'_>, operand: NodeId, tag: Tag, closer: Kind) -> Parsed<NodeId> {
    kind(i)?;
    let inner = expr(i, 0)?;
    let close = token(i, closer)?;
    Ok(i.state.bracketed(tag, operand, inner, close))
}

#[inline]
fn kind(i: &mut Stream<'_>) -> Parsed<Kind> {
    any.map(|token: Token| token.kind).parse_next(i)
}

#[inline]
fn token(i: &mut Stream<'_>, kind: Kind) -> Parsed<Span> {
    any.verify_map(|token: Token| (token.kind == kind).then_some(token.span)).parse_next(i)
}
