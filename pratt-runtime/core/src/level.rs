use core::{fmt, hash, marker::PhantomData};

use crate::__private::Powers;

/// How operators of one level group when they stand side by side.
///
/// A [`Precedence`] has one, and so does a [`Level`](crate::Level) of a grammar's table.
///
/// ```
/// use pratt_runtime::{Associativity, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// assert_eq!(Sum::TABLE.level(Sum::SUM).associativity(), Some(Associativity::Left));
/// ```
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
///
/// ```
/// use pratt_runtime::{Associativity, Precedence, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Calc(minus: &Precedence): char -> i32 {
///         infix dyn declared { a '-' dyn(*minus) b => a - b }
///         atom               { '1' => 1 }
///     }
/// }
///
/// assert_eq!(Calc::parse("1-1-1".chars(), &Precedence::new(6, Associativity::Left)), Ok(-1));
/// assert_eq!(Calc::parse("1-1-1".chars(), &Precedence::new(6, Associativity::Right)), Ok(1));
/// ```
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
///
/// Pass it to `parse_at` to parse only that level and the tighter ones.
///
/// ```
/// use pratt_runtime::{Stream, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Calc: char -> i32 {
///         infix left sum { a '+' b => a + b }
///         prefix sign    { '-' a => -a }
///         atom           { '1' => 1 }
///     }
/// }
///
/// assert_eq!(Calc::parse_at(&mut Stream::new("-1+1".chars()), Calc::SUM), Ok(0));
/// assert_eq!(Calc::parse_at(&mut Stream::new("-1+1".chars()), Calc::SIGN), Ok(-1));
/// ```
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
