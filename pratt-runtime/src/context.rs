use crate::__private::{Built, Unfinished};
use crate::{Cursor, Error};

/// What a generated parser keeps in its [`Cursor`]: the nesting limit, and notes for errors.
///
/// It lives in the cursor so that the depth is counted across grammars and hand-written code. Use a
/// fresh one for each input. A cursor with snapshots clones it, and restores it with its position.
#[derive(Clone, Debug)]
pub struct Context {
    /// Levels that can still be entered without a look at the stack.
    room: u32,
    /// Levels that can be entered after those, each with a look at the stack.
    reserve: u32,
    limit: u32,
    /// The operator at the top of the operand that was parsed last.
    pub(crate) built: Built,
    /// The error behind a `Failed`, which is empty so that results fit in registers.
    pub(crate) failure: Option<Error>,
    pub(crate) unfinished: Unfinished,
    /// Where parsing went on after the last error. An error there is an echo of that one.
    pub(crate) resumed: Option<usize>,
    /// Where the furthest reported error starts.
    pub(crate) reported: Option<usize>,
    /// A bit for each token that recovery has done without. Finding one later is an echo too.
    pub(crate) owed: u128,
    /// How many tokens in a row recovery has discarded without moving.
    pub(crate) idle: u16,
}

impl Context {
    /// The nesting limit of [`Context::new`].
    pub const DEFAULT_LIMIT: u32 = 128;

    /// A context with the default nesting limit. It never grows the stack.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::split(Self::DEFAULT_LIMIT, Self::DEFAULT_LIMIT)
    }

    /// A context that allows `limit` levels of nesting.
    ///
    /// With the `stacker` feature the stack grows as needed, and any limit is safe. Without it, the
    /// thread's stack must hold that many levels.
    #[inline]
    #[must_use]
    pub const fn with_limit(limit: u32) -> Self {
        let grows = cfg!(feature = "stacker") && limit > UNCHECKED_LEVELS;
        Self::split(limit, if grows { UNCHECKED_LEVELS } else { limit })
    }

    /// The nesting limit.
    #[must_use]
    pub const fn limit(&self) -> u32 {
        self.limit
    }

    #[inline]
    const fn split(limit: u32, unchecked: u32) -> Self {
        Self {
            // The outermost call takes a level too, but is not nested in anything.
            room: unchecked.saturating_add(1),
            reserve: limit - unchecked,
            limit,
            built: Built::ATOM,
            failure: None,
            unfinished: Unfinished::NOTHING,
            resumed: None,
            reported: None,
            owed: 0,
            idle: 0,
        }
    }
}

impl Default for Context {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

/// Everyday input stays under this depth, and so never pays for a look at the stack.
const UNCHECKED_LEVELS: u32 = 8;

/// Runs `parse` one level deeper, or `refuse` at the limit.
#[inline]
pub(crate) fn descend<C: Cursor, R>(
    cursor: &mut C,
    parse: impl FnOnce(&mut C) -> R,
    refuse: impl FnOnce(&mut C, Error) -> R,
) -> R {
    let Some(room) = cursor.context().room.checked_sub(1) else {
        return descend_into_reserve(cursor, parse, refuse);
    };
    cursor.context().room = room;
    let result = parse(cursor);
    cursor.context().room += 1;
    result
}

#[cold]
#[inline(never)]
fn descend_into_reserve<C: Cursor, R>(
    cursor: &mut C,
    #[cfg_attr(not(feature = "stacker"), expect(unused_variables))] parse: impl FnOnce(&mut C) -> R,
    refuse: impl FnOnce(&mut C, Error) -> R,
) -> R {
    #[cfg(feature = "stacker")]
    if cursor.context().reserve > 0 {
        /// Room for one level of a debug build, with a call for each level of a long table.
        const RED_ZONE: usize = 256 << 10;
        const SEGMENT: usize = 4 << 20;

        cursor.context().reserve -= 1;
        let result = stacker::maybe_grow(RED_ZONE, SEGMENT, || parse(cursor));
        cursor.context().reserve += 1;
        return result;
    }
    debug_assert_eq!(cursor.context().reserve, 0);
    let error = Error::too_deep(cursor.span(), cursor.context().limit);
    refuse(cursor, error)
}
