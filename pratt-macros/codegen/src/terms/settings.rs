//! What holds for a whole invocation.

use proc_macro2::TokenStream;
use syn::{Generics, Ident, Type};

use super::code::{Closure, Code};
use super::token::TerminalId;
use crate::ast::{Cause, State};

pub struct Settings {
    pub runtime: TokenStream,
    /// Whether the parser prints what it does. Each rule then has an arm of its own, and so a name.
    pub traces: bool,
    pub generics: Generics,
    pub state: Option<State>,
    pub token: Type,
    pub error: Option<Type>,
    /// Makes an `error` of the runtime's own, in place of `From`.
    pub convert_error: Option<Closure>,
    pub span: Option<HostSpan>,
    /// The type of the lexer's modes.
    pub modes: Option<Type>,
    pub restrictions: Vec<Ident>,
    pub recover: Option<Recover>,
    pub mark: Option<Mark>,
    pub nesting_limit: Option<Code>,
    pub height_limit: Option<Code>,
    /// The expressions of `x@dyn(…)`.
    pub precedences: Vec<Code>,
    pub division: Option<Division>,
}

/// How a cursor over token trees is to divide them. The runtime's type of this name explains each field.
#[derive(Clone, Copy)]
pub struct Division {
    pub splits_arrow: bool,
    pub unwraps_fragments: bool,
}

impl Settings {
    /// A bit for each declared restriction.
    pub fn all_restrictions(&self) -> u32 {
        (0..self.restrictions.len()).map(|bit| 1 << bit).sum()
    }
}

pub struct Recover {
    pub error: TokenStream,
    pub cause: Option<Cause>,
    pub report: Code,
    pub boundaries: Vec<TerminalId>,
    /// Those of `stop if(…)`.
    pub conditions: Vec<Code>,
    /// The token that stands in for each of these terminals.
    pub assumptions: Vec<(TerminalId, Code)>,
}

pub struct Mark {
    pub ty: Type,
    pub value: Code,
    /// Makes an operator's mark from a reference to its left operand.
    pub precede: Option<Closure>,
    /// Disposes of a mark that no action takes.
    pub abandon: Option<Closure>,
}

impl Mark {
    /// Whether each rule has a mark of its own, which is moved and never copied.
    pub fn is_owned(&self) -> bool {
        self.precede.is_some() || self.abandon.is_some()
    }
}

/// The type of every `span!`, and how to make it of the runtime's own.
pub struct HostSpan {
    pub ty: Type,
    pub convert: Closure,
}
