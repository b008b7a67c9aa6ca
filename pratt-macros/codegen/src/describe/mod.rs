//! Describes grammars for people: as EBNF, and as a page of railroad diagrams. Both show the same
//! productions, which `levels.rs` makes of the precedences.

mod ebnf;
mod levels;
mod names;
mod page;
mod production;
mod steps;

pub use ebnf::ebnf;
pub use levels::Description;
pub use page::page;
