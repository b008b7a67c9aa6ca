use std::ffi::OsString;
use std::io::{self, BufRead, BufWriter, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Command, FromArgMatches};

use crate::prompt::{LineReader, Plain, converse};
use crate::render::render_styled;
use crate::source::STDIN;
use crate::{Diagnostic, Source};

/// Why a program has no result for an input. `?` makes one from what either variant holds.
#[derive(Debug)]
pub enum Failure {
    /// The input has errors.
    Input(Vec<Diagnostic>),
    /// A standard stream failed.
    Io(io::Error),
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self::Input(diagnostics)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(vec![diagnostic])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The flags of a program that has none of its own.
#[derive(Args, Debug)]
pub struct NoFlags {}

#[derive(Args)]
#[group(multiple = false)]
struct Input {
    /// The file to read. Without one, standard input is read
    file: Option<PathBuf>,
    /// Read TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<OsString>,
    /// Read many inputs from standard input. Each ends in NUL, and so does each result
    #[arg(long)]
    null: bool,
}

/// Reads the command line, and calls `run` for each input.
///
/// `run` writes whole lines. What it wrote before it failed is shown before the errors.
pub fn main<F: Args>(
    name: &'static str,
    about: &'static str,
    run: impl FnMut(&F, &Source, &mut dyn Write) -> Result<(), Failure>,
) -> ExitCode {
    main_with_editor(name, about, || None, run)
}

/// Makes a line editor, if the terminal allows one.
type OpenEditor = fn() -> Option<Box<dyn LineReader>>;

/// The same as [`main`], with a line editor at the prompt.
pub fn main_with_editor<F: Args>(
    name: &'static str,
    about: &'static str,
    editor: OpenEditor,
    mut run: impl FnMut(&F, &Source, &mut dyn Write) -> Result<(), Failure>,
) -> ExitCode {
    let command = F::augment_args(Input::augment_args(Command::new(name)));
    let matches = command.about(about).long_about(None).get_matches();
    let input = Input::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let flags = F::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());

    match dispatch(input, editor, &mut |source, out| run(&flags, source, out)) {
        Ok(status) => status,
        // The reader has all that it wants, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => report(&Source::new("", ""), &[Diagnostic::unplaced(error.to_string())]),
    }
}

type Run<'a> = dyn FnMut(&Source, &mut dyn Write) -> Result<(), Failure> + 'a;

fn dispatch(input: Input, editor: OpenEditor, run: &mut Run) -> io::Result<ExitCode> {
    let source = if let Some(path) = input.file {
        Source::read(&path)
    } else if let Some(text) = input.text {
        Source::decode("<text>", text.as_encoded_bytes())
    } else if input.null {
        return batch(run);
    } else if io::stdin().is_terminal() {
        return prompt(editor, run);
    } else {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes)?;
        Source::decode(STDIN, &bytes)
    };
    once(source, run)
}

fn once(source: Result<Source, Diagnostic>, run: &mut Run) -> io::Result<ExitCode> {
    let source = match source {
        Ok(source) => source,
        Err(diagnostic) => return Ok(report(&Source::new("", ""), &[diagnostic])),
    };
    match print(&source, run) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(Failure::Input(diagnostics)) => Ok(report(&source, &diagnostics)),
        Err(Failure::Io(error)) => Err(error),
    }
}

fn print(source: &Source, run: &mut Run) -> Result<(), Failure> {
    // A person sees each line as it is written; a pipe gets large blocks.
    let stdout = io::stdout().lock();
    let capacity = if stdout.is_terminal() { 0 } else { 1 << 16 };
    let mut out = BufWriter::with_capacity(capacity, stdout);
    let result = run(source, &mut out);
    let flushed = out.flush();
    result.and(flushed.map_err(Failure::Io))
}

fn prompt(editor: OpenEditor, run: &mut Run) -> io::Result<ExitCode> {
    // An editor draws on standard output, which must hold only results if it is a file.
    let editor = io::stdout().is_terminal().then(editor).flatten();
    let mut lines = editor.unwrap_or_else(|| Box::new(Plain));
    converse(
        &mut *lines,
        |source| print(source, run),
        |source, errors| _ = report(source, errors),
    )?;
    Ok(ExitCode::SUCCESS)
}

fn batch(run: &mut Run) -> io::Result<ExitCode> {
    let mut out = io::stdout().lock();
    for input in io::stdin().lock().split(0) {
        let mut result = Vec::new();
        let source = Source::batched(&input?).map_err(Failure::from);
        match source.and_then(|source| run(&source, &mut result)) {
            Ok(()) => out.write_all(result.strip_suffix(b"\n").unwrap_or(&result))?,
            Err(Failure::Input(_)) => out.write_all(b"error")?,
            Err(Failure::Io(error)) => return Err(error),
        }
        out.write_all(b"\0")?;
        // The caller may wait for this result before it sends the next input.
        out.flush()?;
    }
    Ok(ExitCode::SUCCESS)
}

fn report(source: &Source, diagnostics: &[Diagnostic]) -> ExitCode {
    // With stderr closed, the status is all that is left to tell.
    let _ = anstream::stderr().write_all(render_styled(source, diagnostics).as_bytes());
    ExitCode::FAILURE
}
