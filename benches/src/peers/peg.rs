//! `precedence!` runs actions inside shared closures, so the arena needs a `RefCell`.

use std::cell::RefCell;

use crate::model::{Arena, Input, Kind, NodeId, Rejected, Tag, Token};

peg::parser! {
    grammar ori(arena: &RefCell<&mut Arena>) for [Token] {
        pub rule statements() = statement()*

        rule statement() = e:expr() [Token { kind: Kind::Semicolon, .. }] { arena.borrow_mut().push_root(e) }

        rule expr() -> NodeId = precedence! {
            a:(@) [Token { kind: op @ Kind::QuestionQuestion, .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ Kind::PipePipe, .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ Kind::AmpAmp, .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ Kind::Pipe, .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ Kind::Caret, .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ Kind::Amp, .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ (Kind::EqEq | Kind::BangEq), .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ (Kind::Lt | Kind::Gt | Kind::LtEq | Kind::GtEq), .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ (Kind::DotDot | Kind::DotDotEq), .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ (Kind::LtLt | Kind::GtGt), .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ (Kind::Plus | Kind::Minus), .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            a:(@) [Token { kind: op @ (Kind::Star | Kind::Slash | Kind::Percent | Kind::Div), .. }] b:@ {
                arena.borrow_mut().binary(op.binary_tag(), a, b)
            }
            --
            [Token { kind: op @ (Kind::Minus | Kind::Bang | Kind::Tilde), span }] a:(@) {
                arena.borrow_mut().prefix(op.prefix_tag(), span, a)
            }
            --
            a:(@) [Token { kind: Kind::Dot, .. }] [Token { kind: Kind::Name, span }] {
                arena.borrow_mut().postfix(Tag::Field, a, span)
            }
            a:(@) [Token { kind: Kind::OpenParen, .. }] e:expr() [Token { kind: Kind::CloseParen, span }] {
                arena.borrow_mut().bracketed(Tag::Call, a, e, span)
            }
            a:(@) [Token { kind: Kind::OpenBracket, .. }] e:expr() [Token { kind: Kind::CloseBracket, span }] {
                arena.borrow_mut().bracketed(Tag::Index, a, e, span)
            }
            a:(@) [Token { kind: Kind::Question, span }] { arena.borrow_mut().postfix(Tag::Try, a, span) }
            --
            [Token { kind: Kind::Name, span }] { arena.borrow_mut().leaf(Tag::Name, span) }
            [Token { kind: Kind::Number, span }] { arena.borrow_mut().leaf(Tag::Number, span) }
            [Token { kind: Kind::OpenParen, .. }] e:expr() [Token { kind: Kind::CloseParen, .. }] { e }
        }
    }
}

pub fn parse(input: &Input, arena: &mut Arena) -> Result<(), Rejected> {
    ori::statements(&input.tokens, &RefCell::new(arena)).map_err(|_| Rejected)
}
