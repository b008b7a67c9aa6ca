//! An invocation as constant data, for [`Table`], the printer and completion.
//!
//! The steps are the macro's plan: each choice lists its tests in the parser's order. Powers and
//! classes are the parser's too. Grammars, levels, terminals and steps are named by their index.
//! Expansions write only the fields that differ from the constants here.

use core::ops::{Range, RangeInclusive};

use super::{Kind, Powers};
use crate::Symbol;
pub use crate::{Associativity, Fixity, Table};

pub struct Invocation {
    /// Helpers too.
    pub grammars: &'static [Grammar],
    pub terminals: &'static [Terminal],
    /// Empty unless the token type has the derive.
    pub kinds: &'static [Kind],
    /// The steps at which a choice has left only hidden rules.
    pub hidden: &'static [usize],
    pub steps: &'static [Step],
}

pub struct Grammar {
    pub markdown: &'static str,
    pub label: Option<&'static str>,
    /// The last one holds the atoms.
    pub levels: &'static [Level],
    /// The choice among atoms and prefix rules.
    pub operand: usize,
    /// The choice among infix and postfix rules. Each arm leads to a [`Gate`].
    pub operator: usize,
    /// As an [`Arm`]'s, for each juxtaposed operand.
    pub yields: &'static [usize],
    pub refusals: &'static [Refusal],
    /// The classes that no place with a higher minimum takes.
    pub strict: &'static [u32],
    /// Those of them after which a tighter operator is left alone, and is no error.
    pub declining: &'static [u32],
    /// No operator applies where this guard holds, unless the token is one of its choices.
    pub end: Option<TokenStep>,
}

/// The operators of one power refuse operands of these classes.
pub struct Refusal {
    pub power: u32,
    pub classes: RangeInclusive<u32>,
}

pub struct Level {
    pub name: &'static str,
    pub docs: &'static str,
    pub powers: Powers,
    /// The highest power of its operators.
    pub last_power: u32,
    /// The minimum of an operand at the right edge of its rules.
    pub right: u32,
    pub associativity: Option<Associativity>,
    /// The names of the levels that it does not mix with.
    pub apart: &'static [&'static str],
    pub rules: &'static [Rule],
}

pub const LEVEL: Level = Level {
    name: "",
    docs: "",
    powers: Powers { own: 0, tighter: 0, stride: 0 },
    last_power: 0,
    right: 0,
    associativity: None,
    apart: &[],
    rules: &[],
};

impl Level {
    pub const fn is_dynamic(&self) -> bool {
        self.powers.stride > 0
    }
}

pub struct Rule {
    pub docs: &'static str,
    pub fixity: Fixity,
    pub is_strict: bool,
    /// Without the left operand. The last is its [`Step::End`].
    pub steps: Range<usize>,
}

pub const RULE: Rule = Rule { docs: "", fixity: Fixity::Atom, is_strict: false, steps: 0..0 };

pub struct Terminal {
    pub test: Test,
    /// Its spelling, or the pattern as written.
    pub written: &'static str,
    pub is_spelt: bool,
    pub label: Option<&'static str>,
    /// The terminals without a spelling that match all of its tokens too.
    pub wider: &'static [usize],
    /// Those that may match some, or all.
    pub overlaps: &'static [usize],
}

pub const TERMINAL: Terminal = Terminal {
    test: Test::Spelling,
    written: "",
    is_spelt: true,
    label: None,
    wider: &[],
    overlaps: &[],
};

pub enum Test {
    /// The derive's variant with that spelling.
    Spelling,
    /// A variant of the token type, whatever its fields.
    Variant(&'static str),
    /// Some values of a variant.
    PartOf(&'static str),
    /// Any other pattern.
    Pattern,
    /// These terminals, if they touch.
    Joined(&'static [usize]),
}

impl Terminal {
    /// The texts that are known to be this terminal.
    pub fn spellings(&'static self, kinds: &'static [Kind]) -> &'static [&'static str] {
        let of_kind = |kind: usize| kinds.get(kind).map_or(&[][..], |kind| kind.spellings);
        if !self.is_spelt {
            return self.variant().map_or(&[], |it| of_kind(super::kind_of_variant(kinds, it)));
        }
        match of_kind(super::kind_of_spelling(kinds, self.written)) {
            [] => core::slice::from_ref(&self.written),
            all => all,
        }
    }

    /// Whether its text may be longer than its spelling.
    #[inline]
    pub fn may_read_on(&self, kinds: &[Kind]) -> bool {
        let kind = match self.variant() {
            Some(name) => super::kind_of_variant(kinds, name),
            None => super::kind_of_spelling(kinds, self.written),
        };
        kinds.get(kind).is_some_and(|kind| kind.may_read_on)
    }

    pub const fn variant(&self) -> Option<&'static str> {
        if let Test::Variant(name) | Test::PartOf(name) = self.test { Some(name) } else { None }
    }

    /// The terminals that it is joined of, if any.
    pub const fn parts(&self) -> &'static [usize] {
        if let Test::Joined(parts) = self.test { parts } else { &[] }
    }

    /// What an error calls it.
    pub const fn symbol(&self, kinds: &[Kind]) -> Symbol {
        let written = self.written;
        match (self.label, &self.test) {
            (Some(label), _) => Symbol::Label(label),
            (_, Test::Spelling) => {
                super::symbol_of_spelling(kinds, super::kind_of_spelling(kinds, written), written)
            }
            (_, Test::Variant(name)) if !self.is_spelt => {
                super::symbol_of_variant(kinds, name, written)
            }
            _ => Symbol::Spelling(written),
        }
    }
}

/// A bit for each restriction. The tokens that an operand yields to the rule around it are hidden
/// restrictions, above the declared ones. So are the `declining` prefixes that it is too tight for.
pub type Bits = u128;

/// Those of the `declining` prefixes.
pub const CEILINGS: Bits = Bits::MAX << (u32::BITS + u64::BITS);

/// A step leads to the next one, unless it says otherwise.
pub enum Step {
    /// If it has a guard, `~` or `&`, a choice has tested those already.
    Token(TokenStep),
    Operand(OperandStep),
    Choice(Choice),
    Gate(Gate),
    Jump(usize),
    /// Code that may consume tokens.
    HandWritten,
    /// It leads to the grammar's choice of an operator.
    End(End),
    /// The operand is complete.
    Return,
}

pub struct TokenStep {
    pub choices: &'static [usize],
    /// What the tokens after it must be.
    pub ahead: &'static [&'static [usize]],
    /// Whether the token stays unconsumed.
    pub peek: bool,
    /// The restrictions that its guard rules out.
    pub barred: Bits,
    /// Those that it asks for.
    pub required: Bits,
    /// Whether its guard tests anything else.
    pub is_guarded: bool,
    /// The step of the operand that must start here too, if it is the guard of `[if(…) e]`.
    pub operand: Option<usize>,
    pub across: Option<&'static Across>,
    /// What messages call it here.
    pub label: Option<&'static str>,
}

/// What a `~ ..` looks for.
pub struct Across {
    pub opener: &'static [usize],
    pub closer: &'static [usize],
    /// What the tokens after the closer must be.
    pub ahead: &'static [&'static [usize]],
    /// The terminals that it passes on the way, unless it passes any token.
    pub inside: Option<&'static [usize]>,
}

pub const TOKEN: TokenStep = TokenStep {
    choices: &[],
    ahead: &[],
    peek: false,
    barred: 0,
    required: 0,
    is_guarded: false,
    operand: None,
    across: None,
    label: None,
};

#[derive(Clone, Copy)]
pub struct OperandStep {
    pub grammar: usize,
    /// Unless it is fixed, the least that it can be.
    pub minimum: u32,
    pub binding: Binding,
    /// The power of the level whose right operand it is, or 0.
    pub edge: u32,
    pub is_juxtaposed: bool,
    /// The restrictions that end here.
    pub lifted: Bits,
    /// Those that start here.
    pub imposed: Bits,
}

pub const OPERAND: OperandStep = OperandStep {
    grammar: 0,
    minimum: 0,
    binding: Binding::Fixed,
    edge: 0,
    is_juxtaposed: false,
    lifted: 0,
    imposed: 0,
};

/// Where an operand's minimum comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binding {
    Fixed,
    /// The `dyn(…)` of its rule.
    Dynamic,
    /// Its own `@dyn(…)`.
    Given,
}

pub struct Choice {
    pub arms: &'static [Arm],
    /// Where it leads if no arm is taken. Without one, that is an error.
    pub otherwise: Option<usize>,
}

pub struct Arm {
    /// It is taken if the input can start one of these tokens and operands.
    pub starts: &'static [usize],
    /// Unless it is empty, the next token must be one of these terminals too.
    pub only: &'static [usize],
    /// It is not taken if the input can start one of these tokens.
    pub yields: &'static [usize],
    pub then: usize,
}

pub const ARM: Arm = Arm { starts: &[], only: &[], yields: &[], then: 0 };

/// An operator applies if its level is tight enough. Otherwise the operand is complete.
pub struct Gate {
    pub level: usize,
    /// The least class of its left operand.
    pub least: u32,
    pub then: usize,
}

pub struct End {
    pub level: usize,
    /// The class of what the rule builds.
    pub class: u32,
    /// For each `end_expression!` in the rule, the terminals that may follow all the same.
    pub endings: &'static [&'static [usize]],
    /// Whether the rule is only a guard.
    pub is_guarded: bool,
}

pub const fn of<G>(invocation: &'static Invocation, grammar: usize) -> Table<G> {
    Table { invocation, grammar, owner: core::marker::PhantomData }
}

/// The first grammar's table holds the data for all.
pub const fn beside<F, G>(first: Table<F>, grammar: usize) -> Table<G> {
    of(first.invocation, grammar)
}
