//! Lets an expansion depend on this crate's features, which the procedural macro cannot see.

/// Keeps its items if this crate has the feature `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    ($($items:tt)*) => {};
}

/// Fails with this message unless this crate has the feature `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:literal) => {};
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($message:literal) => {
        ::core::compile_error!($message);
    };
}

pub use crate::__require_alloc as require_alloc;
pub use crate::__with_alloc as with_alloc;
#[cfg(feature = "alloc")]
pub use crate::completion::{
    Completion, Reading, Recogniser, complete, complete_at, complete_in_modes,
};
