//! Small names for values that a long input repeats.

use alloc::{collections::BTreeMap, vec::Vec};
use core::{num::NonZeroU32, ops::Index};

/// An index in four bytes, even as an `Option`. A walk and the printer keep several for each token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(NonZeroU32);

impl Id {
    pub const FIRST: Self = Self(NonZeroU32::MIN);

    #[inline]
    pub fn new(index: usize) -> Self {
        let number = u32::try_from(index + 1).ok().and_then(NonZeroU32::new);
        Self(number.expect("a tree or an input has fewer than 2³² parts"))
    }

    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Gives equal values one id.
pub struct Interner<T> {
    ids: BTreeMap<T, Id>,
    values: Vec<T>,
}

impl<T: Clone + Ord> Interner<T> {
    /// `first` gets [`Id::FIRST`].
    pub fn starting_with(first: T) -> Self {
        let mut this = Self { ids: BTreeMap::new(), values: Vec::new() };
        this.id(first);
        this
    }

    pub fn id(&mut self, value: T) -> Id {
        if let Some(&id) = self.ids.get(&value) {
            return id;
        }
        let id = Id::new(self.values.len());
        self.values.push(value.clone());
        self.ids.insert(value, id);
        id
    }
}

impl<T> Index<Id> for Interner<T> {
    type Output = T;

    fn index(&self, id: Id) -> &T {
        &self.values[id.index()]
    }
}
