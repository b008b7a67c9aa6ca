//! What can be told about a pattern without knowing its types.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use crate::code::text;

/// A pattern without bindings.
pub struct Pattern {
    pub tokens: TokenStream,
    pub shape: Shape,
}

pub enum Shape {
    /// `_`
    Any,
    /// `..`, among fields.
    Rest,
    /// A character or a byte, or a range of them.
    Points(Range<u32>),
    /// Any other literal.
    Literal,
    Macro {
        path: String,
        arguments: String,
    },
    Or(Vec<Pattern>),
    /// A path, and perhaps fields. It may be a constant or a struct too.
    Variant {
        path: String,
        name: Ident,
        fields: Fields,
    },
    Other,
}

pub enum Fields {
    None,
    Unnamed(Vec<Pattern>),
    /// Without any `..`.
    Named(Vec<(String, Pattern)>),
}

impl Pattern {
    pub const fn is_any(&self) -> bool {
        matches!(self.shape, Shape::Any | Shape::Rest)
    }

    pub fn is_alike(&self, other: &Self) -> bool {
        text(&self.tokens) == text(&other.tokens)
    }

    pub const fn variant(&self) -> Option<&Ident> {
        if let Shape::Variant { name, .. } = &self.shape { Some(name) } else { None }
    }

    /// Whether it matches a variant whatever its fields.
    pub fn is_whole_variant(&self) -> bool {
        let Shape::Variant { fields, .. } = &self.shape else { return false };
        match fields {
            Fields::None => true,
            Fields::Unnamed(all) => all.iter().all(Self::is_any),
            Fields::Named(all) => all.iter().all(|(_, field)| field.is_any()),
        }
    }

    /// Whether it matches every value that `narrow` does. Errs on the side of no.
    pub fn covers(&self, narrow: &Self) -> bool {
        match (&self.shape, &narrow.shape) {
            (Shape::Any, _) => true,
            (Shape::Points(a), Shape::Points(b)) => a.start <= b.start && b.end <= a.end,
            (_, Shape::Or(cases)) => cases.iter().all(|it| self.covers(it)),
            (Shape::Or(cases), _) => cases.iter().any(|it| it.covers(narrow)),
            (
                Shape::Variant { path, fields, .. },
                Shape::Variant { path: its, fields: own, .. },
            ) => path == its && fields.cover(own),
            _ => self.is_alike(narrow),
        }
    }

    /// Whether one value may match both. Errs on the side of yes.
    pub fn may_overlap(&self, other: &Self) -> bool {
        match (&self.shape, &other.shape) {
            (Shape::Points(a), Shape::Points(b)) => a.start < b.end && b.start < a.end,
            (Shape::Literal, Shape::Literal) => self.is_alike(other),
            (Shape::Literal, Shape::Points(it)) | (Shape::Points(it), Shape::Literal) => {
                it.len() > 1
            }
            // One macro names different tokens by different arguments, as in `T![+]` and `T![-]`.
            (Shape::Macro { path, arguments }, Shape::Macro { path: its, arguments: own }) => {
                path != its || arguments == own
            }
            (
                Shape::Variant { name, fields, .. },
                Shape::Variant { name: its, fields: own, .. },
            ) => name == its && fields.may_overlap(own),
            _ => true,
        }
    }
}

impl Fields {
    fn cover(&self, narrow: &Self) -> bool {
        match (self, narrow) {
            (Self::None, Self::None) => true,
            (Self::Unnamed(a), Self::Unnamed(b)) => {
                a.iter().all(Pattern::is_any)
                    || a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.covers(b))
            }
            (Self::Named(a), Self::Named(b)) => a
                .iter()
                .all(|(name, a)| a.is_any() || b.iter().any(|(its, b)| name == its && a.covers(b))),
            _ => false,
        }
    }

    fn may_overlap(&self, other: &Self) -> bool {
        let (Self::Unnamed(a), Self::Unnamed(b)) = (self, other) else { return true };
        a.len() != b.len()
            || a.iter().chain(b).any(|it| matches!(it.shape, Shape::Rest))
            || a.iter().zip(b).all(|(a, b)| a.may_overlap(b))
    }
}

impl ToTokens for Pattern {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
