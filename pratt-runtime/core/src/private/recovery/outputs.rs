//! Asks the compiler whether a helper's output is that of a grammar, whatever each is called.

use core::marker::PhantomData;
use core::ops::Deref;

/// It has `operands` if the two are one type. If not, the call goes on to `Unlike`.
pub struct Outputs<Helper, Grammar>(PhantomData<Helper>, Unlike<Grammar>);

pub struct Unlike<Grammar>(PhantomData<Grammar>);

impl<Helper, Grammar> Outputs<Helper, Grammar> {
    pub const NEW: Self = Self(PhantomData, Unlike(PhantomData));
}

#[allow(clippy::unused_self)] // Only a method is looked up through `Deref`.
impl<T> Outputs<T, T> {
    /// Those of a helper's `values` that `attach` can take.
    pub fn operands<I: IntoIterator<Item = T>>(&self, values: I) -> I {
        values
    }
}

#[allow(clippy::unused_self)]
impl<Grammar> Unlike<Grammar> {
    pub fn operands(&self, _: impl Sized) -> Option<Grammar> {
        None
    }
}

impl<Helper, Grammar> Deref for Outputs<Helper, Grammar> {
    type Target = Unlike<Grammar>;

    fn deref(&self) -> &Self::Target {
        &self.1
    }
}
