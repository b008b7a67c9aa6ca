//! Operators that need parentheses between them.
//!
//! A grammar with such operators notes in the context what it built last. An operator then checks
//! each operand against that note.

use core::mem;

use crate::context::Built;
use crate::{Associativity, Cursor, Error, ErrorKind, Precedence, Site};

/// The class of atoms, which nothing refuses.
pub const ATOM: u32 = u32::MAX;

#[inline]
pub fn built(cursor: &mut impl Cursor) -> u32 {
    cursor.context().built.class
}

#[inline]
pub fn note_class(cursor: &mut impl Cursor, class: u32) {
    cursor.context().built.class = class;
}

#[inline]
pub fn note_operator(cursor: &mut impl Cursor, class: u32, site: Site) {
    let built = &mut cursor.context().built;
    built.class = class;
    built.site = site;
}

pub use Clash::{Chained, Loose, Mixed};

/// Why an operand is refused.
#[derive(Clone, Copy)]
pub enum Clash {
    Chained,
    Mixed,
    Loose,
}

/// Refuses the operand built last if its class is below `least`.
#[inline]
pub fn looser_than(cursor: &mut impl Cursor, least: u32) -> Option<Clash> {
    (built(cursor) < least).then_some(Clash::Loose)
}

/// Records the error for the operand built last, as an operand of `operator`.
#[cold]
#[inline(never)]
pub fn clash(cursor: &mut impl Cursor, clash: Clash, operator: Option<Site>) {
    let operand = cursor.context().built.site;
    let later = operator.filter(|operator| operator.span > operand.span);
    let kind = match clash {
        Clash::Chained => ErrorKind::Chained,
        Clash::Mixed => ErrorKind::Mixed,
        Clash::Loose if later.is_some() => ErrorKind::LooseLeftOperand,
        Clash::Loose => ErrorKind::LoosePrefix,
    };
    let mut error = match later {
        Some(later) => Error { related: Some(operand), ..Error::new(kind, later) },
        None => Error { related: operator, ..Error::new(kind, operand) },
    };
    // Given the rest of some joined tokens, the parser may have chosen another rule.
    let context = cursor.context();
    error.unfinished = !mem::take(&mut context.is_doomed) && context.is_cut_short;
    super::fail(cursor, error);
}

/// Notes that the rule at hand must clash, whatever follows. If the end of the input has chosen that
/// rule, more tokens may choose another.
#[cold]
#[inline(never)]
pub fn note_doom(cursor: &mut impl Cursor) {
    if !cursor.at_end() && !cursor.context().is_cut_short {
        cursor.context().is_doomed = true;
    }
}

/// The same for an operator in the right operand of another of its scale. Only one that groups to the
/// right has its own power as the `minimum` there, and it refuses any that groups otherwise.
#[inline]
pub fn note_dynamic_doom(cursor: &mut impl Cursor, operator: Dynamic, minimum: u32) {
    if operator.power == minimum && operator.associativity != Associativity::Right {
        note_doom(cursor);
    }
}

/// An operator defined at run time, placed in its grammar's table.
#[derive(Clone, Copy)]
pub struct Dynamic {
    power: u32,
    right: u32,
    associativity: Associativity,
}

/// The macro gives the scale: the `dyn` level's power, the distance between powers, and that from a
/// power to the minimum for anything tighter.
#[inline]
pub fn dynamic(precedence: Precedence, base: u32, stride: u32, tighter: u32) -> Dynamic {
    let Precedence { power, associativity } = precedence;
    let power = base + u32::from(power) * stride;
    let right = if associativity == Associativity::Right { power } else { power + tighter };
    Dynamic { power, right, associativity }
}

impl Dynamic {
    #[inline]
    pub fn power(self) -> u32 {
        self.power
    }

    /// The least power of the right operand.
    #[inline]
    pub fn right(self) -> u32 {
        self.right
    }

    /// Why it cannot group with an operand of this class and associativity.
    #[inline]
    fn refusal(self, class: u32, associativity: Associativity) -> Option<Clash> {
        if class != self.power {
            None
        } else if associativity != self.associativity {
            Some(Mixed)
        } else {
            (associativity == Associativity::None).then_some(Chained)
        }
    }

    pub fn refuses(self, operand: Self) -> bool {
        self.refusal(operand.power, operand.associativity).is_some()
    }
}

/// Whether the operand built last has the same power and cannot group with this operator.
#[inline]
pub fn refuses_dynamic(cursor: &mut impl Cursor, operator: Dynamic) -> Option<Clash> {
    let built = cursor.context().built;
    operator.refusal(built.class, built.associativity)
}

#[inline]
pub fn note_dynamic(cursor: &mut impl Cursor, operator: Dynamic, site: Site) {
    cursor.context().built =
        Built { class: operator.power, site, associativity: operator.associativity };
}
