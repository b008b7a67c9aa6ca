use core::ptr;

use crate::__private::Groups;
use crate::{Context, Error, Span, Symbol, context};

/// A place in a sequence of tokens: all that a generated parser needs of its input.
///
/// [`Stream`](crate::Stream) and [`Slice`](crate::Slice) are ready ones, and a parser of your own gets
/// one from [`Source`](crate::Source). To show tokens by reference, implement this instead. Mark the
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

    /// Hears of a token that recovery goes on without, as if it stood before the next one. A lossless
    /// tree can leave an empty node for it.
    #[inline]
    fn note_assumed(&mut self, _token: Symbol) {}

    /// Has a cursor over token trees divide them in another way, and gives the way before.
    #[doc(hidden)]
    #[inline]
    fn __divide(&mut self, division: crate::__private::Division) -> crate::__private::Division {
        division
    }

    /// Whether no action can move this cursor through its state.
    #[doc(hidden)]
    #[inline]
    fn __is_apart_from_state(&self) -> bool {
        false
    }

    /// If a rule has wanted the next token in another mode, and the lexer has failed there, makes that
    /// an invalid token. So an unclosed `/a` is not reported as a stray `/`.
    #[doc(hidden)]
    #[inline]
    fn __admit_lexer_error(&mut self) -> bool {
        false
    }

    /// Like `look`, but it may allocate to see further.
    #[doc(hidden)]
    #[inline]
    fn __look_far(&mut self, n: usize) -> Ahead<'_, Self::Token> {
        self.look(n)
    }

    /// Where it stands, if it reads trees, whose brackets always balance.
    #[doc(hidden)]
    #[inline]
    fn __groups(&self) -> Option<Groups> {
        None
    }

    /// A number that changes whenever a token is consumed. The parser tells progress from it. If it
    /// counts tokens, recovery also takes errors at two tokens in a row for one mistake.
    ///
    /// The default is made of the spans and of the next token's address. If two tokens in a row can
    /// agree in all of those, return the number of tokens consumed.
    #[inline]
    fn position(&self) -> usize {
        /// Odd, so that a change to any one part changes the result.
        const MIX: usize = 0x9e37_79b1;

        let address = self.peek().map_or(0, |token| ptr::addr_of!(*token) as usize);
        let mix = |sum: usize, part| sum.wrapping_mul(MIX).wrapping_add(part);
        let span = self.span();
        mix(mix(mix(address, span.start), span.end), self.previous_end())
    }

    /// What stands `n` places after the next token, if the cursor can tell. Recovery chooses better
    /// repairs with it: it tries them on five tokens, and may count the brackets among thousands. The
    /// default knows only the next token.
    #[inline]
    fn look(&mut self, n: usize) -> Ahead<'_, Self::Token> {
        match self.peek() {
            _ if n > 0 => Ahead::Unknown,
            Some(token) => Ahead::Token(token),
            None if self.at_invalid_token() => Ahead::Invalid,
            None => Ahead::End,
        }
    }

    /// Moves past an operator that is made of `count` tokens, and returns the first. A lossless tree
    /// can glue them into one.
    #[inline]
    fn bump_joined(&mut self, count: usize) -> Option<Self::Token> {
        let first = self.bump();
        for _ in 1..count {
            self.bump();
        }
        first
    }

    /// The text of the next token, valid or not. A message quotes it where the grammar has no
    /// spelling for that token. At the end, it is any closer that ends the input.
    ///
    /// Before Rust 1.75 it returns `Option<&str>`. Later compilers take that signature too, under
    /// `#[allow(unknown_lints, refining_impl_trait)]`.
    #[cfg(not(no_impl_trait_in_traits))]
    #[inline]
    fn token_text(&self) -> Option<impl core::fmt::Display>
    where
        Self: Sized,
    {
        None::<&str>
    }

    /// The text of the next token, valid or not.
    #[cfg(no_impl_trait_in_traits)]
    #[inline]
    fn token_text(&self) -> Option<&str>
    where
        Self: Sized,
    {
        None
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
        context::descend(self, parse, |_, error| error.into())
    }
}

/// A cursor that can see past the next token. Only a grammar that joins tokens with `~` needs it.
///
/// Every ready cursor is one, so implement it only for a [`Cursor`] of your own.
///
/// ```
/// use pratt_runtime::{Lookahead, Stream};
///
/// let mut cursor = Stream::<char, _>::new("a=".chars());
/// assert_eq!(cursor.peek_nth(1), Some(&'='));
/// assert_eq!(cursor.peek_nth(2), None);
/// ```
pub trait Lookahead: Cursor {
    /// The token `n` places after the next one, so that 0 is [`peek`](Cursor::peek). A grammar asks
    /// for 3 at most, or 4 of a cursor with [`Spacing`]. So does its recovery, where
    /// [`look`](Cursor::look) does not see that far.
    fn peek_nth(&mut self, n: usize) -> Option<&Self::Token>;
}

/// A cursor that knows where the tokens around it are. A grammar needs it for operators of several
/// tokens, and for guards that look at spans.
///
/// Every ready cursor is one, so implement it only for a [`Cursor`] of your own.
///
/// ```
/// use pratt_runtime::{Spacing, Stream};
///
/// let mut cursor = Stream::<char, _>::new([('<', 0..1), ('=', 1..2), ('x', 3..4)]);
/// assert!(cursor.touches(1));
/// assert!(!cursor.touches(2));
/// ```
pub trait Spacing: Lookahead {
    /// The span of the token `n` places after the next one, or an empty span at the end of the
    /// input. A grammar asks for 4 at most.
    fn span_nth(&mut self, n: usize) -> Span;

    /// The span of the last consumed token, or `0..0` before the first.
    fn previous_span(&self) -> Span;

    /// Whether the token `n` places after the next one follows the one before it without a gap. It
    /// is `false` if either is missing.
    #[inline]
    fn touches(&mut self, n: usize) -> bool {
        let before = match n.checked_sub(1) {
            Some(before) => self.span_nth(before),
            None if self.previous_span() == Span::default() => return false,
            None => self.previous_span(),
        };
        before.end == self.span_nth(n).start && self.peek_nth(n).is_some()
    }
}

/// A cursor that keeps its lexer's errors. A grammar needs it if `report` asks for them.
///
/// ```
/// use pratt_runtime::{HasLexerError, Slice};
///
/// let tokens = [(Err::<char, _>("unclosed string"), 0..5)];
/// assert_eq!(Slice::<char, _>::new(&tokens).lexer_error(), Some(&"unclosed string"));
/// ```
pub trait HasLexerError<E> {
    /// The lexer's own error, if the cursor stands at an invalid token.
    fn lexer_error(&self) -> Option<&E>;
}

/// What [`Cursor::look`] sees.
///
/// ```
/// use pratt_runtime::{Ahead, Cursor, Stream};
///
/// let mut cursor = Stream::<char, _>::new([Ok('a'), Err("not a token")]);
/// assert_eq!(cursor.look(0), Ahead::Token(&'a'));
/// assert_eq!(cursor.look(1), Ahead::Invalid);
/// assert_eq!(cursor.look(2), Ahead::End);
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ahead<'a, T> {
    /// A token.
    Token(&'a T),
    /// Text on which the lexer failed.
    Invalid,
    /// The end of the input, at that place or before it.
    End,
    /// The cursor cannot see that far.
    Unknown,
}

impl<'a, T> Ahead<'a, T> {
    /// The token, if there is one.
    #[inline]
    #[must_use]
    pub const fn token(self) -> Option<&'a T> {
        match self {
            Self::Token(token) => Some(token),
            _ => None,
        }
    }
}

impl<T> Clone for Ahead<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ahead<'_, T> {}
