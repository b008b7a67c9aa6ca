//! What a generated parser keeps in its cursor. Each part has one job, and a file.

mod built;
mod declined;
mod depth;
mod echoes;
mod failure;
#[cfg(feature = "alloc")]
mod pairs;
mod screen;

pub(crate) use built::Built;
pub use declined::{declines, forget_declining, note_declining};
pub(crate) use depth::descend;
pub use depth::{adopt_limit, restore_limit, widen};
pub(crate) use echoes::{Owed, Promise};
pub(crate) use failure::Failure;
#[cfg(feature = "alloc")]
pub(crate) use pairs::{Asker, Finding, Opener, Pairs};
pub use screen::screened;

use declined::Declined;
use depth::Depth;
use echoes::Echoes;
use screen::Screen;

/// What a generated parser keeps in its [`Cursor`](crate::Cursor): the nesting limit, and notes for
/// errors.
///
/// It lives in the cursor so that the depth is counted across grammars and hand-written code. Use a
/// fresh one for each input. A cursor with snapshots clones it, and restores it with its position.
///
/// ```
/// use pratt_runtime::{Context, Cursor, Stream};
///
/// let mut cursor = Stream::<char, _>::new("1".chars());
/// assert_eq!(cursor.context().limit(), Context::DEFAULT_LIMIT);
/// *cursor.context() = Context::with_limit(16);
/// assert_eq!(cursor.context().limit(), 16);
/// ```
#[derive(Clone, Debug)]
pub struct Context {
    depth: Depth,
    screen: Screen,
    pub(crate) built: Built,
    /// For `limit height`.
    pub(crate) height: u32,
    declined: Declined,
    /// The `end_expression!` that the innermost loop has yet to heed, or 0.
    pub(crate) ending: u32,
    /// Whether the input has ended among tokens that a rule joins.
    pub(crate) is_cut_short: bool,
    /// Whether an operator has started that must be refused for lack of parentheses.
    pub(crate) is_doomed: bool,
    pub(crate) failure: Failure,
    pub(crate) recovery: Echoes,
    #[cfg(feature = "alloc")]
    pub(crate) pairs: Pairs,
}

impl Context {
    /// The nesting limit of [`Context::new`].
    pub const DEFAULT_LIMIT: u32 = 128;

    /// A context with the default nesting limit, which a grammar's `limit nesting` replaces.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self::with_depth(Depth::new(Self::DEFAULT_LIMIT))
    }

    /// A context that allows `limit` levels of nesting, whatever the grammar's `limit nesting` says.
    ///
    /// With the `stacker` feature the stack grows as needed, and any limit is safe. Without it, the
    /// thread's stack must hold that many levels.
    #[inline]
    #[must_use]
    pub const fn with_limit(limit: u32) -> Self {
        Self::with_depth(Depth::chosen(limit))
    }

    /// The nesting limit.
    #[must_use]
    pub const fn limit(&self) -> u32 {
        self.depth.limit()
    }

    /// Each call of `parse` runs this. The larger parts come from functions, since a constant would be
    /// copied whole, with the room for an error that it does not hold.
    #[inline]
    const fn with_depth(depth: Depth) -> Self {
        Self {
            depth,
            screen: Screen::NEW,
            built: Built::atom(),
            declined: Declined::NONE,
            height: 0,
            ending: 0,
            is_cut_short: false,
            is_doomed: false,
            failure: Failure::none(),
            recovery: Echoes::none(),
            #[cfg(feature = "alloc")]
            pairs: Pairs::NONE,
        }
    }
}

impl Default for Context {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}
