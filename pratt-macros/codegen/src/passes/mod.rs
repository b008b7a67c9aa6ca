//! Rewrites a program into one that does the same, faster. No pass knows about grammars.

mod inline;
mod merge;
mod prune;
mod slot;

use crate::ir::Function;

/// Whether rules whose actions are alike may share their code. In a checked-in file an edit to one
/// action would then move the code of others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Merging {
    Allowed,
    #[cfg(feature = "files")]
    Never,
}

pub fn optimise(mut functions: Vec<Function>, merging: Merging) -> Vec<Function> {
    slot::localise(&mut functions);
    // Cases that differ only in dead variables can merge, and merging leaves more of them.
    prune::prune(&mut functions);
    if merging == Merging::Allowed {
        for function in &mut functions {
            merge::merge(&mut function.body);
        }
        prune::prune(&mut functions);
    }
    inline::inline(&mut functions);
    functions
}
