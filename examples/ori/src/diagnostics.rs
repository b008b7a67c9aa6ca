//! Syntax errors as the command line shows them.

use example_cli::Diagnostic;
use pratt_runtime::{Error, ErrorKind};

use crate::Parsed;

impl Parsed<'_> {
    /// The errors, ready to render. One of the lexer's says what is wrong with its text.
    #[must_use]
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.errors.iter().map(|error| diagnostic(error, self.ast.source)).collect()
    }
}

fn diagnostic(error: &Error, source: &str) -> Diagnostic {
    let message = match (error.kind(), source[error.span().range()].chars().next()) {
        (ErrorKind::InvalidToken, Some('"')) => "this string is not closed on its line".into(),
        (ErrorKind::InvalidToken, Some('\'')) => "expected one character in single quotes".into(),
        (ErrorKind::InvalidToken, Some('$')) => "expected a lower-case name after `$`".into(),
        (ErrorKind::InvalidToken, Some(other)) => format!("unexpected character {other:?}"),
        _ => return error.clone().into(),
    };
    Diagnostic::new(message, error.span())
}
