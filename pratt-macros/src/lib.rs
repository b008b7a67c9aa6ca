//! The procedural macros behind `pratt-runtime`.
