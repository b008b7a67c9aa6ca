//! Going on after a syntax error.
//!
//! Wherever the next token fits no rule, the parser calls [`repair`]. That tries small repairs on the
//! next few tokens, reports the mistake, and says which way to go on.

mod guide;
mod hooks;
mod repair;
mod report;
mod salvage;
mod search;
mod trial;

pub use guide::{Guide, Lack, Node, Part, Place};
pub use hooks::{Recovery, cause, is_over, token_at};
pub use repair::{AS_USUAL, RETRY, assume, gap, repair};
pub use report::{enter_afresh, give_up, recovered_span_from, report, report_clash};
pub use salvage::{attach_all, gather, salvage};
