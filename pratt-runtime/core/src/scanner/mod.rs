//! The cursor that asks its lexer for each token.

mod scan;
mod state;

use alloc::collections::VecDeque;
use core::cell::OnceCell;
use core::fmt;

pub use scan::Scan;

use crate::context::Pairs;
use crate::{
    Ahead, Context, Cursor, HasLexerError, LongLookahead, Lookahead, Modes, Spacing, Span,
};
use scan::{Scanned, ScannedBy};

/// A [`Cursor`] over a lexer that the grammar's `modes` direct, which can carry the grammar's state.
///
/// It reads a token only when something asks for it, and looks any distance ahead.
///
/// ```
/// use pratt_runtime::{Cursor, Scan, Scanner, Span, pratt_grammar};
///
/// struct Lexer<'a>(&'a [u8]);
///
/// impl Scan for Lexer<'_> {
///     type Token = u8;
///     type Mode = ();
///     type Error = ();
///
///     fn scan(&self, at: usize, _mode: &mut ()) -> Option<(Result<u8, ()>, Span)> {
///         assert!(at < 7, "the lexer never sees the text after the braces");
///         Some((Ok(*self.0.get(at)?), Span::new(at, at + 1)))
///     }
/// }
///
/// pratt_grammar! {
///     grammar Sum: u8 -> u32 {
///         infix left sum { a b'+' b => a + b }
///         atom           { b'1' => 1 }
///     }
///     helper Hole -> u32 { b'{' e b'}' => e }
/// }
///
/// let mut cursor = Scanner::new(Lexer(b"a {1+1} b"), ()).starting_at(2);
/// assert_eq!(Hole::parse_next(&mut cursor), Ok(2));
/// assert_eq!(cursor.previous_end(), 7);
/// ```
pub struct Scanner<L: Scan, S = ()> {
    lexer: L,
    /// It is empty until the token is needed.
    next: OnceCell<ScannedBy<L>>,
    /// The tokens after `next` that have been looked at.
    ahead: VecDeque<ScannedBy<L>>,
    /// The last answer of `peek_in`. Rules that differ only in that token all ask for it.
    other: Option<Other<L>>,
    /// The mode for the next token.
    mode: L::Mode,
    previous_start: usize,
    count: usize,
    previous_end: usize,
    context: Context,
    state: S,
}

/// A token that was read in a mode that the grammar chose.
struct Other<L: Scan> {
    at: usize,
    mode: L::Mode,
    scanned: ScannedBy<L>,
    /// The cursor's position, if it was wanted as the next token there.
    wanted_at: Option<usize>,
}

impl<L: Scan> Scanner<L> {
    /// A cursor that starts at the offset 0 in `mode`, with the default nesting limit and no state.
    #[inline]
    pub fn new(lexer: L, mode: L::Mode) -> Self {
        Self {
            lexer,
            next: OnceCell::new(),
            ahead: VecDeque::new(),
            other: None,
            mode,
            previous_start: 0,
            count: 0,
            previous_end: 0,
            context: Context::new(),
            state: (),
        }
    }
}

impl<L: Scan, S> Scanner<L, S> {
    /// Starts at `offset`, as for an expression in the middle of a template. Call it before parsing.
    #[inline]
    #[must_use]
    pub fn starting_at(mut self, offset: usize) -> Self {
        (self.previous_start, self.previous_end) = (offset, offset);
        self.forget();
        self
    }

    /// Sets the nesting limit, as [`Context::with_limit`] does. Call it before parsing.
    #[inline]
    #[must_use]
    pub fn with_limit(mut self, limit: u32) -> Self {
        self.context = Context::with_limit(limit);
        self
    }

    /// Reads on in `mode` from the end of the last consumed token. This is for hand-written code; a
    /// grammar declares `modes`.
    #[inline]
    pub fn set_mode(&mut self, mode: L::Mode) {
        self.mode = mode;
        self.forget();
    }

    /// The lexer's own error, if the cursor stands at an invalid token.
    pub fn lexer_error(&self) -> Option<&L::Error> {
        self.next().error.as_ref()
    }

    fn forget(&mut self) {
        self.next = OnceCell::new();
        self.ahead.clear();
        self.other = None;
        self.context.pairs = Pairs::NONE;
    }

    #[inline]
    fn next(&self) -> &ScannedBy<L> {
        self.next.get().unwrap_or_else(|| self.read_next())
    }

    /// The one copy of the lexer in the hot path. `get_or_init` would have it compiled as cold.
    #[inline(never)]
    fn read_next(&self) -> &ScannedBy<L> {
        let _ = self.next.set(Scanned::read(&self.lexer, self.previous_end, self.mode.clone()));
        self.next.get().unwrap_or_else(|| unreachable!("it has just been set"))
    }

    /// The token `n` places after the next one, or else the end.
    #[inline]
    fn nth(&mut self, n: usize) -> &ScannedBy<L> {
        if self.ahead.len() < n {
            self.read_ahead(n);
        }
        match n.min(self.ahead.len()).checked_sub(1) {
            Some(index) => &self.ahead[index],
            None => self.next(),
        }
    }

    #[inline(never)]
    fn read_ahead(&mut self, n: usize) {
        while self.ahead.len() < n {
            let last = self.ahead.back().unwrap_or_else(|| self.next());
            if last.is_end() {
                return;
            }
            let scanned = Scanned::read(&self.lexer, last.span.end, last.after.clone());
            self.ahead.push_back(scanned);
        }
    }

    #[inline(never)]
    fn unbuffer(&mut self) {
        self.next = self.ahead.pop_front().map_or_else(OnceCell::new, OnceCell::from);
    }

    /// Makes `other` the next token.
    fn adopt(&mut self) {
        if let Some(other) = self.other.take() {
            self.ahead.clear();
            self.next = OnceCell::from(other.scanned);
        }
    }
}

impl<L: Scan, S> Cursor for Scanner<L, S> {
    type Token = L::Token;

    #[inline]
    fn peek(&self) -> Option<&L::Token> {
        self.next().token.as_ref()
    }

    #[inline]
    fn bump(&mut self) -> Option<L::Token> {
        if self.next().is_end() {
            return None;
        }
        let Scanned { token, span, after, .. } = self.next.take()?;
        (self.previous_start, self.previous_end, self.mode) = (span.start, span.end, after);
        self.count = self.count.wrapping_add(1);
        if !self.ahead.is_empty() {
            self.unbuffer();
        }
        token
    }

    #[inline]
    fn span(&self) -> Span {
        self.next().span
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
        self.next().error.is_some()
    }

    #[inline]
    fn __is_apart_from_state(&self) -> bool {
        true
    }

    fn __admit_lexer_error(&mut self) -> bool {
        let is_cause =
            |it: &Other<L>| it.wanted_at == Some(self.count) && it.scanned.error.is_some();
        let has_failed = self.other.as_ref().is_some_and(is_cause);
        if has_failed {
            self.adopt();
        }
        has_failed
    }

    /// How many tokens are consumed, invalid ones included.
    #[inline]
    fn position(&self) -> usize {
        self.count
    }

    fn look(&mut self, n: usize) -> Ahead<'_, L::Token> {
        match self.nth(n) {
            Scanned { token: Some(token), .. } => Ahead::Token(token),
            Scanned { error: Some(_), .. } => Ahead::Invalid,
            _ => Ahead::End,
        }
    }

    #[allow(unknown_lints, refining_impl_trait)]
    fn token_text(&self) -> Option<&str> {
        if self.next().is_end() { None } else { self.lexer.text(self.span()) }
    }
}

impl<L: Scan, S> Lookahead for Scanner<L, S> {
    #[inline]
    fn peek_nth(&mut self, n: usize) -> Option<&L::Token> {
        self.nth(n).token.as_ref()
    }
}

impl<L: Scan, S> Spacing for Scanner<L, S> {
    #[inline]
    fn span_nth(&mut self, n: usize) -> Span {
        self.nth(n).span
    }

    #[inline]
    fn previous_span(&self) -> Span {
        Span::new(self.previous_start, self.previous_end)
    }

    #[inline]
    fn touches(&mut self, n: usize) -> bool {
        let end = match n.checked_sub(1) {
            Some(before) => self.span_nth(before).end,
            None if self.count == 0 => return false,
            None => self.previous_end,
        };
        let scanned = self.nth(n);
        scanned.token.is_some() && scanned.span.start == end
    }
}

impl<L: Scan, S> LongLookahead for Scanner<L, S> {
    /// A token that is read again changes the count of all later ones, but not their offsets. Only
    /// empty tokens can share one.
    fn __place(&mut self, n: usize) -> (usize, usize) {
        let Span { start, end } = self.span_nth(n);
        (start, if start == end { self.count.wrapping_add(n) } else { usize::MAX })
    }
}

impl<L: Scan, S> Modes<L::Mode> for Scanner<L, S> {
    #[inline(never)]
    fn peek_in(&mut self, n: usize, mode: L::Mode) -> Option<&L::Token> {
        let at = self.nth(n).span.start;
        let known = self.other.take().filter(|it| it.at == at && it.mode == mode);
        let other = self.other.insert(known.unwrap_or_else(|| {
            let scanned = Scanned::read(&self.lexer, at, mode.clone());
            Other { at, mode, scanned, wanted_at: None }
        }));
        if n == 0 {
            other.wanted_at = Some(self.count);
        }
        other.scanned.token.as_ref()
    }

    fn read_in(&mut self, mode: L::Mode) {
        if self.peek_in(0, mode).is_some() {
            self.adopt();
        }
    }
}

impl<L: Scan, S> HasLexerError<L::Error> for Scanner<L, S> {
    fn lexer_error(&self) -> Option<&L::Error> {
        self.lexer_error()
    }
}

/// A clone is a snapshot: assign it back to undo a speculative parse.
impl<L: Scan + Clone, S: Clone> Clone for Scanner<L, S>
where
    L::Token: Clone,
    L::Error: Clone,
{
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            next: self.next.clone(),
            ahead: VecDeque::new(),
            other: None,
            mode: self.mode.clone(),
            context: self.context.clone(),
            state: self.state.clone(),
            ..*self
        }
    }
}

impl<L: Scan, S: fmt::Debug> fmt::Debug for Scanner<L, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("previous_end", &self.previous_end)
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
