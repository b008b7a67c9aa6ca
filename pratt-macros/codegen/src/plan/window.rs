//! What the next few tokens can be at some place in the parser. It errs on the side of more.

use super::overlaps::Overlaps;
use crate::model::{MAX_JOINED, TerminalId};

/// A bit for each of the first terminals, where a token counts for a narrowest one that it matches.
type Tokens = u128;

/// Stands for all later terminals, for tokens that match none, and for the end of the input.
const OTHER: Tokens = 1 << (Tokens::BITS - 1);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window([Tokens; MAX_JOINED]);

impl Window {
    pub const ANY: Self = Self([Tokens::MAX; MAX_JOINED]);

    fn meet(mut self, other: &Self) -> Option<Self> {
        let mut index = 0;
        while index < MAX_JOINED {
            self.0[index] &= other.0[index];
            if self.0[index] == 0 {
                return None;
            }
            index += 1;
        }
        Some(self)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Test {
    may_pass: Window,
    must_pass: Window,
}

impl Test {
    pub fn new(choices: &[TerminalId], ahead: &[Vec<TerminalId>], overlaps: &Overlaps) -> Self {
        let mut test = Self { may_pass: Window::ANY, must_pass: Window::ANY };
        for index in 0..=ahead.len() {
            let (mut may, mut must) = (0, 0);
            for &id in if index == 0 { choices } else { &ahead[index - 1] } {
                for &other in overlaps.of(id) {
                    let bit = 1 << other.0.min(OTHER.ilog2() as usize);
                    if overlaps.covering(other).contains(&id) {
                        (may, must) = (may | bit, must | bit & !OTHER);
                    } else if !overlaps.covering(id).contains(&other) {
                        may |= bit;
                    }
                }
            }
            (test.may_pass.0[index], test.must_pass.0[index]) = (may, must);
        }
        test
    }

    /// The same with a condition that may fail for any tokens.
    pub fn guarded(mut self) -> Self {
        self.must_pass.0[0] = 0;
        self
    }

    /// Adds it to tests of which any may pass. Those that differ only in their first token become one.
    pub fn add_to(self, tests: &mut Vec<Self>) {
        for test in &mut *tests {
            let (may, must) = (&mut test.may_pass.0, &mut test.must_pass.0);
            if may[1..] == self.may_pass.0[1..] && must[1..] == self.must_pass.0[1..] {
                may[0] |= self.may_pass.0[0];
                must[0] |= self.must_pass.0[0];
                return;
            }
        }
        tests.push(self);
    }
}

/// A bit for each of some rules of helpers.
pub type HelperRules = u128;

#[derive(Clone, Copy)]
pub struct Path {
    pub window: Window,
    /// What was completed on the way, and counts once a rule of a grammar is complete too.
    pub helpers: HelperRules,
}

/// The ways to come to one place. None covers another.
#[derive(Clone, Default)]
pub struct Paths(pub Vec<Path>);

impl Paths {
    /// Says whether that is news.
    pub fn add(&mut self, mut path: Path) -> bool {
        let covers = |wide: &Path, narrow: &Path| {
            narrow.helpers & !wide.helpers == 0
                && narrow.window.meet(&wide.window) == Some(narrow.window)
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

    pub fn join(&mut self, other: &Self) -> bool {
        let mut is_news = false;
        for &path in &other.0 {
            is_news |= self.add(path);
        }
        is_news
    }

    /// Gives the ways on which one of the tests passes, and keeps those on which all fail.
    pub fn take(&mut self, tests: &[Test]) -> Self {
        let mut taken = Self::default();
        for test in tests {
            for mut path in std::mem::take(&mut self.0) {
                if let Some(window) = path.window.meet(&test.may_pass) {
                    taken.add(Path { window, ..path });
                }
                let Some(passing) = path.window.meet(&test.must_pass) else {
                    self.0.push(path);
                    continue;
                };
                // One piece for each token that can be the first to differ.
                for index in 0..MAX_JOINED {
                    path.window.0[index] &= !passing.0[index];
                    if path.window.0[index] != 0 {
                        self.0.push(path);
                    }
                    path.window.0[index] = passing.0[index];
                }
            }
        }
        taken
    }

    /// The ways after so many tokens are consumed.
    pub fn advanced(self, count: usize) -> Self {
        let mut all = Self::default();
        for path in self.0 {
            let mut window = Window::ANY;
            window.0[..MAX_JOINED - count].copy_from_slice(&path.window.0[count..]);
            all.add(Path { window, ..path });
        }
        all
    }
}
