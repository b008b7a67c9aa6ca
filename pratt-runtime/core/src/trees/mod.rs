//! Grammars over the input of a procedural macro. It needs the feature `syn`.
//!
//! [`Trees`] reads a syn [`ParseStream`] as [`Tree`] tokens. A group is its opener, its contents and
//! its closer, so rules read `"(" e ")"` as they do for text. With `tokens trees;`, an invisible group,
//! such as a `macro_rules!` macro makes of an `$e:expr`, is one operand. If it holds only a name, a literal or
//! a block, it is read as that.
//!
//! ```
//! use pratt_runtime::pratt_grammar;
//! use pratt_runtime::trees::{Tree, Trees};
//! use syn::Lit;
//! use syn::parse::{ParseStream, Parser};
//!
//! pratt_grammar! {
//!     tokens trees;
//!     grammar Bits: Tree -> u64 {
//!         infix left or    { a "|" b => a | b }
//!         infix left shift { a "<<" b => a << b }
//!         atom             { Lit(Lit::Int(n)) => n.base10_parse().unwrap(), "(" e ")" => e }
//!     }
//! }
//!
//! fn bits(input: ParseStream) -> syn::Result<u64> {
//!     let mut trees = Trees::new(input);
//!     Bits::parse_next(&mut trees).map_err(|error| trees.error(&error))
//! }
//!
//! assert_eq!(bits.parse_str("(1 | 2) << 4").unwrap(), 48);
//! let error = bits.parse_str("(1 |) << 4").unwrap_err();
//! assert_eq!(error.to_string(), "expected an expression, found `)`");
//! ```

mod ahead;
mod kinds;
mod read;
mod streams;
mod tree;

use alloc::string::ToString;
use alloc::vec::Vec;
use core::borrow::{Borrow, BorrowMut};
use core::{fmt, iter, mem};

use proc_macro2::{Punct, TokenStream, TokenTree};
use syn::parse::{Parse, ParseBuffer, ParseStream};

pub use tree::Tree;

use crate::__private::{Division, Groups};
use crate::context::Pairs;
use crate::{Ahead, Context, Cursor, Error, LongLookahead, Lookahead, Modes, Spacing, Span};
use ahead::Buffer;
use read::{Extent, Read, Step};
use streams::Streams;

/// A [`Cursor`] over a syn [`ParseStream`], which can carry the grammar's state.
///
/// It moves the stream as it goes, so syn's parsers go on where a grammar stops. While it lives, move
/// the stream only through [`parse`](Self::parse) and [`call`](Self::call).
///
/// Its [`Span`]s count tokens. [`locate`](Self::locate) and [`error`](Self::error) turn them into
/// places in the source.
///
/// ```
/// use pratt_runtime::pratt_grammar;
/// use pratt_runtime::trees::{Tree, Trees};
/// use syn::parse::{ParseStream, Parser};
///
/// pratt_grammar! {
///     grammar Count: Tree -> u32 {
///         infix left sum { a "+" b => a + b }
///         atom           { Ident(_) => 1 }
///     }
/// }
///
/// let parser = |input: ParseStream| {
///     let mut trees = Trees::new(input);
///     let count = Count::parse_next(&mut trees).map_err(|error| trees.error(&error))?;
///     trees.parse::<syn::Token![;]>()?;
///     Ok(count)
/// };
/// assert_eq!(parser.parse_str("a + b;").unwrap(), 2);
/// ```
pub struct Trees<'a, S = ()> {
    streams: Streams<'a>,
    next: Option<Read<'a>>,
    ahead: Buffer<'a>,
    /// One for each consumed token. All that one of syn's parsers consumes counts as one.
    consumed: Vec<Extent>,
    /// Whether the last consumed token touches the next.
    is_joint: bool,
    context: Context,
    state: S,
}

impl<'a> Trees<'a> {
    /// A cursor at the next token of `input`, with the default nesting limit and no state.
    #[inline]
    #[must_use]
    pub fn new(input: ParseStream<'a>) -> Self {
        let streams = Streams::new(input);
        Self {
            next: streams.read(),
            streams,
            ahead: Buffer::default(),
            consumed: Vec::new(),
            is_joint: false,
            context: Context::new(),
            state: (),
        }
    }

    /// Adds the state that the grammar's actions use, owned or borrowed. If they need the cursor too,
    /// make `Trees<'a, S>` the grammar's state, and call [`state_mut`](Self::state_mut).
    #[inline]
    pub fn with_state<S>(self, state: S) -> Trees<'a, S> {
        let Self { streams, next, ahead, consumed, is_joint, context, state: () } = self;
        Trees { streams, next, ahead, consumed, is_joint, context, state }
    }
}

impl<'a, S> Trees<'a, S> {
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

    /// Ends the cursor and returns its state.
    pub fn into_state(self) -> S {
        self.state
    }

    /// Has syn parse a `T` at the next token, inside whichever group that is.
    ///
    /// It can take part of an operator: after a `Token![&]`, what is left of `&&` is `&`.
    ///
    /// # Errors
    /// Those of `T`'s parser.
    #[inline]
    pub fn parse<T: Parse>(&mut self) -> syn::Result<T> {
        self.call(T::parse)
    }

    /// Like [`parse`](Self::parse), with any of syn's parsing functions or one of yours.
    ///
    /// # Errors
    /// Those of `parse`.
    #[inline]
    pub fn call<T>(&mut self, parse: impl FnOnce(ParseStream) -> syn::Result<T>) -> syn::Result<T> {
        let before = self.stream().cursor();
        let result = parse(self.stream());
        if self.stream().cursor() != before {
            self.catch_up();
        }
        result
    }

    /// The stream of the innermost open group, for a guard to peek at or fork.
    #[inline]
    pub fn stream(&self) -> &ParseBuffer<'a> {
        self.streams.innermost()
    }

    /// Where `span` is in the source. That is its first token if the compiler cannot join spans.
    pub fn locate(&self, span: Span) -> proc_macro2::Span {
        tree::join(&self.extent(span))
    }

    /// The same message as one of syn's errors, which underlines the whole token on any compiler.
    pub fn error(&self, error: &Error) -> syn::Error {
        let ends = self.extent(error.span()).map(|span| {
            let mut end = Punct::new('.', proc_macro2::Spacing::Alone);
            end.set_span(span);
            TokenTree::from(end)
        });
        syn::Error::new_spanned(TokenStream::from_iter(ends), error)
    }

    /// An empty span stands for the token after it.
    fn extent(&self, span: Span) -> Extent {
        let last = span.end.saturating_sub(1).max(span.start);
        [self.extent_of(span.start)[0], self.extent_of(last)[1]]
    }

    fn extent_of(&self, index: usize) -> Extent {
        let Some(n) = index.checked_sub(self.consumed.len()) else { return self.consumed[index] };
        self.inspect(n, |read| read.extent).unwrap_or_else(|| [self.streams.end(); 2])
    }

    fn inspect<T>(&self, n: usize, look: impl FnOnce(&Read<'a>) -> T) -> Option<T> {
        let next = self.next.as_ref()?;
        if n == 0 { Some(look(next)) } else { self.streams.read_after(next, n).as_ref().map(look) }
    }

    /// Goes on after other code has moved the stream.
    fn catch_up(&mut self) {
        let last = self.stream().cursor().prev_span();
        self.consumed.push([self.next.as_ref().map_or(last, |next| next.extent[0]), last]);
        self.is_joint = false;
        self.read_anew();
    }

    /// The tokens from here on may have other numbers than they had.
    fn read_anew(&mut self) {
        self.next = self.streams.read();
        self.ahead.clear();
        self.context.pairs = Pairs::NONE;
    }

    /// How many of the `n` tokens after the next one are there.
    fn read_ahead(&mut self, n: usize) -> usize {
        self.next.as_ref().map_or(0, |next| self.ahead.fill(&self.streams, next, n))
    }

    fn nth(&mut self, n: usize) -> Option<&Read<'a>> {
        match n {
            0 => self.next.as_ref(),
            _ if self.read_ahead(n) < n => None,
            _ => self.ahead.get(n),
        }
    }
}

impl<S> Cursor for Trees<'_, S> {
    type Token = Tree;

    #[inline]
    fn peek(&self) -> Option<&Tree> {
        self.next.as_ref().map(|next| &next.tree)
    }

    fn bump(&mut self) -> Option<Tree> {
        let Read { tree, extent, is_joint, step, .. } = self.next.take()?;
        self.consumed.push(extent);
        self.is_joint = is_joint;
        self.ahead.advance();
        if self.streams.take(step).is_ok() {
            self.next = self.streams.read();
        }
        Some(tree)
    }

    #[inline]
    fn span(&self) -> Span {
        Span::new(self.position(), self.position() + usize::from(self.next.is_some()))
    }

    #[inline]
    fn previous_end(&self) -> usize {
        self.position()
    }

    #[inline]
    fn context(&mut self) -> &mut Context {
        &mut self.context
    }

    #[inline]
    fn position(&self) -> usize {
        self.consumed.len()
    }

    #[inline]
    fn __divide(&mut self, division: Division) -> Division {
        let before = mem::replace(&mut self.streams.division, division);
        if before != division {
            self.read_anew();
        }
        before
    }

    #[inline]
    fn __groups(&self) -> Option<Groups> {
        let step = self.next.as_ref().map(|next| &next.step);
        let (opens, closes) =
            (matches!(step, Some(Step::Into(_))), matches!(step, Some(Step::Out)));
        Some(Groups { depth: self.streams.depth(), opens, closes })
    }

    fn look(&mut self, n: usize) -> Ahead<'_, Tree> {
        self.peek_nth(n).map_or(Ahead::End, Ahead::Token)
    }

    fn token_text(&self) -> Option<impl fmt::Display> {
        let Some(next) = &self.next else { return self.streams.closer() };
        let Step::Over(count) = next.step else { return None };
        let trees = iter::successors(self.stream().cursor().token_tree(), |it| it.1.token_tree());
        Some(trees.take(count).map(|(tree, _)| tree).collect::<TokenStream>().to_string())
    }
}

impl<S> Lookahead for Trees<'_, S> {
    fn peek_nth(&mut self, n: usize) -> Option<&Tree> {
        self.nth(n).map(|read| &read.tree)
    }
}

impl<S> Spacing for Trees<'_, S> {
    fn span_nth(&mut self, n: usize) -> Span {
        let count = usize::from(self.next.is_some()) + self.read_ahead(n);
        Span::new(self.position() + count.min(n), self.position() + count)
    }

    #[inline]
    fn previous_span(&self) -> Span {
        Span::new(self.position().saturating_sub(1), self.position())
    }

    /// A token stream tells this only of two pieces of punctuation. Other tokens never touch.
    fn touches(&mut self, n: usize) -> bool {
        let is_joint = match n.checked_sub(1) {
            Some(before) => self.nth(before).is_some_and(|read| read.is_joint),
            None => self.is_joint,
        };
        is_joint && self.peek_nth(n).is_some()
    }
}

impl<S> LongLookahead for Trees<'_, S> {}

impl<M, S> Modes<M> for Trees<'_, S> {}

impl<S> Borrow<S> for Trees<'_, S> {
    #[inline]
    fn borrow(&self) -> &S {
        &self.state
    }
}

impl<S> BorrowMut<S> for Trees<'_, S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        &mut self.state
    }
}

impl<S: ?Sized> Borrow<S> for Trees<'_, &mut S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<S: ?Sized> Borrow<S> for Trees<'_, &S> {
    #[inline]
    fn borrow(&self) -> &S {
        self.state
    }
}

impl<S: ?Sized> BorrowMut<S> for Trees<'_, &mut S> {
    #[inline]
    fn borrow_mut(&mut self) -> &mut S {
        self.state
    }
}

impl<S: fmt::Debug> fmt::Debug for Trees<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trees")
            .field("next", &self.peek())
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
