//! The nesting limit, and the stack that grows.

use core::marker::PhantomData;
use core::mem::size_of;

use crate::{Context, Cursor, Error};

/// Everyday input stays under this depth, and so never pays for a look at the stack.
const UNWATCHED_LEVELS: u32 = 8;

/// With values larger than this together, even those levels may be too much for the thread's stack.
const MOST_UNWATCHED_BYTES: usize = 2048;

/// How many more levels of nesting can be entered.
#[derive(Clone, Debug)]
pub struct Depth {
    /// Levels that can be entered without a look at the stack. It is signed so that entering one
    /// is a decrement and a test of the sign.
    room: i64,
    /// Levels that can be entered after those, each with a look at the stack.
    reserve: u32,
    limit: u32,
    /// Whether the host has chosen the limit, so that no grammar's replaces it.
    is_chosen: bool,
    /// The size of the values that a level may hold besides its result, if they are large.
    #[cfg(feature = "stacker")]
    value_bytes: u32,
}

impl Depth {
    #[inline]
    pub(super) const fn new(limit: u32) -> Self {
        let can_grow = cfg!(feature = "stacker") && limit > UNWATCHED_LEVELS;
        let unwatched = if can_grow { UNWATCHED_LEVELS } else { limit };
        Self {
            // The outermost call takes a level too, but is not nested in anything.
            room: unwatched as i64 + 1,
            reserve: limit - unwatched,
            limit,
            is_chosen: false,
            #[cfg(feature = "stacker")]
            value_bytes: 0,
        }
    }

    #[inline]
    pub(super) const fn chosen(limit: u32) -> Self {
        Self { is_chosen: true, ..Self::new(limit) }
    }

    pub(super) const fn limit(&self) -> u32 {
        self.limit
    }
}

/// Starts a call of an invocation that has `limit nesting`, and gives what `restore_limit` needs at its
/// end. The levels that the caller has entered still count.
#[inline]
pub fn adopt_limit(cursor: &mut impl Cursor, limit: u32) -> Depth {
    let depth = &mut cursor.context().depth;
    let outer = depth.clone();
    if !outer.is_chosen && outer.limit != limit {
        let entered = i64::from(outer.limit) + 1 - outer.room - i64::from(outer.reserve);
        let fresh = Depth::new(limit);
        let from_reserve = u32::try_from((entered - fresh.room).max(0)).unwrap_or(u32::MAX);
        depth.room = (fresh.room - entered).max(0);
        depth.reserve = fresh.reserve.saturating_sub(from_reserve);
        depth.limit = limit;
    }
    outer
}

/// Ends that call.
#[inline]
pub fn restore_limit(cursor: &mut impl Cursor, outer: Depth) {
    cursor.context().depth = outer;
}

/// Says that each level may hold values of this size. If they are large, every level looks at the stack.
#[inline]
pub fn widen(cursor: &mut impl Cursor, value_bytes: usize) {
    if cfg!(feature = "stacker") && value_bytes > MOST_UNWATCHED_BYTES {
        let depth = &mut cursor.context().depth;
        depth.reserve = depth.reserve.saturating_add(u32::try_from(depth.room).unwrap_or(0));
        depth.room = 0;
        #[cfg(feature = "stacker")]
        {
            depth.value_bytes =
                depth.value_bytes.max(u32::try_from(value_bytes).unwrap_or(u32::MAX));
        }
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
fn with_stack<C: Cursor, R>(cursor: &mut C, parse: impl FnOnce(&mut C) -> R) -> R {
    /// One level of a debug build, apart from its values.
    const FRAMES: usize = 256 << 10;
    /// A debug build keeps a few copies of the value for each rule of a long table.
    const COPIES: usize = 512;
    const SEGMENT: usize = 4 << 20;

    let values = size_of::<R>().max(cursor.context().depth.value_bytes as usize);
    let level = values.saturating_mul(COPIES).saturating_add(FRAMES);
    stacker::maybe_grow(level, level.saturating_mul(2).max(SEGMENT), || parse(cursor))
}

#[cfg(not(feature = "stacker"))]
#[inline]
fn with_stack<C: Cursor, R>(cursor: &mut C, parse: impl FnOnce(&mut C) -> R) -> R {
    parse(cursor)
}
