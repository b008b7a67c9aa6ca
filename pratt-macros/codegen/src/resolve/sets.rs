//! Named sets of tokens. A set stands for the choice of its members, so later stages know of none.

use quote::ToTokens;
use syn::Ident;

use super::pattern;
use crate::ast::{Grammar, Name, Terminal, TokenSet};
use crate::attributes;
use crate::code::{flatten, is_capitalised};
use crate::errors::Errors;

#[derive(Default)]
pub struct Sets(Vec<Set>);

pub struct Set {
    pub name: Ident,
    pub label: Option<String>,
    /// With the members of each set among them in its place.
    pub members: Vec<Terminal>,
}

impl Sets {
    pub fn new(written: &[TokenSet], grammars: &[Grammar], errors: &mut Errors) -> Self {
        let set = |set: &TokenSet| {
            check(set, grammars, errors);
            let mut members = Vec::new();
            gather(written, &mut vec![&set.name], set, &mut members, errors);
            members.retain(|it| binding(it).is_none());
            Set { name: set.name.clone(), label: label(set, errors), members }
        };
        Self(written.iter().map(set).collect())
    }

    /// The set that a token of a rule names, if it is one.
    pub fn find(&self, terminal: &Terminal) -> Option<&Set> {
        self.named(&name_of(terminal)?)
    }

    pub fn named(&self, name: &Ident) -> Option<&Set> {
        self.0.iter().find(|set| set.name == *name)
    }
}

fn name_of(terminal: &Terminal) -> Option<Ident> {
    syn::parse2(terminal.to_token_stream()).ok()
}

/// Adds the members of `set`. `seen` holds the sets so far, the one that is being declared first.
fn gather<'a>(
    all: &'a [TokenSet],
    seen: &mut Vec<&'a Ident>,
    set: &'a TokenSet,
    members: &mut Vec<Terminal>,
    errors: &mut Errors,
) {
    for member in &set.members {
        let name = name_of(member);
        let Some(inner) = all.iter().find(|it| Some(&it.name) == name.as_ref()) else {
            members.push(member.clone());
            continue;
        };
        if inner.name == *seen[0] {
            let name = &inner.name;
            errors.at(member, format!("`{name}` contains itself through this; remove it, or write the full path of a token with that name"));
        } else if !seen.contains(&&inner.name) {
            seen.push(&inner.name);
            gather(all, seen, inner, members, errors);
        }
    }
}

fn check(set: &TokenSet, grammars: &[Grammar], errors: &mut Errors) {
    let name = &set.name;
    if !is_capitalised(name) {
        errors.at(name, "a rule would take this name for an operand; start it with a capital");
    } else if grammars.iter().any(|it| it.name == *name) {
        errors.at(name, format!("`{name}` is declared twice; rename one"));
    }
    for field in set.members.iter().filter_map(binding) {
        errors.at(field, format!("a set binds nothing; write `_` here, and `token:{name}` in a rule that needs the token"));
    }
}

/// The first name that the token's pattern binds.
fn binding(member: &Terminal) -> Option<Name> {
    let mut names = Vec::new();
    pattern::read(&flatten(member.to_token_stream()), &mut names);
    names.into_iter().next()
}

fn label(set: &TokenSet, errors: &mut Errors) -> Option<String> {
    let mut label = None;
    for attribute in set.attributes.iter().filter(|it| !it.path().is_ident("doc")) {
        if attribute.path().is_ident("label") {
            label = attributes::label(attribute).map_err(|error| errors.push(error)).ok();
        } else {
            errors.at(attribute, "a set takes doc comments, `#[label]` and `#[cfg]`; remove this");
        }
    }
    label
}
