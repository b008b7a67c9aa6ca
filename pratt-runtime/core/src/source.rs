use core::borrow::{Borrow, BorrowMut};
use core::cell::OnceCell;
use core::fmt;

use crate::{Ahead, Context, Cursor, Lookahead, Spacing, Span, Symbol};

/// A parser of your own that shows its tokens by value. It takes three methods, and no new field.
///
/// [`cursor`](Self::cursor) lends it to a grammar, whose state it can be too. Actions may then
/// consume tokens through its own methods.
///
/// ```
/// use pratt_runtime::{Source, pratt_grammar};
///
/// struct Parser {
///     tokens: Vec<char>,
///     next: usize,
/// }
///
/// impl Source for Parser {
///     type Token = char;
///
///     fn token(&self, n: usize) -> Option<char> {
///         self.tokens.get(self.next + n).copied()
///     }
///     fn advance(&mut self) {
///         self.next += 1;
///     }
///     fn consumed(&self) -> usize {
///         self.next
///     }
/// }
///
/// pratt_grammar! {
///     grammar Sum(parser: &mut Parser): char -> usize {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1, 'n' => parser.tokens.len() }
///     }
/// }
///
/// let mut parser = Parser { tokens: vec!['n', '+', '1', ';'], next: 0 };
/// assert_eq!(Sum::parse_next(&mut parser.cursor()), Ok(5));
/// assert_eq!(parser.token(0), Some(';'));
/// ```
pub trait Source {
    /// What the grammar matches on, usually a `Copy` kind.
    type Token;

    /// The greatest `n` that [`token`](Self::token) is asked for. A parser that holds only its next
    /// token says 0; tokens joined by `~` then never match.
    const LOOKAHEAD: usize = usize::MAX;

    /// The token `n` places after the next one, or `None` from the end of the input on. If your
    /// lexer has an `Eof` token, return `None` for it.
    ///
    /// The answer is remembered until the source is next borrowed as `&mut`.
    fn token(&self, n: usize) -> Option<Self::Token>;

    /// Moves past the next token. It is never called at the end of the input.
    fn advance(&mut self);

    /// How many tokens are consumed. Skipped trivia may count if you override
    /// [`span_at`](Self::span_at).
    fn consumed(&self) -> usize;

    /// The span of the next token for an `offset` of 0, of the last consumed one for -1, and of later
    /// ones from 1 on. It is `None` where there is no token.
    ///
    /// The default counts tokens, so the third has the span `2..3`. A grammar's `span` and `error`
    /// items can turn such indices into lines and columns.
    #[inline]
    fn span_at(&self, offset: isize) -> Option<Span> {
        let index = self.consumed().checked_add_signed(offset)?;
        let is_there = usize::try_from(offset).map_or(true, |n| self.token(n).is_some());
        is_there.then(|| Span::new(index, index + 1))
    }

    /// Whether the token `n` places after the next one follows the one before it without a gap. Both
    /// exist.
    ///
    /// The default compares their spans, so counted tokens always touch.
    #[inline]
    fn is_joined(&self, n: usize) -> bool {
        let Ok(offset) = isize::try_from(n) else { return false };
        let spans = self.span_at(offset - 1).zip(self.span_at(offset));
        spans.is_some_and(|(before, span)| before.end == span.start)
    }

    /// Moves past an operator that is made of `count` tokens. A lossless tree can glue them into one.
    #[inline]
    fn advance_joined(&mut self, count: usize) {
        for _ in 0..count {
            self.advance();
        }
    }

    /// Moves past a token that recovery gives up on. A lossless tree can wrap it in an error node.
    #[inline]
    fn advance_stray(&mut self) {
        self.advance();
    }

    /// Hears of a token that recovery goes on without. A lossless tree can leave an empty node for it.
    #[inline]
    fn note_assumed(&mut self, _token: Symbol) {}

    /// The text of the next token. A message quotes it where the grammar has no spelling for that
    /// token.
    ///
    /// Before Rust 1.75 it returns `Option<&str>`. Later compilers take that signature too, under
    /// `#[allow(unknown_lints, refining_impl_trait)]`.
    #[cfg(not(no_impl_trait_in_traits))]
    #[inline]
    fn next_text(&self) -> Option<impl fmt::Display> {
        None::<&str>
    }

    /// The text of the next token.
    #[cfg(no_impl_trait_in_traits)]
    #[inline]
    fn next_text(&self) -> Option<&str> {
        None
    }

    /// A [`Context`] for all of this source's cursors to share.
    ///
    /// By default each cursor has its own. If an action calls code that makes another cursor, as for
    /// the statements of a block, **the nesting limit starts again there**. To have it hold for the
    /// whole input, or to change it, keep a context in a field and return it here.
    #[inline]
    fn shared_context(&mut self) -> Option<&mut Context> {
        None
    }

    /// A cursor at the next token, to pass to a grammar's functions.
    #[inline]
    fn cursor(&mut self) -> Hosted<'_, Self>
    where
        Self: Sized,
    {
        Hosted { source: self, next: OnceCell::new(), ahead: None, context: Context::new() }
    }
}

/// The [`Cursor`] of a [`Source`], which it also lends to actions as their state.
///
/// [`Source::cursor`] makes one. You name the type only to write a function that takes it.
///
/// ```
/// use pratt_runtime::{Cursor, Hosted, Source};
///
/// /// Yields the numbers below 3.
/// struct Count(usize);
///
/// impl Source for Count {
///     type Token = usize;
///
///     fn token(&self, n: usize) -> Option<usize> { Some(self.0 + n).filter(|&it| it < 3) }
///     fn advance(&mut self) { self.0 += 1 }
///     fn consumed(&self) -> usize { self.0 }
/// }
///
/// fn skip_rest(cursor: &mut Hosted<Count>) {
///     while cursor.bump().is_some() {}
/// }
///
/// let mut count = Count(0);
/// skip_rest(&mut count.cursor());
/// assert_eq!(count.consumed(), 3);
/// ```
pub struct Hosted<'a, S: Source> {
    source: &'a mut S,
    /// What `peek` refers to. It is emptied whenever the source may move.
    next: OnceCell<Option<S::Token>>,
    /// What `peek_nth` refers to.
    ahead: Option<S::Token>,
    context: Context,
}

impl<S: Source> Hosted<'_, S> {
    #[inline]
    fn take_next(&mut self) -> Option<S::Token> {
        self.next.take().unwrap_or_else(|| self.source.token(0))
    }

    #[inline]
    fn span_within_reach(&self, n: usize) -> Option<Span> {
        if n <= S::LOOKAHEAD { self.source.span_at(n.try_into().ok()?) } else { None }
    }

    /// The empty span after the last token, which is fewer than `n` places after the next one.
    #[cold]
    fn end(&self, n: usize) -> Span {
        let last = (0..n).rev().find_map(|n| self.span_within_reach(n));
        let end = last.map_or_else(|| self.previous_end(), |span| span.end);
        Span::new(end, end)
    }
}

impl<S: Source> Cursor for Hosted<'_, S> {
    type Token = S::Token;

    #[inline]
    fn peek(&self) -> Option<&S::Token> {
        // `get_or_init` would fill the cell in a cold call, and this happens for every token.
        if self.next.get().is_none() {
            let _ = self.next.set(self.source.token(0));
        }
        self.next.get()?.as_ref()
    }

    #[inline]
    fn bump(&mut self) -> Option<S::Token> {
        let token = self.take_next()?;
        self.source.advance();
        Some(token)
    }

    #[inline]
    fn span(&self) -> Span {
        self.source.span_at(0).unwrap_or_else(|| {
            let end = self.previous_end();
            Span::new(end, end)
        })
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.previous_span().end
    }

    #[inline]
    fn context(&mut self) -> &mut Context {
        self.source.shared_context().unwrap_or(&mut self.context)
    }

    #[inline]
    fn discard(&mut self) {
        if self.take_next().is_some() {
            self.source.advance_stray();
        }
    }

    #[inline]
    fn note_assumed(&mut self, token: Symbol) {
        self.next = OnceCell::new();
        self.source.note_assumed(token);
    }

    #[inline]
    fn position(&self) -> usize {
        self.source.consumed()
    }

    #[inline]
    fn look(&mut self, n: usize) -> Ahead<'_, S::Token> {
        if n > S::LOOKAHEAD {
            return Ahead::Unknown;
        }
        self.peek_nth(n).map_or(Ahead::End, Ahead::Token)
    }

    #[inline]
    fn bump_joined(&mut self, count: usize) -> Option<S::Token> {
        let first = self.take_next()?;
        self.source.advance_joined(count);
        Some(first)
    }

    #[cfg(not(no_impl_trait_in_traits))]
    #[inline]
    fn token_text(&self) -> Option<impl fmt::Display> {
        self.peek().and_then(|_| self.source.next_text())
    }

    #[cfg(no_impl_trait_in_traits)]
    #[inline]
    fn token_text(&self) -> Option<&str> {
        self.peek().and_then(|_| self.source.next_text())
    }
}

impl<S: Source> Lookahead for Hosted<'_, S> {
    #[inline]
    fn peek_nth(&mut self, n: usize) -> Option<&S::Token> {
        self.ahead = if n <= S::LOOKAHEAD { self.source.token(n) } else { None };
        self.ahead.as_ref()
    }
}

impl<S: Source> Spacing for Hosted<'_, S> {
    #[inline]
    fn span_nth(&mut self, n: usize) -> Span {
        self.span_within_reach(n).unwrap_or_else(|| self.end(n))
    }

    #[inline]
    fn previous_span(&self) -> Span {
        self.source.span_at(-1).unwrap_or_default()
    }

    #[inline]
    fn touches(&mut self, n: usize) -> bool {
        let follows_a_token = n > 0 || self.source.span_at(-1).is_some();
        follows_a_token && self.peek_nth(n).is_some() && self.source.is_joined(n)
    }
}

impl<S: Source> Borrow<S> for Hosted<'_, S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.source
    }
}

impl<S: Source> BorrowMut<S> for Hosted<'_, S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        self.next = OnceCell::new();
        self.source
    }
}

impl<S: Source + fmt::Debug> fmt::Debug for Hosted<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hosted").field("source", &self.source).finish_non_exhaustive()
    }
}
