//! Syntax that depends on context. Only seeds from [`CONTEXTUAL`] on have it, so that the others keep
//! their share of everything else.

use crate::{
    Count, Dice, Fixity, Grammar, Group, Guard, Home, Level, Operand, Part, Rule, TokenSet, Tokens,
    Where,
};

pub const CONTEXTUAL: u64 = 100;

/// An `end if(…)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EndIf {
    /// What must pass for an operator to apply.
    pub guard: Guard,
    pub unless: TokenSet,
}

impl Grammar {
    /// Gives a new grammar what is declared for all of its rules.
    pub(crate) fn add_context(&mut self, dice: &mut Dice) {
        (self.is_contextual, self.restrictions, self.lasting) = (true, 2, Some(0));
        self.leading = self.leading.filter(|it| *it != 0);
        let guard =
            if self.switches > 0 && dice.one_in(2) { Guard::Switch(0) } else { Guard::Unless(1) };
        let unless = if dice.one_in(2) {
            TokenSet::of(dice.pick(&self.alphabet()))
        } else {
            TokenSet::default()
        };
        self.end = dice.one_in(2).then_some(EndIf { guard, unless });
        for level in self.levels.iter_mut().filter(|it| **it != Level::DYNAMIC) {
            if !dice.one_in(3) {
                (level.strict_prefix, level.strict_postfix, level.declines) = (true, true, true);
            }
        }
    }

    /// The rule's level, if the rule is `declining`.
    #[must_use]
    pub fn declining_level(&self, rule: &Rule) -> Option<usize> {
        let level = self.level_of(rule);
        (self.is_strict(rule) && self.levels[level].declines).then_some(level)
    }

    /// Whether the loop can leave an operator alone that is tight enough for it.
    #[must_use]
    pub fn has_stops(&self) -> bool {
        self.end.is_some() || self.rules.iter().any(|rule| self.declining_level(rule).is_some())
    }

    /// Whether the macro cannot read some guard, although no [`Setting`](crate::Setting) may answer it.
    #[must_use]
    pub fn has_hidden_guards(&self) -> bool {
        let hides = |part: &Part| {
            matches!(part, Part::Operand(Operand { clause: Some(Where::Flips(_)), .. }))
        };
        self.rules
            .iter()
            .any(|rule| rule.guard.is_some() || rule.all_parts().into_iter().any(hides))
    }

    /// The helper whose rules are written as the alternatives of this group.
    #[must_use]
    pub fn alternatives(&self, group: &Group) -> Option<usize> {
        let [Part::Helper(helper)] = group.parts[..] else { return None };
        let rules: Vec<_> = self.rules_of(Home::Helper(helper)).collect();
        let is_plain = |rule: &&Rule| {
            rule.guard.is_none() && !rule.all_parts().iter().any(|it| matches!(it, Part::Helper(_)))
        };
        (self.is_contextual && group.is_named && rules.len() > 1 && rules.iter().all(is_plain))
            .then_some(helper)
    }

    /// Whether some helper's rules are written twice: in the helper, and as a group's alternatives.
    #[must_use]
    pub fn has_alternatives(&self) -> bool {
        let mut parts = self.rules.iter().flat_map(Rule::all_parts);
        parts.any(|part| matches!(part, Part::Group(group) if self.alternatives(group).is_some()))
    }

    pub(crate) fn allows_context(&self, rule: &Rule) -> bool {
        let declines = rule.fixity() == Fixity::Prefix && self.declining_level(rule).is_some();
        let is_bare = matches!(&rule.parts[..], [Part::Tokens(it), ..] if it.guard.is_none() && !it.is_peeked);
        // Otherwise the operand would tell whether the operator applies.
        let is_flipped =
            |it: &Part| matches!(it, Part::Operand(Operand { clause: Some(Where::Flips(_)), .. }));
        let has_token = matches!(rule.after_left(), [Part::Tokens(it), ..] if !it.is_peeked);
        let is_lone = |it: &Part| matches!(it, Part::Tokens(it) if it.is_lone_guard());
        (!declines || is_bare)
            && (has_token || !rule.all_parts().into_iter().any(|it| is_flipped(it) || is_lone(it)))
            && (rule.guard.is_none() || rule.parts.is_empty())
            && guards_operands(&rule.parts, false)
    }
}

/// Whether each guard without a token starts a group, and has an operand after it.
fn guards_operands(parts: &[Part], is_group: bool) -> bool {
    (0..parts.len()).all(|index| match &parts[index..] {
        [Part::Tokens(tokens), later @ ..] if tokens.is_lone_guard() => {
            let is_alone =
                tokens.chain.len() == 1 && tokens.guard.is_some() && !tokens.joins_operand;
            is_group && index == 0 && is_alone && matches!(later, [Part::Operand(_), ..])
        }
        [Part::Group(group), ..] => guards_operands(&group.parts, true),
        _ => true,
    })
}

impl Tokens {
    /// Whether it is a guard that stands on whatever starts the next operand.
    #[must_use]
    pub fn is_lone_guard(&self) -> bool {
        self.is_peeked && self.chain[0] == TokenSet::default()
    }
}

/// `[if(guard) operand]`
pub(crate) fn guarded(guard: Guard, operand: Part) -> Part {
    let lone =
        Tokens { guard: Some(guard), is_peeked: true, ..Tokens::plain(vec![TokenSet::default()]) };
    let parts = vec![Part::Tokens(lone), operand];
    Part::Group(Group { parts, count: Count::Optional, separator: None, is_named: false })
}
