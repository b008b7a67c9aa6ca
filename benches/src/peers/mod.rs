//! Ori's table in other parser libraries.

pub mod chumsky;
pub mod lalrpop;
pub mod peg;
pub mod winnow;
