use core::fmt;
use core::ops::{Index, Range};

/// A half-open range of the input.
///
/// The unit is the lexer's, usually bytes. Tokens that come without spans are counted instead, so
/// the third token has the span `2..3`.
///
/// ```
/// use pratt_runtime::Span;
///
/// let both = Span::new(0, 1).join(Span::from(4..5));
/// assert_eq!(&"a + b;"[both], "a + b");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first position inside the span.
    pub start: usize,
    /// The first position after the span.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to `end`.
    #[inline]
    #[must_use]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The same positions as a range, to hand to a diagnostics crate.
    #[inline]
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The shortest span that covers both.
    #[inline]
    #[must_use]
    pub fn join(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

impl Index<Span> for str {
    type Output = Self;

    #[inline]
    fn index(&self, span: Span) -> &Self {
        &self[span.range()]
    }
}

impl From<Range<usize>> for Span {
    #[inline(always)]
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.range()
    }
}
