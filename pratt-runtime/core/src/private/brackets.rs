//! Which variants are brackets. The macro decides this by the same rule for the spellings that it sees.

use super::{Kind, kind_of_variant};

/// A spelling of the variant, or an empty text.
pub const fn spelling_of_variant(kinds: &[Kind], variant: &str) -> &'static str {
    let kind = kind_of_variant(kinds, variant);
    match if kind < kinds.len() { kinds[kind].spellings } else { &[] } {
        [first, ..] => first,
        [] => "",
    }
}

/// The closer that this spelling waits for, if it is an opener such as `(` or `#[`.
const fn closer_of(text: &str) -> Option<u8> {
    match text.as_bytes() {
        [b')' | b']' | b'}', ..] => None,
        [.., b'('] => Some(b')'),
        [.., b'['] => Some(b']'),
        [.., b'{'] => Some(b'}'),
        _ => None,
    }
}

pub const fn is_opener(text: &str) -> bool {
    closer_of(text).is_some()
}

pub const fn is_closer(text: &str) -> bool {
    !matches!(text.as_bytes(), [.., b'(' | b'[' | b'{'])
        && matches!(text.as_bytes(), [b')' | b']' | b'}', ..])
}

/// Whether the two ends of a rule look like a pair, as `begin` and `end` or `<` and `>` do, and not like
/// a statement's keyword and its terminator. The text of a token without a spelling is empty.
pub const fn is_enclosure(opener: &str, closer: &str) -> bool {
    match closer.as_bytes() {
        [b';' | b',' | b'.' | b':' | b'\n' | b'\r', ..] => false,
        [] => opener.is_empty(),
        closer => is_word(closer) || !is_word(opener.as_bytes()),
    }
}

const fn is_word(mut text: &[u8]) -> bool {
    while let [first, rest @ ..] = text {
        if first.is_ascii_alphabetic() {
            return true;
        }
        text = rest;
    }
    false
}

pub const fn has_pair(mut pairs: &[[&str; 2]]) -> bool {
    while let [[opener, closer], rest @ ..] = pairs {
        if matches!(closer_of(opener), Some(it) if is_closer(closer) && closer.as_bytes()[0] == it)
        {
            return true;
        }
        pairs = rest;
    }
    false
}
