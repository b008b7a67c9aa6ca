//! Reads an iterator's items for the cursors that are built on one.

use core::mem::MaybeUninit;

use crate::__private::rarely;
use crate::{Ahead, Lexeme, Span};

pub type SlotOf<T, I> = Slot<T, <<I as Iterator>::Item as Lexeme<T>>::Error>;

/// A token, a lexer's error, or with neither the end of the input.
#[derive(Clone)]
#[repr(C)]
pub struct Slot<T, E> {
    pub span: Span,
    /// Puts a token of one byte at an odd address. At an aligned one the compiler loads it as four
    /// bytes, which stalls right after the one was stored.
    gap: MaybeUninit<u8>,
    pub token: Option<T>,
    pub error: Option<E>,
}

const GAP: MaybeUninit<u8> = MaybeUninit::uninit();

impl<T, E> Slot<T, E> {
    #[inline]
    pub const fn end(at: usize) -> Self {
        Self { token: None, error: None, span: Span::new(at, at), gap: GAP }
    }

    #[inline(always)]
    #[allow(clippy::match_as_ref)] // A debug build would call `as_ref`.
    pub const fn peek(&self) -> Option<&T> {
        match &self.token {
            Some(token) => Some(token),
            None => None,
        }
    }

    #[inline(always)]
    pub const fn is_end(&self) -> bool {
        matches!(self, Self { token: None, error: None, .. })
    }

    #[inline]
    pub const fn seen(&self) -> Ahead<'_, T> {
        match self {
            Self { token: Some(token), .. } => Ahead::Token(token),
            Self { error: Some(_), .. } => Ahead::Invalid,
            _ => Ahead::End,
        }
    }
}

/// Gives each item of an iterator a span.
#[derive(Clone)]
pub struct Reader<I> {
    items: I,
    /// Whether a token has come without a span.
    counts: bool,
}

impl<I: Iterator> Reader<I> {
    #[inline]
    pub const fn new(items: I) -> Self {
        Self { items, counts: false }
    }

    /// Reads the item after the one that ends at `after`.
    #[inline]
    pub fn read<T>(&mut self, after: usize) -> SlotOf<T, I>
    where
        I::Item: Lexeme<T>,
    {
        let mut slot = Slot::end(after);
        self.fill(&mut slot);
        slot
    }

    /// Puts the next item in place of the last, whose token has been taken. A new slot would be copied.
    #[inline]
    pub fn fill<T>(&mut self, slot: &mut SlotOf<T, I>)
    where
        I::Item: Lexeme<T>,
    {
        let after = slot.span.end;
        slot.error = None;
        // With one assignment for both ends, the compiler loads them singly, as the lexer stored them.
        slot.span = if let Some(item) = self.items.next() {
            let (result, span) = item.into_parts();
            match result {
                Ok(token) => slot.token = Some(token),
                Err(error) => {
                    rarely();
                    slot.error = Some(error);
                }
            }
            if let Some(span) = span { span } else { self.place(after, slot.token.is_some()) }
        } else {
            rarely();
            // With a store on every path, the compiler drops the one that took the last token.
            slot.token = None;
            Span::new(after, after)
        };
    }

    /// The span of an item that has none.
    #[inline]
    fn place<T>(&mut self, after: usize, is_token: bool) -> Span
    where
        I::Item: Lexeme<T>,
    {
        if !I::Item::__COUNTED {
            self.counts |= is_token;
        }
        // Among offsets, any width could split a character or pass the end.
        let width = usize::from(I::Item::__COUNTED || self.counts);
        Span::new(after, after.wrapping_add(width))
    }
}
