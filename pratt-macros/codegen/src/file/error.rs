//! Mistakes and warnings, shown as the compiler would show them.

use std::fmt::{self, Debug, Display};
use std::io;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use proc_macro2::Span;

/// Why a file was not made, written or accepted. It displays as the command prints it, also with
/// `{:?}`, so that a test which fails with it can be read.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    text: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source has a mistake.
    Mistake,
    /// The output's file is missing, or is not what the source gives now.
    Stale,
    /// A file cannot be read or written, or the output's file is the source.
    File,
}

impl Error {
    /// What it is about.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn new(kind: ErrorKind, message: &str, help: Option<&str>) -> Self {
        let group = Group::with_title(Level::ERROR.primary_title(message));
        let group = group.elements(help.map(|help| Level::HELP.message(help)));
        Self { kind, text: Renderer::plain().render(&[group]) }
    }

    pub(super) fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(ErrorKind::File, &format!("cannot {verb} {}: {error}", path.display()), None)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

pub struct Remark {
    pub message: String,
    /// Its bytes in the source.
    pub place: Option<Range<usize>>,
    pub note: Option<String>,
}

impl Remark {
    pub fn at(place: Range<usize>, message: impl Display) -> Self {
        Self { message: message.to_string(), place: Some(place), note: None }
    }

    fn render(&self, level: Level, path: &Path, text: &str) -> String {
        let (title, path) = (level.primary_title(&self.message), path.display().to_string());
        let group = match self.place.clone() {
            Some(place) => title.element(
                Snippet::source(text).path(path).annotation(AnnotationKind::Primary.span(place)),
            ),
            None => title.element(Origin::path(path)),
        };
        let notes = self.note.iter().map(|note| Level::NOTE.message(note));
        Renderer::plain().render(&[group.elements(notes)])
    }
}

/// All that there is to say about one source.
#[derive(Default)]
pub struct Report {
    mistakes: Vec<Remark>,
    warnings: Vec<Remark>,
}

impl Report {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.mistake(Remark::at(span.byte_range(), message));
    }

    /// A mistake of the file as a whole.
    pub fn unplaced(&mut self, message: &str) {
        self.mistake(Remark { message: message.to_owned(), place: None, note: None });
    }

    pub fn mistake(&mut self, remark: Remark) {
        add(&mut self.mistakes, remark);
    }

    pub fn warning(&mut self, remark: Remark) {
        add(&mut self.warnings, remark);
    }

    /// The warnings, if there is no mistake.
    pub fn finish(mut self, path: &Path, text: &str) -> Result<Vec<String>, Error> {
        if self.mistakes.is_empty() {
            let warnings = self.warnings.iter().map(|it| it.render(Level::WARNING, path, text));
            return Ok(warnings.collect());
        }
        self.mistakes.sort_by_key(|it| it.place.as_ref().map(|place| place.start));
        let all: Vec<_> =
            self.mistakes.iter().map(|it| it.render(Level::ERROR, path, text)).collect();
        Err(Error { kind: ErrorKind::Mistake, text: all.join("\n\n") })
    }
}

/// A remark that several configurations share is made once.
fn add(all: &mut Vec<Remark>, remark: Remark) {
    match all.iter_mut().find(|it| it.place == remark.place && it.message == remark.message) {
        Some(earlier) if earlier.note != remark.note => earlier.note = None,
        Some(_) => {}
        None => all.push(remark),
    }
}
