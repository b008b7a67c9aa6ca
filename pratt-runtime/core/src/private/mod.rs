//! What expansions use. None of it is stable: the macro crate is pinned to this exact version.
#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use
)]

#[cfg(feature = "alloc")]
mod across;
mod ahead;
mod alike;
mod brackets;
mod clash;
mod division;
mod entry;
mod failure;
mod fault;
mod features;
mod height;
mod kinds;
mod marks;
mod onward;
#[cfg(feature = "alloc")]
mod queue;
mod recovery;
mod scope;
mod spans;
pub mod table;
#[cfg(feature = "trace")]
mod trace;

pub use core::borrow::{Borrow, BorrowMut};
pub use core::clone::Clone;
pub use core::convert::{From, Into};
pub use core::default::Default;
pub use core::fmt::Debug;
pub use core::iter::IntoIterator;
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::mem::size_of;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u32, u128, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::{cfg, matches, panic};

#[cfg(feature = "alloc")]
pub use across::*;
pub use ahead::*;
pub use alike::*;
pub use brackets::*;
pub use clash::*;
pub use division::*;
pub use entry::*;
pub use failure::*;
pub use fault::*;
pub use features::*;
pub use height::*;
pub use kinds::*;
pub use marks::*;
pub use onward::*;
#[cfg(feature = "alloc")]
pub use queue::*;
pub use recovery::*;
pub use scope::*;
pub use spans::*;
#[cfg(feature = "trace")]
pub use trace::*;

#[cfg(feature = "alloc")]
pub use crate::LongLookahead;
pub use crate::context::{
    adopt_limit, declines, forget_declining, note_declining, restore_limit, screened, widen,
};
pub use crate::{
    Ahead, Context, Cursor, Entry, Error, HasLexerError, LevelId, Lexeme, Lookahead, Modes,
    Precedence, Restrictions, Site, Spacing, Span, Stream, Symbol,
};

/// Gives a rule a frame of its own in a debug build, where a function's frame is the sum of all its
/// branches. An optimised build inlines it.
#[inline]
pub fn rule<C, T>(cursor: &mut C, parse: impl FnOnce(&mut C) -> Parsed<T>) -> Parsed<T> {
    parse(cursor)
}

/// Whether `power` is in `least..limit`, by one comparison.
#[inline]
pub const fn is_between(power: u32, least: u32, limit: u32) -> bool {
    power.wrapping_sub(least) < limit.saturating_sub(least)
}

pub const fn fits_registers<T>() -> bool {
    core::mem::size_of::<T>() <= 2 * core::mem::size_of::<usize>()
}

pub use Chain::{Ended, Paused};

/// How a run of binary operators with atoms on their right came to a stop.
pub enum Chain<T, Operator> {
    /// At a token of this power, which is no such operator.
    Ended(T, u32),
    /// After an operator whose right operand is longer. That may have begun with an atom.
    Paused(T, Operator, Option<T>),
}

/// Keeps a rare continuation out of code that is inlined in many places.
#[inline(never)]
pub fn out_of_line<C, T>(cursor: &mut C, parse: impl FnOnce(&mut C) -> Parsed<T>) -> Parsed<T> {
    parse(cursor)
}

#[inline]
pub fn append<T>(collection: &mut impl Extend<T>, item: T) {
    collection.extend(core::iter::once(item));
}

/// A value of any type, for code that cannot run. Unlike a panic, it leaves the code after it reachable
/// in the compiler's eyes.
pub fn never<T>() -> T {
    unreachable!()
}
