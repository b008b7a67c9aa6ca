#![doc = include_str!("links.md")]
#![doc = include_str!("../README.md")]
#![no_std]
#![warn(missing_docs)]
// The manual also links to the items that need `alloc`.
#![cfg_attr(not(feature = "alloc"), allow(rustdoc::broken_intra_doc_links))]

// The manual's examples need every feature and several other crates, so the workspace's `tests` runs
// them.
#[cfg(all(doc, not(doctest)))]
#[path = "manual.rs"]
pub mod _manual;

#[doc(inline)]
pub use pratt_core::*;
/// Implements [`Token`](trait@Token) for an enum.
///
/// | Attribute | Says |
/// | --- | --- |
/// | `#[token("+")]` on a variant | How it is spelt. There can be several, and further arguments are left to logos |
/// | `#[label("a number")]` on a variant | What errors call it |
/// | `#[pratt(crate = path)]` on the enum | Where this crate is, if it is renamed or re-exported |
pub use pratt_macros::Token;

/// What expansions use. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use pratt_core::__private::*;
    pub use pratt_macros::expand_configured;
    // This crate chooses whether to trace. A feature of the procedural macro would also reach the
    // grammars of build scripts, whose copy of this crate may lack it.
    #[cfg(not(feature = "trace"))]
    pub use pratt_macros::expand_grammar;
    #[cfg(feature = "trace")]
    pub use pratt_macros::expand_traced as expand_grammar;
}

/// Generates a Pratt parser from an operator table.
///
#[doc = include_str!("links.md")]
#[cfg_attr(not(doctest), doc = include_str!("../manual/syntax.md"))]
#[macro_export]
macro_rules! pratt_grammar {
    ($($input:tt)*) => {
        $crate::__private::expand_grammar! { [$crate] $($input)* }
    };
}
