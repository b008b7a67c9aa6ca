//! The language's tests, in one binary so that they link once.

mod bytecode;
mod command;
mod errors;
mod imports;
mod language;
mod limits;
mod properties;

use example_cli::{Diagnostic, Failure, Source};

/// What `source` prints, without the last line end.
fn run_source(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let mut out = Vec::new();
    match vm::run(vm::compile(source.text())?, source, &mut out) {
        Ok(()) => Ok(String::from_utf8(out).unwrap().trim_end_matches('\n').to_owned()),
        Err(Failure::Input(errors)) => Err(errors),
        Err(Failure::Io(error)) => panic!("a `Vec` takes any output: {error}"),
    }
}

fn run(text: &str) -> Result<String, Vec<Diagnostic>> {
    run_source(&Source::new("test", text))
}

/// What `text` prints, or else the messages of its errors.
fn outcome(text: &str) -> String {
    run(text).unwrap_or_else(|errors| {
        errors.iter().map(|error| format!("error: {error}")).collect::<Vec<_>>().join("\n")
    })
}

#[track_caller]
fn assert_outcomes(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(outcome(text), *expected, "{text}");
    }
}
