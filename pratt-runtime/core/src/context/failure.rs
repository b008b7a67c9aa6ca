//! The failure that waits while the parser's functions return.

use crate::Error;

/// What stands behind a `Failed`, which is empty so that results fit in registers.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub error: Option<Error>,
    /// How many brackets it has left open on its way out.
    pub brackets: usize,
}

impl Failure {
    #[inline]
    pub const fn none() -> Self {
        Self { error: None, brackets: 0 }
    }

    pub const fn new(error: Error) -> Self {
        Self { error: Some(error), brackets: 0 }
    }
}
