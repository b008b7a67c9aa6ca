//! What stands behind `mark!()`.

use core::cell::Cell;

/// A mark that is `Copy`.
#[derive(Clone, Copy)]
pub struct Copied<M>(M);

#[inline]
pub const fn copied<M>(mark: M) -> Copied<M> {
    Copied(mark)
}

impl<M> Copied<M> {
    #[inline]
    pub fn take(self) -> M {
        self.0
    }
}

/// Keeps a rule's own mark until its action takes it. One that is left over can still be abandoned,
/// wherever the rule was left.
pub struct Held<M>(Cell<Option<M>>);

#[inline]
pub const fn held<M>() -> Held<M> {
    Held(Cell::new(None))
}

impl<M> Held<M> {
    #[inline]
    pub fn put(&self, mark: M) {
        self.0.set(Some(mark));
    }

    #[inline]
    pub fn release(&self) -> Option<M> {
        self.0.take()
    }

    #[inline]
    pub const fn lend(&self) -> Lent<'_, M> {
        Lent(self)
    }
}

/// The right to take a held mark. It is not `Copy`, so the compiler refuses a second use.
pub struct Lent<'a, M>(&'a Held<M>);

impl<M> Lent<'_, M> {
    #[inline]
    pub fn take(self) -> M {
        self.0.release().unwrap_or_else(|| unreachable!("a mark is lent only once it is held"))
    }
}
