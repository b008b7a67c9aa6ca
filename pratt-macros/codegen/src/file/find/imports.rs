//! What a path means, as far as one file's `use` items tell.

use std::collections::BTreeSet;

use syn::ext::IdentExt;
use syn::{Ident, Item, UseTree};

pub const RUNTIME: &str = "pratt_runtime";
const MACRO: &str = "pratt_grammar";

/// A name that an item brings into scope.
pub struct Import {
    pub name: String,
    pub path: Vec<String>,
}

pub fn word(name: &Ident) -> String {
    name.unraw().to_string()
}

/// A glob is imported as `*`.
pub fn of_item(item: &Item) -> Vec<Import> {
    let mut all = Vec::new();
    match item {
        Item::Use(it) => of_tree(&it.tree, &[], &mut all),
        Item::ExternCrate(it) => {
            let name = it.rename.as_ref().map_or(&it.ident, |(_, name)| name);
            all.push(Import { name: word(name), path: vec![word(&it.ident)] });
        }
        _ => {}
    }
    all
}

fn of_tree(tree: &UseTree, prefix: &[String], all: &mut Vec<Import>) {
    let below = |name: &Ident| {
        let is_same = name == "self" && !prefix.is_empty();
        prefix.iter().cloned().chain((!is_same).then(|| word(name))).collect::<Vec<_>>()
    };
    match tree {
        UseTree::Path(it) => of_tree(&it.tree, &below(&it.ident), all),
        UseTree::Group(it) => it.items.iter().for_each(|it| of_tree(it, prefix, all)),
        UseTree::Glob(_) => all.push(Import { name: "*".to_owned(), path: prefix.to_vec() }),
        UseTree::Rename(it) => all.push(Import { name: word(&it.rename), path: below(&it.ident) }),
        UseTree::Name(it) => {
            let path = below(&it.ident);
            all.extend(path.last().cloned().map(|name| Import { name, path }));
        }
    }
}

/// The imports of each module and block around a place, outermost first. Those of an outer module
/// count too, as they do after `use super::*`.
#[derive(Default)]
pub struct Scopes(pub Vec<Vec<Import>>);

impl Scopes {
    /// Each path that this one may stand for. A name can be imported twice, as a type and a macro.
    fn meanings(&self, path: &[String]) -> Vec<Vec<String>> {
        let (mut open, mut found) = (vec![path.to_vec()], Vec::new());
        // Each import is followed once, since `use super::name` leads to its own name.
        let mut followed = BTreeSet::new();
        while let Some(path) = open.pop() {
            let local = path.iter().take_while(|it| is_relative(it)).count();
            let [first, rest @ ..] = &path[local..] else { continue };
            let is_it = |it: &&Import| it.name == *first;
            let scope = self.0.iter().enumerate().rfind(|(index, scope)| {
                scope.iter().any(|it| is_it(&it)) && followed.insert((*index, first.clone()))
            });
            match scope {
                Some((_, scope)) => {
                    open.extend(scope.iter().filter(is_it).map(|it| [&it.path, rest].concat()));
                }
                None => found.push(path),
            }
        }
        found
    }

    /// If the path is that of `pratt_grammar!`, the crate that has it.
    pub fn grammar_macro(&self, path: &[String]) -> Option<String> {
        self.meanings(path).iter().find_map(|it| match &it[..] {
            [root, name] if name == MACRO && !is_relative(root) => Some(root.clone()),
            [.., name] if name == MACRO => Some(RUNTIME.to_owned()),
            _ => None,
        })
    }

    /// Whether the path is that of this derive, and not of another crate's of the same name.
    pub fn is_token(&self, path: &[String]) -> bool {
        self.meanings(path).iter().any(|it| match &it[..] {
            [name] => name == "Token",
            [root, .., name] => name == "Token" && (is_relative(root) || self.is_runtime(root)),
            [] => false,
        })
    }

    pub fn is_logos(&self, path: &[String]) -> bool {
        self.meanings(path).iter().any(|it| it.last().is_some_and(|name| name == "Logos"))
    }

    /// Whether a file without the macros may have no use for this import.
    pub fn may_serve_macros_alone(&self, path: &[String]) -> bool {
        let is_crate = |it: &Vec<String>| matches!(&it[..], [root] if self.is_runtime(root));
        let is_derive = |it: &Vec<String>| matches!(&it[..], [root, name] if self.is_runtime(root) && name == "Token");
        self.meanings(path).iter().any(|it| is_crate(it) || is_derive(it))
    }

    /// A manifest can rename the crate, and then it is known by its macro.
    fn is_runtime(&self, root: &str) -> bool {
        let gives_macro = |it: &Import| it.path == [root, MACRO] && !is_relative(root);
        root == RUNTIME || self.0.iter().flatten().any(gives_macro)
    }
}

fn is_relative(segment: &str) -> bool {
    ["crate", "self", "super"].contains(&segment)
}
