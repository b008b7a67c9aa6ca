use alloc::{format, string::String, vec::Vec};
use core::fmt;

/// Why a tree cannot be printed. Its message shows the node's tokens in quotes, with `_` for each
/// operand.
///
/// ```
/// use pratt_runtime::{Form, Printer, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let form = |is_root| match is_root {
///     true => Form::new().operand(false).token('%').operand(false),
///     false => Form::new().token('1'),
/// };
/// let error = Printer::new(Sum::TABLE).print(true, form).unwrap_err();
/// assert!(error.to_string().ends_with(r#"no rule starts with `_ "%"`"#));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrintError {
    kind: PrintErrorKind,
    message: String,
}

/// What is wrong with a node.
///
/// ```
/// use pratt_runtime::{Form, PrintErrorKind, Printer, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let error = Printer::new(Sum::TABLE).print((), |()| Form::new().token('+')).unwrap_err();
/// assert_eq!(error.kind(), PrintErrorKind::NoRule);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PrintErrorKind {
    /// Its form fits no rule, or none of the level that it names.
    NoRule,
    /// Its form fits rules of several levels, and names none.
    SeveralLevels,
    /// It is on a `dyn` level and its form has no precedence, or an operand lacks the one that its
    /// `@dyn(…)` asks for.
    MissingPrecedence,
    /// Its form has a precedence, and it is not on the `dyn` level.
    UnexpectedPrecedence,
    /// The grammar reads it as another tree wherever parentheses go, or has no parentheses.
    Inexpressible,
    /// Its form fits two rules, and `&` would choose one for the tokens that come next, so it does
    /// not say which it means.
    SeveralRules,
}

impl PrintError {
    #[inline]
    pub(super) fn new(kind: PrintErrorKind, node: &Sketch, reason: &str) -> Self {
        Self { kind, message: format!("cannot print `{node}`: {reason}") }
    }

    /// What is wrong.
    #[must_use]
    pub const fn kind(&self) -> PrintErrorKind {
        self.kind
    }
}

impl fmt::Display for PrintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

#[cfg(any(feature = "std", not(no_core_error)))]
impl crate::StandardError for PrintError {}

/// A node as errors show it: the text of each token, and `None` for each operand.
pub struct Sketch<'a>(pub Vec<Option<&'a str>>);

impl fmt::Display for Sketch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, part) in self.0.iter().enumerate() {
            f.write_str(if index > 0 { " " } else { "" })?;
            match part {
                Some(text) => write!(f, "{text:?}")?,
                None => f.write_str("_")?,
            }
        }
        Ok(())
    }
}
