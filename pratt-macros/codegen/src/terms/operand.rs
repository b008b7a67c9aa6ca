//! What an operand is of, and how tight it must be.

use super::code::Code;
use super::power::Power;
use crate::ast::Name;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct GrammarId(pub usize);

#[derive(PartialEq, Eq)]
pub struct Left {
    pub name: Option<Name>,
    /// The least class that it may have, if the rule names a level for it.
    pub least: Option<Power>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Minimum {
    Fixed(Power),
    /// As the rule's `dyn(…)` says.
    Dynamic,
    /// As its own `@dyn(…)` says: an index into the settings' `precedences`.
    Given(usize),
}

/// `where name = (condition)`
#[derive(Clone, PartialEq)]
pub struct Switch {
    /// The restriction's bit. It is among the operand's `lifted` too.
    pub bit: u32,
    pub condition: Code,
}
