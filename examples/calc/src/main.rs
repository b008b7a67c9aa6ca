//! The `calc` program.

use std::process::ExitCode;

use example_cli::{NESTING_LIMIT, NoFlags};
use pratt_runtime::Context;

fn main() -> ExitCode {
    example_cli::main("calc", "Computes an arithmetic expression", |_: &NoFlags, source, out| {
        let value = calc::evaluate(source.text(), Context::with_limit(NESTING_LIMIT))?;
        Ok(writeln!(out, "{value}")?)
    })
}
