//! The graph laid out as one flat list of instructions, for those who follow the parser without running it.
//!
//! `TABLE` is this list, written as constants. Recovery's guide is this list without its tests, and the
//! search for dead rules runs it on sets of tokens.

mod instruction;
mod layout;

pub use instruction::{Address, Arm, Choice, Entry, Flow, Instruction, Part, RETURN, yields};
pub use layout::lay_out;
