//! The generated grammars, compiled by the macro. `build/grammars.rs` writes them.

use std::borrow::BorrowMut;
use std::convert::Infallible;
use std::mem;

use pratt_oracle::{NAME, Origin, Setting, Tree, Value};
use pratt_runtime::{
    Associativity, Completion, Error, LongLookahead, Lookahead, Precedence, PrintError, Scan,
    Scanner, Slice, Span, Stream,
};

use crate::shape::Shape;

/// What the macro made of one grammar.
pub struct Parsers {
    pub origin: Origin,
    pub parse: fn(&str, Host) -> Result<Tree, Error>,
    pub recover: fn(&str, &mut Host) -> Result<Tree, Error>,
    pub print: fn(&Shape) -> Result<String, PrintError>,
    pub complete: fn(&str) -> Completion,
    pub consumed: fn(&str, Host) -> usize,
    pub rewriting: Option<Rewriting>,
}

/// The grammar with recovery once more, with its Rust in other words.
pub struct Rewriting {
    /// Whether all its trees claim to be of the first rule.
    pub has_equal_actions: bool,
    pub recover: fn(&str, &mut Host) -> Result<Tree, Error>,
}

/// The state of the grammars that have one.
pub struct Host {
    pub setting: Setting,
    /// What recovery has reported.
    pub errors: Vec<Error>,
}

impl Host {
    pub fn passes(&self, switch: usize, span: Span) -> bool {
        self.setting.passes(switch, span.start)
    }

    pub fn precedence(&self, token: char) -> Precedence {
        let pratt_oracle::Precedence { power, associativity } = self.setting.precedence(token);
        let associativity = match associativity {
            pratt_oracle::Associativity::Left => Associativity::Left,
            pratt_oracle::Associativity::Right => Associativity::Right,
            pratt_oracle::Associativity::None => Associativity::None,
        };
        Precedence::new(power, associativity)
    }
}

/// The grammars that have `modes` get a scanner, and `MODES` in scope.
macro_rules! cursor {
    (scanner, $tokens:ident, $text:ident, $host:ident) => {
        MODES.scanner(&$tokens, $text).with_state($host)
    };
    ($cursor:ident, $tokens:ident, $text:ident, $host:ident) => {
        super::$cursor(&$tokens, $host)
    };
}

macro_rules! recover {
    (scanner, $grammar:ident, $text:ident, $host:ident) => {{
        let tokens: Vec<Tok> = super::lex($text).collect();
        $grammar::parse_all(&mut cursor!(scanner, tokens, $text, $host)).map(Tree::from)
    }};
    ($cursor:ident, $grammar:ident, $text:ident, $host:ident) => {
        $grammar::parse(super::lex::<Tok>($text), $host).map(Tree::from)
    };
}

/// Each grammar's module calls this, with its `Tok`, `Plain`, `Recovering` and `REWRITING` in scope.
macro_rules! parsers {
    ($origin:expr, $cursor:ident) => {
        super::Parsers {
            origin: $origin,
            rewriting: REWRITING,
            parse: |text, host| {
                let tokens: Vec<Tok> = super::lex(text).collect();
                Plain::parse_all(&mut cursor!($cursor, tokens, text, host)).map(Tree::from)
            },
            recover: |text, host| recover!($cursor, Recovering, text, host),
            print: |shape| shape.print(Plain::TABLE),
            complete: |text| Plain::complete(super::lex::<Tok>(text)),
            consumed: |text, host| {
                let tokens: Vec<Tok> = super::lex(text).collect();
                let mut cursor = cursor!($cursor, tokens, text, host);
                drop(Plain::parse_all(&mut cursor));
                pratt_runtime::Cursor::previous_end(&cursor)
            },
        }
    };
}

/// One iterator type for all grammars with a token type, so that they share what is generic.
fn lex<T: From<char>>(text: &str) -> impl Iterator<Item = T> {
    text.chars().map(T::from)
}

fn stream<T: Clone>(tokens: &[T], host: Host) -> impl Lookahead<Token = T> + BorrowMut<Host> {
    Stream::new(tokens.iter().cloned()).with_state(host)
}

fn slice<T: Clone>(tokens: &[T], host: Host) -> impl LongLookahead<Token = T> + BorrowMut<Host> {
    Slice::<T>::new(tokens).with_state(host)
}

/// The tokens that only the mode `true` reads, and what the lexer otherwise gives for them.
struct Modes(&'static str, char);

struct Lexer<'a, T> {
    tokens: &'a [T],
    text: &'a str,
    modes: Modes,
}

impl Modes {
    fn scanner<'a, T: Clone + From<char>>(
        self,
        tokens: &'a [T],
        text: &'a str,
    ) -> Scanner<Lexer<'a, T>> {
        Scanner::new(Lexer { tokens, text, modes: self }, false)
    }
}

impl<T: Clone + From<char>> Scan for Lexer<'_, T> {
    type Token = T;
    type Mode = bool;
    type Error = Infallible;

    fn scan(&self, at: usize, mode: &mut bool) -> Option<(Result<T, Infallible>, Span)> {
        let Modes(hidden, stand_in) = self.modes;
        let is_hidden = !mem::take(mode) && hidden.contains(self.text.get(at..=at)?);
        let token = if is_hidden { stand_in.into() } else { self.tokens[at].clone() };
        Some((Ok(token), Span::new(at, at + 1)))
    }
}

/// A token type without the derive. With `KEYWORDS`, every letter is a name.
#[derive(Clone)]
enum Underived<const KEYWORDS: bool> {
    Name(char),
    Mark(char),
}

impl<const KEYWORDS: bool> From<char> for Underived<KEYWORDS> {
    fn from(token: char) -> Self {
        let is_name = token == NAME || KEYWORDS && token.is_alphabetic();
        if is_name { Self::Name(token) } else { Self::Mark(token) }
    }
}

impl<const KEYWORDS: bool> From<Underived<KEYWORDS>> for Value {
    fn from((Underived::Name(token) | Underived::Mark(token)): Underived<KEYWORDS>) -> Self {
        Self::Token(token)
    }
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// Some of the same grammars, as `pratt generate` writes them.
pub mod files {
    #[allow(clippy::wildcard_imports, reason = "the same code stands in both modules")]
    use super::*;

    include!(concat!(env!("OUT_DIR"), "/twins.rs"));
}
