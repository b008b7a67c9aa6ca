//! Whole grammars as data, for property tests.
//!
//! [`Grammar::from_seed`] or [`Grammar::table`] makes one, [`Grammar::source`] writes it for the
//! macro, and [`Reference`] interprets it. This crate shares no code with the macro or the runtime. A
//! token is one ASCII character, so an input is a string and a span counts characters.

mod across;
mod context;
mod dice;
mod generate;
mod grammar;
mod inputs;
mod modes;
mod origin;
mod reference;
mod setting;
mod shrink;
mod soundness;
mod source;
mod tables;
mod tree;

pub use context::{CONTEXTUAL, EndIf};
pub use dice::{Dice, seeds};
pub use grammar::{
    ALPHABET, Associativity, Count, Ending, Fixity, Grammar, Group, Guard, Home, Level, NAME,
    Operand, Part, Rule, STRAY, Separator, TokenSet, TokenStyle, Tokens, Where,
};
pub use modes::Modes;
pub use origin::Origin;
pub use reference::{Reference, Refusal};
pub use setting::{Precedence, Setting};
pub use soundness::Witness;
pub use source::{Invocation, Wording, variant};
pub use tree::{Tree, Value};
