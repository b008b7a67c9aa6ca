use core::{fmt, hash, marker::PhantomData};

use crate::__private::{level_id, table as data};
use crate::{Associativity, LevelId};

/// The levels and rules of the grammar `G`, which has it as the constant `G::TABLE`.
///
/// It displays as the Markdown table that the grammar's own documentation shows.
///
/// ```
/// use pratt_runtime::{Associativity, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Calc: char -> i32 {
///         infix left sum { a '+' b => a + b, a '-' b => a - b }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let sum = Calc::TABLE.level(Calc::SUM);
/// assert_eq!(sum.associativity(), Some(Associativity::Left));
/// assert!(sum.rules().flat_map(|rule| rule.spellings()).eq(["+", "-"]));
/// assert!(Calc::TABLE.to_string().contains("| `sum` | infix | left | a `+` b, a `-` b |"));
/// ```
pub struct Table<G> {
    pub(crate) invocation: &'static data::Invocation,
    pub(crate) grammar: usize,
    pub(crate) owner: PhantomData<fn() -> G>,
}

impl<G> Table<G> {
    /// The levels from loosest to tightest. The last is `atom`.
    #[must_use]
    pub fn levels(self) -> impl DoubleEndedIterator<Item = Level<G>> + ExactSizeIterator + Clone {
        (0..self.data().levels.len()).map(move |index| Level { table: self, index })
    }

    /// The level that a constant such as `Calc::SUM` names.
    #[must_use]
    pub const fn level(self, id: LevelId<G>) -> Level<G> {
        Level { table: self, index: id.index }
    }

    const fn data(self) -> &'static data::Grammar {
        &self.invocation.grammars[self.grammar]
    }
}

impl<G> fmt::Debug for Table<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.levels()).finish()
    }
}

impl<G> fmt::Display for Table<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.data().markdown)
    }
}

/// One level of a [`Table`]: all the blocks that share a name.
///
/// ```
/// use pratt_runtime::pratt_grammar;
///
/// pratt_grammar! {
///     grammar Calc: char -> i32 {
///         infix left sum { a '+' b => a + b }
///         prefix sign    { '-' a => -a }
///         atom           { '1' => 1 }
///     }
/// }
///
/// assert!(Calc::TABLE.levels().map(|level| level.name()).eq(["sum", "sign", "atom"]));
/// ```
pub struct Level<G> {
    table: Table<G>,
    index: usize,
}

impl<G> Level<G> {
    /// Its constant, such as `Calc::SUM`, which `parse_at` takes.
    #[must_use]
    pub const fn id(self) -> LevelId<G> {
        level_id(self.index, self.data().powers)
    }

    /// Its name in the grammar.
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.data().name
    }

    /// The doc comments of its blocks.
    #[must_use]
    pub const fn docs(self) -> &'static str {
        self.data().docs
    }

    /// What its blocks declare, if any says `left`, `right` or `none`.
    #[must_use]
    pub const fn associativity(self) -> Option<Associativity> {
        self.data().associativity
    }

    /// Whether it is a `dyn` level, where each operator has its own associativity.
    #[must_use]
    pub const fn is_dynamic(self) -> bool {
        self.data().is_dynamic()
    }

    /// The names of the levels that it does not mix with.
    #[must_use]
    pub const fn apart(self) -> &'static [&'static str] {
        self.data().apart
    }

    /// Its operators, or for `atom` the atoms, in written order.
    #[must_use]
    pub fn rules(self) -> impl DoubleEndedIterator<Item = Rule<G>> + ExactSizeIterator + Clone {
        (0..self.data().rules.len()).map(move |index| Rule { level: self, index })
    }

    const fn data(self) -> &'static data::Level {
        &self.table.data().levels[self.index]
    }
}

impl<G> fmt::Debug for Level<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("name", &self.name())
            .field("associativity", &self.associativity())
            .field("rules", &List(self.rules()))
            .finish_non_exhaustive()
    }
}

/// One rule of a [`Level`]: an operator or an atom.
///
/// ```
/// use pratt_runtime::pratt_grammar;
///
/// pratt_grammar! {
///     grammar Sum: char -> u32 {
///         infix left sum { a '+' b => a + b }
///         atom           { '1' => 1, '(' e ')' => e }
///     }
/// }
///
/// let group = Sum::TABLE.level(Sum::ATOM).rules().last().unwrap();
/// assert!(group.spellings().eq(["(", ")"]));
/// ```
pub struct Rule<G> {
    level: Level<G>,
    index: usize,
}

impl<G> Rule<G> {
    /// Its doc comment.
    #[must_use]
    pub const fn docs(self) -> &'static str {
        self.data().docs
    }

    /// The kind of its block.
    #[must_use]
    pub const fn fixity(self) -> Fixity {
        self.data().fixity
    }

    /// Whether it needs parentheses to be the operand of a tighter level: it is `strict` or `declining`.
    #[must_use]
    pub const fn is_strict(self) -> bool {
        self.data().is_strict
    }

    /// Every spelling of each of its tokens, in written order: `?` and `:` for `c "?" a ":" b`.
    ///
    /// A variant has the spellings that the derive or `tokens` gives it, which may be none.
    pub fn spellings(self) -> impl Iterator<Item = &'static str> + Clone {
        let data::Invocation { steps, terminals, kinds, .. } = self.level.table.invocation;
        let choices = steps[self.data().steps.clone()].iter().flat_map(|step| match step {
            data::Step::Token(token) => token.choices,
            _ => &[],
        });
        choices.flat_map(|&terminal| terminals[terminal].spellings(kinds)).copied()
    }

    const fn data(self) -> &'static data::Rule {
        &self.level.data().rules[self.index]
    }
}

impl<G> fmt::Debug for Rule<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule")
            .field("fixity", &self.fixity())
            .field("spellings", &List(self.spellings()))
            .finish_non_exhaustive()
    }
}

/// Makes a type a plain value that `$key` identifies. Derives would ask the same traits of `G`.
macro_rules! identify {
    ($name:ident, $key:expr) => {
        impl<G> Clone for $name<G> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<G> Copy for $name<G> {}

        impl<G> PartialEq for $name<G> {
            fn eq(&self, other: &Self) -> bool {
                $key(self) == $key(other)
            }
        }

        impl<G> Eq for $name<G> {}

        impl<G> hash::Hash for $name<G> {
            fn hash<H: hash::Hasher>(&self, state: &mut H) {
                $key(self).hash(state);
            }
        }
    };
}

identify!(Table, |table: &Self| table.grammar);
identify!(Level, |level: &Self| level.index);
identify!(Rule, |rule: &Self| (rule.level, rule.index));

/// Where a rule's tokens stand in relation to its operands.
///
/// ```
/// use pratt_runtime::{Fixity, pratt_grammar};
///
/// pratt_grammar! {
///     grammar Calc: char -> i32 {
///         infix left sum { a '+' b => a + b }
///         prefix sign    { '-' a => -a }
///         atom           { '1' => 1 }
///     }
/// }
///
/// let fixities = Calc::TABLE.levels().flat_map(|level| level.rules()).map(|rule| rule.fixity());
/// assert!(fixities.eq([Fixity::Infix, Fixity::Prefix, Fixity::Atom]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fixity {
    /// Before its operand, as in `-a`.
    Prefix,
    /// Between its operands, as in `a + b`.
    Infix,
    /// After its operand, as in `a!`.
    Postfix,
    /// It is no operator, as with `1` and `(a)`.
    Atom,
}

struct List<I>(I);

impl<T: fmt::Debug, I: Iterator<Item = T> + Clone> fmt::Debug for List<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.clone()).finish()
    }
}
