//! The baselines: precedence climbing as people write it, with no nesting limit and no detail in
//! errors.

pub mod arena;
pub mod boxed_tree;
pub mod levels;
