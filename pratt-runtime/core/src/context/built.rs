//! What was built last, for operators that need parentheses between them.

use crate::__private::ATOM;
use crate::{Associativity, Site, Span, Symbol};

/// The operator at the top of the operand that was parsed last.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Built {
    /// The operator's power, plus an offset for its fixity.
    pub class: u32,
    /// Up to date only for classes that something refuses.
    pub site: Site,
    /// Up to date only for operators defined at run time.
    pub associativity: Associativity,
}

impl Built {
    #[inline]
    pub const fn atom() -> Self {
        Self {
            class: ATOM,
            site: Site { span: Span::new(0, 0), symbol: &Symbol::End },
            associativity: Associativity::Left,
        }
    }
}
