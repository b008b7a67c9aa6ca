//! What a grammar's own Rust answers, which the macro cannot know.

use crate::{Associativity, Dice, Grammar};

/// The most switches of one grammar.
pub const SWITCHES: usize = 2;

/// Decides each [switch](crate::Guard::Switch) and each precedence of a `dyn` level, for one parse.
///
/// In the first few settings, the bits of the number are the switches. In all others a switch goes
/// either way from token to token, but one way each time that it is asked about the same token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Setting(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    pub power: u16,
    pub associativity: Associativity,
}

impl Setting {
    /// Whether the answers stay the same when tokens move.
    #[must_use]
    pub fn is_steady(self) -> bool {
        self.0 < 1 << SWITCHES
    }

    /// Whether the switch is on for the token with this index.
    #[must_use]
    pub fn passes(self, switch: usize, position: usize) -> bool {
        if self.is_steady() {
            self.0 >> switch & 1 == 1
        } else {
            Dice::of(&[self.0, switch, position]).one_in(2)
        }
    }

    /// Powers are few, so that operators often share one, and both ends of the scale are among them.
    #[must_use]
    pub fn precedence(self, token: char) -> Precedence {
        use Associativity::{Left, None, Right};
        let mut dice = Dice::of(&[self.0, token as usize]);
        let power = dice.pick(&[0, 1, u16::MAX]);
        Precedence { power, associativity: dice.pick(&[Left, Left, Right, Right, None]) }
    }
}

impl Grammar {
    /// The settings to try it in: each steady one and two others, or one if it asks for none.
    #[must_use]
    pub fn settings(&self) -> Vec<Setting> {
        let count = if self.reads_setting() { (1 << SWITCHES) + 2 } else { 1 };
        (0..count).map(Setting).collect()
    }
}
