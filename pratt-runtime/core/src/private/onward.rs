//! The cursor of `parse`, for a grammar that never looks past the next token.

use crate::lend::lend_state;
use crate::reader::{Reader, SlotOf};
use crate::{Context, Cursor, Lexeme, Span};

/// A [`Stream`](crate::Stream) without the buffer for lookahead, which every `bump` would test.
pub struct Onward<T, I: Iterator, S = ()>
where
    I::Item: Lexeme<T>,
{
    source: Reader<I>,
    next: SlotOf<T, I>,
    count: usize,
    previous_end: usize,
    context: Context,
    state: S,
}

impl<T, I: Iterator> Onward<T, I>
where
    I::Item: Lexeme<T>,
{
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let mut source = Reader::new(tokens.into_iter());
        let next = source.read(0);
        Self { source, next, count: 0, previous_end: 0, context: Context::new(), state: () }
    }

    #[inline]
    pub fn with_state<S>(self, state: S) -> Onward<T, I, S> {
        let Self { source, next, count, previous_end, context, state: () } = self;
        Onward { source, next, count, previous_end, context, state }
    }
}

impl<T, I: Iterator, S> Cursor for Onward<T, I, S>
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
        self.previous_end = self.next.span.end;
        self.count = self.count.wrapping_add(1);
        self.source.fill(&mut self.next);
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
    fn position(&self) -> usize {
        self.count
    }
}

lend_state!(Onward);
