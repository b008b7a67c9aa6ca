//! Operator tables as data, for property tests.
//!
//! The build script writes each [`Table`] as a grammar, which `tests/properties/compiled.rs`
//! includes. A token is one character, so an input is a string and a span counts characters.

mod description;
mod generate;
mod inputs;
mod reference;
mod tree;

pub use description::{Associativity, Fixity, Level, Part, Rule, Table};
pub use tree::Tree;
