//! How hand-written code enters a grammar's loop.

use core::marker::PhantomData;
use core::{fmt, hash, ops};

use crate::LevelId;

/// A set of an invocation's restrictions. After `restriction no_struct;`, each of its grammars has the
/// constant `NO_STRUCT`.
///
/// ```
/// use pratt_runtime::{Restrictions, pratt_grammar};
///
/// pratt_grammar! {
///     restriction no_struct;
///     restriction no_in;
///     grammar Expr: char -> () { atom { 'x' => (), 's' if(!no_struct && !no_in) => () } }
/// }
///
/// let both: Restrictions = Expr::NO_STRUCT | Expr::NO_IN;
/// assert!(both.contains(Expr::NO_IN));
/// assert_eq!(both.without(Expr::NO_IN), Expr::NO_STRUCT);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Restrictions(pub(crate) u32);

impl Restrictions {
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// Whether all of `other` hold.
    #[must_use]
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// These and `other`, as `|` gives them.
    #[must_use]
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// These, with `other` lifted.
    #[must_use]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl ops::BitOr for Restrictions {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.with(other)
    }
}

impl ops::BitOrAssign for Restrictions {
    fn bitor_assign(&mut self, other: Self) {
        *self = self.with(other);
    }
}

/// Which operators of the grammar `G` a call takes, and under which restrictions.
///
/// `parse_at` and `parse_after` take one, or a [`LevelId`] or [`Restrictions`] alone. The default
/// is every operator and no restriction.
///
/// ```
/// use pratt_runtime::{Entry, Stream, pratt_grammar};
///
/// pratt_grammar! {
///     restriction no_two;
///     grammar Calc: char -> u32 {
///         infix left sum     { a '+' b => a + b }
///         infix left product { a '*' b => a * b }
///         atom               { '3' => 3, '2' if(!no_two) => 2 }
///     }
/// }
///
/// let parse = |text: &str, entry| Calc::parse_at(&mut Stream::new(text.chars()), entry);
/// assert_eq!(parse("3*3+2", Entry::default()), Ok(11));
/// assert_eq!(parse("3*3+2", Calc::PRODUCT.into()), Ok(9));
/// assert!(parse("3*2", Calc::PRODUCT.with(Calc::NO_TWO)).is_err());
///
/// assert_eq!(Entry::from(Calc::SUM).with(Calc::NO_TWO), Calc::SUM.with(Calc::NO_TWO));
/// assert_ne!(Entry::from(Calc::SUM), Calc::SUM.with(Calc::NO_TWO));
/// ```
pub struct Entry<G> {
    /// The least power, or 0 for any.
    pub(crate) minimum: u32,
    pub(crate) restrictions: Restrictions,
    grammar: PhantomData<fn() -> G>,
}

impl<G> Entry<G> {
    const fn at(minimum: u32) -> Self {
        Self { minimum, restrictions: Restrictions::NONE, grammar: PhantomData }
    }

    /// The same operators, under these restrictions too.
    #[must_use]
    pub const fn with(self, restrictions: Restrictions) -> Self {
        Self { restrictions: self.restrictions.with(restrictions), ..self }
    }
}

impl<G> LevelId<G> {
    /// This level and the tighter ones, under these restrictions.
    #[must_use]
    pub const fn with(self, restrictions: Restrictions) -> Entry<G> {
        Entry::at(self.powers.own).with(restrictions)
    }

    /// The operators that bind tighter than one of this `dyn` level with this power. For any other
    /// level the power is ignored, and they are those of the tighter levels.
    #[must_use]
    pub const fn above(self, power: u16) -> Entry<G> {
        Entry::at(self.powers.tighter + self.powers.stride * power as u32)
    }
}

impl<G> From<LevelId<G>> for Entry<G> {
    fn from(level: LevelId<G>) -> Self {
        level.with(Restrictions::NONE)
    }
}

impl<G> From<Restrictions> for Entry<G> {
    fn from(restrictions: Restrictions) -> Self {
        Self::default().with(restrictions)
    }
}

// Derives would ask the same traits of `G`.
impl<G> Default for Entry<G> {
    fn default() -> Self {
        Self::at(0)
    }
}

impl<G> Clone for Entry<G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Entry<G> {}

impl<G> PartialEq for Entry<G> {
    fn eq(&self, other: &Self) -> bool {
        (self.minimum, self.restrictions) == (other.minimum, other.restrictions)
    }
}

impl<G> Eq for Entry<G> {}

impl<G> hash::Hash for Entry<G> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        (self.minimum, self.restrictions).hash(state);
    }
}

impl<G> fmt::Debug for Entry<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { minimum, restrictions, .. } = self;
        f.debug_struct("Entry")
            .field("minimum", minimum)
            .field("restrictions", restrictions)
            .finish()
    }
}
