//! The user's Rust code inside a grammar, and what it asks of the parser.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;

use super::source::Tokens;
use super::token::TerminalId;

/// A local variable of the expansion.
pub fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::call_site())
}

/// The variable behind `span!(name)`.
pub fn span_of(name: &Ident) -> Ident {
    local(&format!("span_of_{}", name.unraw()))
}

#[derive(Clone, Default)]
pub struct Code {
    /// The code, with variables in place of `span!`, `mark!` and the other built-in macros.
    pub tokens: TokenStream,
    /// Whether it may leave early, and so needs a closure around it.
    pub may_exit: bool,
    /// The names in it that may be variables from outside it.
    pub mentions: BTreeSet<String>,
    /// Its first `mark!()`.
    pub mark: Option<Span>,
    /// The arguments of its `span!(name)`.
    pub part_spans: Vec<Ident>,
    /// The other values that it asks for, each once.
    pub builtins: Vec<Builtin>,
    /// Its `end_expression!`s, each once.
    pub endings: Vec<Ending>,
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        Tokens::new(&self.tokens) == Tokens::new(&other.tokens)
    }
}

impl Code {
    pub fn mentions(&self, name: &Ident) -> bool {
        self.mentions.contains(&name.to_string())
    }
}

/// `|parameter| body`
pub struct Closure {
    /// A pattern, and perhaps a colon and a type, as they can follow `let`.
    pub parameter: TokenStream,
    pub body: Code,
}

/// A value that code asks for with a macro.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Builtin {
    /// `span!()`
    Span,
    /// `mark!()`. Its variable is a wrapper, which has the method `take`.
    Mark,
    /// `restrictions!()`
    Restrictions,
    /// `restrictions!(name)`, with the name's index.
    Restriction(usize),
    /// `span!(-1)` or `span!(1)`, in a guard.
    NeighbourSpan(Side),
    /// `touches!(before)` or `touches!(after)`, in a guard.
    Touches(Side),
}

/// A neighbour of the token that a guard tests.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Side {
    Before,
    After,
}

impl Builtin {
    /// The variable that stands in the macro's place.
    pub fn variable(self) -> Ident {
        match self {
            Self::Span => local("own_span"),
            Self::Mark => local("own_mark"),
            Self::Restrictions => local("own_restrictions"),
            Self::Restriction(index) => local(&format!("restriction{index}")),
            Self::NeighbourSpan(Side::Before) => local("span_before"),
            Self::NeighbourSpan(Side::After) => local("span_after"),
            Self::Touches(Side::Before) => local("touches_before"),
            Self::Touches(Side::After) => local("touches_after"),
        }
    }
}

/// An `end_expression!`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Ending {
    /// The operators that may follow all the same, in order.
    pub unless: Vec<TerminalId>,
}

impl Ending {
    /// The `bool` that the code sets in the macro's place. Its name tells endings apart, so actions
    /// with equal tokens still mean the same.
    pub fn variable(&self) -> Ident {
        let unless = self.unless.iter().map(|id| format!("_{}", id.0));
        local(&unless.fold("ends".to_owned(), |name, id| name + &id))
    }
}

/// The host's own count of the operands that are open, and what stands for one too many.
pub struct CountLimit {
    pub is_reached: Code,
    pub enter: Code,
    pub leave: Code,
    pub code: Code,
}

/// Makes one operand of two that no rule joins.
pub struct Attach {
    /// Their patterns.
    pub operands: [TokenStream; 2],
    pub code: Code,
}
