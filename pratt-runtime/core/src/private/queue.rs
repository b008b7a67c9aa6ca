//! The cursor of `parse`, for a grammar with `~ ..`.

use alloc::collections::VecDeque;
use core::mem;

use crate::lend::lend_state;
use crate::reader::{Reader, Slot, SlotOf};
use crate::{
    Ahead, Context, Cursor, HasLexerError, Lexeme, LongLookahead, Lookahead, Modes, Spacing, Span,
};

/// A [`Stream`](crate::Stream) whose buffer is on the heap, and has no limit.
pub struct Queue<T, I: Iterator, S = ()>
where
    I::Item: Lexeme<T>,
{
    source: Reader<I>,
    next: SlotOf<T, I>,
    ahead: VecDeque<SlotOf<T, I>>,
    previous: Span,
    count: usize,
    context: Context,
    state: S,
}

impl<T, I: Iterator> Queue<T, I>
where
    I::Item: Lexeme<T>,
{
    #[inline]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        let mut source = Reader::new(tokens.into_iter());
        let (next, ahead, previous) = (source.read(0), VecDeque::new(), Span::default());
        Self { source, next, ahead, previous, count: 0, context: Context::new(), state: () }
    }

    #[inline]
    pub fn with_state<S>(self, state: S) -> Queue<T, I, S> {
        let Self { source, next, ahead, previous, count, context, state: () } = self;
        Queue { source, next, ahead, previous, count, context, state }
    }
}

impl<T, I: Iterator, S> Queue<T, I, S>
where
    I::Item: Lexeme<T>,
{
    /// The token `n` places after the next one, or else the end.
    fn nth(&mut self, n: usize) -> &SlotOf<T, I> {
        while self.ahead.len() < n {
            let last = self.ahead.back().unwrap_or(&self.next);
            if last.is_end() {
                break;
            }
            let slot = self.source.read(last.span.end);
            self.ahead.push_back(slot);
        }
        n.min(self.ahead.len()).checked_sub(1).map_or(&self.next, |index| &self.ahead[index])
    }
}

impl<T, I: Iterator, S> Cursor for Queue<T, I, S>
where
    I::Item: Lexeme<T>,
{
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
        self.previous = self.next.span;
        self.count = self.count.wrapping_add(1);
        let next = self.ahead.pop_front().unwrap_or_else(|| self.source.read(self.previous.end));
        mem::replace(&mut self.next, next).token
    }

    #[inline]
    fn span(&self) -> Span {
        self.next.span
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.previous.end
    }

    #[inline]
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

    #[inline]
    fn position(&self) -> usize {
        self.count
    }

    fn look(&mut self, n: usize) -> Ahead<'_, T> {
        match self.nth(n) {
            Slot { token: Some(token), .. } => Ahead::Token(token),
            Slot { error: Some(_), .. } => Ahead::Invalid,
            _ => Ahead::End,
        }
    }
}

impl<T, I: Iterator, S> Lookahead for Queue<T, I, S>
where
    I::Item: Lexeme<T>,
{
    fn peek_nth(&mut self, n: usize) -> Option<&T> {
        self.nth(n).token.as_ref()
    }
}

impl<T, I: Iterator, S> Spacing for Queue<T, I, S>
where
    I::Item: Lexeme<T>,
{
    fn span_nth(&mut self, n: usize) -> Span {
        self.nth(n).span
    }

    #[inline]
    fn previous_span(&self) -> Span {
        self.previous
    }

    fn touches(&mut self, n: usize) -> bool {
        let before = match n.checked_sub(1) {
            Some(before) => self.span_nth(before),
            None if self.count == 0 => return false,
            None => self.previous,
        };
        let slot = self.nth(n);
        slot.token.is_some() && slot.span.start == before.end
    }
}

impl<T, I: Iterator, S> LongLookahead for Queue<T, I, S> where I::Item: Lexeme<T> {}

impl<M, T, I: Iterator, S> Modes<M> for Queue<T, I, S> where I::Item: Lexeme<T> {}

impl<T, E, I: Iterator, S> HasLexerError<E> for Queue<T, I, S>
where
    I::Item: Lexeme<T, Error = E>,
{
    fn lexer_error(&self) -> Option<&E> {
        self.next.error.as_ref()
    }
}

lend_state!(Queue);
