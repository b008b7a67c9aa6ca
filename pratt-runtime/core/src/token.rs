use core::fmt;

use crate::__private::Kind;
use crate::excerpt::Escaped;

/// A token enum whose variants a grammar can name by their spelling, as in `"+"`.
///
/// Implement it with `#[derive(Token)]`. A type that cannot have the derive
/// works in a grammar without this trait.
///
/// ```
/// use pratt_runtime::{Symbol, Token};
///
/// #[derive(Token)]
/// enum Tok {
///     #[token("+")] Plus,
///     #[label("a number")] Num(f64),
/// }
///
/// assert_eq!(Tok::Plus.spelling(), Some("+"));
/// assert_eq!(Tok::Num(1.0).symbol(), Symbol::Label("a number"));
/// ```
pub trait Token {
    /// One entry for each variant, in order.
    #[doc(hidden)]
    const __KINDS: &'static [Kind];

    /// This token's index in `__KINDS`.
    #[doc(hidden)]
    fn __kind(&self) -> usize;

    /// The text of its variant's `#[token]`, or of the first if there are several. A variant that
    /// can be other text too, by a `#[regex]` or a callback that may read on, has none.
    fn spelling(&self) -> Option<&'static str> {
        let kind = &Self::__KINDS[self.__kind()];
        kind.spellings.first().copied().filter(|_| !kind.ambiguous)
    }

    /// How messages name this token: by its label, else its spelling, else its variant.
    fn symbol(&self) -> Symbol {
        Self::__KINDS[self.__kind()].symbol
    }
}

/// How a message names a token or an operand.
///
/// ```
/// use pratt_runtime::Symbol;
///
/// assert_eq!(Symbol::Spelling("+").to_string(), "`+`");
/// assert_eq!(Symbol::Label("a number").to_string(), "a number");
/// assert_eq!(Symbol::End.to_string(), "the end of the input");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symbol {
    /// Text as it stands in the input or the grammar. It displays in backticks, on one line.
    Spelling(&'static str),
    /// A description such as "a number". It displays as it is.
    Label(&'static str),
    /// The end of the input.
    End,
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spelling(text) => write!(f, "`{}`", Escaped(text)),
            Self::Label(text) => f.write_str(text),
            Self::End => f.write_str("the end of the input"),
        }
    }
}
