use crate::{Hosted, Lexeme, Lookahead, Slice, SliceItem, Source, Stream};

/// A cursor that can read a token again, in a lexer's mode of the type `M`. A grammar with `modes`
/// needs it.
///
/// Every ready cursor is one, but only a [`Scanner`](crate::Scanner) has a lexer to direct. The others
/// keep the defaults, which take each token as it is.
///
/// ```
/// use pratt_runtime::{Modes, Stream};
///
/// let mut cursor = Stream::<char, _>::new("/a/".chars());
/// assert_eq!(cursor.peek_in(0, "regular expression"), None);
/// ```
#[cfg_attr(
    not(no_diagnostic_namespace),
    diagnostic::on_unimplemented(
        message = "`{Self}` cannot read tokens in a mode of the type `{M}`",
        note = "pass a `Scanner` whose lexer has `type Mode = {M}`, or implement `Modes<{M}>` for your own cursor"
    )
)]
pub trait Modes<M>: Lookahead {
    /// What the lexer reads in `mode`, from the start of the token `n` places after the next one.
    /// The cursor's tokens stay as they are.
    #[inline]
    fn peek_in(&mut self, _n: usize, _mode: M) -> Option<&Self::Token> {
        None
    }

    /// Puts the token that `peek_in(0, mode)` shows in the place of the next one, and goes on from
    /// its end.
    #[inline]
    fn read_in(&mut self, _mode: M) {}
}

impl<M, T, I: Iterator, S> Modes<M> for Stream<T, I, S> where I::Item: Lexeme<T> {}

impl<M, T: Clone, I: SliceItem<T>, S> Modes<M> for Slice<'_, T, I, S> {}

impl<M, S: Source> Modes<M> for Hosted<'_, S> {}
