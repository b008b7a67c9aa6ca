//! Runs the generator on a Rust file, outside the compiler.
//!
//! `find/` locates the invocations, `expansion.rs` runs the macros on them, and `write/` puts their
//! code in their places. All of them tell the user's tokens from the generator's by their spans.

mod cfg;
mod error;
mod expansion;
mod find;
mod output;
mod source;
mod write;

use std::path::Path;
use std::thread;

use crate::describe::{self, Description};
use error::Report;
use find::Findings;
use source::Source;

pub use error::{Error, ErrorKind};
pub use output::Output;

/// The Rust file at `path` with each `pratt_grammar!` and `#[derive(Token)]` expanded, so that it
/// needs `pratt-core` alone. This is `pratt generate`.
///
/// A test keeps the checked-in file fresh:
///
/// ```no_run
/// pratt_codegen::generate("src/grammar.rs")?.check("src/parser.rs")?;
/// # Ok::<(), pratt_codegen::Error>(())
/// ```
///
/// # Errors
/// If the file cannot be read, or has a mistake.
pub fn generate(path: impl AsRef<Path>) -> Result<Output, Error> {
    run("generate", path.as_ref(), write::file)
}

/// The grammars of the Rust file at `path` as EBNF, with a production for each level. This is
/// `pratt ebnf`.
///
/// # Errors
/// If the file cannot be read, or has a mistake.
pub fn ebnf(path: impl AsRef<Path>) -> Result<Output, Error> {
    run("ebnf", path.as_ref(), |source, findings, report| {
        describe::ebnf(&grammars(source, findings, report))
    })
}

/// One HTML page with the precedence table and the railroad diagrams of each grammar in the Rust
/// file at `path`. This is `pratt diagram`.
///
/// # Errors
/// If the file cannot be read, or has a mistake.
pub fn diagram(path: impl AsRef<Path>) -> Result<Output, Error> {
    run("diagram", path.as_ref(), |source, findings, report| {
        describe::page(&source.name, &grammars(source, findings, report))
    })
}

fn grammars(source: &Source, findings: &Findings, report: &mut Report) -> Description {
    if findings.invocations.is_empty() {
        report.unplaced("this file has no `pratt_grammar!`");
    }
    let mut description = Description::default();
    for invocation in &findings.invocations {
        expansion::describe(source, invocation, &mut description, report);
    }
    description
}

/// Enough for the deepest code that `source.rs` admits. Memory that is not touched costs nothing.
const STACK: usize = 512 << 20;

/// The work has a thread of its own for its stack, and since proc-macro2 keeps each text that a
/// thread has read until that thread ends.
fn run(
    verb: &'static str,
    path: &Path,
    work: impl FnOnce(&Source, &Findings, &mut Report) -> String + Send,
) -> Result<Output, Error> {
    let job = || {
        let (source, mut report) = (Source::read(path)?, Report::default());
        let findings = find::find(&source, &mut report);
        let text = findings.map(|it| work(&source, &it, &mut report)).unwrap_or_default();
        let warnings = report.finish(path, &source.text)?;
        Ok(Output { text, warnings, verb, source: path.to_owned() })
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, job);
        let worker = worker.map_err(|error| Error::io("process", path, &error))?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
