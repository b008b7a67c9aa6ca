//! Takes out of the user's items what only the macros understand.

use std::ops::Range;

use proc_macro2::TokenTree;
use syn::spanned::Spanned;
use syn::{Attribute, Data, Item, Meta, UseTree};

use super::edits::Edits;
use crate::code::show;
use crate::file::cfg::{all_of, cfg_attr};
use crate::file::find::{Derive, Import, RUNTIME, derived};
use crate::file::source::{Source, each_list, lex};

const CORE: &str = "pratt_core";

/// rustfmt might lay out an item differently after an edit, and then the file would be stale.
const SKIP: &str = "#[rustfmt::skip]";

pub fn import(source: &Source, Import { item, macros, may_be_unused }: &Import, edits: &mut Edits) {
    let place = item.span().byte_range();
    if let Item::Use(it) = item
        && prune_tree(&it.tree, macros, edits) == Fate::Goes
    {
        return edits.remove(place);
    }
    if *may_be_unused {
        add_attribute(source, &place, "#[allow(unused_imports)]", edits);
    }
    if !macros.is_empty() || source.text[place.clone()].contains('\n') {
        add_attribute(source, &place, SKIP, edits);
    }
}

/// Puts it before the item, unless the item has it.
fn add_attribute(source: &Source, item: &Range<usize>, attribute: &str, edits: &mut Edits) {
    let head = source.text[item.clone()].split('{').next().unwrap_or_default();
    if !head.contains(attribute) {
        edits.insert(item.start, format!("{attribute}\n{}", source.indentation(item.start)));
    }
}

/// Whether the caller is to remove the whole.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Stays,
    Goes,
}

impl Fate {
    const fn goes_if(condition: bool) -> Self {
        if condition { Self::Goes } else { Self::Stays }
    }
}

fn prune_list<T: Spanned>(
    members: &[T],
    edits: &mut Edits,
    mut prune: impl FnMut(&T, &mut Edits) -> Fate,
) -> Fate {
    let goes: Vec<_> = members.iter().map(|it| prune(it, edits) == Fate::Goes).collect();
    edits.remove_members(&members.iter().map(Spanned::span).collect::<Vec<_>>(), &goes);
    Fate::goes_if(!goes.is_empty() && !goes.contains(&false))
}

fn prune_tree(tree: &UseTree, macros: &[String], edits: &mut Edits) -> Fate {
    match tree {
        UseTree::Path(it) => prune_tree(&it.tree, macros, edits),
        UseTree::Name(it) => Fate::goes_if(macros.iter().any(|name| it.ident == name)),
        UseTree::Rename(it) => Fate::goes_if(macros.iter().any(|name| it.rename == name)),
        UseTree::Glob(_) => Fate::Stays,
        UseTree::Group(it) => {
            let members = Vec::from_iter(&it.items);
            prune_list(&members, edits, |it, edits| prune_tree(it, macros, edits))
        }
    }
}

pub fn derive(source: &Source, derive: &Derive, edits: &mut Edits) {
    add_attribute(source, &derive.item.span().byte_range(), SKIP, edits);
    let mut attributes: Vec<&Attribute> = derive.item.attrs.iter().collect();
    if let Data::Enum(data) = &derive.item.data {
        attributes.extend(data.variants.iter().flat_map(|it| &it.attrs));
    }
    for attribute in attributes {
        if prune_attribute(&attribute.meta, derive, edits) == Fate::Goes {
            edits.remove(attribute.span().byte_range());
        }
    }
}

fn prune_attribute(meta: &Meta, derive: &Derive, edits: &mut Edits) -> Fate {
    if let Some((_, inner)) = cfg_attr(meta) {
        return prune_list(&inner, edits, |it, edits| prune_attribute(it, derive, edits));
    }
    match meta.path().get_ident().map(ToString::to_string).as_deref() {
        Some("derive") => {
            let own = derive.token.path.span().byte_range();
            prune_list(&derived(meta), edits, |it, _| Fate::goes_if(it.span().byte_range() == own))
        }
        Some("token") => {
            let Some(logos) = &derive.logos else { return Fate::Goes };
            if let Some(condition) = all_of(logos.conditions.iter().map(show).collect()) {
                let place = meta.span().byte_range();
                edits.insert(place.start, format!("cfg_attr({condition}, "));
                edits.insert(place.end, ")");
            }
            Fate::Stays
        }
        Some("label" | "pratt") => Fate::Goes,
        _ => Fate::Stays,
    }
}

/// The text with `pratt_core` for `pratt_runtime`, in its code and in the paths of its doc comments.
pub fn renamed(text: &str) -> String {
    let mut edits = Edits::new(text);
    let path = format!("{RUNTIME}::");
    each_list(lex(text).unwrap_or_default(), &mut |trees| {
        for tree in trees {
            match tree {
                TokenTree::Ident(name) if name == RUNTIME => {
                    edits.replace(name.span().byte_range(), CORE);
                }
                TokenTree::Literal(it) if it.to_string().contains(&path) => {
                    let place = it.span().byte_range();
                    if text[place.clone()].starts_with('/') {
                        let comment = text[place.clone()].replace(&path, &format!("{CORE}::"));
                        edits.replace(place, comment);
                    }
                }
                _ => {}
            }
        }
    });
    edits.apply()
}
