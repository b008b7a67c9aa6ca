use core::{fmt, hash, marker::PhantomData};

use crate::__private::Powers;

/// How operators of one level group when they stand side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is an error.
    None,
}

/// How an operator of a `dyn` level binds, as the program being parsed declared it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// Its rank among the operators of that level. A higher power binds tighter.
    pub power: u16,
    /// How it groups with operators of the same power.
    pub associativity: Associativity,
}

impl Precedence {
    /// The precedence with this power and associativity.
    #[must_use]
    pub const fn new(power: u16, associativity: Associativity) -> Self {
        Self { power, associativity }
    }
}

/// Names one level of the grammar `G`: the level `sum` of `Calc` is the constant `Calc::SUM`.
pub struct LevelId<G> {
    pub(crate) index: usize,
    pub(crate) powers: Powers,
    pub(crate) grammar: PhantomData<fn() -> G>,
}

// Derives would ask the same traits of `G`.
impl<G> Clone for LevelId<G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for LevelId<G> {}

impl<G> PartialEq for LevelId<G> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<G> Eq for LevelId<G> {}

impl<G> hash::Hash for LevelId<G> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<G> fmt::Debug for LevelId<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LevelId").field(&self.index).finish()
    }
}
