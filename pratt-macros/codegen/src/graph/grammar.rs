//! A grammar or a helper, and what the plan has found about it as a whole.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use syn::ext::IdentExt;
use syn::{Attribute, Ident, Type, Visibility};

use super::{
    Arm, Attach, ChoiceId, Code, CountLimit, Ending, Example, First, Fixity, GrammarId, Graph,
    Guard, LOOSEST, Level, Minimum, Operand, Power, Rule, RuleId, Symbol, TerminalId, TerminalSet,
    YieldSet, power,
};

/// A helper is a grammar that has only atoms.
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
    pub missing: Option<Code>,
    pub attach: Option<Attach>,
    pub count_limit: Option<CountLimit>,
    pub end: Option<EndIf>,
    pub rules: Vec<RuleId>,
    /// Those that have a mistake of their own.
    pub rejected: Vec<RuleId>,
    /// Among its atoms and prefix rules.
    pub operand: ChoiceId,
    /// Among its infix and postfix rules, after their left operand.
    pub operator: ChoiceId,
    pub first: First,
    /// What `first` can begin with.
    pub terminals: TerminalSet,
    /// What an error lists where it could have come: its label, or else how it starts.
    pub symbols: Vec<Symbol>,
    /// For a helper that always ends in one kind of list, what would go on with that.
    pub sequel: Vec<Symbol>,
    /// What its rules can end with: directly, or through helpers.
    pub tails: Tails,
    /// A shortest input, if any completes it.
    pub example: Option<Example>,
    /// What its juxtaposed operands do not start with, where that is yielded.
    pub juxtaposed_yields: YieldSet,
    /// None if no operator refuses any operand, so that the parser need not note what it builds.
    pub clashes: Option<Clashes>,
    pub dispatch: Dispatch,
    pub resumption: Resumption,
}

impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        let powers =
            |it: &Self| it.levels.iter().map(|it| (it.power, it.associativity)).collect::<Vec<_>>();
        powers(self) == powers(other)
            && self.end == other.end
            && self.declining_classes().eq(other.declining_classes())
            && (&self.rules, &self.missing, &self.clashes, &self.symbols)
                == (&other.rules, &other.missing, &other.clashes, &other.symbols)
    }
}

impl Grammar {
    /// What messages and documentation call it.
    pub fn title(&self) -> String {
        self.instance.clone().unwrap_or_else(|| self.name.unraw().to_string())
    }

    /// The minimum that admits no operator.
    pub fn atom_power(&self) -> Power {
        power::above(&self.levels)
    }

    /// The first of its `dyn` levels, which are one scale.
    pub fn scale(&self) -> Option<&Level> {
        self.levels.iter().find(|level| level.is_dynamic())
    }

    /// The classes of what its `declining` rules build.
    pub fn declining_classes(&self) -> impl Iterator<Item = Power> {
        self.levels.iter().flat_map(|level| level.declining.iter().map(|it| level.class(*it)))
    }

    /// Those of its prefix rules alone.
    pub fn ceilings(&self) -> impl Iterator<Item = Power> {
        self.levels.iter().filter_map(|level| level.declining_class(Fixity::Prefix))
    }

    /// Whether a `declining` rule can leave an operator of this power alone.
    pub fn may_decline(&self, power: Power) -> bool {
        self.declining_classes().any(|class| class < power)
    }

    /// The lowest minimum that an operand can have.
    pub fn least(&self, minimum: Minimum) -> Power {
        match minimum {
            Minimum::Fixed(power) => power,
            Minimum::Dynamic | Minimum::Given(_) => self.scale().map_or(0, |level| level.power),
        }
    }

    /// Whether an operand with this minimum could start with a `strict` prefix that is too loose for it.
    pub fn excludes_prefix(&self, minimum: Power) -> bool {
        self.levels.iter().any(|it| it.strict_prefix && it.class(Fixity::Prefix) < minimum)
    }
}

/// `end if(…) unless …`: no operator applies where the guard holds, but these.
#[derive(PartialEq)]
pub struct EndIf {
    pub guard: Guard,
    pub unless: Vec<TerminalId>,
}

/// Grammars and helpers, each with the lowest minimum that it is parsed at.
pub type Tails = BTreeMap<GrammarId, Power>;

impl Graph {
    pub fn operators(&self, id: GrammarId) -> &[Arm] {
        &self[self[id].operator].arms
    }

    /// Whether anything can follow one of the grammar's operands as a part of it.
    pub fn has_loop(&self, grammar: &Grammar) -> bool {
        grammar.attach.is_some() || self.each(&grammar.rules).any(|rule| rule.left.is_some())
    }

    /// The rules of a level, or the atoms, that a table shows.
    pub fn shown_rules<'g>(
        &'g self,
        grammar: &'g Grammar,
        level: Option<usize>,
    ) -> impl Iterator<Item = &'g Rule> {
        let shown = self.each(&grammar.rules).filter(|rule| !rule.is_implied && !rule.is_hidden);
        shown.filter(move |rule| rule.level == level)
    }

    /// What `rule` asks of the operand, if the parser checks it.
    pub fn demand_of(&self, rule: &Rule, operand: &Operand) -> Option<Demand> {
        let level = self.level_of(rule).filter(|_| operand.is_edge);
        let (minimum, is_usual) = match operand.minimum {
            Minimum::Fixed(power) => {
                (power, level.is_some_and(|it| !it.is_dynamic() && it.right_minimum() == power))
            }
            ref other => {
                (level.and(self[operand.grammar].scale())?.power, *other == Minimum::Dynamic)
            }
        };
        Some(Demand { edge: level.map_or(0, |it| it.power), minimum, is_usual })
    }

    /// The operand's own grammar, and if that is a helper, those that it can end with.
    pub fn tails_of(&self, operand: &Operand) -> impl Iterator<Item = (GrammarId, Power)> {
        let target = &self[operand.grammar];
        let minimum = if let Minimum::Fixed(power) = operand.minimum { power } else { LOOSEST };
        let inner = target.is_helper.then_some(&target.tails).into_iter().flatten();
        inner.map(|(&id, &power)| (id, power)).chain([(target.id, minimum)])
    }
}

/// Which operators refuse which operands, unless those have parentheses.
#[derive(PartialEq, Eq)]
pub struct Clashes {
    pub refusals: Vec<Refusal>,
    /// The classes that no place with a higher minimum takes.
    pub strict: Vec<Power>,
    /// The highest class that a rule asks of its left operand.
    pub least: Power,
    /// One for each different demand on the grammar.
    pub holes: Vec<Hole>,
    /// Whether each `dyn` operator ends in its right operand, so that nothing tighter can follow it.
    pub is_scale_closed: bool,
}

/// What a rule asks of an operand other than its left one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Demand {
    /// The power of the level whose right operand it is, or 0.
    pub edge: Power,
    /// Unless it is fixed, the least that it can be.
    pub minimum: Power,
    /// Whether it binds as that level says.
    pub is_usual: bool,
}

/// The operands with one demand.
#[derive(PartialEq, Eq)]
pub struct Hole {
    pub demand: Demand,
    /// What the parser calls it. That of a usual one is its level's power, and any other is odd.
    pub number: u32,
    /// The rules that must clash once they have started there, whatever follows.
    pub doomed: Vec<RuleId>,
}

impl Clashes {
    /// Whether an operator of this power refuses the class, in an operand with this minimum.
    pub fn refuses(&self, power: Power, minimum: Power, class: Power) -> bool {
        self.refusals.iter().any(|it| it.power == power && it.classes.contains(&class))
            || class < minimum && self.strict.contains(&class)
    }

    /// Whether any operator may refuse an operand of this class, so that an error may point at it.
    pub fn may_refuse(&self, class: Power) -> bool {
        class < self.least
            || self.strict.contains(&class)
            || self.refusals.iter().any(|it| it.classes.contains(&class))
    }
}

/// The operators of one power refuse operands of these classes.
#[derive(PartialEq, Eq)]
pub struct Refusal {
    pub power: Power,
    pub classes: RangeInclusive<Power>,
    pub reason: Reason,
}

#[derive(PartialEq, Eq)]
pub enum Reason {
    Chained,
    Mixed,
}

/// Which arms take a short cut, and the power of each token.
#[derive(Default)]
pub struct Dispatch {
    /// One for each arm of the operand.
    pub operands: Vec<OperandArm>,
    /// One for each arm of the operator.
    pub routes: Vec<Route>,
    pub powers: BTreeMap<TerminalId, Power>,
    /// The power of every other token, which only juxtaposition takes.
    pub other_power: Power,
    /// The grammar's `end_expression!`s, each once.
    pub endings: Vec<Ending>,
}

/// How the loop finds an operator's arm.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Route {
    /// By its token, before any power is looked up. It is of the tightest level that has operators.
    Direct,
    /// By its power alone. It is `a TOKEN b`, the token decides that, and `b` binds tighter.
    Binary,
    /// By its power, and then by its token.
    Tested,
}

pub struct OperandArm {
    pub length: Length,
    /// Whether it can be tested in any order.
    pub is_exclusive: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Length {
    /// An atom of one token that starts nothing else.
    Lone,
    /// An atom of one token, and any rules that start alike.
    Short,
    /// Longer, and to be tested before a short arm that may take the same token.
    Contesting,
    Long,
}

/// What a caller of `parse_after` must say about its left operand, because an operator asks for it.
#[derive(Clone, Copy, Default)]
pub struct Resumption {
    pub start: bool,
    pub mark: bool,
}
