//! What is known about the next token at a place in a rule.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Unknown,
    /// It starts the next step.
    Tested,
    /// The same, unless recovery has chosen to assume the step.
    Chosen,
    /// `Var::Optional` says what an optional part just before could have taken in its place.
    Declined,
}

impl Next {
    pub fn starts_step(self) -> bool {
        matches!(self, Self::Tested | Self::Chosen)
    }

    /// Follows code that may have moved the cursor.
    pub fn forget_test(&mut self) {
        if self.starts_step() {
            *self = Self::Unknown;
        }
    }
}
