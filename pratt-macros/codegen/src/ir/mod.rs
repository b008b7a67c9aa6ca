//! The parser as a small typed program, between the graph and Rust.

pub mod build;
mod program;
mod vocabulary;

pub use crate::graph::Tokens;
pub use program::*;
pub use vocabulary::*;
