//! The empty error type, a tuple of operators, and no boxing but that of `recursive`.

use std::mem;

use chumsky::extra::{Full, SimpleState};
use chumsky::input::MapExtra;
use chumsky::pratt::{infix, left, postfix, prefix};
use chumsky::prelude::{EmptyErr, IterParser, Parser, choice, recursive, select};

use crate::model::{Arena, Input, Kind, NodeId, Rejected, Span, Tag, Token};

type Extra = Full<EmptyErr, SimpleState<Arena>, ()>;
type Action<'a, 'b> = MapExtra<'a, 'b, &'a [Token], Extra>;

pub fn parse(input: &Input, arena: &mut Arena) -> Result<(), Rejected> {
    let statement = expr()
        .then_ignore(token(Kind::Semicolon))
        .map_with(|root, e: &mut Action| e.state().push_root(root));
    let mut state = SimpleState(mem::take(arena));
    let result = statement.repeated().collect::<()>().parse_with_state(&input.tokens, &mut state);
    *arena = state.0;
    result.into_result().map_err(|_| Rejected)
}

fn token<'a>(kind: Kind) -> impl Parser<'a, &'a [Token], Span, Extra> + Copy {
    select! { Token { kind: found, span } if found == kind => span }
}

macro_rules! level {
    ($power:literal, $operators:pat) => {
        infix(
            left($power),
            select! { Token { kind: op @ $operators, .. } => op },
            |a, op: Kind, b, e: &mut Action| e.state().binary(op.binary_tag(), a, b),
        )
    };
}

fn expr<'a>() -> impl Parser<'a, &'a [Token], NodeId, Extra> {
    recursive(|expr| {
        let between = |open, close| token(open).ignore_then(expr.clone()).then(token(close));
        let leaf = select! {
            Token { kind: Kind::Name, span } => (Tag::Name, span),
            Token { kind: Kind::Number, span } => (Tag::Number, span),
        };
        let atom = choice((
            leaf.map_with(|(tag, span), e: &mut Action| e.state().leaf(tag, span)),
            between(Kind::OpenParen, Kind::CloseParen).map(|(inner, _)| inner),
        ));
        let unary =
            select! { op @ Token { kind: Kind::Minus | Kind::Bang | Kind::Tilde, .. } => op };
        let field = token(Kind::Dot).ignore_then(token(Kind::Name));
        let call = between(Kind::OpenParen, Kind::CloseParen);
        let index = between(Kind::OpenBracket, Kind::CloseBracket);

        // Operators are tried in this order, so the common ones come first.
        atom.pratt((
            postfix(14, field, |a, name, e: &mut Action| e.state().postfix(Tag::Field, a, name)),
            postfix(14, call, |a, (inner, close), e: &mut Action| {
                e.state().bracketed(Tag::Call, a, inner, close)
            }),
            postfix(14, index, |a, (inner, close), e: &mut Action| {
                e.state().bracketed(Tag::Index, a, inner, close)
            }),
            postfix(14, token(Kind::Question), |a, question, e: &mut Action| {
                e.state().postfix(Tag::Try, a, question)
            }),
            prefix(13, unary, |op: Token, a, e: &mut Action| {
                e.state().prefix(op.kind.prefix_tag(), op.span, a)
            }),
            level!(12, Kind::Star | Kind::Slash | Kind::Percent | Kind::Div),
            level!(11, Kind::Plus | Kind::Minus),
            level!(10, Kind::LtLt | Kind::GtGt),
            level!(9, Kind::DotDot | Kind::DotDotEq),
            level!(8, Kind::Lt | Kind::Gt | Kind::LtEq | Kind::GtEq),
            level!(7, Kind::EqEq | Kind::BangEq),
            level!(6, Kind::Amp),
            level!(5, Kind::Caret),
            level!(4, Kind::Pipe),
            level!(3, Kind::AmpAmp),
            level!(2, Kind::PipePipe),
            level!(1, Kind::QuestionQuestion),
        ))
    })
}
