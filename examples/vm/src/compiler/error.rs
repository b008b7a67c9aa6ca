//! Why a statement does not compile.

use example_cli::Diagnostic;
use pratt_runtime::{Error, ErrorKind};

pub type Result<T = (), E = CompileError> = std::result::Result<T, E>;

#[derive(Clone)]
pub enum CompileError {
    /// Compiling goes on at the next statement.
    Mistake(Diagnostic),
    /// Compiling ends, as all that follows would likely meet the same limit.
    Limit(Diagnostic),
}

impl CompileError {
    pub fn into_diagnostic(self) -> Diagnostic {
        let (Self::Mistake(diagnostic) | Self::Limit(diagnostic)) = self;
        diagnostic
    }
}

impl From<Diagnostic> for CompileError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Mistake(diagnostic)
    }
}

impl From<Error> for CompileError {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::TooDeep { .. } => Self::Limit(error.into()),
            _ => Self::Mistake(error.into()),
        }
    }
}
