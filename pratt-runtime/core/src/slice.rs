use core::borrow::{Borrow, BorrowMut};
use core::marker::PhantomData;
use core::{fmt, slice};

use crate::{Ahead, Context, Cursor, HasLexerError, Lookahead, Spacing, Span};

/// A [`Cursor`] over tokens that are already in a slice, which can carry the grammar's state.
///
/// It looks any distance ahead, and can go back. Consuming a token clones it and moves one pointer;
/// spans are read from the slice only where a rule uses them.
///
/// ```
/// use pratt_runtime::{Cursor, Slice, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let tokens = [('1', 0..1), ('+', 2..3), ('1', 4..5), (';', 5..6)];
/// let mut cursor = Slice::new(&tokens);
/// assert_eq!(Sum::parse_next(&mut cursor), Ok(2));
/// assert_eq!(cursor.rest(), [(';', 5..6)]);
/// ```
pub struct Slice<'a, T, I = T, S = ()> {
    rest: slice::Iter<'a, I>,
    all: &'a [I],
    state: S,
    context: Context,
    token: PhantomData<fn() -> T>,
}

/// An item of the slice that a [`Slice`] of `T` reads.
///
/// It is a token, alone or with a span, or a lexer's `Result` with a span. Implement this for a
/// struct of your own that holds a token and its place.
///
/// ```
/// use pratt_runtime::{Cursor, Slice, SliceItem, Span};
///
/// struct Placed { sign: char, at: usize }
///
/// impl SliceItem<char> for Placed {
///     fn token(item: &Self) -> Option<&char> {
///         Some(&item.sign)
///     }
///     fn span(item: &Self, _index: usize) -> Span {
///         Span::new(item.at, item.at + 1)
///     }
/// }
///
/// let items = [Placed { sign: 'x', at: 7 }];
/// let cursor = Slice::<char, _>::new(&items);
/// assert_eq!((cursor.peek(), cursor.span()), (Some(&'x'), Span::new(7, 8)));
/// ```
#[cfg_attr(
    not(no_diagnostic_namespace),
    diagnostic::on_unimplemented(
        message = "`{Self}` does not hold a `{T}` token",
        note = "pass a slice of `{T}`, of `({T}, span)` or of `(Result<{T}, _>, span)`, or implement `SliceItem<{T}>`"
    )
)]
pub trait SliceItem<T> {
    // Every type is an item, so methods would hide a user's own `span` and `token`.

    /// The token, or `None` if the lexer failed here.
    fn token(item: &Self) -> Option<&T>;

    /// Where the item is. `index` is its place in the slice, for items that have no other.
    fn span(item: &Self, index: usize) -> Span;
}

impl<T> SliceItem<T> for T {
    #[inline]
    fn token(item: &Self) -> Option<&T> {
        Some(item)
    }

    #[inline]
    fn span(_: &Self, index: usize) -> Span {
        Span::new(index, index + 1)
    }
}

impl<T, S: Clone + Into<Span>> SliceItem<T> for (T, S) {
    #[inline]
    fn token(item: &Self) -> Option<&T> {
        Some(&item.0)
    }

    #[inline]
    fn span(item: &Self, _: usize) -> Span {
        item.1.clone().into()
    }
}

impl<T, E, S: Clone + Into<Span>> SliceItem<T> for (Result<T, E>, S) {
    #[inline]
    fn token(item: &Self) -> Option<&T> {
        item.0.as_ref().ok()
    }

    #[inline]
    fn span(item: &Self, _: usize) -> Span {
        item.1.clone().into()
    }
}

impl<'a, T, I: SliceItem<T>> Slice<'a, T, I> {
    /// A cursor at the first of `items`, with the default nesting limit and no state.
    ///
    /// To look at a token before a grammar has fixed its type, write `Slice::<Tok, _>::new`.
    #[inline]
    pub fn new(items: &'a [I]) -> Self {
        let context = Context::new();
        Self { rest: items.iter(), all: items, state: (), context, token: PhantomData }
    }

    /// Adds the state that the grammar's actions use, owned or borrowed.
    #[inline]
    pub fn with_state<S>(self, state: S) -> Slice<'a, T, I, S> {
        let Self { rest, all, state: (), context, token } = self;
        Slice { rest, all, state, context, token }
    }
}

impl<'a, T, I: SliceItem<T>, S> Slice<'a, T, I, S> {
    /// Sets the nesting limit, as [`Context::with_limit`] does. Call it before parsing.
    #[inline]
    #[must_use]
    pub fn with_limit(mut self, limit: u32) -> Self {
        self.context = Context::with_limit(limit);
        self
    }

    /// The items that are not consumed.
    #[inline]
    pub fn rest(&self) -> &'a [I] {
        self.rest.as_slice()
    }

    /// Moves to the item at `index`, or to the end if there is none. [`Cursor::position`] gives the
    /// index of the next item.
    #[inline]
    pub fn seek(&mut self, index: usize) {
        self.rest = self.all[index.min(self.all.len())..].iter();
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

    /// Ends the cursor and returns its state.
    pub fn into_state(self) -> S {
        self.state
    }

    #[inline]
    fn next_item(&self) -> Option<&'a I> {
        self.rest.clone().next()
    }

    #[inline]
    fn index(&self) -> usize {
        self.all.len() - self.rest.len()
    }

    #[inline]
    fn span_of(&self, index: usize) -> Option<Span> {
        self.all.get(index).map(|item| I::span(item, index))
    }

    /// The empty span after the last item.
    #[inline]
    fn end(&self) -> Span {
        let end = self.span_of(self.all.len().wrapping_sub(1)).map_or(0, |span| span.end);
        Span::new(end, end)
    }
}

impl<T: Clone, I: SliceItem<T>, S> Cursor for Slice<'_, T, I, S> {
    type Token = T;

    #[inline]
    fn peek(&self) -> Option<&T> {
        I::token(self.next_item()?)
    }

    #[inline]
    fn bump(&mut self) -> Option<T> {
        I::token(self.rest.next()?).cloned()
    }

    #[inline]
    fn span(&self) -> Span {
        self.next_item().map_or_else(|| self.end(), |item| I::span(item, self.index()))
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.previous_span().end
    }

    #[inline]
    fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    #[inline]
    fn at_invalid_token(&self) -> bool {
        self.next_item().is_some_and(|item| I::token(item).is_none())
    }

    #[inline]
    fn __is_apart_from_state(&self) -> bool {
        true
    }

    /// The index of the next item.
    #[inline]
    fn position(&self) -> usize {
        self.index()
    }

    #[inline]
    fn look(&mut self, n: usize) -> Ahead<'_, T> {
        match self.rest().get(n) {
            Some(item) => I::token(item).map_or(Ahead::Invalid, Ahead::Token),
            None => Ahead::End,
        }
    }
}

impl<T, E, P, S> HasLexerError<E> for Slice<'_, T, (Result<T, E>, P), S> {
    fn lexer_error(&self) -> Option<&E> {
        self.rest.as_slice().first()?.0.as_ref().err()
    }
}

impl<T: Clone, I: SliceItem<T>, S> Lookahead for Slice<'_, T, I, S> {
    #[inline]
    fn peek_nth(&mut self, n: usize) -> Option<&T> {
        I::token(self.rest().get(n)?)
    }
}

impl<T: Clone, I: SliceItem<T>, S> Spacing for Slice<'_, T, I, S> {
    #[inline]
    fn span_nth(&mut self, n: usize) -> Span {
        self.span_of(self.index().saturating_add(n)).unwrap_or_else(|| self.end())
    }

    #[inline]
    fn previous_span(&self) -> Span {
        self.span_of(self.index().wrapping_sub(1)).unwrap_or_default()
    }

    #[inline]
    fn touches(&mut self, n: usize) -> bool {
        let before = self.span_of(self.index().saturating_add(n).wrapping_sub(1));
        self.peek_nth(n).is_some() && before.is_some_and(|it| it.end == self.span_nth(n).start)
    }
}

impl<T, I, S> Borrow<S> for Slice<'_, T, I, S> {
    #[inline]
    fn borrow(&self) -> &S {
        &self.state
    }
}

impl<T, I, S> BorrowMut<S> for Slice<'_, T, I, S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        &mut self.state
    }
}

impl<T, I, S: ?Sized> Borrow<S> for Slice<'_, T, I, &mut S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<T, I, S: ?Sized> Borrow<S> for Slice<'_, T, I, &S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<T, I, S: ?Sized> BorrowMut<S> for Slice<'_, T, I, &mut S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        self.state
    }
}

/// A clone is a snapshot: assign it back to undo a speculative parse.
impl<T, I, S: Clone> Clone for Slice<'_, T, I, S> {
    fn clone(&self) -> Self {
        let (rest, state) = (self.rest.clone(), self.state.clone());
        Self { rest, state, context: self.context.clone(), ..*self }
    }
}

impl<T, I: fmt::Debug, S: fmt::Debug> fmt::Debug for Slice<'_, T, I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slice")
            .field("next", &self.rest.as_slice().first())
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
