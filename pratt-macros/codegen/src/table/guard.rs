//! What can be told about a guard without running it.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::code::{is_punct, is_word, starts_with};
use crate::model::{Builtin, Model};

/// The guard is read as conditions joined by `&&`.
#[derive(Clone, Copy, Default)]
pub struct Guard {
    /// A bit for each restriction under which it fails.
    pub barred: u32,
    /// A bit for each restriction without which it fails.
    pub required: u32,
    /// Whether it tests anything else.
    pub is_opaque: bool,
}

impl Guard {
    pub fn add(&mut self, model: &Model, condition: TokenStream) {
        let trees = condition.into_iter().collect::<Vec<_>>();
        // After one of these, an `&&` need not be the outermost operator.
        let is_looser = |index: usize| {
            ["||", ".."].iter().any(|signs| starts_with(&trees[index..], signs))
                || ["if", "match", "return"].iter().any(|word| is_word(&trees[index], word))
        };
        if (0..trees.len()).any(is_looser) {
            self.is_opaque = true;
            return;
        }
        let mut rest = &trees[..];
        while let Some(end) = (0..rest.len()).find(|&index| starts_with(&rest[index..], "&&")) {
            self.add_one(model, &rest[..end]);
            rest = &rest[end + 2..];
        }
        self.add_one(model, rest);
    }

    fn add_one(&mut self, model: &Model, condition: &[TokenTree]) {
        let (bits, name) = match condition {
            [TokenTree::Group(inner)]
                if matches!(inner.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                return self.add(model, inner.stream());
            }
            [TokenTree::Ident(name)] => (&mut self.required, name),
            [not, TokenTree::Ident(name)] if is_punct(not, '!') => (&mut self.barred, name),
            _ => return self.is_opaque = true,
        };
        let mut names = model.restrictions.iter().enumerate();
        match names.find(|(bit, it)| name == *it || *name == Builtin::Restriction(*bit).variable())
        {
            Some((bit, _)) => *bits |= 1 << bit,
            None => self.is_opaque = true,
        }
    }
}
