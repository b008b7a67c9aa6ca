//! The Rust inside a grammar, read as tokens, so that the crate needs none of syn's syntax trees and
//! is quick to build. The syntax of expressions and patterns is left for the compiler to check, which
//! lets an editor work inside a half-typed action.

mod attribute;
mod cursor;
mod extent;
mod fragments;
mod generics;
mod read;
mod types;

pub use attribute::Attribute;
pub use cursor::{eat, eat_group, expect, sees, with_tokens};
pub use extent::{angles, expressions, is_path, split};
pub use fragments::protect;
pub use generics::{Generics, Parameter, ParameterKind};
pub use read::{Type, arm, block, discriminant, expression, is_call, pattern, ty, visibility};
pub use types::plain_path;
