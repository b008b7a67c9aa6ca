//! How a grammar reaches the state that a cursor over an iterator holds by reference.

/// For a type with the parameters of `Stream`, and its state in the field `state`.
macro_rules! lend_state {
    ($cursor:ident) => {
        lend_state!($cursor, Borrow::borrow, &S);
        lend_state!($cursor, Borrow::borrow, &mut S);
        lend_state!($cursor, BorrowMut::borrow_mut, &mut S, mut);
    };
    ($cursor:ident, $borrow:ident::$method:ident, $held:ty $(, $mutable:tt)?) => {
        impl<T, I: Iterator, S: ?Sized> core::borrow::$borrow<S> for $cursor<T, I, $held>
        where
            I::Item: $crate::Lexeme<T>,
        {
            #[inline]
            fn $method(&$($mutable)? self) -> &$($mutable)? S {
                self.state
            }
        }
    };
}

pub(crate) use lend_state;
