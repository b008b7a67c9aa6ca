//! The baselines: precedence climbing as people write it, with no nesting limit and no detail in
//! errors.

pub mod arena;
pub mod boxed_tree;
pub mod levels;

/// Above every binary operator. A `prefix` that called itself for its operand could not be inlined
/// into the loop, and is slower on every workload.
const PREFIX_POWER: u8 = 13;
