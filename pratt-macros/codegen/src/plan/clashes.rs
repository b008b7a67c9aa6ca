//! Which operators refuse which operands, unless those have parentheses.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::model::{Fixity, Grammar, Modifier, Power, Rule};

/// The operators of one power refuse operands of these classes.
pub struct Refusal {
    pub power: Power,
    pub classes: RangeInclusive<Power>,
    pub reason: Reason,
}

pub enum Reason {
    Chained,
    Mixed,
}

pub struct Clashes {
    pub refusals: Vec<Refusal>,
    /// The classes that no place with a higher minimum takes.
    pub strict: Vec<Power>,
    /// The highest class that a rule asks of its left operand.
    least: Power,
}

impl Clashes {
    /// Gives nothing if no operator refuses anything, so that the parser need not note what it builds.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let levels = &grammar.levels;
        let unchained =
            (0..levels.len()).filter(|it| levels[*it].associativity == Some(Modifier::None));
        let apart: BTreeSet<_> =
            grammar.apart.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        let refusals =
            unchained.map(|it| [it, it]).chain(apart).map(|[operator, operand]| Refusal {
                power: levels[operator].power,
                classes: levels[operand].power..=levels[operand].last_class(),
                reason: if operator == operand { Reason::Chained } else { Reason::Mixed },
            });
        let strict = levels.iter().flat_map(|level| {
            let fixities = [Fixity::Prefix, Fixity::Postfix].into_iter();
            fixities.filter(|it| level.is_strict(*it)).map(|it| level.class(it))
        });
        let least = grammar.rules.iter().filter_map(|rule| rule.left.as_ref()?.least).max();
        let (refusals, strict, least) =
            (refusals.collect::<Vec<_>>(), strict.collect::<Vec<_>>(), least.unwrap_or(0));
        grammar.has_clashes().then_some(Self { refusals, strict, least })
    }

    /// Whether any operator may refuse what the rule builds, so that an error may point at it.
    pub fn may_refuse(&self, grammar: &Grammar, rule: &Rule) -> bool {
        grammar.level_of(rule).map(|level| level.class(rule.fixity)).is_some_and(|class| {
            class < self.least
                || self.strict.contains(&class)
                || self.refusals.iter().any(|it| it.classes.contains(&class))
        })
    }
}

/// Whether an operand with this minimum could start with a `strict` prefix that is too loose for it.
pub fn excludes_prefix(grammar: &Grammar, minimum: Power) -> bool {
    grammar.levels.iter().any(|it| it.strict_prefix && it.class(Fixity::Prefix) < minimum)
}
