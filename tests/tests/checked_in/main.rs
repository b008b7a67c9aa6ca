//! The files of `sources/` pass their own tests with the macros, and as `pratt generate` writes them.
//! `.ci/old-compiler` runs the latter on Rust 1.70 too.

/// Without `names.rs`: a macro cannot see the items around it, so it needs the prefix `__` to itself.
#[path = "sources"]
mod with_macros {
    mod constructs;
    mod context;
    mod lexing;
    mod places;
}

mod generated {
    include!(concat!(env!("OUT_DIR"), "/checked_in.rs"));
}
