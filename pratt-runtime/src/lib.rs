//! Turns an operator table into a fast Pratt parser over your own token type.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

mod context;
mod cursor;
mod error;
mod level;
mod lexeme;
mod span;
mod stream;
mod token;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use context::Context;
pub use cursor::{Cursor, Lookahead};
pub use error::{Error, ErrorKind, Site};
pub use level::{Associativity, LevelId, Precedence};
pub use lexeme::Lexeme;
pub use span::Span;
pub use stream::Stream;
pub use token::{Symbol, Token};
