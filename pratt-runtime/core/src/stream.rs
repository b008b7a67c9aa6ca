#[cfg(feature = "alloc")]
use alloc::collections::VecDeque;
use core::borrow::{Borrow, BorrowMut};
use core::{array, fmt, mem};

use crate::lend::lend_state;
use crate::reader::{Reader, Slot, SlotOf};
use crate::{Ahead, Context, Cursor, HasLexerError, Lexeme, Lookahead, Spacing, Span};

/// How many tokens past the next one a stream can show.
const LOOKAHEAD: usize = 4;

/// Room for those, such that an index wraps with a mask.
const RING: usize = LOOKAHEAD.next_power_of_two();

/// The bit of `Stream::count` that is set while tokens are buffered. As it is the sign, one
/// instruction both counts a token and tests for the buffer.
const BUFFERING: i64 = i64::MIN;

/// A [`Cursor`] over any iterator of [`Lexeme`]s, which can carry the grammar's state.
///
/// It holds the next token, and reads up to four more only when asked to look ahead, so the
/// iterator may be endless. After a syntax error, recovery may read up to 4,096 to count brackets,
/// if the feature `alloc` is on.
///
/// ```
/// use pratt_runtime::{Cursor, Stream, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let mut cursor = Stream::new("1+1;".chars().cycle());
/// assert_eq!(Sum::parse_next(&mut cursor), Ok(2));
/// assert_eq!(cursor.bump(), Some(';'));
/// assert_eq!(Sum::parse_next(&mut cursor), Ok(2));
/// ```
pub struct Stream<T, I: Iterator, S = ()>
where
    I::Item: Lexeme<T>,
{
    source: Reader<I>,
    next: SlotOf<T, I>,
    /// Tokens read by lookahead: `buffered` of them, in a ring that starts at `first`.
    ahead: [SlotOf<T, I>; RING],
    first: usize,
    buffered: usize,
    /// Those that recovery has read past a full ring.
    #[cfg(feature = "alloc")]
    far: VecDeque<SlotOf<T, I>>,
    /// The last token's span has its ends apart. Side by side they are copied as one value, and that
    /// load stalls, since the two halves were just stored singly.
    previous_start: usize,
    /// How many tokens are consumed, and `BUFFERING`.
    count: i64,
    previous_end: usize,
    context: Context,
    state: S,
}

impl<T, I: Iterator> Stream<T, I>
where
    I::Item: Lexeme<T>,
{
    /// A stream at the first of `tokens`, with the default nesting limit and no state.
    ///
    /// To look at a token before a grammar has fixed its type, write `Stream::<Tok, _>::new`.
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let mut source = Reader::new(tokens.into_iter());
        Self {
            next: source.read(0),
            source,
            ahead: array::from_fn(|_| Slot::end(0)),
            first: 0,
            buffered: 0,
            #[cfg(feature = "alloc")]
            far: VecDeque::new(),
            count: 0,
            previous_start: 0,
            previous_end: 0,
            context: Context::new(),
            state: (),
        }
    }

    /// Adds the state that the grammar's actions use, owned or borrowed.
    #[inline]
    pub fn with_state<S>(self, state: S) -> Stream<T, I, S> {
        Stream {
            source: self.source,
            next: self.next,
            ahead: self.ahead,
            first: self.first,
            buffered: self.buffered,
            #[cfg(feature = "alloc")]
            far: self.far,
            previous_start: self.previous_start,
            count: self.count,
            previous_end: self.previous_end,
            context: self.context,
            state,
        }
    }
}

impl<T, I: Iterator, S> Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    /// Sets the nesting limit, as [`Context::with_limit`] does. Call it before parsing.
    #[inline]
    #[must_use]
    pub fn with_limit(mut self, limit: u32) -> Self {
        self.context = Context::with_limit(limit);
        self
    }

    /// The state.
    pub const fn state(&self) -> &S {
        &self.state
    }

    /// The state, to change it.
    #[cfg(not(no_const_mut))]
    pub const fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// The state, to change it.
    #[cfg(no_const_mut)]
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Ends the stream and returns its state.
    pub fn into_state(self) -> S {
        self.state
    }

    /// The lexer's own error, if the stream stands at an invalid token.
    pub const fn lexer_error(&self) -> Option<&<I::Item as Lexeme<T>>::Error> {
        self.next.error.as_ref()
    }

    /// The token `n` places after the next one, which has been read.
    fn slot(&self, n: usize) -> &SlotOf<T, I> {
        n.checked_sub(1).map_or(&self.next, |index| &self.ahead[(self.first + index) % RING])
    }

    /// Reads as far as `n` places after the next token, and gives that one or else the end.
    fn read_ahead(&mut self, n: usize) -> &SlotOf<T, I> {
        assert!(n <= LOOKAHEAD, "a stream looks {LOOKAHEAD} tokens ahead at most");
        while self.buffered < n && !self.slot(self.buffered).is_end() {
            let after = self.slot(self.buffered).span.end;
            self.ahead[(self.first + self.buffered) % RING] = self.source.read(after);
            self.buffered += 1;
            self.count |= BUFFERING;
        }
        self.slot(n.min(self.buffered))
    }

    /// Like `read_ahead`, for any `n`.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn read_far(&mut self, n: usize) -> Ahead<'_, T> {
        let Some(index) = n.checked_sub(LOOKAHEAD + 1) else { return self.read_ahead(n).seen() };
        self.read_ahead(LOOKAHEAD);
        while self.far.len() <= index {
            let last = self.far.back().unwrap_or_else(|| self.slot(self.buffered));
            if last.is_end() {
                return Ahead::End;
            }
            let slot = self.source.read(last.span.end);
            self.far.push_back(slot);
        }
        self.far[index].seen()
    }

    /// This is part of every `bump`. A call or a shift of the buffer would slow the common path too.
    #[cold]
    #[inline]
    fn unbuffer(&mut self) -> SlotOf<T, I> {
        let index = self.first % RING;
        self.first = index + 1;
        #[cfg(feature = "alloc")]
        if let Some(slot) = self.far.pop_front() {
            return mem::replace(&mut self.ahead[index], slot);
        }
        self.buffered -= 1;
        if self.buffered == 0 {
            self.count &= !BUFFERING;
        }
        mem::replace(&mut self.ahead[index], Slot::end(0))
    }
}

impl<T, I: Iterator, S> Cursor for Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    type Token = T;

    #[inline(always)]
    fn peek(&self) -> Option<&T> {
        self.next.peek()
    }

    #[inline]
    fn bump(&mut self) -> Option<T> {
        // An iterator need not stay empty, so it is never asked again.
        if self.next.is_end() {
            return None;
        }
        let token = self.next.token.take();
        Span { start: self.previous_start, end: self.previous_end } = self.next.span;
        self.count = self.count.wrapping_add(1);
        if self.count & BUFFERING == 0 {
            self.source.fill(&mut self.next);
        } else {
            self.next = self.unbuffer();
        }
        token
    }

    #[inline]
    fn span(&self) -> Span {
        self.next.span
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.previous_end
    }

    #[inline(always)]
    fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    #[inline]
    fn at_invalid_token(&self) -> bool {
        self.next.error.is_some()
    }

    #[inline]
    fn __is_apart_from_state(&self) -> bool {
        true
    }

    /// How many tokens are consumed, invalid ones included.
    #[inline]
    #[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss)] // It may wrap.
    fn position(&self) -> usize {
        (self.count & !BUFFERING) as usize
    }

    fn look(&mut self, n: usize) -> Ahead<'_, T> {
        if n > LOOKAHEAD {
            return Ahead::Unknown;
        }
        self.read_ahead(n).seen()
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn __look_far(&mut self, n: usize) -> Ahead<'_, T> {
        if n <= self.buffered { self.slot(n).seen() } else { self.read_far(n) }
    }
}

impl<T, E, I: Iterator, S> HasLexerError<E> for Stream<T, I, S>
where
    I::Item: Lexeme<T, Error = E>,
{
    fn lexer_error(&self) -> Option<&E> {
        self.lexer_error()
    }
}

impl<T, I: Iterator, S> Lookahead for Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    /// # Panics
    /// If `n` is more than 4.
    fn peek_nth(&mut self, n: usize) -> Option<&T> {
        self.read_ahead(n).token.as_ref()
    }
}

impl<T, I: Iterator, S> Spacing for Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    /// # Panics
    /// If `n` is more than 4.
    fn span_nth(&mut self, n: usize) -> Span {
        self.read_ahead(n).span
    }

    #[inline]
    fn previous_span(&self) -> Span {
        Span::new(self.previous_start, self.previous_end)
    }

    fn touches(&mut self, n: usize) -> bool {
        let before = match n.checked_sub(1) {
            Some(before) => self.span_nth(before),
            None if self.position() == 0 => return false,
            None => self.previous_span(),
        };
        let slot = self.read_ahead(n);
        slot.token.is_some() && slot.span.start == before.end
    }
}

impl<T, I: Iterator, S> Borrow<S> for Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    #[inline]
    fn borrow(&self) -> &S {
        &self.state
    }
}

impl<T, I: Iterator, S> BorrowMut<S> for Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        &mut self.state
    }
}

lend_state!(Stream);

/// A clone is a snapshot: assign it back to undo a speculative parse.
impl<T: Clone, I, S: Clone> Clone for Stream<T, I, S>
where
    I: Iterator + Clone,
    I::Item: Lexeme<T>,
    <I::Item as Lexeme<T>>::Error: Clone,
{
    fn clone(&self) -> Self {
        Self {
            source: self.source.clone(),
            next: self.next.clone(),
            ahead: self.ahead.clone(),
            #[cfg(feature = "alloc")]
            far: self.far.clone(),
            context: self.context.clone(),
            state: self.state.clone(),
            ..*self
        }
    }
}

impl<T: fmt::Debug, I: Iterator, S: fmt::Debug> fmt::Debug for Stream<T, I, S>
where
    I::Item: Lexeme<T>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("next", &self.next.token)
            .field("span", &self.next.span)
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
