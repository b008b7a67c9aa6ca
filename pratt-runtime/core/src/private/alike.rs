//! Asks the compiler whether the arguments in which merged actions differ have one type.
//!
//! A method call prefers `Alike<T, T>`'s own methods. For two types there are none, so it finds `Unlike`'s.

use core::marker::PhantomData;
use core::ops::Deref;

pub struct Alike<First, Other>(Unlike<First, Other>);

pub struct Unlike<First, Other>(PhantomData<fn() -> (First, Other)>);

#[inline]
pub fn alike<First, Other>(_: &impl Fn() -> First, _: &impl Fn() -> Other) -> Alike<First, Other> {
    Alike(Unlike(PhantomData))
}

impl<T> Alike<T, T> {
    #[inline]
    pub const fn holds(&self) -> bool {
        true
    }

    #[inline]
    pub const fn cast(&self, other: T) -> T {
        other
    }
}

impl<First, Other> Deref for Alike<First, Other> {
    type Target = Unlike<First, Other>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<First, Other> Unlike<First, Other> {
    #[inline]
    pub const fn holds(&self) -> bool {
        false
    }

    /// Never called, since it is used only where `holds` is true.
    pub fn cast(&self, _: Other) -> First {
        unreachable!()
    }
}
