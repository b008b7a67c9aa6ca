//! Resolves spellings to variants at compile time, since the macro cannot see the token enum.

use core::marker::PhantomData;

use crate::{Cursor, Symbol, Token};

/// What the derive knows about one variant.
pub struct Kind {
    /// The texts that it can be, or none if it can be others too.
    pub spellings: &'static [&'static str],
    /// Whether a field tells its spellings apart, so that none of them names the whole variant.
    pub ambiguous: bool,
    /// Whether a callback may have read past the spelling, as one for a comment does.
    pub may_read_on: bool,
    pub symbol: Symbol,
    /// Only a type's first kind has it, since the compiler translates it again for each reference.
    pub index: Option<&'static Index>,
}

/// The names by which rules can write each kind. They are sorted by length and then by bytes, since
/// a linear search of a large vocabulary takes more steps than the compiler allows a constant.
pub struct Index {
    pub variants: &'static [(&'static str, usize)],
    pub spellings: &'static [(&'static str, usize)],
}

/// The kind of any token whose type has no derive.
pub const NO_KIND: usize = usize::MAX;

/// The result of a failed lookup. No token has it.
pub const UNKNOWN: usize = usize::MAX - 1;

/// Reaches the derive's data if `T` has it: inherent items win over those of [`NotDerived`].
pub struct Probe<T>(PhantomData<T>);

impl<T: Token> Probe<T> {
    pub const KINDS: &'static [Kind] = T::__KINDS;

    /// The end of the input follows the last variant, as `None` does in an `Option<T>`. So a cursor
    /// that holds one needs no test for the end.
    #[inline(always)]
    pub fn kind(token: Option<&T>) -> usize {
        let Some(token) = token else {
            rarely();
            return T::__KINDS.len();
        };
        token.__kind()
    }

    #[inline]
    pub fn symbol(token: Option<&T>) -> Option<&'static Symbol> {
        token.map(|token| &T::__KINDS[token.__kind()].symbol)
    }
}

impl Probe<char> {
    #[inline]
    pub fn symbol(token: Option<&char>) -> Option<&'static Symbol> {
        symbol_of_character(*token?)
    }
}

impl Probe<u8> {
    #[inline]
    pub fn symbol(token: Option<&u8>) -> Option<&'static Symbol> {
        symbol_of_character(char::from(*token?))
    }
}

/// Tells the compiler that the branch which calls it is rare.
#[cold]
#[inline]
pub(crate) const fn rarely() {}

pub trait NotDerived<T> {
    const KINDS: &'static [Kind] = &[];

    #[inline]
    fn kind(_: Option<&T>) -> usize {
        NO_KIND
    }

    #[inline]
    fn symbol(_: Option<&T>) -> Option<&'static Symbol> {
        None
    }
}

impl<T> NotDerived<T> for Probe<T> {}

const fn search(entries: &[(&str, usize)], wanted: &str) -> usize {
    let wanted = wanted.as_bytes();
    let (mut start, mut end) = (0, entries.len());
    while start < end {
        let middle = start + (end - start) / 2;
        let (text, kind) = entries[middle];
        let (mut text, mut rest) = (text.as_bytes(), wanted);
        let is_before = if text.len() == rest.len() {
            loop {
                let ([a, a_rest @ ..], [b, b_rest @ ..]) = (rest, text) else { return kind };
                if *a != *b {
                    break *a < *b;
                }
                (rest, text) = (a_rest, b_rest);
            }
        } else {
            rest.len() < text.len()
        };
        (start, end) = if is_before { (start, middle) } else { (middle + 1, end) };
    }
    UNKNOWN
}

pub const fn kind_of_spelling(kinds: &[Kind], spelling: &str) -> usize {
    if let [Kind { index: Some(index), .. }, ..] = kinds {
        search(index.spellings, spelling)
    } else {
        UNKNOWN
    }
}

pub const fn kind_of_variant(kinds: &[Kind], variant: &str) -> usize {
    if let [Kind { index: Some(index), .. }, ..] = kinds {
        search(index.variants, variant)
    } else {
        UNKNOWN
    }
}

/// The symbol of a next token that nothing names.
pub fn unnamed(cursor: &impl Cursor) -> &'static Symbol {
    if cursor.peek().is_some() { &Symbol::Label("another token") } else { &Symbol::End }
}

/// The derive's label for a spelling's variant, or else the spelling.
pub const fn symbol_of_spelling(kinds: &[Kind], kind: usize, spelling: &'static str) -> Symbol {
    if kind < kinds.len() && matches!(kinds[kind].symbol, Symbol::Label(_)) {
        return kinds[kind].symbol;
    }
    Symbol::Spelling(spelling)
}

/// The derive's label or spelling for a variant, or else the pattern as written.
pub const fn symbol_of_variant(kinds: &[Kind], variant: &str, written: &'static str) -> Symbol {
    let kind = kind_of_variant(kinds, variant);
    if kind == UNKNOWN {
        return Symbol::Spelling(written);
    }
    match kinds[kind].symbol {
        Symbol::Spelling(_) if kinds[kind].spellings.is_empty() => Symbol::Spelling(written),
        symbol => symbol,
    }
}

/// A table from kind to power. Kinds that it does not list, or has no room for, get `other`.
pub const fn power_table<P: Copy, const N: usize>(mut powers: &[(usize, P)], other: P) -> [P; N] {
    let mut table = [other; N];
    while let [(kind, power), rest @ ..] = powers {
        if *kind < N {
            table[*kind] = *power;
        }
        powers = rest;
    }
    table
}

#[inline(always)]
pub fn look_up<P: Copy + Into<u32>>(table: &[P], kind: usize, other: u32) -> u32 {
    if kind < table.len() { table[kind].into() } else { other }
}

/// The spelling of a visible ASCII character.
fn symbol_of_character(character: char) -> Option<&'static Symbol> {
    const COUNT: usize = (b'~' - b'!') as usize + 1;
    // Each text is an array of its own, since a constant cannot slice a string before Rust 1.86.
    const TEXTS: &[[u8; 1]; COUNT] = &{
        let (mut texts, mut byte) = ([[0]; COUNT], b'!');
        while byte <= b'~' {
            texts[(byte - b'!') as usize] = [byte];
            byte += 1;
        }
        texts
    };
    static SYMBOLS: [Symbol; COUNT] = {
        let (mut symbols, mut index) = ([Symbol::End; COUNT], 0);
        while index < COUNT {
            if let Ok(text) = core::str::from_utf8(&TEXTS[index]) {
                symbols[index] = Symbol::Spelling(text);
            }
            index += 1;
        }
        symbols
    };
    SYMBOLS.get((character as usize).checked_sub('!' as usize)?)
}
