//! The nesting limit, and the stack that grows.

use core::marker::PhantomData;
use core::mem::size_of;

use crate::{Context, Cursor, Error};

/// Everyday input stays under this depth, and so never pays for a look at the stack.
const UNWATCHED_LEVELS: u32 = 8;

/// How many more levels of nesting can be entered.
#[derive(Clone, Debug)]
pub(super) struct Depth {
    /// Levels that can be entered without a look at the stack. It is signed so that entering one
    /// is a decrement and a test of the sign.
    room: i64,
    /// Levels that can be entered after those, each with a look at the stack.
    reserve: u32,
    limit: u32,
}

impl Depth {
    /// For a limit that the thread's own stack holds.
    #[inline]
    pub const fn trusted(limit: u32) -> Self {
        // The outermost call takes a level too, but is not nested in anything.
        Self { room: limit as i64 + 1, reserve: 0, limit }
    }

    /// For any limit, if the stack can grow.
    #[inline]
    pub const fn watched(limit: u32) -> Self {
        if cfg!(feature = "stacker") && limit > UNWATCHED_LEVELS {
            Self { reserve: limit - UNWATCHED_LEVELS, limit, ..Self::trusted(UNWATCHED_LEVELS) }
        } else {
            Self::trusted(limit)
        }
    }

    pub const fn limit(&self) -> u32 {
        self.limit
    }
}

/// Runs `parse` one level deeper, or `refuse` at the limit.
#[inline]
pub(crate) fn descend<C: Cursor, T, E>(
    cursor: &mut C,
    parse: impl FnOnce(&mut C) -> Result<T, E>,
    refuse: impl FnOnce(&mut C, Error) -> E,
) -> Result<T, E> {
    let room = &mut cursor.context().depth.room;
    *room -= 1;
    if *room < 0 {
        back_out(cursor.context());
        if cfg!(feature = "stacker") && cursor.context().depth.reserve > 0 {
            return descend_into_reserve(cursor, parse);
        }
        return Err(too_deep(cursor, refuse));
    }
    let result = if Size::<T>::IS_LARGE { with_stack(cursor, parse) } else { parse(cursor) };
    // With a path for each outcome, the caller need not test the result again.
    if result.is_ok() {
        cursor.context().depth.room += 1;
    } else {
        back_out(cursor.context());
    }
    result
}

#[cold]
#[inline(never)]
fn back_out(context: &mut Context) {
    context.depth.room += 1;
}

#[cold]
#[inline(never)]
fn too_deep<C: Cursor, E>(cursor: &mut C, refuse: impl FnOnce(&mut C, Error) -> E) -> E {
    let error = Error::too_deep(cursor.span(), cursor.context().depth.limit);
    refuse(cursor, error)
}

#[cold]
#[inline(never)]
fn descend_into_reserve<C: Cursor, R>(cursor: &mut C, parse: impl FnOnce(&mut C) -> R) -> R {
    cursor.context().depth.reserve -= 1;
    let result = with_stack(cursor, parse);
    cursor.context().depth.reserve += 1;
    result
}

struct Size<T>(PhantomData<T>);

impl<T> Size<T> {
    /// Whether even a few levels that return a `T` may be too much for the thread's stack. As a
    /// constant, it spares a debug build the other branch.
    const IS_LARGE: bool = cfg!(feature = "stacker") && size_of::<T>() > 64;
}

/// Runs one level, on a new stack if the current one may not hold it.
#[cfg(feature = "stacker")]
#[inline]
fn with_stack<C, R>(cursor: &mut C, parse: impl FnOnce(&mut C) -> R) -> R {
    /// One level of a debug build, apart from its values.
    const FRAMES: usize = 256 << 10;
    /// A debug build keeps a few copies of the value for each rule of a long table.
    const COPIES: usize = 512;
    const SEGMENT: usize = 4 << 20;

    let level = size_of::<R>().saturating_mul(COPIES).saturating_add(FRAMES);
    stacker::maybe_grow(level, level.saturating_mul(2).max(SEGMENT), || parse(cursor))
}

#[cfg(not(feature = "stacker"))]
#[inline]
fn with_stack<C, R>(cursor: &mut C, parse: impl FnOnce(&mut C) -> R) -> R {
    parse(cursor)
}
