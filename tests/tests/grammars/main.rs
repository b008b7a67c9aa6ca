//! Properties that hold for every grammar, tried on grammars generated from seeds.

mod agreement;
mod cases;
mod compiled;
mod completion;
mod coverage;
mod files;
mod parentheses;
mod printing;
mod recovery;
mod rewriting;
mod shape;
mod unfinished;
