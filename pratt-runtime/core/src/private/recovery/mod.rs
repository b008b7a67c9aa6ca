//! Going on after a syntax error.
//!
//! Wherever the next token fits no rule, the parser calls [`repair`]. That tries small repairs on the
//! next few tokens, reports the mistake, and says which way to go on.

mod balance;
mod choose;
mod guide;
mod hooks;
mod outputs;
mod repair;
mod report;
mod salvage;
mod search;
mod trial;
mod window;

pub use guide::{Guide, Lack, Node, Part, Place, SetFacts};
pub use hooks::{Groups, Recovery, cause, is_over, look, look_or_peek};
pub use outputs::Outputs;
pub use repair::{AS_USUAL, RETRY, assume, gap, has_guessed, repair};
pub use report::{enter_afresh, give_up, recovered_span_from, report, report_clash};
pub use salvage::{attach_all, gather, salvage};
