use core::convert::Infallible;

use crate::Span;

/// An item of the iterator that a [`Stream`](crate::Stream) of `T` reads.
///
/// It is a token or a lexer's `Result`, with or without a span, in the shapes listed below. The span is
/// a [`Span`], a `Range<usize>`, or two offsets around the token. A borrowed item is cloned. Implement
/// this for a struct of your own that holds a token and its place.
///
/// ```
/// use pratt_runtime::{Lexeme, Span, pratt_grammar};
///
/// struct Placed { sign: char, at: usize }
///
/// impl Lexeme<char> for Placed {
///     type Error = std::convert::Infallible;
///
///     fn into_parts(self) -> (Result<char, Self::Error>, Option<Span>) {
///         (Ok(self.sign), Some(Span::new(self.at, self.at + 1)))
///     }
/// }
///
/// pratt_grammar! {
///     grammar Place: char -> Span { atom { 'x' => span!() } }
/// }
///
/// assert_eq!(Place::parse([Placed { sign: 'x', at: 7 }]), Ok(Span::new(7, 8)));
/// ```
#[cfg_attr(
    not(no_diagnostic_namespace),
    diagnostic::on_unimplemented(
        message = "`{Self}` is not a `{T}` token",
        note = "pass an iterator of `{T}`, of `({T}, span)` or of `(Result<{T}, _>, span)`, or implement `Lexeme<{T}>`"
    )
)]
pub trait Lexeme<T> {
    /// The lexer's error.
    type Error;

    /// Whether no item has a span, which tells how to place an error that comes first.
    #[doc(hidden)]
    const __COUNTED: bool = false;

    /// The token or the lexer's error, and its span if it has one. Items without spans are counted.
    /// Among items with spans, an error without one gets an empty span after the token before it.
    fn into_parts(self) -> (Result<T, Self::Error>, Option<Span>);
}

impl<T> Lexeme<T> for T {
    type Error = Infallible;
    const __COUNTED: bool = true;

    #[inline]
    fn into_parts(self) -> (Result<T, Infallible>, Option<Span>) {
        (Ok(self), None)
    }
}

impl<T: Clone> Lexeme<T> for &T {
    type Error = Infallible;
    const __COUNTED: bool = true;

    #[inline]
    fn into_parts(self) -> (Result<T, Infallible>, Option<Span>) {
        (Ok(self.clone()), None)
    }
}

impl<T, S: Into<Span>> Lexeme<T> for (T, S) {
    type Error = Infallible;

    #[inline]
    fn into_parts(self) -> (Result<T, Infallible>, Option<Span>) {
        (Ok(self.0), Some(self.1.into()))
    }
}

impl<T: Clone, S: Clone + Into<Span>> Lexeme<T> for &(T, S) {
    type Error = Infallible;

    #[inline]
    fn into_parts(self) -> (Result<T, Infallible>, Option<Span>) {
        (Ok(self.0.clone()), Some(self.1.clone().into()))
    }
}

impl<T, E> Lexeme<T> for Result<T, E> {
    type Error = E;
    const __COUNTED: bool = true;

    #[inline]
    fn into_parts(self) -> (Result<T, E>, Option<Span>) {
        (self, None)
    }
}

impl<T, E, S: Into<Span>> Lexeme<T> for (Result<T, E>, S) {
    type Error = E;

    #[inline(always)]
    fn into_parts(self) -> (Result<T, E>, Option<Span>) {
        (self.0, Some(self.1.into()))
    }
}

impl<T: Clone, E: Clone, S: Clone + Into<Span>> Lexeme<T> for &(Result<T, E>, S) {
    type Error = E;

    #[inline]
    fn into_parts(self) -> (Result<T, E>, Option<Span>) {
        (self.0.clone(), Some(self.1.clone().into()))
    }
}

impl<T> Lexeme<T> for (usize, T, usize) {
    type Error = Infallible;

    #[inline]
    fn into_parts(self) -> (Result<T, Infallible>, Option<Span>) {
        (Ok(self.1), Some(Span::new(self.0, self.2)))
    }
}

/// The error has no span, and is placed just after the token before it.
impl<T, E, S: Into<Span>> Lexeme<T> for Result<(T, S), E> {
    type Error = E;

    #[inline]
    fn into_parts(self) -> (Result<T, E>, Option<Span>) {
        match self {
            Ok((token, span)) => (Ok(token), Some(span.into())),
            Err(error) => (Err(error), None),
        }
    }
}

/// The shape of LALRPOP's lexers. The error is placed just after the token before it.
impl<T, E> Lexeme<T> for Result<(usize, T, usize), E> {
    type Error = E;

    #[inline]
    fn into_parts(self) -> (Result<T, E>, Option<Span>) {
        Lexeme::<T>::into_parts(self.map(|(start, token, end)| (token, start..end)))
    }
}
