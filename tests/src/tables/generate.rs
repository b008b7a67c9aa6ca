//! Makes tables. The build script includes this file too.

use fastrand::Rng;

use super::description::{Associativity, Fixity, Level, Part, Rule, Table};

impl Table {
    /// Every fixity in eight tokens, few enough to try all short inputs.
    #[must_use]
    pub fn small() -> Self {
        use Associativity::{Left, None, Right};
        let level = |associativity, strict_prefix| Level {
            associativity,
            strict_prefix,
            strict_postfix: false,
        };
        let levels = [
            (level(Left, true), &["~_"][..]),
            (level(None, false), &["_<_"]),
            (level(Left, false), &["_-_"]),
            (level(Left, false), &["-_", "_!"]),
            (level(Left, false), &["__"]),
            (level(Right, false), &["_^_"]),
        ];
        let mut table = Self { apart: vec![[1, 5]], ..Self::default() };
        for (level, shapes) in levels {
            table.add_rules(shapes);
            table.levels.push(level);
        }
        table.add_rules(&["(_)", "x"]);
        table
    }

    /// The same table for the same seed.
    #[must_use]
    pub fn from_seed(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let level_count = usize::from(rng.u8(3..=7));
        let unused = ('A'..='Z').chain('a'..='w').chain("#$%&@|~?!<^/*-+".chars()).collect();
        let mut generator = Generator { rng, level_count, unused, table: Self::default() };
        for _ in 0..level_count {
            generator.add_level();
        }
        generator.add_atoms();
        generator.add_apart();
        generator.table
    }

    /// Adds rules to the level under construction. In a shape, `_` is an operand.
    fn add_rules(&mut self, shapes: &[&str]) {
        for shape in shapes {
            let parts =
                shape.chars().map(|c| if c == '_' { Part::Operand } else { Part::Token(c) });
            self.rules.push(Rule { level: self.levels.len(), parts: parts.collect() });
        }
    }
}

struct Generator {
    rng: Rng,
    level_count: usize,
    unused: Vec<char>,
    table: Table,
}

impl Generator {
    fn one_in(&mut self, n: u8) -> bool {
        self.rng.u8(..n) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        // `usize` draws differ between a 32-bit target and its 64-bit build host.
        let count = u32::try_from(choices.len()).expect("choices are few");
        choices[self.rng.u32(..count) as usize]
    }

    fn add_level(&mut self) {
        use Associativity::{Left, None, Right};
        use Fixity::{Infix, Postfix, Prefix};
        let count = self.pick(&[1, 1, 1, 2, 2, 3]);
        let mut fixities: Vec<_> =
            (0..count).map(|_| self.pick(&[Infix, Infix, Prefix, Postfix])).collect();
        fixities.sort();
        for &fixity in &fixities {
            self.add_rule(fixity);
        }
        let level = Level {
            associativity: self.pick(match fixities[0] {
                Infix => &[Left, Left, Right, Right, None],
                _ => &[Left, Left, Left, None],
            }),
            strict_prefix: self.one_in(3),
            strict_postfix: self.one_in(3),
        };
        self.table.levels.push(level);
    }

    fn add_atoms(&mut self) {
        for _ in 0..self.pick(&[0, 1, 1, 2]) {
            self.add_rule(Fixity::Atom);
        }
        self.table.add_rules(&["(_)", "x"]);
    }

    fn add_apart(&mut self) {
        for _ in 0..self.pick(&[0, 0, 1, 2]) {
            let tighter = self.level_in(1..self.level_count);
            let pair = [self.level_in(0..tighter), tighter];
            if !self.table.apart.contains(&pair) {
                self.table.apart.push(pair);
            }
        }
    }

    fn add_rule(&mut self, fixity: Fixity) {
        // `.` stands for a token of the rule's own.
        let shape = self.pick(match fixity {
            Fixity::Infix => &["_._", "_._", "_._", "_._", "_._._", "_.._", "__"],
            Fixity::Prefix => &["._", "._", "._", "._._"],
            Fixity::Postfix => &["_.", "_.", "_._.", "_(_)"],
            Fixity::Atom => &["._", "._._", "._."],
        });
        let mut parts = Vec::new();
        for (index, c) in shape.char_indices() {
            parts.push(match (c, index) {
                ('_', 0) => self.operand(self.table.levels.len()),
                ('_', _) => self.operand(0),
                ('.', 0) => Part::Token(self.leading_token()),
                ('.', _) => Part::Token(self.fresh_token()),
                _ => Part::Token(c),
            });
        }
        let rule = Rule { level: self.table.levels.len(), parts };
        let overlaps = rule.is_juxtaposition()
            && self.table.rules.iter().any(Rule::is_juxtaposition)
            || shape == "_(_)" && self.table.continues_with('(');
        if overlaps { self.add_rule(fixity) } else { self.table.rules.push(rule) }
    }

    /// An operand, now and then at a named level that is `loosest` or tighter.
    fn operand(&mut self, loosest: usize) -> Part {
        if self.one_in(7) {
            Part::OperandAt(self.level_in(loosest..self.level_count + 1))
        } else {
            Part::Operand
        }
    }

    fn level_in(&mut self, levels: std::ops::Range<usize>) -> usize {
        self.pick(&levels.collect::<Vec<_>>())
    }

    /// The first token of a prefix rule or an atom. Like `-`, it may be an infix operator too.
    fn leading_token(&mut self) -> char {
        let mut shared = self.table.alphabet();
        shared.retain(|&token| {
            let leads = |rule: &Rule| rule.parts[0] == Part::Token(token);
            token != '(' && self.table.continues_with(token) && !self.table.rules.iter().any(leads)
        });
        if !shared.is_empty() && self.one_in(3) { self.pick(&shared) } else { self.fresh_token() }
    }

    fn fresh_token(&mut self) -> char {
        self.unused.pop().expect("there are more tokens than a table has parts")
    }
}
