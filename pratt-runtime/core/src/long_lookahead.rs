use crate::{Hosted, Slice, SliceItem, Source, Spacing};

/// A cursor that sees any distance ahead. A grammar needs it for `~ ..`.
///
/// Every ready cursor is one, but [`Stream`](crate::Stream). To implement it for a cursor of your own is
/// to promise that `peek_nth` and `span_nth` take any `n`, and that no action moves a token to the span of
/// another. Parsing stays linear if they take constant time, and `position` counts tokens.
///
/// ```
/// use pratt_runtime::{LongLookahead, Slice};
///
/// fn has_arrow(cursor: &mut impl LongLookahead<Token = char>) -> bool {
///     (0..).map_while(|n| cursor.peek_nth(n).copied()).any(|token| token == '→')
/// }
///
/// assert!(has_arrow(&mut Slice::new(&['(', 'a', ',', 'b', ')', '→'])));
/// ```
///
/// ```compile_fail,E0277
/// use pratt_runtime::{Stream, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Arrow: char -> () { atom { '(' ~ .. ')' ~ '→' => () } }
/// }
///
/// // `Stream<…>` cannot look as far ahead as `~ ..` needs
/// let _ = Arrow::parse_all(&mut Stream::new("()→".chars()));
/// ```
#[cfg_attr(
    not(no_diagnostic_namespace),
    diagnostic::on_unimplemented(
        message = "`{Self}` cannot look as far ahead as `~ ..` needs",
        note = "call `parse` with the tokens, or collect them and pass `Slice::new(&tokens)`"
    )
)]
pub trait LongLookahead: Spacing {
    /// Fails to compile if the promise does not hold after all.
    #[doc(hidden)]
    const __CHECK: () = ();

    /// Tells the token `n` places after the next one from all others, and grows with `n`. The span
    /// keeps a position that does not count tokens from confusing two of them.
    #[doc(hidden)]
    #[inline]
    fn __place(&mut self, n: usize) -> (usize, usize) {
        (self.position().wrapping_add(n), self.span_nth(n).start)
    }
}

impl<T: Clone, I: SliceItem<T>, S> LongLookahead for Slice<'_, T, I, S> {}

impl<S: Source> LongLookahead for Hosted<'_, S> {
    const __CHECK: () = assert!(
        S::LOOKAHEAD == usize::MAX,
        "`~ ..` looks any distance ahead, and this `Source` has a `LOOKAHEAD`; remove that, or use a guard"
    );
}
