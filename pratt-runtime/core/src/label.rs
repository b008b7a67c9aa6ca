//! The places of an error, for a diagnostics crate to mark.

use core::fmt;

use crate::{Error, ErrorKind, Site, Span};

/// A place in the input that shows an [`Error`]. It displays as a few words to put there.
///
/// ```
/// use pratt_runtime::pratt_grammar;
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1, '(' e ')' => e }
///     }
/// }
///
/// let error = Sum::parse("(11".chars()).unwrap_err();
/// let labels = error.labels().map(|label| format!("{}: {label}", label.span()));
/// assert!(labels.eq(["2..3: not expected here", "0..1: this `(` is still open"]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label<'a>(Place<'a>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Place<'a> {
    Primary(&'a Error),
    Unclosed(Site),
    OtherOperator(Site),
}

impl<'a> Label<'a> {
    pub(crate) fn all(error: &'a Error) -> impl Iterator<Item = Label<'a>> + Clone {
        let unclosed = error.unclosed().map(Place::Unclosed);
        let other = error.other_operator().map(Place::OtherOperator);
        [Some(Place::Primary(error)), unclosed, other].into_iter().flatten().map(Self)
    }

    /// Where it is.
    #[must_use]
    pub const fn span(&self) -> Span {
        match self.0 {
            Place::Primary(error) => error.span(),
            Place::Unclosed(site) | Place::OtherOperator(site) => site.span(),
        }
    }

    /// Whether this is the error's own span, and not a token that explains it.
    #[must_use]
    pub const fn is_primary(&self) -> bool {
        matches!(self.0, Place::Primary(_))
    }
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = match self.0 {
            Place::Primary(error) => error,
            Place::Unclosed(site) => return write!(f, "this {} is still open", site.symbol()),
            Place::OtherOperator(_) => return f.write_str("the other operator"),
        };
        f.write_str(match error.kind() {
            ErrorKind::Unexpected if error.is_unfinished() => "the input ends too soon",
            ErrorKind::Unexpected => "not expected here",
            ErrorKind::InvalidToken => "not a token",
            ErrorKind::Chained
            | ErrorKind::Mixed
            | ErrorKind::LooseLeftOperand
            | ErrorKind::LoosePrefix => "this operator",
            ErrorKind::TooHigh { .. } => "one operator too many",
            ErrorKind::TooDeep { .. } => "nested too deeply",
            ErrorKind::Stalled => "the parser stopped here",
        })
    }
}
