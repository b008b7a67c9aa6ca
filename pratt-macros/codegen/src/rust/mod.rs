//! What syn cannot do for the Rust inside a grammar. An action may be half typed while an editor
//! works in it, so its end is found without parsing it. And a fragment of the user's own macro has
//! to stay in one piece.

mod cursor;
mod extent;
mod fragments;
mod generics;
mod read;

pub use cursor::{eat, sees, with_tokens};
pub use extent::{angles, expressions, is_path, split};
pub use fragments::{protect, ungrouped};
pub use generics::{argument, generics, parameter_name};
pub use read::{arm, block, expression, pattern, protected, ty};
