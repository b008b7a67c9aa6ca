//! The places of an error, for a diagnostics crate to mark.

use core::fmt;

use crate::{Error, ErrorKind, Site, Span};

/// A place in the input that shows an [`Error`]. It displays as a few words to put there.
#[derive(Clone, Copy, Debug)]
pub struct Label<'a>(Place<'a>);

#[derive(Clone, Copy, Debug)]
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
            ErrorKind::TooDeep { .. } => "nested too deeply",
            ErrorKind::Stalled => "the parser stopped here",
        })
    }
}
