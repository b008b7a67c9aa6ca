//! An invocation with every name resolved and every operand's power settled.

mod rule;

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Attribute, Ident, Type, Visibility};

pub use crate::terms::*;
pub use rule::{Action, Group, Operand, Rule, Step, StepKind, TokenStep, descendants};

pub struct Model {
    pub settings: Settings,
    pub terminals: Vec<Terminal>,
    pub grammars: Vec<Grammar>,
}

/// A grammar, or a helper: a grammar that has only atoms.
pub struct Grammar {
    pub id: GrammarId,
    pub docs: Vec<Attribute>,
    /// Attributes such as `#[allow]`, which apply to its actions.
    pub lints: Vec<Attribute>,
    pub visibility: Visibility,
    pub is_helper: bool,
    pub name: Ident,
    /// How a helper with parameters was called, as in `List<Item>`, if it is made of one. Then its
    /// name is made up, and it has no public items.
    pub instance: Option<String>,
    /// Whether it is made of a group's alternatives. Then its output is `_`, and `instance` describes it.
    pub is_inline: bool,
    pub label: Option<String>,
    pub output: Type,
    pub levels: Vec<Level>,
    /// Pairs of indices into `levels` that do not mix.
    pub apart: Vec<[usize; 2]>,
    pub rules: Vec<Rule>,
    /// Those that have a mistake of their own.
    pub rejected: Vec<Rule>,
    pub missing: Option<Code>,
    pub attach: Option<Attach>,
    pub count_limit: Option<CountLimit>,
    pub end: Option<EndIf>,
    /// Whether a mistake removed some of its rules.
    pub damaged: bool,
}

/// `end if(condition) unless tokens`
pub struct EndIf {
    pub condition: Code,
    pub unless: Vec<TerminalId>,
}

impl Grammar {
    /// What messages call it.
    pub fn title(&self) -> String {
        self.instance.clone().unwrap_or_else(|| self.name.unraw().to_string())
    }

    /// The minimum that admits no operator.
    pub fn atom_power(&self) -> Power {
        power::above(&self.levels)
    }

    pub fn level_of(&self, rule: &Rule) -> Option<&Level> {
        rule.level.map(|index| &self.levels[index])
    }
}

/// The place of a piece of code, for an error that has no tokens to point at.
pub fn place(span: Span) -> Ident {
    Ident::new("_", span)
}
