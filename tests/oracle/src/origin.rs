//! Names a generated grammar, so that a build script and a test can make the same one.

use crate::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// [`Grammar::small_table`].
    SmallTable,
    /// [`Grammar::table`] of this seed.
    Table(u64),
    /// [`Grammar::from_seed`].
    Grammar(u64),
}

impl Origin {
    #[must_use]
    pub fn grammar(self) -> Grammar {
        match self {
            Self::SmallTable => Grammar::small_table(),
            Self::Table(seed) => Grammar::table(seed),
            Self::Grammar(seed) => Grammar::from_seed(seed),
        }
    }

    #[must_use]
    pub fn seed(self) -> u64 {
        match self {
            Self::SmallTable => 0,
            Self::Table(seed) | Self::Grammar(seed) => seed,
        }
    }
}
