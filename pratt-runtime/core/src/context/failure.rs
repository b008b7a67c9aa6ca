//! The failure that waits while the parser's functions return.

use crate::{Error, Symbol};

/// What stands behind a `Failed`, which is empty so that results fit in registers.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub error: Option<Error>,
    /// How many brackets it has left open on its way out.
    pub brackets: usize,
    /// What the next one calls the operand that starts at this position, if it is absent.
    pub label: Option<(usize, &'static [Symbol])>,
}

impl Failure {
    #[inline]
    pub const fn none() -> Self {
        Self { error: None, brackets: 0, label: None }
    }

    pub const fn new(error: Error) -> Self {
        Self { error: Some(error), brackets: 0, label: None }
    }
}
