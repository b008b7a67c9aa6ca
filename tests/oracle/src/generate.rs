//! Makes grammars.
//!
//! Random rules are added one by one, and a rule stays if the grammar is still sound. Tokens are few
//! and many rules begin as a copy of another, so that rules meet in every way that the manual allows.

use crate::across::{self, BRACKETS};
use crate::context::{self, CONTEXTUAL};
use crate::setting::SWITCHES;
use crate::soundness::Witnesses;
use crate::{
    ALPHABET, Associativity, Count, Dice, Ending, Fixity, Grammar, Group, Guard, Home, Level, NAME,
    Operand, Part, Reference, Rule, Separator, TokenSet, TokenStyle, Tokens, Where,
};

const MOST_HELPERS: usize = 3;

impl Grammar {
    /// A sound grammar: it has no overlap, and valid inputs use every part of every rule.
    #[must_use]
    pub fn from_seed(seed: u64) -> Self {
        Self::with_rules(seed, 16)
    }

    /// The same with at least so many rules, helpers' included.
    #[must_use]
    pub fn with_rules(seed: u64, rules: usize) -> Self {
        let mut dice = Dice::new(seed);
        let (mut grammar, mut witnesses) = (skeleton(seed, &mut dice), Witnesses::default());
        while grammar.rules.len() < rules {
            let larger = grammar.extended(&mut dice);
            if !Reference::new(&larger).has_overlap()
                && let Some(updated) = witnesses.update(&larger, &mut dice, 40)
            {
                (grammar, witnesses) = (larger, updated);
            }
        }
        grammar
    }

    /// The grammar with one more rule, and perhaps a helper for it. It is well formed, but may have
    /// overlaps and rules that are never reached.
    #[must_use]
    pub fn extended(&self, dice: &mut Dice) -> Self {
        loop {
            let mut generator = Generator { grammar: self.clone(), dice };
            generator.add_rule();
            let mut grammar = generator.grammar;
            grammar.rules.sort_by_key(|rule| (rule.home, rule.fixity()));
            if grammar.is_well_formed() {
                return grammar;
            }
        }
    }
}

/// The tokens that are neither a bracket nor the name.
pub(crate) fn marks() -> Vec<char> {
    ALPHABET.chars().filter(|it| *it != NAME && !BRACKETS.as_flattened().contains(it)).collect()
}

/// One plain operator on each level, parentheses and the name.
///
/// It settles whether the grammar can have switches, endings and `~ ..`. Many have none, since completion is
/// exact only there.
fn skeleton(seed: u64, dice: &mut Dice) -> Grammar {
    use Associativity::{Left, None, Right};
    use Fixity::{Infix, Postfix, Prefix};

    let count = dice.pick(&[2, 3, 3, 4]);
    let juxtaposition = dice.one_in(3).then(|| dice.below(count));
    let dynamic = dice.one_in(2).then(|| dice.below(count)).filter(|it| Some(*it) != juxtaposition);
    let (mut levels, mut rules) = (Vec::new(), Vec::new());
    for (level, token) in marks().into_iter().take(count).enumerate() {
        let is_juxtaposition = juxtaposition == Some(level);
        let fixity =
            if is_juxtaposition { Infix } else { dice.pick(&[Infix, Infix, Prefix, Postfix]) };
        let parts = match fixity {
            _ if is_juxtaposition && dice.one_in(2) => vec![Part::OPERAND, Part::OPERAND],
            _ if is_juxtaposition => {
                let (parts, count) = (vec![Part::OPERAND], Count::AtLeastOne);
                let arguments = Group { parts, count, separator: Option::None, is_named: true };
                vec![Part::OPERAND, Part::Group(arguments)]
            }
            Infix => vec![Part::OPERAND, Part::token(token), Part::OPERAND],
            Prefix => vec![Part::token(token), Part::OPERAND],
            _ => vec![Part::OPERAND, Part::token(token)],
        };
        rules.push(Rule::new(Home::Level(level), parts));
        let fixed = Level {
            associativity: Some(dice.pick(match fixity {
                Infix => &[Left, Left, Left, Right, Right, None],
                _ => &[Left, Left, Left, Left, Left, None],
            })),
            strict_prefix: dice.one_in(5),
            strict_postfix: dice.one_in(5),
            declines: false,
        };
        levels.push(if dynamic == Some(level) { Level::DYNAMIC } else { fixed });
    }
    if dice.one_in(3) {
        let ending = Ending { unless: TokenSet::default(), lifted_by: Option::None };
        rules[dice.below(count)].ending = Some(ending);
    }
    if seed % 8 == 7 {
        let head = across::parts(BRACKETS[0], vec![Part::OPERAND]);
        rules.push(Rule::new(Home::Atom, [head, vec![Part::OPERAND]].concat()));
    }
    rules.extend([Rule::parentheses(), Rule::name()]);
    let tighter = 1 + dice.below(count - 1);
    let restrictions = dice.pick(&[0, 1, 1, 2]);
    let mut grammar = Grammar {
        levels,
        rules,
        apart: Vec::from_iter(dice.one_in(2).then(|| [dice.below(tighter), tighter])),
        restrictions,
        leading: Some(dice.below(4)).filter(|&index| index < restrictions),
        switches: if seed % 4 < 2 { 0 } else { SWITCHES },
        ..Grammar::empty(TokenStyle::of_seed(seed))
    };
    if seed >= CONTEXTUAL {
        grammar.add_context(dice);
    }
    grammar
}

struct Generator<'a> {
    grammar: Grammar,
    dice: &'a mut Dice,
}

impl Generator<'_> {
    fn add_rule(&mut self) {
        let mut rule = if self.dice.one_in(3) { self.sibling() } else { self.fresh_rule() };
        self.join_operands(&mut rule.parts);
        let can_end = self.grammar.has_endings() && !matches!(rule.home, Home::Helper(_));
        rule.ending = (can_end && self.dice.one_in(4)).then(|| self.ending());
        self.grammar.rules.insert(0, rule);
        let end = self.dice.below(self.grammar.rules.len()) + 1;
        // Its place in its block is random, and the last rule stays where it is.
        let end = end.min(self.grammar.rules.len() - 1);
        self.grammar.rules[..end].rotate_left(1);
    }

    fn join_operands(&mut self, parts: &mut [Part]) {
        for index in 0..parts.len() {
            match &mut parts[index..] {
                [Part::Tokens(tokens), Part::Operand(_), ..] if !tokens.is_peeked => {
                    tokens.joins_operand |= self.dice.one_in(8);
                }
                [Part::Group(group), ..] => self.join_operands(&mut group.parts),
                _ => {}
            }
        }
    }

    /// A rule that starts as another does.
    fn sibling(&mut self) -> Rule {
        let mut rule = self.grammar.rules[self.dice.below(self.grammar.rules.len())].clone();
        if rule.parts.is_empty() {
            return self.fresh_rule();
        }
        rule.parts.truncate(1 + self.dice.below(rule.parts.len()) + self.dice.below(2));
        if self.dice.one_in(3) {
            let index = self.dice.below(rule.parts.len());
            self.vary(&mut rule.parts[index]);
        }
        let count = self.dice.pick(&[0, 1, 1, 2]);
        rule.parts.extend(self.parts(count, 0));
        rule
    }

    /// Changes a part to one that matches some of the same input.
    fn vary(&mut self, part: &mut Part) {
        match part {
            Part::Tokens(tokens) => match self.dice.below(3) {
                0 if tokens.chain.len() < 4 => tokens.chain.push(self.choice()),
                1 => tokens.guard = self.guard(1),
                _ => tokens.chain[0] = tokens.chain[0].union(self.choice()),
            },
            Part::Group(group) if self.dice.one_in(2) => *part = group.parts[0].clone(),
            _ => *part = Part::Group(self.group_of(vec![part.clone()])),
        }
    }

    fn fresh_rule(&mut self) -> Rule {
        let level = self.dice.below(self.grammar.levels.len());
        let (mut home, mut parts) = (Home::Level(level), Vec::new());
        let fixity = match self.dice.below(8) {
            0 | 1 => Fixity::Infix,
            2 | 3 => Fixity::Postfix,
            4 => Fixity::Prefix,
            5 if self.grammar.helpers() > 0 => {
                let helper = self.dice.below(self.grammar.helpers());
                return self.helper_rule(helper);
            }
            _ => Fixity::Atom,
        };
        match fixity {
            Fixity::Infix | Fixity::Postfix => {
                let tighter = self.grammar.levels.len() - level;
                let level = self.dice.one_in(10).then(|| level + self.dice.below(tighter + 1));
                parts.push(Part::Operand(Operand { level, clause: None }));
            }
            Fixity::Prefix => {}
            Fixity::Atom => home = Home::Atom,
        }
        if fixity == Fixity::Atom && self.dice.one_in(5) {
            return Rule::new(home, self.bars_or_section());
        }
        if self.grammar.looks_across() && self.dice.one_in(3) {
            let count = self.dice.pick(&[1, 1, 2]);
            parts.extend(across::parts(self.dice.pick(&BRACKETS), self.parts(count, 1)));
        } else if !self.dice.one_in(3) {
            parts.push(Part::Tokens(self.tokens()));
        }
        let count = self.dice.pick(&[0, 1, 1, 2, 3]);
        parts.extend(self.parts(count, 0));
        if self.grammar.is_contextual && self.dice.one_in(2) {
            parts.push(self.contextual_part());
        } else if matches!(fixity, Fixity::Infix | Fixity::Prefix) {
            parts.push(self.operand());
        }
        Rule::new(home, parts)
    }

    /// An optional operand with a guard, a group of alternatives, or a helper with a rule that is a guard.
    fn contextual_part(&mut self) -> Part {
        let (guard, helper) = (self.guard(1), self.grammar.helpers());
        if let Some(guard) = guard.filter(|_| helper == MOST_HELPERS || self.dice.one_in(3)) {
            return context::guarded(guard, self.operand());
        }
        let (home, token) = (Home::Helper(helper), Part::Tokens(self.tokens()));
        if self.dice.one_in(3) {
            self.grammar.rules.extend([
                Rule::new(home, vec![token]),
                Rule { guard, ..Rule::new(home, Vec::new()) },
            ]);
            return Part::Helper(helper);
        }
        let operand = self.operand();
        let second = if self.dice.one_in(2) { vec![operand] } else { vec![token.clone(), operand] };
        self.grammar.rules.extend([Rule::new(home, vec![token]), Rule::new(home, second)]);
        Part::Group(Group { is_named: true, ..self.group_of(vec![Part::Helper(helper)]) })
    }

    /// `|e|` or `(e +)`, whose operands yield.
    fn bars_or_section(&mut self) -> Vec<Part> {
        let (bar, operand) = (Part::token(self.mark()), self.operand());
        if self.dice.one_in(2) {
            return vec![bar.clone(), operand, bar];
        }
        let [opener, closer] = self.dice.pick(&BRACKETS);
        let end = Tokens::plain(vec![self.choice(), TokenSet::of(closer)]);
        vec![Part::token(opener), operand, Part::Tokens(end)]
    }

    fn helper_rule(&mut self, helper: usize) -> Rule {
        let count = self.dice.pick(&[1, 1, 2, 2, 3]);
        Rule::new(Home::Helper(helper), self.parts(count, 1))
    }

    /// `count` parts, or more where brackets or a `&` come with one.
    fn parts(&mut self, count: usize, depth: usize) -> Vec<Part> {
        let mut parts = Vec::new();
        for _ in 0..count {
            let is_after_operand = matches!(parts.last(), Some(Part::Operand(_)));
            match self.dice.below(if depth < 2 { 20 } else { 12 }) {
                0..=5 => parts.push(Part::Tokens(self.tokens())),
                6..=10 if is_after_operand => parts.push(Part::Tokens(self.tokens())),
                6..=10 => parts.push(self.operand()),
                11 => parts.extend(self.peek()),
                12..=15 => {
                    let count = self.dice.pick(&[1, 1, 2]);
                    let inner = self.parts(count, depth + 1);
                    parts.push(Part::Group(self.group_of(inner)));
                }
                16 | 17 => parts.push(self.helper()),
                _ => {
                    let bars = [self.mark(); 2];
                    let [opener, closer] =
                        if self.dice.one_in(4) { bars } else { self.dice.pick(&BRACKETS) };
                    let count = self.dice.pick(&[1, 1, 2]);
                    parts.push(Part::token(opener));
                    parts.extend(self.parts(count, depth + 1));
                    parts.push(Part::token(closer));
                }
            }
        }
        parts
    }

    /// A `&`, mostly with a part that can start as it says.
    fn peek(&mut self) -> Vec<Part> {
        let tokens = self.tokens();
        let first = Tokens::plain(vec![tokens.chain[0]]);
        let next = match self.dice.below(4) {
            0 => None,
            1 => Some(Part::Tokens(first)),
            _ => Some(self.operand()),
        };
        [Part::Tokens(Tokens { is_peeked: true, ..tokens })].into_iter().chain(next).collect()
    }

    fn group_of(&mut self, parts: Vec<Part>) -> Group {
        let count =
            self.dice.pick(&[Count::Optional, Count::Optional, Count::Any, Count::AtLeastOne]);
        let separator = (count != Count::Optional && self.dice.one_in(2))
            .then(|| Separator { token: self.mark(), may_trail: self.dice.one_in(2) });
        let mut group = Group { parts, count, separator, is_named: self.dice.one_in(2) };
        group.is_named |= count != Count::Optional && group.names_inside() > 0;
        group
    }

    fn helper(&mut self) -> Part {
        let known = self.grammar.helpers();
        if known == MOST_HELPERS || known > 0 && self.dice.one_in(2) {
            return Part::Helper(self.dice.below(known));
        }
        // A first rule makes the helper known to those that follow.
        let first = if self.dice.one_in(2) { self.operand() } else { Part::Tokens(self.tokens()) };
        self.grammar.rules.push(Rule::new(Home::Helper(known), vec![first]));
        let (index, rule) = (self.grammar.rules.len() - 1, self.helper_rule(known));
        if self.dice.one_in(2) {
            self.grammar.rules.insert(index, rule);
        } else {
            self.grammar.rules[index] = rule;
        }
        Part::Helper(known)
    }

    fn operand(&mut self) -> Part {
        let level = self.dice.one_in(6).then(|| self.dice.below(self.grammar.levels.len() + 1));
        let clause = self.restriction(3).map(|index| {
            // The macro can read guards only of a restriction that nothing flips.
            if self.grammar.is_contextual && self.grammar.switches > 0 && self.dice.one_in(3) {
                Where::Flips(index)
            } else if self.dice.one_in(5) {
                Where::Lifts(index)
            } else {
                Where::Imposes(index)
            }
        });
        Part::Operand(Operand { level, clause })
    }

    fn restriction(&mut self, one_in: usize) -> Option<usize> {
        let count = self.grammar.restrictions;
        (count > 0 && self.dice.one_in(one_in)).then(|| self.dice.below(count))
    }

    fn guard(&mut self, one_in: usize) -> Option<Guard> {
        let Grammar { restrictions, switches, .. } = self.grammar;
        let all: Vec<_> =
            (0..restrictions).map(Guard::Unless).chain((0..switches).map(Guard::Switch)).collect();
        (!all.is_empty() && self.dice.one_in(one_in)).then(|| self.dice.pick(&all))
    }

    fn ending(&mut self) -> Ending {
        let marks = (0..self.dice.below(3)).map(|_| TokenSet::of(self.mark()));
        let unless = marks.fold(TokenSet::default(), TokenSet::union);
        Ending { unless, lifted_by: self.restriction(2) }
    }

    fn tokens(&mut self) -> Tokens {
        let length = self.dice.pick(&[1, 1, 1, 1, 1, 1, 1, 2, 2, 3]);
        let chain: Vec<_> = (0..length).map(|_| self.choice()).collect();
        // The printer takes a guard on a name to fail.
        let guard = self
            .guard(if self.grammar.switches > 0 { 3 } else { 5 })
            .filter(|_| !chain[0].contains(NAME));
        Tokens { guard, ..Tokens::plain(chain) }
    }

    fn choice(&mut self) -> TokenSet {
        match self.dice.below(16) {
            0 | 1 => TokenSet::of(NAME),
            2 => TokenSet::of(self.dice.pick(BRACKETS.as_flattened())),
            3 | 4 => TokenSet::of(self.mark()).union(TokenSet::of(self.mark())),
            _ => TokenSet::of(self.mark()),
        }
    }

    /// The earlier a mark is in the alphabet, the more rules have it.
    fn mark(&mut self) -> char {
        let marks = marks();
        let end = self.dice.pick(&[4, 8, marks.len()]);
        self.dice.pick(&marks[..end])
    }
}
