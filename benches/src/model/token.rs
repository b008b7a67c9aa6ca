use super::{Span, Tag};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<K = Kind> {
    pub kind: K,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct BinaryOp {
    pub tag: Tag,
    pub power: u8,
}

/// Declares a token enum with the given variants and Ori's operators and punctuation.
///
/// `build_cost` drops the derives that a parser does not need, so each has a line of its own.
macro_rules! ori_tokens {
    ($(#[$doc:meta])* pub enum $name:ident $(<$src:lifetime>)? { $($own:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[derive(pratt_runtime::Token)]
        #[derive(logos::Logos)]
        #[logos(skip " ")]
        pub enum $name $(<$src>)? {
            $($own)*
            #[token("??")]
            QuestionQuestion,
            #[token("||")]
            PipePipe,
            #[token("&&")]
            AmpAmp,
            #[token("|")]
            Pipe,
            #[token("^")]
            Caret,
            #[token("&")]
            Amp,
            #[token("==")]
            EqEq,
            #[token("!=")]
            BangEq,
            #[token("<")]
            Lt,
            #[token(">")]
            Gt,
            #[token("<=")]
            LtEq,
            #[token(">=")]
            GtEq,
            #[token("..")]
            DotDot,
            #[token("..=")]
            DotDotEq,
            #[token("<<")]
            LtLt,
            #[token(">>")]
            GtGt,
            #[token("+")]
            Plus,
            #[token("-")]
            Minus,
            #[token("*")]
            Star,
            #[token("/")]
            Slash,
            #[token("%")]
            Percent,
            #[token("div")]
            Div,
            #[token("!")]
            Bang,
            #[token("~")]
            Tilde,
            #[token(".")]
            Dot,
            #[token("?")]
            Question,
            #[token("(")]
            OpenParen,
            #[token(")")]
            CloseParen,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token(":")]
            Colon,
            #[token("->")]
            Arrow,
            #[token(";")]
            Semicolon,
        }

        impl $(<$src>)? $name $(<$src>)? {
            #[inline]
            pub fn binary_op(self) -> Option<$crate::model::token::BinaryOp> {
                let (tag, power) = match self {
                    Self::QuestionQuestion => (Tag::Coalesce, 1),
                    Self::PipePipe => (Tag::Or, 2),
                    Self::AmpAmp => (Tag::And, 3),
                    Self::Pipe => (Tag::BitOr, 4),
                    Self::Caret => (Tag::BitXor, 5),
                    Self::Amp => (Tag::BitAnd, 6),
                    Self::EqEq => (Tag::Eq, 7),
                    Self::BangEq => (Tag::Ne, 7),
                    Self::Lt => (Tag::Lt, 8),
                    Self::Gt => (Tag::Gt, 8),
                    Self::LtEq => (Tag::Le, 8),
                    Self::GtEq => (Tag::Ge, 8),
                    Self::DotDot => (Tag::Range, 9),
                    Self::DotDotEq => (Tag::RangeInclusive, 9),
                    Self::LtLt => (Tag::Shl, 10),
                    Self::GtGt => (Tag::Shr, 10),
                    Self::Plus => (Tag::Add, 11),
                    Self::Minus => (Tag::Sub, 11),
                    Self::Star => (Tag::Mul, 12),
                    Self::Slash => (Tag::Div, 12),
                    Self::Percent => (Tag::Mod, 12),
                    Self::Div => (Tag::FloorDiv, 12),
                    _ => return None,
                };
                Some($crate::model::token::BinaryOp { tag, power })
            }

            #[inline]
            pub fn prefix_op(self) -> Option<Tag> {
                match self {
                    Self::Minus => Some(Tag::Neg),
                    Self::Bang => Some(Tag::Not),
                    Self::Tilde => Some(Tag::BitNot),
                    _ => None,
                }
            }

            #[inline]
            pub fn binary_tag(self) -> Tag {
                self.binary_op().expect("a binary operator").tag
            }

            #[inline]
            pub fn prefix_tag(self) -> Tag {
                self.prefix_op().expect("a prefix operator")
            }
        }
    };
}
pub(crate) use ori_tokens;

ori_tokens! {
    pub enum Kind {
        #[regex("[a-z]+")]
        Name,
        #[regex("[A-Z][a-z]*")]
        Upper,
        #[regex("[0-9]+")]
        Number,
    }
}
