//! Rewrites a program into one that does the same, faster. No pass knows about grammars.

mod inline;
mod merge;
mod prune;
mod slot;

use crate::ir::Function;

pub fn optimise(mut functions: Vec<Function>) -> Vec<Function> {
    slot::localise(&mut functions);
    // Cases that differ only in dead variables can merge, and merging leaves more of them.
    prune::prune(&mut functions);
    for function in &mut functions {
        merge::merge(&mut function.body);
    }
    prune::prune(&mut functions);
    inline::inline(&mut functions);
    functions
}
