//! The edit by which recovery got past an error.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::{Span, Symbol};

/// How recovery has read the input in order to go on: with one token put in, taken out or replaced.
///
/// [`Error::repair`](crate::Error::repair) gives it. It displays as the title of an editor's quick
/// fix, such as "insert `)`".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repair {
    pub(crate) edit: Edit,
    /// The span of the error's token.
    pub(crate) at: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edit {
    Insert(Symbol),
    Remove,
    Replace(Symbol),
}

impl Repair {
    /// What is taken out. If nothing is, this is the empty span before the error's token.
    #[must_use]
    pub const fn span(&self) -> Span {
        match self.edit {
            Edit::Insert(_) => Span::new(self.at.start, self.at.start),
            Edit::Remove | Edit::Replace(_) => self.at,
        }
    }

    /// What is put in, if anything is. It is a [`Symbol::Label`] if only the author can say what to
    /// write, as for a name or an operand.
    #[must_use]
    pub const fn inserted(&self) -> Option<Symbol> {
        match self.edit {
            Edit::Insert(symbol) | Edit::Replace(symbol) => Some(symbol),
            Edit::Remove => None,
        }
    }

    /// The text to write in place of [`span`](Self::span), unless what is put in has no spelling. It
    /// has no spaces, which your lexer may need between two words.
    #[must_use]
    pub const fn text(&self) -> Option<&'static str> {
        match self.inserted() {
            None => Some(""),
            Some(Symbol::Spelling(text)) => Some(text),
            Some(_) => None,
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.edit {
            Edit::Insert(symbol) => write!(f, "insert {symbol}"),
            Edit::Remove => f.write_str("remove this token"),
            Edit::Replace(symbol) => write!(f, "replace this token with {symbol}"),
        }
    }
}

/// An error's edit, in one word. It takes no part in comparisons, since a mistake is the same with
/// recovery and without.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Advice(pub Option<&'static Edit>);

impl PartialEq for Advice {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Advice {}

impl Hash for Advice {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
