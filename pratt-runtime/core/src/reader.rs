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

    #[inline]
    pub const fn is_end(&self) -> bool {
        self.token.is_none() && self.error.is_none()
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
        let Some((result, span)) = self.items.next().map(Lexeme::into_parts) else {
            rarely();
            return Slot::end(after);
        };
        let span = span.unwrap_or_else(|| {
            if !I::Item::__COUNTED {
                self.counts |= result.is_ok();
            }
            // Among offsets, any width could split a character or pass the end.
            let width = usize::from(I::Item::__COUNTED || self.counts);
            Span::new(after, after.wrapping_add(width))
        });
        match result {
            Ok(token) => Slot { token: Some(token), error: None, span, gap: GAP },
            Err(error) => Slot { token: None, error: Some(error), span, gap: GAP },
        }
    }
}
