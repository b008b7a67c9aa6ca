#![doc = include_str!("../README.md")]

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser};
use pratt_codegen::{Error, ErrorKind};

/// As clap exits.
const WRONG_CALL: u8 = 2;

/// Makes a parser, EBNF or diagrams of a Rust file that uses `pratt_grammar!`
#[derive(Parser)]
#[command(
    name = "pratt",
    version,
    after_help = "Exits 1 for a mistake in FILE or a stale OUT, and 2 for a wrong call."
)]
enum Command {
    /// Expand the file's macros, so that it needs only pratt-core
    Generate(Files),
    /// Write the rules as EBNF, by level
    Ebnf(Files),
    /// Draw the precedence tables and railroad diagrams on one HTML page
    Diagram(Files),
}

#[derive(Args)]
struct Files {
    /// The Rust file with the grammar
    file: PathBuf,
    /// Replace this file instead of printing
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write nothing, and fail if OUT is stale
    #[arg(long, requires = "output")]
    check: bool,
}

fn main() -> ExitCode {
    run(&Command::parse()).unwrap_or_else(|error| {
        complain(&error);
        if error.kind() == ErrorKind::File { WRONG_CALL.into() } else { ExitCode::FAILURE }
    })
}

fn run(command: &Command) -> Result<ExitCode, Error> {
    let (files, made) = match command {
        Command::Generate(files) => (files, pratt_codegen::generate(&files.file)?),
        Command::Ebnf(files) => (files, pratt_codegen::ebnf(&files.file)?),
        Command::Diagram(files) => (files, pratt_codegen::diagram(&files.file)?),
    };
    made.warnings().for_each(complain);
    match &files.output {
        Some(path) if files.check => made.check(path)?,
        Some(path) => made.write(path)?,
        None => return Ok(print(made.text())),
    }
    Ok(ExitCode::SUCCESS)
}

fn print(text: &str) -> ExitCode {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        // A reader such as `head` may have had enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            complain(format_args!("error: cannot print: {error}"));
            WRONG_CALL.into()
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Unlike `eprintln!`, it does not panic if nobody listens.
fn complain(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
