//! What a table is. The build script includes this file too.

/// An operator table. A level is an index into `levels`, or one past them for the atoms.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// From loosest to tightest.
    pub levels: Vec<Level>,
    /// In the order of their levels. The last two are `( e )` and the name `x`.
    pub rules: Vec<Rule>,
    /// Pairs of levels that do not mix.
    pub apart: Vec<[usize; 2]>,
}

/// What the blocks of one level declare.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    /// A level without infix rules is `Left` or `None`.
    pub associativity: Associativity,
    pub strict_prefix: bool,
    pub strict_postfix: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    Infix,
    Prefix,
    Postfix,
    Atom,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub level: usize,
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Token(char),
    Operand,
    /// An operand at a named level.
    OperandAt(usize),
}

impl Part {
    #[must_use]
    pub fn is_operand(self) -> bool {
        self.token().is_none()
    }

    #[must_use]
    pub fn token(self) -> Option<char> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }
}

impl Rule {
    #[must_use]
    pub fn starts_with_operand(&self) -> bool {
        self.parts[0].is_operand()
    }

    #[must_use]
    pub fn ends_with_operand(&self) -> bool {
        self.parts[self.parts.len() - 1].is_operand()
    }

    #[must_use]
    pub fn is_juxtaposition(&self) -> bool {
        self.parts.iter().all(|part| part.is_operand())
    }
}

impl Table {
    /// A token that no table has a rule for.
    pub const STRAY: char = '`';

    #[must_use]
    pub fn atom_level(&self) -> usize {
        self.levels.len()
    }

    /// The index of the rule `( e )`.
    #[must_use]
    pub fn parentheses(&self) -> usize {
        self.rules.len() - 2
    }

    /// The index of the rule `x`.
    #[must_use]
    pub fn name(&self) -> usize {
        self.rules.len() - 1
    }

    #[must_use]
    pub fn fixity(&self, rule: &Rule) -> Fixity {
        match (rule.starts_with_operand(), rule.ends_with_operand()) {
            _ if rule.level == self.atom_level() => Fixity::Atom,
            (true, true) => Fixity::Infix,
            (true, false) => Fixity::Postfix,
            (false, _) => Fixity::Prefix,
        }
    }

    #[must_use]
    pub fn is_strict(&self, rule: &Rule) -> bool {
        match self.fixity(rule) {
            Fixity::Prefix => self.levels[rule.level].strict_prefix,
            Fixity::Postfix => self.levels[rule.level].strict_postfix,
            Fixity::Infix | Fixity::Atom => false,
        }
    }

    /// Whether an infix or postfix rule has this token right after its left operand.
    #[must_use]
    pub fn continues_with(&self, token: char) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.starts_with_operand() && rule.parts[1] == Part::Token(token))
    }

    /// Every token of every rule, once.
    #[must_use]
    pub fn alphabet(&self) -> Vec<char> {
        let parts = self.rules.iter().flat_map(|rule| &rule.parts);
        let mut tokens: Vec<_> = parts.filter_map(|part| part.token()).collect();
        tokens.sort_unstable();
        tokens.dedup();
        tokens
    }
}
