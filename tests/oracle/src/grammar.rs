//! What a grammar is.

use crate::EndIf;

/// The one token that carries a value and has a label, not a spelling.
pub const NAME: char = 'x';

/// A token that no grammar has a rule for.
pub const STRAY: char = '`';

/// Every token that a rule can have.
pub const ALPHABET: &str = "x()[]{}+-a*!b?,:.|=<^&@cdefgh";

/// A grammar with its helpers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// From loosest to tightest.
    pub levels: Vec<Level>,
    /// In written order. Two of the atoms are `( e )` and the name.
    pub rules: Vec<Rule>,
    /// Pairs of levels that do not mix.
    pub apart: Vec<[usize; 2]>,
    pub restrictions: usize,
    /// The restriction that is declared as `leading`.
    pub leading: Option<usize>,
    /// The one that is declared as `lasting`.
    pub lasting: Option<usize>,
    pub end: Option<EndIf>,
    /// Whether it is of a [contextual](crate::CONTEXTUAL) seed.
    pub is_contextual: bool,
    /// How many [switches](Guard::Switch) its guards can ask.
    pub switches: usize,
    pub style: TokenStyle,
}

/// How rules name their tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenStyle {
    /// `"+"`, of an enum with the derive.
    Spellings,
    /// `Plus`, of that enum.
    Variants,
    /// Some tokens in one of those ways, and some in the other.
    Mixed,
    /// `'+'`, of `char`.
    Characters,
    /// `"+"`, which `tokens` declares as the pattern `Mark('+')`.
    Declared,
    /// The same, but a letter is a name with a guard, and is still a name where no rule has it.
    Keywords,
}

impl TokenStyle {
    pub(crate) fn of_seed(seed: u64) -> Self {
        use TokenStyle::{Characters, Declared, Keywords, Mixed, Spellings, Variants};
        [Spellings, Characters, Variants, Declared, Mixed, Keywords][(seed % 6) as usize]
    }

    /// Whether a rule's [`NAME`] matches this other token too.
    #[must_use]
    pub fn is_keyword(self, token: char) -> bool {
        self == Self::Keywords && token != NAME && token.is_alphabetic()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// `Right` only if the level has an infix rule. A `dyn` level has none: the
    /// [`Setting`](crate::Setting) gives one for each rule.
    pub associativity: Option<Associativity>,
    pub strict_prefix: bool,
    pub strict_postfix: bool,
    /// Whether it says `declining` in place of `strict`.
    pub declines: bool,
}

impl Level {
    pub const DYNAMIC: Self =
        Self { associativity: None, strict_prefix: false, strict_postfix: false, declines: false };

    #[must_use]
    pub fn new(associativity: Associativity) -> Self {
        Self { associativity: Some(associativity), ..Self::DYNAMIC }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// The block that a rule stands in. The order is the written one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Home {
    Level(usize),
    Atom,
    Helper(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    Infix,
    Prefix,
    Postfix,
    /// A helper's rule too.
    Atom,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub home: Home,
    pub parts: Vec<Part>,
    pub ending: Option<Ending>,
    /// That of a helper's rule without parts.
    pub guard: Option<Guard>,
}

/// An `end_expression!` in a rule's action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ending {
    /// The operators that may follow all the same.
    pub unless: TokenSet,
    /// The restriction under which the action does not run it.
    pub lifted_by: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Tokens(Tokens),
    Operand(Operand),
    Helper(usize),
    Group(Group),
}

/// One token, or several that `~` joins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tokens {
    pub chain: Vec<TokenSet>,
    pub guard: Option<Guard>,
    /// Whether it is behind `&`.
    pub is_peeked: bool,
    /// Whether `~` joins the next part to it, which is an operand.
    pub joins_operand: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    /// `if(!restriction)`, which the macro can read.
    Unless(usize),
    /// A call of the state, which it cannot. The [`Setting`](crate::Setting) answers.
    Switch(usize),
    /// That the operand can be of this level. Only the reference adds it, to a `declining` prefix.
    Admits(usize),
    /// `~ ..`, on an opener with this closer.
    Across(char),
}

/// The alternatives for one token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenSet(u128);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Operand {
    /// Its `@level`. One past the grammar's levels is `@atom`.
    pub level: Option<usize>,
    pub clause: Option<Where>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Where {
    Imposes(usize),
    Lifts(usize),
    /// `where r = (!r)`
    Flips(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub parts: Vec<Part>,
    pub count: Count,
    pub separator: Option<Separator>,
    pub is_named: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Optional,
    Any,
    AtLeastOne,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Separator {
    pub token: char,
    pub may_trail: bool,
}

impl Grammar {
    pub(crate) fn empty(style: TokenStyle) -> Self {
        let (levels, rules, apart) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            levels,
            rules,
            apart,
            restrictions: 0,
            leading: None,
            lasting: None,
            end: None,
            is_contextual: false,
            switches: 0,
            style,
        }
    }

    #[must_use]
    pub fn helpers(&self) -> usize {
        match self.rules.last() {
            Some(Rule { home: Home::Helper(last), .. }) => last + 1,
            _ => 0,
        }
    }

    pub fn rules_of(&self, home: Home) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.home == home)
    }

    /// The rule's level, which is one past the others for an atom.
    #[must_use]
    pub fn level_of(&self, rule: &Rule) -> usize {
        if let Home::Level(level) = rule.home { level } else { self.levels.len() }
    }

    #[must_use]
    pub fn is_strict(&self, rule: &Rule) -> bool {
        match (rule.home, rule.fixity()) {
            (Home::Level(level), Fixity::Prefix) => self.levels[level].strict_prefix,
            (Home::Level(level), Fixity::Postfix) => self.levels[level].strict_postfix,
            _ => false,
        }
    }

    /// Whether the rule is on a `dyn` level.
    #[must_use]
    pub fn is_dynamic(&self, rule: &Rule) -> bool {
        self.levels.get(self.level_of(rule)) == Some(&Level::DYNAMIC)
    }

    /// The token whose precedence a rule of a `dyn` level asks for.
    #[must_use]
    pub fn ranked_by(&self, rule: &Rule) -> Option<char> {
        self.is_dynamic(rule).then(|| rule.first_token())?
    }

    /// Whether it has a switch or a `dyn` level.
    #[must_use]
    pub fn reads_setting(&self) -> bool {
        self.has_switches() || self.rules.iter().any(|rule| self.is_dynamic(rule))
    }

    #[must_use]
    pub fn has_switches(&self) -> bool {
        matches!(self.end, Some(EndIf { guard: Guard::Switch(_), .. }))
            || self.rules.iter().any(Rule::has_switch)
    }

    #[must_use]
    pub fn has_endings(&self) -> bool {
        self.rules.iter().any(|rule| rule.ending.is_some())
    }

    /// Whether the parts can match without consuming a token.
    #[must_use]
    pub fn can_be_empty(&self, parts: &[Part]) -> bool {
        parts.iter().all(|part| match part {
            Part::Tokens(tokens) => tokens.is_peeked,
            Part::Operand(_) => false,
            Part::Helper(helper) => {
                self.rules_of(Home::Helper(*helper)).any(|rule| self.can_be_empty(&rule.parts))
            }
            Part::Group(group) => {
                group.count != Count::AtLeastOne || self.can_be_empty(&group.parts)
            }
        })
    }

    /// Every token of every rule, once.
    #[must_use]
    pub fn alphabet(&self) -> Vec<char> {
        let parts = self.rules.iter().flat_map(Rule::all_parts);
        let endings = self
            .rules
            .iter()
            .filter_map(|rule| Some(rule.ending?.unless))
            .chain(self.end.map(|it| it.unless));
        let all =
            parts.fold(
                endings.fold(TokenSet::default(), TokenSet::union),
                |all, part| match part {
                    Part::Tokens(tokens) => {
                        tokens.chain.iter().fold(all, |all, set| all.union(*set))
                    }
                    Part::Group(Group { separator: Some(it), .. }) => {
                        all.union(TokenSet::of(it.token))
                    }
                    _ => all,
                },
            );
        all.tokens()
    }
}

impl Rule {
    #[must_use]
    pub fn new(home: Home, parts: Vec<Part>) -> Self {
        Self { home, parts, ending: None, guard: None }
    }

    /// The atom `( e )`.
    #[must_use]
    pub fn parentheses() -> Self {
        Self::new(Home::Atom, vec![Part::token('('), Part::OPERAND, Part::token(')')])
    }

    /// The atom that is a name.
    #[must_use]
    pub fn name() -> Self {
        Self::new(Home::Atom, vec![Part::token(NAME)])
    }

    /// The left operand of an infix or postfix rule.
    #[must_use]
    pub fn left(&self) -> Option<Operand> {
        match (self.home, self.parts.first()) {
            (Home::Level(_), Some(Part::Operand(left))) => Some(*left),
            _ => None,
        }
    }

    #[must_use]
    pub fn after_left(&self) -> &[Part] {
        &self.parts[usize::from(self.left().is_some())..]
    }

    /// The first alternative of the token that it starts with, after any left operand.
    #[must_use]
    pub fn first_token(&self) -> Option<char> {
        let Part::Tokens(tokens) = self.after_left().first()? else { return None };
        ALPHABET.chars().find(|&token| tokens.chain[0].contains(token))
    }

    #[must_use]
    pub fn has_switch(&self) -> bool {
        let is_switch =
            |part| matches!(part, &Part::Tokens(Tokens { guard: Some(Guard::Switch(_)), .. }));
        matches!(self.guard, Some(Guard::Switch(_))) || self.all_parts().into_iter().any(is_switch)
    }

    #[must_use]
    pub fn fixity(&self) -> Fixity {
        match (self.home, self.left(), self.all_parts().last()) {
            (Home::Atom | Home::Helper(_), ..) => Fixity::Atom,
            (_, None, _) => Fixity::Prefix,
            (_, _, Some(Part::Operand(_))) => Fixity::Infix,
            _ => Fixity::Postfix,
        }
    }

    /// Its parts at any depth, each group before its contents.
    #[must_use]
    pub fn all_parts(&self) -> Vec<&Part> {
        fn add<'a>(parts: &'a [Part], all: &mut Vec<&'a Part>) {
            for part in parts {
                all.push(part);
                if let Part::Group(group) = part {
                    add(&group.parts, all);
                }
            }
        }
        let mut all = Vec::new();
        add(&self.parts, &mut all);
        all
    }
}

impl Part {
    pub const OPERAND: Self = Self::Operand(Operand { level: None, clause: None });

    #[must_use]
    pub fn token(token: char) -> Self {
        Self::Tokens(Tokens::plain(vec![TokenSet::of(token)]))
    }

    #[must_use]
    pub fn is_optional(&self) -> bool {
        matches!(self, Self::Group(group) if group.count != Count::AtLeastOne)
    }

    /// How many names it binds.
    #[must_use]
    pub fn names(&self) -> usize {
        match self {
            Self::Tokens(tokens) if tokens.is_peeked => 0,
            Self::Tokens(tokens) => tokens.chain.iter().filter(|set| set.is_bound()).count(),
            Self::Group(group) if !group.is_named => group.names_inside(),
            Self::Operand(_) | Self::Helper(_) | Self::Group(_) => 1,
        }
    }
}

impl Tokens {
    #[must_use]
    pub fn plain(chain: Vec<TokenSet>) -> Self {
        Self { chain, guard: None, is_peeked: false, joins_operand: false }
    }

    /// Whether it asks for more than its first token.
    #[must_use]
    pub fn is_guarded(&self) -> bool {
        self.chain.len() > 1 || self.guard.is_some() || self.joins_operand
    }
}

impl Group {
    #[must_use]
    pub fn names_inside(&self) -> usize {
        self.parts.iter().map(Part::names).sum()
    }
}

impl TokenSet {
    #[must_use]
    pub fn of(token: char) -> Self {
        Self(1 << u32::from(token))
    }

    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[must_use]
    pub fn contains(self, token: char) -> bool {
        self.0 >> (token as u32) & 1 == 1
    }

    #[must_use]
    pub fn tokens(self) -> Vec<char> {
        ALPHABET.chars().filter(|&token| self.contains(token)).collect()
    }

    /// Whether rules bind it: they do if it is a choice or the name.
    #[must_use]
    pub fn is_bound(self) -> bool {
        self.0.count_ones() > 1 || self.contains(NAME)
    }
}
