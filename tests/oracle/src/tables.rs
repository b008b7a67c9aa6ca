//! Makes *tables*: grammars whose rules are plain rows of tokens and operands.
//!
//! Their rules hardly meet, so they can have more levels, and more of what asks for parentheses.

use crate::generate::marks;
use crate::setting::SWITCHES;
use crate::{
    Associativity, CONTEXTUAL, Dice, Ending, Fixity, Grammar, Guard, Home, Level, Operand, Part,
    Rule, STRAY, TokenSet, TokenStyle,
};

impl Grammar {
    /// Every fixity in eight tokens, few enough to try all short inputs.
    #[must_use]
    pub fn small_table() -> Self {
        use Associativity::{Left, None, Right};
        let levels = [
            (Level { strict_prefix: true, ..Level::new(Left) }, &["?_"][..]),
            (Level::new(None), &["_<_"]),
            (Level::new(Left), &["_-_"]),
            (Level::new(Left), &["-_", "_!"]),
            (Level::new(Left), &["__"]),
            (Level::new(Right), &["_^_"]),
        ];
        let mut table = Self { apart: vec![[1, 5]], ..Self::empty(TokenStyle::Spellings) };
        for (level, shapes) in levels {
            let home = Home::Level(table.levels.len());
            let part = |it| if it == '_' { Part::OPERAND } else { Part::token(it) };
            let rule = |shape: &&str| Rule::new(home, shape.chars().map(part).collect());
            table.rules.extend(shapes.iter().map(rule));
            table.levels.push(level);
        }
        table.rules.extend([Rule::parentheses(), Rule::name()]);
        table
    }

    /// A sound table. One seed in three has a `dyn` level, one in four has guards, and one in
    /// four a rule that ends its expression.
    #[must_use]
    pub fn table(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        loop {
            let mut generator = Generator {
                table: Self::empty(TokenStyle::of_seed(seed / 2)),
                levels: 3 + dice.below(5),
                unused: marks(),
                dice: &mut dice,
            };
            generator.fill(seed);
            let Generator { table, unused, .. } = generator;
            if !unused.is_empty() && table.is_well_formed() && table.is_sound() {
                return table;
            }
        }
    }
}

struct Generator<'a> {
    table: Grammar,
    /// How many levels it will have.
    levels: usize,
    unused: Vec<char>,
    dice: &'a mut Dice,
}

impl Generator<'_> {
    fn fill(&mut self, seed: u64) {
        let dynamic = (seed % 3 == 1).then(|| self.dice.below(self.levels));
        for level in 0..self.levels {
            self.add_level(dynamic == Some(level));
        }
        for _ in 0..self.dice.pick(&[0, 1, 1, 2]) {
            self.add_rule(Home::Atom, Fixity::Atom);
        }
        match seed % 4 {
            2 => self.add_guards(),
            3 => self.add_ending(),
            _ => {}
        }
        self.table.rules.extend([Rule::parentheses(), Rule::name()]);
        for _ in 0..self.dice.pick(&[0, 1, 1, 2]) {
            let tighter = 1 + self.dice.below(self.levels - 1);
            self.table.apart.push([self.dice.below(tighter), tighter]);
        }
        self.table.apart.dedup();
        if seed >= CONTEXTUAL {
            self.table.add_context(self.dice);
        }
    }

    fn add_guards(&mut self) {
        self.table.switches = SWITCHES;
        for rule in &mut self.table.rules {
            let first = usize::from(rule.left().is_some());
            if let Part::Tokens(tokens) = &mut rule.parts[first] {
                tokens.guard =
                    self.dice.one_in(2).then(|| Guard::Switch(self.dice.below(SWITCHES)));
            }
        }
    }

    fn add_ending(&mut self) {
        let unless = TokenSet::of(self.dice.pick(&self.table.alphabet()));
        let unless = if self.dice.one_in(2) { unless } else { TokenSet::default() };
        let rule = self.dice.below(self.table.rules.len());
        self.table.rules[rule].ending = Some(Ending { unless, lifted_by: None });
    }

    fn add_level(&mut self, is_dynamic: bool) {
        use Associativity::{Left, None, Right};
        use Fixity::{Infix, Postfix, Prefix};
        let count = if is_dynamic { 4 } else { self.dice.pick(&[1, 1, 2, 2, 3]) };
        let mut fixities: Vec<_> =
            (0..count).map(|_| self.dice.pick(&[Infix, Infix, Prefix, Postfix])).collect();
        fixities.sort();
        for &fixity in &fixities {
            self.add_rule(Home::Level(self.table.levels.len()), fixity);
        }
        let fixed = Level {
            associativity: Some(self.dice.pick(match fixities[0] {
                Infix => &[Left, Left, Right, Right, None],
                _ => &[Left, Left, None],
            })),
            strict_prefix: self.dice.one_in(3),
            strict_postfix: self.dice.one_in(3),
            declines: false,
        };
        self.table.levels.push(if is_dynamic { Level::DYNAMIC } else { fixed });
    }

    fn add_rule(&mut self, home: Home, fixity: Fixity) {
        // `_` is an operand, and `.` a token of the rule's own.
        let shape = self.dice.pick(match fixity {
            Fixity::Infix => &["_._", "_._", "_._", "_._", "_._._", "_.._", "__"],
            Fixity::Prefix => &["._", "._", "._", "._._"],
            Fixity::Postfix => &["_.", "_.", "_._.", "_(_)"],
            Fixity::Atom => &["._", "._._", "._."],
        });
        let part = |(index, sign)| match (sign, index) {
            ('_', 0) => self.operand(self.table.levels.len()),
            ('_', _) => self.operand(0),
            ('.', 0) => Part::token(self.leading_token()),
            ('.', _) => Part::token(self.fresh_token()),
            _ => Part::token(sign),
        };
        let parts = shape.char_indices().map(part).collect();
        self.table.rules.push(Rule::new(home, parts));
    }

    /// An operand, now and then at a named level that is `loosest` or tighter.
    fn operand(&mut self, loosest: usize) -> Part {
        let choices = self.levels + 1 - loosest;
        let level = self.dice.one_in(7).then(|| loosest + self.dice.below(choices));
        Part::Operand(Operand { level, clause: None })
    }

    /// The first token of a prefix rule or an atom. Like `-`, it may follow an operand too.
    fn leading_token(&mut self) -> char {
        let operators = self.table.rules.iter().filter(|rule| rule.left().is_some());
        let shared: Vec<_> = operators.filter_map(Rule::first_token).collect();
        if !shared.is_empty() && self.dice.one_in(3) {
            self.dice.pick(&shared)
        } else {
            self.fresh_token()
        }
    }

    /// Once none is left it gives the stray token, and the table is dropped.
    fn fresh_token(&mut self) -> char {
        self.unused.pop().unwrap_or(STRAY)
    }
}
