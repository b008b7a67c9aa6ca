//! What the test binaries share. Its doctests are the Rust blocks of the README and of `docs/`.

pub mod tables;

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
