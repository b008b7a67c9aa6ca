//! Has a grammar read as many tokens as it can in a mode, which changes nothing that it accepts.

use crate::generate::marks;
use crate::{Grammar, Part, Rule, TokenSet};

/// The lexer gives `stand_in` for each of `tokens`, unless it is asked in the mode `true`.
pub struct Modes {
    pub tokens: Vec<char>,
    /// No rule has it.
    pub stand_in: char,
}

impl Grammar {
    /// The marks that no test looks past. A keyword would no longer be a name.
    #[must_use]
    pub fn modes(&self) -> Option<Modes> {
        let is_passed = |token: char| {
            self.rules.iter().flat_map(Rule::all_parts).any(|part| {
                let Part::Tokens(it) = part else { return false };
                let passed = &it.chain[..it.chain.len() - usize::from(!it.joins_operand)];
                passed.iter().copied().fold(TokenSet::default(), TokenSet::union).contains(token)
            })
        };
        let alphabet = self.alphabet();
        let marks = marks().into_iter().filter(|it| !self.style.is_keyword(*it));
        let (mut tokens, unused): (Vec<_>, Vec<_>) = marks.partition(|it| alphabet.contains(it));
        tokens.retain(|&token| !is_passed(token));
        let stand_in = *unused.first().filter(|_| !tokens.is_empty() && !self.looks_across())?;
        Some(Modes { tokens, stand_in })
    }
}
