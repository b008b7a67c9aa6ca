//! What is known about a token.

use proc_macro2::TokenStream;
use syn::{Ident, LitStr};

use super::pattern::Pattern;
use super::source::Tokens;

/// How many tokens `~` can join: the next one, and the three that a `Lookahead` shows.
pub const MAX_JOINED: usize = 4;

pub const PAIRS: [[char; 2]; 3] = [['(', ')'], ['[', ']'], ['{', '}']];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct TerminalId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Bracket {
    Opener,
    Closer,
}

/// A test on one token.
pub struct Terminal {
    pub test: Test,
    /// If `tokens` narrows the pattern with a guard: both, as a match arm for an `Option<&Token>`.
    pub condition: Option<TokenStream>,
    /// Its spelling, or the pattern without its bindings.
    pub written: String,
    /// Whether `written` is the token's text, and not a pattern.
    pub is_spelt: bool,
    pub label: Option<String>,
    /// Whether the invocation's `tokens` names it.
    pub is_declared: bool,
    /// Whether it is written only as a part of joined tokens.
    pub is_only_part: bool,
    /// Its side and its pair, if `brackets` declares it and no rule has it as anything else.
    pub declared_bracket: Option<(Bracket, usize)>,
    pub reading: Option<Reading>,
}

/// How a token of `modes` is read: by the lexer in `mode`, where one of its stand-ins is.
#[derive(Clone, PartialEq)]
pub struct Reading {
    pub mode: Tokens,
    pub at: Vec<TerminalId>,
}

pub enum Test {
    /// Resolved against the derive when the expansion is compiled.
    Spelling(LitStr),
    Pattern(Pattern),
    /// Two to four tokens that touch, none of them `Joined` itself. The longest such terminal that is
    /// there hides all others, its own first part too.
    Joined(Vec<TerminalId>),
    /// A spelling after a mistake. The compiler does not look it up, and it hides no other rule.
    Mistaken,
}

impl Terminal {
    /// Its side, and a number that it shares with its partners, if it is a bracket wherever it stands.
    pub fn bracket(&self) -> Option<(Bracket, usize)> {
        self.declared_bracket.or_else(|| self.spelt_bracket())
    }

    /// The same if it is spelt as a bracket such as `(`, `#[` or `${`. The number is an index into `PAIRS`.
    fn spelt_bracket(&self) -> Option<(Bracket, usize)> {
        let text = self.is_spelt.then_some(&self.written)?;
        let opens = PAIRS.iter().position(|[opener, _]| text.ends_with(*opener));
        let closes = PAIRS.iter().position(|[_, closer]| text.starts_with(*closer));
        match (opens, closes) {
            (Some(pair), None) => Some((Bracket::Opener, pair)),
            (None, Some(pair)) => Some((Bracket::Closer, pair)),
            _ => None,
        }
    }

    /// The terminals at which it is read, if it has a mode.
    pub fn stand_ins(&self) -> &[TerminalId] {
        self.reading.as_ref().map_or(&[], |it| &it.at)
    }

    pub fn spelling(&self) -> Option<&LitStr> {
        if let Test::Spelling(literal) = &self.test { Some(literal) } else { None }
    }

    /// How many of the cursor's tokens it is made of.
    pub fn width(&self) -> usize {
        if let Test::Joined(parts) = &self.test { parts.len() } else { 1 }
    }

    pub const fn pattern(&self) -> Option<&Pattern> {
        if let Test::Pattern(pattern) = &self.test { Some(pattern) } else { None }
    }

    /// The variant of the token type that its pattern names.
    pub fn variant(&self) -> Option<&Ident> {
        self.pattern()?.variant()
    }

    /// Whether it matches a variant whatever its fields.
    pub fn is_whole_variant(&self) -> bool {
        self.condition.is_none() && self.pattern().is_some_and(Pattern::is_whole_variant)
    }
}
