//! Levels, and all arithmetic on their powers.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Ident};

use crate::ast::{Fixity, Modifier};

/// An operator applies where its power is at least the operand's minimum.
///
/// Levels are [`STRIDE`] apart. At a level of power `p`, an infix or postfix operator has the power
/// `p`, and "anything tighter" is the minimum `p + 2`. What the level builds has the *class* `p` if
/// infix, `p + 1` if postfix and `p + 2` if prefix, so that a prefix operator is tight enough to be
/// its own operand.
pub type Power = u32;

pub const STRIDE: Power = 4;

/// From a level's power to the minimum that admits only tighter operators.
pub const TIGHTER: Power = STRIDE / 2;

/// Set in a token's power unless the shared binary arm takes it. Such a power is only an upper
/// bound. Minimums are even, so the bit never changes a comparison.
pub const NOT_BINARY: Power = 1;

/// The minimum of a whole expression.
pub const LOOSEST: Power = STRIDE;

pub struct Level {
    pub name: Ident,
    pub docs: Vec<Attribute>,
    pub power: Power,
    /// Never `Strict` or `Declining`.
    pub associativity: Option<Modifier>,
    pub strict_prefix: bool,
    pub strict_postfix: bool,
    /// The fixities of its `declining` blocks.
    pub declining: Vec<Fixity>,
}

/// A level's place on the scale, as the runtime is handed it.
#[derive(Clone, Copy)]
pub struct Powers {
    own: Power,
    /// The distance between the powers of a `dyn` level, or 0.
    stride: Power,
}

impl Powers {
    pub fn fixed(own: Power) -> Self {
        Self { own, stride: 0 }
    }
}

impl ToTokens for Powers {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (own, tighter, stride) = (self.own, self.own + TIGHTER, self.stride);
        tokens.extend(quote!(__rt::Powers { own: #own, tighter: #tighter, stride: #stride }));
    }
}

impl Level {
    pub fn powers(&self) -> Powers {
        Powers { own: self.power, stride: if self.is_dynamic() { STRIDE } else { 0 } }
    }

    /// The name of its `LevelId` constant.
    pub fn constant(&self) -> String {
        self.name.unraw().to_string().to_uppercase()
    }

    pub fn is_dynamic(&self) -> bool {
        self.associativity == Some(Modifier::Dynamic)
    }

    pub fn is_strict(&self, fixity: Fixity) -> bool {
        match fixity {
            Fixity::Prefix => self.strict_prefix,
            Fixity::Postfix => self.strict_postfix,
            Fixity::Infix | Fixity::Atom => false,
        }
    }

    /// The class of its rules of this fixity, if they are `declining`.
    pub fn declining_class(&self, fixity: Fixity) -> Option<Power> {
        self.declining.contains(&fixity).then(|| self.class(fixity))
    }

    /// The minimum of an operand at the right edge of this level's rules.
    pub fn right_minimum(&self) -> Power {
        if self.associativity == Some(Modifier::Right) { self.power } else { self.power + TIGHTER }
    }

    pub fn class(&self, fixity: Fixity) -> Power {
        match fixity {
            Fixity::Postfix => self.power + 1,
            Fixity::Prefix => self.power + TIGHTER,
            Fixity::Infix | Fixity::Atom => self.power,
        }
    }

    /// The highest power of its operators. A `dyn` level holds one for each `u16`.
    pub fn last_power(&self) -> Power {
        self.power + if self.is_dynamic() { Power::from(u16::MAX) * STRIDE } else { 0 }
    }

    pub fn last_class(&self) -> Power {
        self.last_power() + TIGHTER
    }
}

/// The least power that is tighter than all of `levels`.
pub fn above(levels: &[Level]) -> Power {
    levels.last().map_or(LOOSEST, |level| level.last_class() + TIGHTER)
}

/// Gives each level its power. Adjacent `dyn` levels are one scale, so they share theirs.
pub fn rank(levels: &mut [Level]) {
    for index in 0..levels.len() {
        levels[index].power = match &levels[..=index] {
            [.., before, level] if before.is_dynamic() && level.is_dynamic() => before.power,
            _ => above(&levels[..index]),
        };
    }
}
