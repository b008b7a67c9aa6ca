//! Whether a grammar keeps the manual's rules, and means what it says.

use std::collections::BTreeSet;

use crate::tree::WIDEST_TUPLE;
use crate::{
    Associativity, Count, Dice, Fixity, Grammar, Group, Home, NAME, Part, Reference, Rule, Setting,
    TokenSet, TokenStyle,
};

impl Grammar {
    /// Whether each rule has a shape that its block allows, and none can loop without a token.
    #[must_use]
    pub fn is_well_formed(&self) -> bool {
        let has_rules = |home| self.rules_of(home).next().is_some();
        let declares = |level: usize| {
            self.levels[level].associativity != Some(Associativity::Right)
                || self.rules_of(Home::Level(level)).any(|rule| rule.fixity() == Fixity::Infix)
        };
        let helpers = || (0..self.helpers()).map(Home::Helper);
        (0..self.levels.len()).all(|level| has_rules(Home::Level(level)) && declares(level))
            && helpers().all(has_rules)
            && !helpers().chain([Home::Atom]).any(|home| self.starts_with(home, &mut vec![home]))
            && self.rules.iter().all(|rule| self.allows(rule))
            && self.allows_across()
    }

    fn allows(&self, rule: &Rule) -> bool {
        let parts = rule.all_parts();
        let is_known = |part: &&Part| !matches!(part, Part::Helper(it) if *it >= self.helpers());
        let allows_part = |part: &&Part| match part {
            Part::Group(group) => self.allows_group(group),
            // A keyword is a guard too, and the two would go in written order.
            Part::Tokens(tokens) if self.style == TokenStyle::Keywords => {
                let first = tokens.chain[0];
                !first.contains(NAME) || first == TokenSet::of(NAME) && !tokens.is_guarded()
            }
            _ => true,
        };
        let ends_open = matches!(parts.last(), Some(Part::Operand(_) | Part::Helper(_)));
        let is_helper = matches!(rule.home, Home::Helper(_));
        let starts_with_token =
            matches!(rule.after_left(), [Part::Tokens(tokens), ..] if !tokens.is_peeked);
        (!parts.is_empty() || rule.guard.is_some())
            && self.allows_context(rule)
            && parts.iter().all(is_known)
            && parts.iter().all(allows_part)
            && allows_joins(&rule.parts)
            && (is_helper || !self.can_be_empty(rule.after_left()))
            && (rule.fixity() != Fixity::Prefix || ends_open)
            && (!self.is_dynamic(rule) || starts_with_token)
            && rule.left().is_none_or(|left| left.clause.is_none())
    }

    fn allows_group(&self, group: &Group) -> bool {
        let is_optional = group.count == Count::Optional;
        !self.can_be_empty(&group.parts)
            && group.names_inside() <= WIDEST_TUPLE
            && (group.is_named || is_optional || group.names_inside() == 0)
            && !(is_optional && group.separator.is_some())
    }

    /// Whether an operand, or the helper `home`, can start with one of those on `path`.
    fn starts_with(&self, home: Home, path: &mut Vec<Home>) -> bool {
        let belongs = |rule: &&Rule| match rule.home {
            Home::Level(_) => home == Home::Atom && rule.left().is_none(),
            _ => rule.home == home,
        };
        self.rules.iter().filter(belongs).any(|rule| self.recurs(&rule.parts, path))
    }

    fn recurs(&self, parts: &[Part], path: &mut Vec<Home>) -> bool {
        for (index, part) in parts.iter().enumerate() {
            let mut enter = |home| {
                if path.contains(&home) {
                    return true;
                }
                path.push(home);
                let recurs = self.starts_with(home, path);
                path.pop();
                recurs
            };
            let recurs = match part {
                Part::Tokens(_) => false,
                Part::Operand(_) => enter(Home::Atom),
                Part::Helper(helper) => enter(Home::Helper(*helper)),
                Part::Group(group) => self.recurs(&group.parts, path),
            };
            if recurs || !self.can_be_empty(&parts[index..=index]) {
                return recurs;
            }
        }
        false
    }

    /// Whether it has no overlap, and valid inputs were found that use every part of every rule.
    #[must_use]
    pub fn is_sound(&self) -> bool {
        !Reference::new(self).has_overlap()
            && Witnesses::default().update(self, &mut Dice::new(0), 1000).is_some()
    }

    /// A rule that no input was found to use, in so many tries for each. A caller can go on after
    /// the expression, and for all that a macro can tell, a guard can pass or fail anywhere, and
    /// an `end_expression!` run or not.
    #[must_use]
    pub fn unreached_rule(&self, tries: usize) -> Option<usize> {
        let (mut reference, mut dice) = (Reference::new(self), Dice::new(0));
        let mut reached = BTreeSet::new();
        (0..self.rules.len()).find(|&rule| {
            (0..tries).all(|attempt| {
                if !reached.contains(&rule) {
                    reference.toss_guards(attempt);
                    let trace =
                        reference.trace(&self.sentence_with(&mut dice, rule), Setting(attempt));
                    reached.extend(trace.iter().flat_map(|it| &it.taken).map(|at| at.rule));
                }
                !reached.contains(&rule)
            })
        })
    }

    /// Proof that the rule is alive, if so many tries find one: a parse that the compiled grammar
    /// would make too, perhaps of only the start of the text.
    #[must_use]
    pub fn witness(&self, rule: usize, tries: usize) -> Option<Witness> {
        let (reference, mut dice) = (Reference::new(self), Dice::new(0));
        (0..tries).map(|_| Witness::random(self, &mut dice, rule)).find(|witness| {
            let trace = reference.trace(&witness.text, witness.setting);
            trace.is_ok_and(|it| it.taken.iter().any(|at| at.rule == rule))
        })
    }
}

/// An input that uses a rule.
#[derive(Clone, Debug)]
pub struct Witness {
    pub text: String,
    pub setting: Setting,
}

impl Witness {
    fn random(grammar: &Grammar, dice: &mut Dice, rule: usize) -> Self {
        Self { text: grammar.sentence_with(dice, rule), setting: Setting(dice.below(1000)) }
    }
}

/// Whether each `~` has what it joins, and four tokens at most.
fn allows_joins(parts: &[Part]) -> bool {
    (0..parts.len()).all(|index| match &parts[index..] {
        [Part::Tokens(tokens), later @ ..] if tokens.joins_operand => {
            tokens.chain.len() < 4 && matches!(later, [Part::Operand(_), ..])
        }
        [Part::Group(group), ..] => allows_joins(&group.parts),
        _ => true,
    })
}

/// Valid inputs that between them use every part of every rule.
///
/// None may need an ending: beside the infix `a "+" b`, the macro refuses `"[" e "+"` even if `e` can end.
#[derive(Clone, Default)]
pub struct Witnesses(Vec<Witness>);

impl Witnesses {
    /// Keeps those that still serve `grammar`, and searches for the rest.
    pub fn update(&self, grammar: &Grammar, dice: &mut Dice, tries: usize) -> Option<Self> {
        let reference = Reference::new(grammar);
        let (mut reached, mut kept) = (BTreeSet::new(), Vec::new());
        let mut offer = |witness: Witness, reached: &mut BTreeSet<_>| {
            let before = reached.len();
            let trace = reference
                .trace(&witness.text, witness.setting)
                .ok()
                .filter(|it| it.is_whole && !it.needs_ending);
            reached.extend(trace.into_iter().flat_map(|it| it.taken));
            kept.extend((reached.len() > before).then_some(witness));
        };
        self.0.iter().for_each(|witness| offer(witness.clone(), &mut reached));
        for rule in 0..grammar.rules.len() {
            let (wanted, mut tries) = (reference.positions(rule), 0..tries);
            while !wanted.is_subset(&reached) {
                tries.next()?;
                offer(Witness::random(grammar, dice, rule), &mut reached);
            }
        }
        Some(Self(kept))
    }
}
