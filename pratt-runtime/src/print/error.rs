use alloc::string::String;
use core::fmt;

/// Why a tree cannot be printed. Its message shows the node's tokens, with `_` for each operand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintError {
    pub(super) kind: PrintErrorKind,
    pub(super) level: &'static str,
    pub(super) outline: String,
}

/// What is wrong with a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PrintErrorKind {
    /// Its form fits no rule of its level.
    NoRule,
    /// It is on the `dyn` level, and its form has no precedence.
    MissingPrecedence,
    /// Its form has a precedence, and it is not on the `dyn` level.
    UnexpectedPrecedence,
    /// The grammar reads it as another tree wherever parentheses go, or has no parentheses.
    Inexpressible,
}

impl PrintError {
    /// What is wrong.
    #[must_use]
    pub const fn kind(&self) -> PrintErrorKind {
        self.kind
    }

    /// The name of the node's level.
    #[must_use]
    pub const fn level(&self) -> &'static str {
        self.level
    }
}

impl fmt::Display for PrintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot print `{}` on the level `{}`: ", self.outline, self.level)?;
        f.write_str(match self.kind {
            PrintErrorKind::NoRule => "no rule of that level has these tokens and operands",
            PrintErrorKind::MissingPrecedence => "a `dyn` level needs `with_precedence`",
            PrintErrorKind::UnexpectedPrecedence => "only a `dyn` level takes `with_precedence`",
            PrintErrorKind::Inexpressible => {
                "the grammar has no parentheses that would keep its operands"
            }
        })
    }
}

impl core::error::Error for PrintError {}
