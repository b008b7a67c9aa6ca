use crate::Span;

/// A lexer that a parser can direct: a function of an offset and a mode.
///
/// It changes nothing, so a token that was read ahead can be thrown away. What it must remember from
/// one token to the next goes in its mode. [`Scanner`](crate::Scanner) makes a cursor of it.
///
/// ```
/// use pratt_runtime::{Scan, Span};
///
/// /// Gives characters, and skips spaces unless they are between quotes.
/// struct Lexer<'a>(&'a str);
///
/// impl Scan for Lexer<'_> {
///     type Token = char;
///     type Mode = bool;
///     type Error = ();
///
///     fn scan(&self, at: usize, is_quoted: &mut bool) -> Option<(Result<char, ()>, Span)> {
///         let (skipped, c) = self.0[at..].char_indices().find(|it| *is_quoted || it.1 != ' ')?;
///         *is_quoted ^= c == '"';
///         Some((Ok(c), Span::new(at + skipped, at + skipped + c.len_utf8())))
///     }
/// }
///
/// assert_eq!(Lexer("a b").scan(1, &mut false), Some((Ok('b'), Span::new(2, 3))));
/// assert_eq!(Lexer("a b").scan(1, &mut true), Some((Ok(' '), Span::new(1, 2))));
/// ```
pub trait Scan {
    /// What the grammar matches on.
    type Token;

    /// How the lexer reads, usually an enum of your own.
    type Mode: Clone + PartialEq;

    /// The lexer's own error.
    type Error;

    /// The first token or error from the offset `at` on, or `None` if there is none.
    ///
    /// The next call gets the end of its span, and whatever this one leaves in `mode`. One of the
    /// two must change, or the input never ends.
    #[allow(clippy::type_complexity)] // It is the item of logos's `spanned`.
    fn scan(
        &self,
        at: usize,
        mode: &mut Self::Mode,
    ) -> Option<(Result<Self::Token, Self::Error>, Span)>;

    /// The text of a token, valid or not. A message quotes it where the grammar has no spelling for
    /// that token.
    #[inline]
    fn text(&self, _span: Span) -> Option<&str> {
        None
    }
}

/// What one call of the lexer has given: a token, an error, or with neither the end of the input.
#[derive(Clone)]
pub struct Scanned<T, E, M> {
    pub token: Option<T>,
    pub error: Option<E>,
    pub span: Span,
    /// The mode for the token after it.
    pub after: M,
}

pub type ScannedBy<L> = Scanned<<L as Scan>::Token, <L as Scan>::Error, <L as Scan>::Mode>;

impl<T, E, M> Scanned<T, E, M> {
    #[inline]
    pub fn read(lexer: &impl Scan<Token = T, Error = E, Mode = M>, at: usize, mut mode: M) -> Self {
        let (token, error, span) = match lexer.scan(at, &mut mode) {
            Some((Ok(token), span)) => (Some(token), None, span),
            Some((Err(error), span)) => (None, Some(error), span),
            None => (None, None, Span::new(at, at)),
        };
        Self { token, error, span, after: mode }
    }

    #[inline]
    pub const fn is_end(&self) -> bool {
        self.token.is_none() && self.error.is_none()
    }
}
