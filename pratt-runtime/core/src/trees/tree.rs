use core::{array, fmt};

use proc_macro2::extra::DelimSpan;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use syn::{Lifetime, Lit, token};

use super::kinds::{indexed, labelled, sorted, spelt};
use crate::__private::{Index, Kind};
use crate::Token;

macro_rules! token {
    (labelled { $($label:literal $Labelled:ident,)* } spelt { $($text:literal $Spelt:ident,)* }) => {
        /// Numbers the variants.
        enum Variant { $($Labelled,)* $($Spelt,)* }

        const INDEX: Index = Index {
            variants: &sorted([
                $((stringify!($Labelled), Variant::$Labelled as usize),)*
                $((stringify!($Spelt), Variant::$Spelt as usize),)*
            ]),
            spellings: &sorted([$(($text, Variant::$Spelt as usize),)*]),
        };

        impl Token for Tree {
            const __KINDS: &'static [Kind] =
                &indexed([$(labelled($label),)* $(spelt(&[$text]),)*], &INDEX);

            #[inline]
            fn __kind(&self) -> usize {
                match self {
                    $(Self::$Labelled(_) => Variant::$Labelled as usize,)*
                    $(Self::$Spelt(_) => Variant::$Spelt as usize,)*
                }
            }
        }
    };
}

/// Each name is that of syn's type for the token.
macro_rules! tree {
    (
        labelled { $($(#[$doc:meta])* $label:literal $Name:ident($Field:ty),)* }
        punctuation { $($symbol:literal $Symbol:ident,)* }
        keywords { $($word:literal $Word:ident,)* }
        brackets { $($opener:literal $Open:ident $closer:literal $Close:ident $Pair:ident,)* }
    ) => {
        /// A token of a [`Trees`](super::Trees) cursor, as Rust's own lexer divides them.
        ///
        /// Rules write punctuation, keywords and brackets by their spelling, and the rest as
        /// patterns: `Ident(name)`, `Lit(syn::Lit::Int(number))`.
        ///
        /// `into()` makes syn's token of any punctuation, keyword or bracket, at this token's place.
        /// After `plus:"+"`, `plus.into()` is a `Token![+]`.
        ///
        /// ```
        /// use pratt_runtime::trees::{Tree, Trees};
        /// use pratt_runtime::{Cursor, Token};
        /// use syn::parse::{ParseStream, Parser};
        ///
        /// let tokens = |input: ParseStream| {
        ///     let mut trees = Trees::new(input);
        ///     Ok(std::iter::from_fn(|| trees.bump()).collect::<Vec<Tree>>())
        /// };
        /// let tokens = tokens.parse_str("a <= ()").unwrap();
        /// let spellings = tokens.iter().map(Token::spelling);
        /// assert!(spellings.eq([None, Some("<="), Some("("), Some(")")]));
        /// ```
        #[derive(Clone)]
        #[non_exhaustive]
        pub enum Tree {
            $($(#[$doc])* $Name($Field),)*
            $(
                #[doc = concat!("`", $opener, "`")] $Open(token::$Pair),
                #[doc = concat!("`", $closer, "`")] $Close(token::$Pair),
            )*
            $(#[doc = concat!("`", $symbol, "`")] $Symbol(token::$Symbol),)*
            $(#[doc = concat!("`", $word, "`")] $Word(token::$Word),)*
        }

        token! {
            labelled { $($label $Name,)* }
            spelt { $($opener $Open, $closer $Close,)* $($symbol $Symbol,)* $($word $Word,)* }
        }

        impl Tree {
            /// Where the token is. For several characters of punctuation it is the first one's span
            /// if the compiler cannot join spans.
            #[must_use]
            pub fn span(&self) -> Span {
                match self {
                    Self::Ident(name) => name.span(),
                    Self::Lit(literal) => literal.span(),
                    Self::Lifetime(lifetime) => lifetime.span(),
                    Self::OpenInvisible(group) | Self::CloseInvisible(group) => group.span,
                    Self::Other(span) => *span,
                    $(Self::$Open(pair) => pair.span.open(),)*
                    $(Self::$Close(pair) => pair.span.close(),)*
                    $(Self::$Symbol(symbol) => join(&symbol.spans),)*
                    $(Self::$Word(word) => word.span,)*
                }
            }

            /// `spans` has one for each character of `text`.
            #[inline]
            pub(super) fn punctuation(text: &str, spans: &[Span]) -> Option<Self> {
                Some(match text {
                    $($symbol => Self::$Symbol(token::$Symbol {
                        spans: array::from_fn(|index| spans[index]),
                    }),)*
                    _ => return None,
                })
            }

            #[inline]
            pub(super) fn keyword(text: &str, span: Span) -> Option<Self> {
                Some(match text {
                    $($word => Self::$Word(token::$Word { span }),)*
                    _ => return None,
                })
            }
        }

        $(impl From<Tree> for token::$Symbol {
            #[inline]
            fn from(tree: Tree) -> Self {
                if let Tree::$Symbol(symbol) = tree { symbol } else { token::$Symbol(tree.span()) }
            }
        })*

        $(impl From<Tree> for token::$Word {
            #[inline]
            fn from(tree: Tree) -> Self {
                if let Tree::$Word(word) = tree { word } else { token::$Word(tree.span()) }
            }
        })*

        $(impl From<Tree> for token::$Pair {
            #[inline]
            fn from(tree: Tree) -> Self {
                match tree {
                    Tree::$Open(pair) | Tree::$Close(pair) => pair,
                    other => token::$Pair(pair_at(other.span())),
                }
            }
        })*
    };
}

tree! {
    labelled {
        /// A name. That includes raw names, and words such as `union` that are keywords only in
        /// some places.
        "a name" Ident(Ident),
        /// A literal, `true` or `false`.
        "a literal" Lit(Lit),
        /// A lifetime or a label, even one in an invisible group.
        "a lifetime" Lifetime(Lifetime),
        /// The start of an invisible group, such as a `macro_rules!` macro makes of `$e:expr`.
        "a macro's fragment" OpenInvisible(token::Group),
        /// The end of an invisible group.
        "the end of a macro's fragment" CloseInvisible(token::Group),
        /// Punctuation that is no token of Rust's, such as a `'` without a name.
        "punctuation" Other(Span),
    }
    punctuation {
        "+" Plus, "-" Minus, "*" Star, "/" Slash, "%" Percent, "^" Caret, "!" Not, "&" And, "|" Or,
        "&&" AndAnd, "||" OrOr, "<<" Shl, ">>" Shr, "+=" PlusEq, "-=" MinusEq, "*=" StarEq,
        "/=" SlashEq, "%=" PercentEq, "^=" CaretEq, "&=" AndEq, "|=" OrEq, "<<=" ShlEq, ">>=" ShrEq,
        "=" Eq, "==" EqEq, "!=" Ne, "<" Lt, ">" Gt, "<=" Le, ">=" Ge, "@" At, "_" Underscore,
        "." Dot, ".." DotDot, "..." DotDotDot, "..=" DotDotEq, "," Comma, ";" Semi, ":" Colon,
        "::" PathSep, "->" RArrow, "<-" LArrow, "=>" FatArrow, "#" Pound, "$" Dollar, "?" Question,
        "~" Tilde,
    }
    keywords {
        "abstract" Abstract, "as" As, "async" Async, "await" Await, "become" Become, "box" Box,
        "break" Break, "const" Const, "continue" Continue, "crate" Crate, "do" Do, "dyn" Dyn,
        "else" Else, "enum" Enum, "extern" Extern, "final" Final, "fn" Fn, "for" For, "if" If,
        "impl" Impl, "in" In, "let" Let, "loop" Loop, "macro" Macro, "match" Match, "mod" Mod,
        "move" Move, "mut" Mut, "override" Override, "priv" Priv, "pub" Pub, "ref" Ref,
        "return" Return, "Self" SelfType, "self" SelfValue, "static" Static, "struct" Struct,
        "super" Super, "trait" Trait, "try" Try, "type" Type, "typeof" Typeof, "unsafe" Unsafe,
        "unsized" Unsized, "use" Use, "virtual" Virtual, "where" Where, "while" While,
        "yield" Yield,
    }
    brackets {
        "(" OpenParen ")" CloseParen Paren,
        "[" OpenBracket "]" CloseBracket Bracket,
        "{" OpenBrace "}" CloseBrace Brace,
    }
}

/// From the first to the last, or else the first.
pub(super) fn join(spans: &[Span]) -> Span {
    spans[0].join(spans[spans.len() - 1]).unwrap_or(spans[0])
}

fn pair_at(span: Span) -> DelimSpan {
    let mut group = Group::new(Delimiter::None, TokenStream::new());
    group.set_span(span);
    group.delim_span()
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ident(name) => write!(f, "`{name}`"),
            Self::Lifetime(lifetime) => write!(f, "`{lifetime}`"),
            _ => write!(f, "{}", self.symbol()),
        }
    }
}
