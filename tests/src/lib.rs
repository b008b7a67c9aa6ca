//! This library's doctests are the Rust blocks of the README and the manual.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
