//! Follows the plan in a grammar's table as its parser would, without running the user's code.
//!
//! `judge` answers one test on the next tokens, and `walk` moves from step to step. Where an answer
//! is not known, both ways stay open. The printer and completion are built on these.
//!
//! The functions of all three folders are `#[inline]`, so that only a crate that uses them compiles
//! them to machine code. Otherwise they would be most of this crate's build.

mod clash;
mod judge;
mod token;
mod walk;

pub use clash::{refuses, refuses_left};
pub use judge::{Judge, Restrictions, Verdict};
pub use token::{Identity, REACH};
pub use walk::{Link, Place, Walk};
