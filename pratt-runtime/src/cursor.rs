use crate::{Context, Error, Span, context};

/// A place in a sequence of tokens: all that a generated parser needs of its input.
///
/// Implement it on the parser that you already have, or use [`Stream`](crate::Stream). Mark the
/// methods `#[inline]` if the grammar is in another crate.
///
/// ```
/// use pratt_runtime::{Context, Cursor, Span};
///
/// struct Parser {
///     tokens: Vec<char>,
///     next: usize,
///     context: Context,
/// }
///
/// impl Cursor for Parser {
///     type Token = char;
///
///     fn peek(&self) -> Option<&char> {
///         self.tokens.get(self.next)
///     }
///     fn bump(&mut self) -> Option<char> {
///         let token = *self.peek()?;
///         self.next += 1;
///         Some(token)
///     }
///     fn span(&self) -> Span {
///         Span::new(self.next, self.tokens.len().min(self.next + 1))
///     }
///     fn previous_end(&self) -> usize {
///         self.next
///     }
///     fn context(&mut self) -> &mut Context {
///         &mut self.context
///     }
/// }
/// ```
pub trait Cursor {
    /// What the grammar matches on. If your tokens are a kind and a span, this is the kind.
    type Token;

    /// The next token, or `None` at the end of the input. If your lexer has an `Eof` token, return
    /// `None` for it.
    fn peek(&self) -> Option<&Self::Token>;

    /// Moves past the token that [`peek`](Self::peek) shows, and returns it.
    fn bump(&mut self) -> Option<Self::Token>;

    /// The span of the next token, or an empty span at the end of the input.
    ///
    /// Progress is told from spans, so two tokens must not have the same one.
    fn span(&self) -> Span;

    /// Where the last consumed token ends, or 0 before the first.
    fn previous_end(&self) -> usize;

    /// The generated parser's own bookkeeping. Keep one in a field, and return it here.
    fn context(&mut self) -> &mut Context;

    /// Whether the lexer failed at [`span`](Self::span). If so, [`peek`](Self::peek) is `None`
    /// although the input goes on, and [`bump`](Self::bump) moves past the bad text.
    #[inline]
    fn at_invalid_token(&self) -> bool {
        false
    }

    /// Whether all of the input is consumed.
    #[inline]
    fn at_end(&self) -> bool {
        self.peek().is_none() && !self.at_invalid_token()
    }

    /// Moves past a token that recovery gives up on. A lossless tree can wrap it in an error node.
    #[inline]
    fn discard(&mut self) {
        self.bump();
    }

    /// Runs `parse` one level of nesting deeper, so that hand-written recursion, such as blocks
    /// inside blocks, shares the grammar's limit and its growing stack.
    ///
    /// # Errors
    /// [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep) at the limit, or the error of `parse`.
    #[inline]
    fn nested<T, E: From<Error>>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E>
    where
        Self: Sized,
    {
        context::descend(self, parse, |_, error| Err(error.into()))
    }
}

/// A cursor that can see past the next token. Only a grammar that joins tokens with `~` needs it.
pub trait Lookahead: Cursor {
    /// The token `n` places after the next one, so that 0 is [`peek`](Cursor::peek). A grammar asks
    /// for 3 at most.
    fn peek_nth(&mut self, n: usize) -> Option<&Self::Token>;
}
