//! The Rust inside a grammar, beyond what syn does. An action may be half typed while an editor
//! works in it, so its end is found without parsing it. A fragment of the user's own macro has to
//! stay in one piece. And later stages need to know which variables an action uses.

mod cursor;
mod extent;
mod fragments;
mod generics;
mod read;
mod usage;

pub use cursor::{eat, sees, with_tokens};
pub use extent::{angles, expressions, is_path, split};
pub use fragments::{protect, ungrouped};
pub use generics::{argument, generics, parameter_name};
pub use read::{arm, block, expression, pattern, protected, ty};
pub use usage::{Usage, parts_of_target, variable};
