//! The one model of the parser at run time. It follows a grammar's table as the parser would, without
//! running the user's code, and keeps both ways open where that code decides.
//!
//! | Module | Knows |
//! | --- | --- |
//! | `token` | What the table can tell about a token |
//! | `judge` | How one test on the next tokens turns out |
//! | `moves` | Where one step can lead |
//! | `stacks` | Who waits for each operand, in all readings of the input at once |
//! | `walk` | Where the parser can be as tokens pass |
//!
//! Completion and the printer ask these, and decide nothing about the parser themselves.
//!
//! The functions of all three folders are `#[inline]`, so that only a crate that uses them compiles
//! them to machine code. Otherwise this crate's debug build would take three times as long.

mod interner;
mod judge;
mod moves;
mod stacks;
mod token;
mod walk;

pub use interner::{Id, Interner};
pub use judge::{Judge, Restrictions, Verdict};
pub use moves::{Callee, Move, Next, Operator, RETURN};
pub use stacks::Place;
pub use token::{Identity, reach};
pub use walk::{Arrival, Passage, Walk};
