//! What the next few tokens can be at some place in the parser. It errs on the side of more.

use std::array;
use std::mem;

use crate::graph::MAX_JOINED;

/// A bit for each of some terminals, where a token counts for a narrowest one that it matches.
pub type Tokens = u128;

/// Stands for all other terminals, for tokens that match none, and for the end of the input.
pub const OTHER: Tokens = 1 << (Tokens::BITS - 1);

/// A bit for each of some guarded tests.
pub type Guards = u64;

/// A bit for each of some rules of helpers.
pub type HelperRules = u128;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window {
    pub tokens: [Tokens; MAX_JOINED],
    /// The tests that have failed here. Nothing has changed since, so they would fail again.
    pub refused: Guards,
}

impl Window {
    pub const ANY: Self = Self { tokens: [Tokens::MAX; MAX_JOINED], refused: 0 };

    fn meet(mut self, tokens: &[Tokens; MAX_JOINED]) -> Option<Self> {
        for (own, other) in self.tokens.iter_mut().zip(tokens) {
            *own &= other;
            if *own == 0 {
                return None;
            }
        }
        Some(self)
    }

    fn covers(&self, narrow: &Self) -> bool {
        self.refused & !narrow.refused == 0 && narrow.meet(&self.tokens) == Some(*narrow)
    }
}

/// A test of the next tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Test {
    pub may_pass: [Tokens; MAX_JOINED],
    /// With a guard, there are none.
    pub must_pass: [Tokens; MAX_JOINED],
    /// How many tokens it looks at.
    pub length: usize,
    /// Its bit, if it has a guard that gives the same answer when it is asked again.
    pub guard: Guards,
}

impl Test {
    /// Adds it to tests of which any may pass. Those that differ only in their first token become one.
    pub fn add_to(self, tests: &mut Vec<Self>) {
        let is_alike = |it: &&mut Self| {
            (it.length, it.guard, &it.may_pass[1..], &it.must_pass[1..])
                == (self.length, self.guard, &self.may_pass[1..], &self.must_pass[1..])
        };
        if let Some(test) = tests.iter_mut().find(is_alike) {
            test.may_pass[0] |= self.may_pass[0];
            test.must_pass[0] |= self.must_pass[0];
        } else {
            tests.push(self);
        }
    }
}

/// Where a path's notes in the trail end.
#[derive(Clone, Copy, Default)]
pub struct History {
    pub note: Option<usize>,
    /// How many tokens were consumed since.
    pub age: usize,
}

#[derive(Clone, Copy)]
pub struct Path {
    pub window: Window,
    /// What was completed on the way, and counts once a rule of a grammar is complete too.
    pub helpers: HelperRules,
    /// It only serves the message, so paths that differ in nothing else are one.
    pub history: History,
}

/// The ways to come to one place. None covers another.
#[derive(Clone, Default)]
pub struct Paths(pub Vec<Path>);

impl Paths {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Says whether that is news.
    pub fn add(&mut self, mut path: Path) -> bool {
        let covers = |wide: &Path, narrow: &Path| {
            narrow.helpers & !wide.helpers == 0 && wide.window.covers(&narrow.window)
        };
        for known in &self.0 {
            if covers(known, &path) {
                return false;
            } else if known.window == path.window {
                path.helpers |= known.helpers;
            }
        }
        self.0.retain(|known| !covers(&path, known));
        self.0.push(path);
        true
    }

    /// Adds `other`, and gives those of its paths that are news.
    pub fn join(&mut self, mut other: Self) -> Self {
        other.0.retain(|&path| self.add(path));
        other
    }

    /// Gives the ways on which one of the tests passes, and keeps those on which all fail.
    pub fn take(&mut self, tests: &[Test]) -> Self {
        let mut taken = Self::default();
        for test in tests {
            for mut path in mem::take(&mut self.0) {
                let may_pass =
                    path.window.meet(&test.may_pass).filter(|it| it.refused & test.guard == 0);
                if let Some(window) = may_pass {
                    taken.add(Path { window, ..path });
                    path.window.refused |= test.guard;
                }
                let Some(passing) = path.window.meet(&test.must_pass) else {
                    self.0.push(path);
                    continue;
                };
                // One piece for each token that can be the first to differ.
                for index in 0..test.length {
                    path.window.tokens[index] &= !passing.tokens[index];
                    if path.window.tokens[index] != 0 {
                        self.0.push(path);
                    }
                    path.window.tokens[index] = passing.tokens[index];
                }
            }
        }
        taken
    }

    /// The ways after so many tokens are consumed, and perhaps an action has run.
    pub fn advanced(self, count: usize) -> Self {
        let mut all = Self::default();
        for Path { window, helpers, history } in self.0 {
            let tokens =
                array::from_fn(|index| *window.tokens.get(index + count).unwrap_or(&Tokens::MAX));
            let history = History { age: history.age + count, ..history };
            all.add(Path { window: Window { tokens, refused: 0 }, helpers, history });
        }
        all
    }
}
