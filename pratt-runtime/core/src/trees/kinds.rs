//! What `#[derive(Token)]` would write for [`Tree`](super::Tree). This crate depends on no macro.

use crate::__private::{Index, Kind};
use crate::Symbol;

pub(super) const fn labelled(label: &'static str) -> Kind {
    Kind {
        spellings: &[],
        ambiguous: false,
        may_read_on: false,
        symbol: Symbol::Label(label),
        index: None,
    }
}

pub(super) const fn spelt(spellings: &'static [&'static str; 1]) -> Kind {
    Kind {
        spellings,
        ambiguous: false,
        may_read_on: false,
        symbol: Symbol::Spelling(spellings[0]),
        index: None,
    }
}

pub(super) const fn indexed<const N: usize>(
    mut kinds: [Kind; N],
    index: &'static Index,
) -> [Kind; N] {
    kinds[0].index = Some(index);
    kinds
}

/// The entries in the order of an [`Index`]. A constant cannot call `sort`.
pub(super) const fn sorted<const N: usize>(
    mut entries: [(&'static str, usize); N],
) -> [(&'static str, usize); N] {
    let mut next = 1;
    while next < N {
        let (entry, mut at) = (entries[next], next);
        while at > 0 && is_before(entry.0.as_bytes(), entries[at - 1].0.as_bytes()) {
            entries[at] = entries[at - 1];
            at -= 1;
        }
        entries[at] = entry;
        next += 1;
    }
    entries
}

const fn is_before(a: &[u8], b: &[u8]) -> bool {
    match (a, b) {
        _ if a.len() != b.len() => a.len() < b.len(),
        ([a, a_rest @ ..], [b, b_rest @ ..]) => *a < *b || *a == *b && is_before(a_rest, b_rest),
        _ => false,
    }
}
