//! The parser as a small typed program, between the plan and Rust.

pub mod build;
mod program;
mod vocabulary;

pub use program::*;
pub use vocabulary::*;
