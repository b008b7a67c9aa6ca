//! An invocation with every name resolved and every operand's power settled.

use proc_macro2::{Span, TokenStream};
use syn::{Attribute, Generics, Ident, LitStr, Pat, Type, Visibility};

pub use crate::ast::{Count, Fixity, Modifier, Name, State};
use crate::code::Code;

/// An operator applies where its power is at least the operand's minimum.
///
/// Levels are [`STRIDE`] apart. At a level of power `p`, an infix or postfix operator has the power
/// `p`, and "anything tighter" is the minimum `p + 2`. What the level builds has the *class* `p` if
/// infix, `p + 1` if postfix and `p + 2` if prefix, so that a prefix operator is tight enough to be
/// its own operand.
pub type Power = u32;

pub const STRIDE: Power = 4;

/// The minimum of a whole expression.
pub const LOOSEST: Power = STRIDE;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct GrammarId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct TerminalId(pub usize);

pub struct Model {
    pub runtime: TokenStream,
    pub generics: Generics,
    pub state: Option<State>,
    pub token: Type,
    pub error: Option<Type>,
    pub restrictions: Vec<Ident>,
    pub recover: Option<Recover>,
    pub mark: Option<Mark>,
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

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.grammars.iter().flat_map(|grammar| &grammar.rules)
    }

    /// Whether the helper `from` is `to`, or leads to it through helpers alone.
    pub fn helper_calls(&self, from: GrammarId, to: GrammarId) -> bool {
        let mut reached = vec![from];
        let mut next = 0;
        while let Some(&id) = reached.get(next) {
            next += 1;
            let steps = self.grammar(id).rules.iter().flat_map(|rule| descendants(&rule.steps));
            for operand in steps.filter_map(Step::operand) {
                if self.grammar(operand.grammar).is_helper && !reached.contains(&operand.grammar) {
                    reached.push(operand.grammar);
                }
            }
        }
        reached.contains(&to)
    }

    /// Every step of every rule, those inside groups too.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.rules().flat_map(|rule| descendants(&rule.steps))
    }
}

pub struct Recover {
    pub error: Pat,
    pub report: Code,
    pub boundaries: Vec<TerminalId>,
}

pub struct Mark {
    pub ty: Type,
    pub value: Code,
}

/// A test on one token.
pub struct Terminal {
    pub test: Test,
    /// If `tokens` narrows the pattern with a guard: both, as a match arm for an `Option<&Token>`.
    pub condition: Option<TokenStream>,
    /// Its spelling, or the pattern as first written.
    pub written: String,
    /// Whether `written` is the token's text, and not a pattern.
    pub is_spelt: bool,
    pub label: Option<String>,
    /// Whether the invocation's `tokens` names it.
    pub is_declared: bool,
}

pub enum Test {
    /// Resolved against the derive when the expansion is compiled.
    Spelling(LitStr),
    /// A pattern without bindings.
    Pattern(Box<Pat>),
    /// A spelling after a mistake. The compiler does not look it up, and it hides no other rule.
    Mistaken,
}

/// Whether a field's pattern matches every value.
pub fn is_any(field: &Pat) -> bool {
    matches!(field, Pat::Wild(_) | Pat::Rest(_))
}

impl Terminal {
    /// The variant of the token type that its pattern names.
    pub fn variant(&self) -> Option<&Ident> {
        let Test::Pattern(pattern) = &self.test else { return None };
        let path = match &**pattern {
            Pat::Path(pattern) => &pattern.path,
            Pat::Struct(pattern) => &pattern.path,
            Pat::TupleStruct(pattern) => &pattern.path,
            _ => return None,
        };
        path.segments.last().map(|segment| &segment.ident)
    }

    /// Whether it matches a variant whatever its fields.
    pub fn is_whole_variant(&self) -> bool {
        let Test::Pattern(pattern) = &self.test else { return false };
        match &**pattern {
            _ if self.condition.is_some() => false,
            Pat::Path(_) => true,
            Pat::Struct(pattern) => pattern.fields.iter().all(|field| is_any(&field.pat)),
            Pat::TupleStruct(pattern) => pattern.elems.iter().all(is_any),
            _ => false,
        }
    }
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
    pub label: Option<String>,
    pub output: Type,
    pub levels: Vec<Level>,
    /// Pairs of indices into `levels` that do not mix.
    pub apart: Vec<[usize; 2]>,
    pub rules: Vec<Rule>,
    pub missing: Option<Code>,
    /// Whether a mistake removed some of its rules.
    pub damaged: bool,
}

impl Grammar {
    /// The minimum that admits no operator.
    pub fn atom_power(&self) -> Power {
        self.levels.last().map_or(LOOSEST, |level| level.last_class() + 2)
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

pub struct Level {
    pub name: Ident,
    pub docs: Vec<Attribute>,
    pub power: Power,
    /// Never `Strict`.
    pub associativity: Option<Modifier>,
    pub strict_prefix: bool,
    pub strict_postfix: bool,
}

impl Level {
    pub fn is_dynamic(&self) -> bool {
        self.associativity == Some(Modifier::Dynamic)
    }

    pub fn is_strict(&self, fixity: Fixity) -> bool {
        match fixity {
            Fixity::Prefix => self.strict_prefix,
            Fixity::Postfix => self.strict_postfix,
            Fixity::Infix | Fixity::Atom => false,
        }
    }

    /// The minimum of an operand at the right edge of this level's rules.
    pub fn right_minimum(&self) -> Power {
        if self.associativity == Some(Modifier::Right) { self.power } else { self.power + 2 }
    }

    pub fn class(&self, fixity: Fixity) -> Power {
        match fixity {
            Fixity::Postfix => self.power + 1,
            Fixity::Prefix => self.power + 2,
            Fixity::Infix | Fixity::Atom => self.power,
        }
    }

    /// The highest power of its operators. A `dyn` level holds one for each `u16`.
    pub fn last_power(&self) -> Power {
        self.power + if self.is_dynamic() { Power::from(u16::MAX) * STRIDE } else { 0 }
    }

    pub fn last_class(&self) -> Power {
        self.last_power() + 2
    }
}

pub struct Rule {
    pub docs: Vec<Attribute>,
    pub fixity: Fixity,
    /// An index into the grammar's levels. An atom has none.
    pub level: Option<usize>,
    /// The left operand of an infix or postfix rule. It is not among `steps`.
    pub left: Option<Left>,
    pub steps: Vec<Step>,
    pub action: Code,
    pub written: TokenStream,
}

impl Rule {
    /// Its actions, guards and precedences.
    pub fn code(&self) -> impl Iterator<Item = &Code> {
        descendants(&self.steps).into_iter().flat_map(Step::code).chain([&self.action])
    }

    pub fn is_one_token(&self) -> bool {
        let consumes = |step: &Step| step.token().is_some_and(|token| !token.peek);
        self.left.is_none() && matches!(&self.steps[..], [only] if consumes(only))
    }

    pub fn wants_span_of(&self, name: &Ident) -> bool {
        self.code().any(|code| code.part_spans.contains(name))
    }

    /// Whether it may use the name in a way that the compiler does not count as a use.
    pub fn uses_indirectly(&self, name: &Ident) -> bool {
        let mut inner = descendants(&self.steps).into_iter().flat_map(Step::code);
        self.wants_span_of(name) || inner.any(|code| code.mentions(name))
    }
}

pub struct Left {
    pub name: Option<Name>,
    /// The least class that it may have, if the rule names a level for it.
    pub least: Option<Power>,
}

pub struct Step {
    pub name: Option<Name>,
    pub kind: StepKind,
    pub written: TokenStream,
}

pub enum StepKind {
    Token(Box<TokenStep>),
    Operand(Operand),
    Group(Box<Group>),
    Action(Action),
}

impl Step {
    pub fn token(&self) -> Option<&TokenStep> {
        if let StepKind::Token(token) = &self.kind { Some(token) } else { None }
    }

    pub fn operand(&self) -> Option<&Operand> {
        if let StepKind::Operand(operand) = &self.kind { Some(operand) } else { None }
    }

    /// The names that it binds for the steps after it.
    pub fn names(&self) -> Vec<&Name> {
        match (&self.name, &self.kind) {
            (Some(name), _) => vec![name],
            (None, StepKind::Token(token)) if !token.peek => token.names.iter().collect(),
            (None, StepKind::Group(group)) if group.exports() => group.names(),
            (None, _) => Vec::new(),
        }
    }

    /// Its own code, without that of the steps inside it.
    pub fn code(&self) -> Vec<&Code> {
        match &self.kind {
            StepKind::Token(token) => token.guard.iter().chain(&token.precedence).collect(),
            StepKind::Group(group) => group.action.iter().collect(),
            StepKind::Action(action) => vec![&action.code],
            StepKind::Operand(_) => Vec::new(),
        }
    }

    /// Whether the rule can be complete without it.
    pub fn is_skippable(&self) -> bool {
        match &self.kind {
            StepKind::Group(group) => group.count != Count::AtLeastOne,
            StepKind::Action(_) => true,
            StepKind::Token(_) | StepKind::Operand(_) => false,
        }
    }
}

/// The steps, and those inside them, in source order.
pub fn descendants(steps: &[Step]) -> Vec<&Step> {
    let mut all = Vec::new();
    for step in steps {
        all.push(step);
        if let StepKind::Group(group) = &step.kind {
            all.extend(descendants(&group.steps));
            all.extend(&group.separator);
        }
    }
    all
}

pub struct TokenStep {
    pub choices: Vec<TerminalId>,
    /// The choices as one pattern, if they bind names.
    pub pattern: Option<TokenStream>,
    pub names: Vec<Name>,
    /// Whether the token stays unconsumed.
    pub peek: bool,
    /// What the tokens after it must be.
    pub ahead: Vec<Vec<TerminalId>>,
    pub guard: Option<Code>,
    pub precedence: Option<Code>,
    pub bracket: Option<Bracket>,
}

impl TokenStep {
    pub fn is_guarded(&self) -> bool {
        self.guard.is_some() || !self.ahead.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Opener,
    Closer,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Operand {
    pub grammar: GrammarId,
    pub minimum: Minimum,
    /// Whether it is the right operand of the rule's operator.
    pub is_edge: bool,
    /// Whether it can follow the left operand with no token between them.
    pub is_juxtaposed: bool,
    /// A bit for each restriction that ends here.
    pub lifted: u32,
    /// A bit for each restriction that starts here.
    pub imposed: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Minimum {
    Fixed(Power),
    /// As the rule's `dyn(…)` says.
    Dynamic,
}

pub struct Group {
    pub steps: Vec<Step>,
    pub action: Option<Code>,
    pub separator: Option<Step>,
    pub trailing: bool,
    pub count: Count,
    pub collection: Option<Type>,
}

impl Group {
    /// Whether its names, if it has no name itself, are visible after it.
    pub fn exports(&self) -> bool {
        self.count == Count::Optional && self.action.is_none()
    }

    pub fn fills_vec(&self) -> bool {
        self.count != Count::Optional && self.collection.is_none()
    }

    pub fn names(&self) -> Vec<&Name> {
        self.steps.iter().flat_map(Step::names).collect()
    }
}

pub struct Action {
    pub code: Code,
    /// The name by which it takes the cursor, in place of the state.
    pub cursor: Option<Ident>,
}

/// The place of a piece of code, for an error that has no tokens to point at.
pub fn place(span: Span) -> Ident {
    Ident::new("_", span)
}
