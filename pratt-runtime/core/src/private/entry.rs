//! The constants by which a caller enters a loop, and the note by which an action ends one.

use core::marker::PhantomData;
use core::mem;

use super::{Dynamic, dynamic};
use crate::{Cursor, Entry, LevelId, Precedence, Restrictions};

/// A level's place on its grammar's scale, as the macro worked it out.
#[derive(Clone, Copy)]
pub struct Powers {
    pub own: u32,
    /// The minimum that admits only tighter operators.
    pub tighter: u32,
    /// The distance between the powers of a `dyn` level, or 0.
    pub stride: u32,
}

impl Powers {
    /// The place of an operator of this `dyn` level.
    pub fn rank(self, precedence: Precedence) -> Dynamic {
        dynamic(precedence, self.own, self.stride, self.tighter - self.own)
    }
}

pub const fn level_id<G>(index: usize, powers: Powers) -> LevelId<G> {
    LevelId { index, powers, grammar: PhantomData }
}

#[inline]
pub const fn restrictions(bits: u32) -> Restrictions {
    Restrictions(bits)
}

#[inline]
pub fn entry_minimum<G>(entry: Entry<G>, loosest: u32) -> u32 {
    entry.minimum.max(loosest)
}

#[inline]
pub const fn entry_restrictions<G>(entry: Entry<G>, declared: u32) -> u32 {
    entry.restrictions.0 & declared
}

/// Notes that an action ran the `end_expression!` of this number, which is not 0.
#[inline]
pub fn note_ending(cursor: &mut impl Cursor, ending: u32) {
    cursor.context().ending = ending;
}

/// Only the innermost loop ends, so it takes the note away.
#[inline]
pub fn take_ending(cursor: &mut impl Cursor) -> u32 {
    mem::take(&mut cursor.context().ending)
}
