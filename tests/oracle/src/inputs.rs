//! Makes inputs for a grammar.

use crate::{Count, Dice, Grammar, Group, Home, NAME, Part, Rule, STRAY};

/// Helpers that call each other are cut off at this depth.
const DEEPEST_HELPER: usize = 6;

impl Grammar {
    /// Applies about `size` random rules without regard to levels or greed, so the grammar may
    /// still refuse it.
    pub fn sentence(&self, dice: &mut Dice, size: usize) -> String {
        let mut writer = Writer::new(self, dice, size);
        writer.expression();
        writer.text
    }

    /// A short sentence that tries to use the rule with this index, alone or inside others.
    pub fn sentence_with(&self, dice: &mut Dice, rule: usize) -> String {
        let size = dice.pick(&[0, 0, 1, 2]);
        let mut writer =
            Writer { wanted: Some(&self.rules[rule]), ..Writer::new(self, dice, size) };
        writer.rule_of(|home| !matches!(home, Home::Helper(_)));
        let (text, size) = (writer.text, dice.pick(&[0, 0, 1, 1, 2]));
        let around = self.sentence(dice, size);
        let names: Vec<_> = around.match_indices(NAME).map(|(index, _)| index).collect();
        if names.is_empty() {
            return text + &around;
        }
        let index = dice.pick(&names);
        [&around[..index], &text, &around[index + 1..]].concat()
    }

    /// Inserts, deletes or replaces one token of an input.
    pub fn mutate(&self, dice: &mut Dice, text: &str) -> String {
        let mut alphabet = self.alphabet();
        alphabet.push(STRAY);
        let start = dice.below(text.len() + 1);
        let end = text.len().min(start + dice.below(2));
        let inserted = (start == end || dice.one_in(2)).then(|| dice.pick(&alphabet));
        [&text[..start], &String::from_iter(inserted), &text[end..]].concat()
    }

    /// Every sequence of the grammar's tokens up to this length.
    pub fn sequences(&self, longest: u32) -> impl Iterator<Item = String> + use<> {
        let alphabet = self.alphabet();
        let base = alphabet.len();
        let numbers = (0..=longest).flat_map(move |len| (0..base.pow(len)).map(move |n| (len, n)));
        numbers.map(move |(len, n)| (0..len).map(|i| alphabet[n / base.pow(i) % base]).collect())
    }

    /// Whether a parse of `rule` can use `wanted` without going through an operand.
    fn leads_to(&self, rule: &Rule, wanted: &Rule, depth: usize) -> bool {
        let through = |part: &&Part| match part {
            Part::Helper(helper) if depth > 0 => self
                .rules_of(Home::Helper(*helper))
                .any(|rule| self.leads_to(rule, wanted, depth - 1)),
            _ => false,
        };
        std::ptr::eq(rule, wanted)
            || matches!(wanted.home, Home::Helper(_)) && rule.all_parts().iter().any(through)
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    dice: &'a mut Dice,
    /// How many more operands may be other than a name.
    size: usize,
    helper_depth: usize,
    /// A rule to use as soon as possible.
    wanted: Option<&'a Rule>,
    text: String,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar, dice: &'a mut Dice, size: usize) -> Self {
        Self { grammar, dice, size, helper_depth: 0, wanted: None, text: String::new() }
    }

    fn expression(&mut self) {
        if self.size == 0 {
            return self.text.push(NAME);
        }
        self.size -= 1;
        let wanted = self.wanted.take();
        self.rule_of(|home| !matches!(home, Home::Helper(_)));
        self.wanted = wanted;
    }

    fn operand(&mut self) {
        let is_parenthesized = self.dice.one_in(5);
        self.text.extend(is_parenthesized.then_some('('));
        // Later operands get their share too.
        let kept = self.dice.below(self.size + 1) / 2 + usize::from(self.dice.one_in(3));
        let kept = kept.min(self.size);
        self.size -= kept;
        self.expression();
        self.size += kept;
        self.text.extend(is_parenthesized.then_some(')'));
    }

    fn rule_of(&mut self, is_home: impl Fn(Home) -> bool) {
        let grammar = self.grammar;
        let mut rules: Vec<_> = grammar.rules.iter().filter(|rule| is_home(rule.home)).collect();
        if let Some(wanted) = self.wanted {
            let leads = |rule: &&Rule| grammar.leads_to(rule, wanted, grammar.helpers());
            if rules.iter().any(leads) {
                rules.retain(leads);
            }
        }
        let rule = self.dice.pick(&rules);
        self.wanted.take_if(|wanted| std::ptr::eq(*wanted, rule));
        self.parts(&rule.parts);
    }

    fn parts(&mut self, parts: &[Part]) {
        for part in parts {
            match part {
                // Whatever comes next may write these tokens, or else nothing does.
                Part::Tokens(tokens) if tokens.is_lone_guard() => {}
                Part::Tokens(tokens) if tokens.is_peeked && !self.dice.one_in(4) => {}
                Part::Tokens(tokens) => {
                    self.text.extend(tokens.chain.iter().map(|set| self.dice.pick(&set.tokens())));
                }
                Part::Operand(_) => self.operand(),
                Part::Helper(_) if self.helper_depth == DEEPEST_HELPER => {}
                Part::Helper(helper) => {
                    self.helper_depth += 1;
                    self.rule_of(|home| home == Home::Helper(*helper));
                    self.helper_depth -= 1;
                }
                Part::Group(group) => self.group(group),
            }
        }
    }

    fn group(&mut self, group: &Group) {
        let passes = self.dice.pick(match group.count {
            Count::Optional => &[0, 1],
            Count::Any => &[0, 0, 1, 1, 2, 3],
            Count::AtLeastOne => &[1, 1, 1, 2, 2, 3],
        });
        for pass in 1..=passes {
            self.parts(&group.parts);
            let separator =
                group.separator.filter(|it| pass < passes || it.may_trail && self.dice.one_in(2));
            self.text.extend(separator.map(|it| it.token));
        }
    }
}
