//! Decides, for each place where rules divide, which token leads where.

mod branch;
mod dispatch;
mod divide;
mod likeness;
mod sharing;
mod thread;
mod twins;
mod yields;

pub use dispatch::find as find_dispatch;
pub use divide::{Ambiguity, Kind, MAX_SPLITS, divide};
pub use thread::Thread;
pub use yields::find as find_yields;
