use core::borrow::{Borrow, BorrowMut};
use core::{fmt, mem};

use crate::{Context, Cursor, Lexeme, Lookahead, Span};

/// How many tokens past the next one a stream can show.
const LOOKAHEAD: usize = 3;

/// Room for those, such that an index wraps with a mask.
const RING: usize = LOOKAHEAD.next_power_of_two();

/// A [`Cursor`] over any iterator of [`Lexeme`]s, which can carry the grammar's state.
///
/// It holds the next token, and reads up to three more only when asked to look ahead, so the
/// iterator may be endless.
pub struct Stream<T, I: Iterator<Item: Lexeme<T>>, S = ()> {
    source: I,
    next: SlotOf<T, I>,
    /// Tokens read by lookahead: `buffered` of them, in a ring that starts at `first`.
    ahead: [SlotOf<T, I>; RING],
    first: usize,
    buffered: usize,
    previous_end: usize,
    context: Context,
    state: S,
}

type SlotOf<T, I> = Slot<T, <<I as Iterator>::Item as Lexeme<T>>::Error>;

/// A token, a lexer's error, or with neither the end of the input.
#[derive(Clone)]
struct Slot<T, E> {
    token: Option<T>,
    error: Option<E>,
    span: Span,
}

impl<T, E> Slot<T, E> {
    #[inline]
    const fn end(at: usize) -> Self {
        Self { token: None, error: None, span: Span::new(at, at) }
    }

    #[inline]
    const fn is_end(&self) -> bool {
        self.token.is_none() && self.error.is_none()
    }

    /// Reads the item after the one that ends at `after`.
    #[inline]
    fn read(source: &mut impl Iterator<Item: Lexeme<T, Error = E>>, after: usize) -> Self {
        let Some((result, span)) = source.next().map(Lexeme::into_parts) else {
            return Self::end(after);
        };
        let span = span.unwrap_or(Span::new(after, after.wrapping_add(1)));
        match result {
            Ok(token) => Self { token: Some(token), error: None, span },
            Err(error) => Self { token: None, error: Some(error), span },
        }
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>> Stream<T, I> {
    /// A stream at the first of `tokens`, with the default nesting limit and no state.
    ///
    /// To look at a token before a grammar has fixed its type, write `Stream::<Tok, _>::new`.
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let mut source = tokens.into_iter();
        Self {
            next: Slot::read(&mut source, 0),
            source,
            ahead: [const { Slot::end(0) }; RING],
            first: 0,
            buffered: 0,
            previous_end: 0,
            context: Context::new(),
            state: (),
        }
    }

    /// Adds the state that the grammar's actions use, owned or borrowed.
    #[inline]
    pub fn with_state<S>(self, state: S) -> Stream<T, I, S> {
        let Self { source, next, ahead, first, buffered, previous_end, context, state: () } = self;
        Stream { source, next, ahead, first, buffered, previous_end, context, state }
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S> Stream<T, I, S> {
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
    pub const fn state_mut(&mut self) -> &mut S {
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

    /// This is part of every `bump`. A call or a shift of the buffer would slow the common path too.
    #[cold]
    #[inline]
    fn unbuffer(&mut self) -> SlotOf<T, I> {
        let index = self.first % RING;
        self.first = index + 1;
        self.buffered -= 1;
        mem::replace(&mut self.ahead[index], Slot::end(0))
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S> Cursor for Stream<T, I, S> {
    type Token = T;

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.next.token.as_ref()
    }

    #[inline]
    fn bump(&mut self) -> Option<T> {
        // An iterator need not stay empty, so it is never asked again.
        if self.next.is_end() {
            return None;
        }
        let token = self.next.token.take();
        self.previous_end = self.next.span.end;
        if self.buffered == 0 {
            self.next = Slot::read(&mut self.source, self.previous_end);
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

    #[inline]
    fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    #[inline]
    fn at_invalid_token(&self) -> bool {
        self.next.error.is_some()
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S> Lookahead for Stream<T, I, S> {
    /// # Panics
    /// If `n` is more than 3.
    fn peek_nth(&mut self, n: usize) -> Option<&T> {
        assert!(n <= LOOKAHEAD, "a stream looks {LOOKAHEAD} tokens ahead at most");
        while self.buffered < n {
            let last = self.slot(self.buffered);
            if last.is_end() {
                return None;
            }
            let after = last.span.end;
            self.ahead[(self.first + self.buffered) % RING] = Slot::read(&mut self.source, after);
            self.buffered += 1;
        }
        self.slot(n).token.as_ref()
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S> Borrow<S> for Stream<T, I, S> {
    #[inline]
    fn borrow(&self) -> &S {
        &self.state
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S> BorrowMut<S> for Stream<T, I, S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        &mut self.state
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S: ?Sized> Borrow<S> for Stream<T, I, &mut S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S: ?Sized> Borrow<S> for Stream<T, I, &S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<T, I: Iterator<Item: Lexeme<T>>, S: ?Sized> BorrowMut<S> for Stream<T, I, &mut S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        self.state
    }
}

/// A clone is a snapshot: assign it back to undo a speculative parse.
impl<T: Clone, I, S: Clone> Clone for Stream<T, I, S>
where
    I: Iterator<Item: Lexeme<T, Error: Clone>> + Clone,
{
    fn clone(&self) -> Self {
        Self {
            source: self.source.clone(),
            next: self.next.clone(),
            ahead: self.ahead.clone(),
            context: self.context.clone(),
            state: self.state.clone(),
            ..*self
        }
    }
}

impl<T: fmt::Debug, I: Iterator<Item: Lexeme<T>>, S: fmt::Debug> fmt::Debug for Stream<T, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("next", &self.next.token)
            .field("span", &self.next.span)
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
