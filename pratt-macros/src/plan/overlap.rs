//! Whether two different terminals may match one token, so that the order of their tests matters.

use quote::ToTokens;
use syn::Pat;

use crate::model::{Model, TerminalId, Test};

/// Errs on the side of yes.
pub fn may_overlap(model: &Model, a: TerminalId, b: TerminalId) -> bool {
    let (first, second) = (model.terminal(a), model.terminal(b));
    match (&first.test, &second.test) {
        _ if a == b => true,
        // They have different spellings.
        _ if first.condition.is_some() && second.condition.is_some() => false,
        (Test::Pattern(a), Test::Pattern(b)) => patterns(a, b),
        // The expansion asserts that no spelling shares its variant with another terminal.
        (Test::Spelling(_), Test::Spelling(_)) => false,
        (Test::Spelling(_), _) => second.variant().is_none(),
        (_, Test::Spelling(_)) => first.variant().is_none(),
    }
}

/// Whether `a` is `b`, or a part of it, with a guard in `tokens`.
pub fn adds_guard(model: &Model, a: TerminalId, b: TerminalId) -> bool {
    let (guarded, plain) = (model.terminal(a), model.terminal(b));
    let (Test::Pattern(first), Test::Pattern(second)) = (&guarded.test, &plain.test) else {
        return false;
    };
    let is_alike = first.to_token_stream().to_string() == second.to_token_stream().to_string();
    guarded.condition.is_some()
        && plain.condition.is_none()
        && (is_alike || plain.is_whole_variant() && patterns(first, second))
}

fn patterns(a: &Pat, b: &Pat) -> bool {
    match (a, b) {
        (Pat::Lit(a), Pat::Lit(b)) => {
            a.to_token_stream().to_string() == b.to_token_stream().to_string()
        }
        (Pat::Range(range), Pat::Lit(literal)) | (Pat::Lit(literal), Pat::Range(range)) => {
            let ends = (
                range.start.as_deref().and_then(character),
                range.end.as_deref().and_then(character),
            );
            match (ends, &literal.lit) {
                ((Some(low), Some(high)), syn::Lit::Char(it)) => (low..=high).contains(&it.value()),
                _ => true,
            }
        }
        _ if variant(a).zip(variant(b)).is_some_and(|(a, b)| a != b) => false,
        (Pat::TupleStruct(a), Pat::TupleStruct(b)) if a.elems.len() == b.elems.len() => {
            let has_rest = a.elems.iter().chain(&b.elems).any(|it| matches!(it, Pat::Rest(_)));
            has_rest || a.elems.iter().zip(&b.elems).all(|(a, b)| patterns(a, b))
        }
        _ => true,
    }
}

fn character(expression: &syn::Expr) -> Option<char> {
    match expression {
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Char(it), .. }) => Some(it.value()),
        _ => None,
    }
}

fn variant(pattern: &Pat) -> Option<&syn::Ident> {
    let path = match pattern {
        Pat::Ident(it) => return Some(&it.ident),
        Pat::Path(it) => &it.path,
        Pat::Struct(it) => &it.path,
        Pat::TupleStruct(it) => &it.path,
        _ => return None,
    };
    path.segments.last().map(|segment| &segment.ident)
}
