//! An invocation with every name resolved and every operand's power settled.

mod bracket;
mod code;
mod pattern;
pub mod power;
mod rule;
mod token;

use std::vec;

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::{Attribute, Generics, Ident, Type, Visibility};

pub use crate::ast::{Cause, Count, Fixity, Modifier, Name, State};
pub use bracket::{Doubt, Pair, Pairing, When};
pub use code::{Builtin, Closure, Code, Ending, Side, local, span_of};
pub use pattern::{Fields, Pattern, Shape};
pub use power::{LOOSEST, Level, Power};
pub use rule::{
    Action, GrammarId, Group, Left, Minimum, Operand, Rule, Step, StepKind, TokenStep, descendants,
};
pub use token::{Bracket, MAX_JOINED, PAIRS, Terminal, TerminalId, Test};

pub struct Model {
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
    pub restrictions: Vec<Ident>,
    pub recover: Option<Recover>,
    pub mark: Option<Mark>,
    /// The expressions of `x@dyn(…)`.
    pub precedences: Vec<Code>,
    pub terminals: Vec<Terminal>,
    pub grammars: Vec<Grammar>,
}

impl Model {
    pub fn grammar(&self, id: GrammarId) -> &Grammar {
        &self.grammars[id.0]
    }

    pub fn terminal(&self, id: TerminalId) -> &Terminal {
        &self.terminals[id.0]
    }

    pub fn rules(&self) -> vec::IntoIter<&Rule> {
        self.grammars.iter().flat_map(|grammar| &grammar.rules).collect::<Vec<_>>().into_iter()
    }

    pub fn uses_state(&self, code: &Code) -> bool {
        self.state.as_ref().is_some_and(|state| code.mentions(&state.name))
    }

    /// The terminal and the value that `assume` gives for the token, if it is missing.
    pub fn assumption(&self, token: &TokenStep) -> Option<&(TerminalId, Code)> {
        let all =
            &self.recover.as_ref().filter(|_| !self.is_any_joined(&token.choices))?.assumptions;
        all.iter().find(|(id, _)| token.choices.contains(id))
    }

    pub fn terminal_ids(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..self.terminals.len()).map(TerminalId)
    }

    pub fn is_any_joined(&self, choices: &[TerminalId]) -> bool {
        choices.iter().any(|id| self.terminal(*id).width() > 1)
    }

    /// A bit for each declared restriction.
    pub fn all_restrictions(&self) -> u32 {
        (0..self.restrictions.len()).map(|bit| 1 << bit).sum()
    }

    /// Every step of every rule, those inside groups too.
    pub fn steps(&self) -> vec::IntoIter<&Step> {
        self.rules().flat_map(|rule| descendants(&rule.steps)).collect::<Vec<_>>().into_iter()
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

/// Makes one operand of two that no rule joins.
pub struct Attach {
    /// Their patterns.
    pub operands: [TokenStream; 2],
    pub code: Code,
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
    /// Whether a mistake removed some of its rules.
    pub damaged: bool,
}

impl Grammar {
    /// What messages and documentation call it.
    pub fn title(&self) -> String {
        self.instance.clone().unwrap_or_else(|| self.name.unraw().to_string())
    }

    /// The rules of a level, or the atoms, that a table shows.
    pub fn written_rules(&self, level: Option<usize>) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.level == level && !rule.is_implied)
    }

    /// The minimum that admits no operator.
    pub fn atom_power(&self) -> Power {
        power::above(&self.levels)
    }

    /// Whether anything can follow one of its operands as a part of it.
    pub fn has_loop(&self) -> bool {
        self.attach.is_some() || self.rules.iter().any(|rule| rule.left.is_some())
    }

    pub fn level_of(&self, rule: &Rule) -> Option<&Level> {
        rule.level.map(|index| &self.levels[index])
    }

    /// Whether any operator refuses any operand, so that the parser must note what it builds.
    pub fn has_clashes(&self) -> bool {
        let refuses = |level: &Level| {
            matches!(level.associativity, Some(Modifier::None | Modifier::Dynamic))
                || level.strict_prefix
                || level.strict_postfix
        };
        let names_level = |rule: &Rule| rule.left.as_ref().is_some_and(|left| left.least.is_some());
        !self.apart.is_empty()
            || self.levels.iter().any(refuses)
            || self.rules.iter().any(names_level)
    }
}

/// The place of a piece of code, for an error that has no tokens to point at.
pub fn place(span: Span) -> Ident {
    Ident::new("_", span)
}
