//! The functions of the parser.

mod binary;
pub mod climb;
pub mod entries;
pub mod hooks;
pub mod messages;
pub mod operand;
pub mod placeholder;
