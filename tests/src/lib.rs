//! What the test binaries share. Its doctests are the Rust blocks of the README and the manual.

pub mod tables;

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
