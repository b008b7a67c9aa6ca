//! The body of a rule: a walk over its choices and steps.

mod brackets;
pub mod choice;
pub mod clash;
pub mod doom;
mod names;
pub mod next;
mod repairs;
pub mod repetition;
mod sequence;
mod slots;
pub mod step;
pub mod stops;
pub mod walk;
