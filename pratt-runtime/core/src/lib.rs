#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations, clippy::pedantic)]
// Only that attribute inlines in a debug build, where a call costs more than the work of a `peek`.
#![allow(clippy::inline_always)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(all(feature = "std", no_core_error))]
extern crate std;

#[cfg(feature = "alloc")]
mod completion;
mod context;
mod cursor;
mod entry;
mod error;
mod excerpt;
mod generated;
#[cfg(feature = "alloc")]
mod interpret;
mod label;
mod lend;
mod level;
mod lexeme;
#[cfg(feature = "alloc")]
mod long_lookahead;
#[cfg(feature = "miette")]
mod miette;
mod modes;
#[cfg(feature = "alloc")]
mod print;
mod reader;
mod repair;
#[cfg(feature = "alloc")]
mod scanner;
mod slice;
mod source;
mod span;
mod stream;
mod table;
mod token;
#[cfg(feature = "syn")]
pub mod trees;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[cfg(not(no_core_error))]
use core::error::Error as StandardError;
#[cfg(all(feature = "std", no_core_error))]
use std::error::Error as StandardError;

#[cfg(feature = "alloc")]
pub use completion::Completion;
pub use context::Context;
pub use cursor::{Ahead, Cursor, HasLexerError, Lookahead, Spacing};
pub use entry::{Entry, Restrictions};
pub use error::{Error, ErrorKind, Site};
pub use label::Label;
pub use level::{Associativity, LevelId, Precedence};
pub use lexeme::Lexeme;
#[cfg(feature = "alloc")]
pub use long_lookahead::LongLookahead;
pub use modes::Modes;
#[cfg(feature = "alloc")]
pub use print::{Form, IntoNode, PrintError, PrintErrorKind, Printed, Printer};
pub use repair::Repair;
#[cfg(feature = "alloc")]
pub use scanner::{Scan, Scanner};
pub use slice::{Slice, SliceItem};
pub use source::{Hosted, Source};
pub use span::Span;
pub use stream::Stream;
pub use table::{Fixity, Level, Rule, Table};
pub use token::{Symbol, Token};
