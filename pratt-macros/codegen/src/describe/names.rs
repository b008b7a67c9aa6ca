//! The names of productions. No two in a file are alike, and none is a token's.

use std::collections::BTreeSet;

use syn::ext::IdentExt;

use crate::graph::{Grammar, Graph};

pub struct Names {
    pub whole: String,
    /// One for each level, and then that of the atoms.
    pub levels: Vec<String>,
}

#[derive(Default)]
pub struct Namer {
    taken: BTreeSet<String>,
    has_named_levels: bool,
}

impl Namer {
    /// Those of each grammar and helper. The levels of the file's first grammar go by their own
    /// names, and a later one's as `Pattern.atom`.
    pub fn names(&mut self, graph: &Graph) -> Vec<Names> {
        let tokens = graph.terminals.iter().filter(|it| !it.is_spelt).filter_map(|it| it.variant());
        self.taken.extend(tokens.map(|it| it.unraw().to_string()));
        let wholes: Vec<_> = graph.grammars.iter().map(|it| self.fresh(&it.title())).collect();
        let names = |(grammar, whole): (&Grammar, String)| {
            let mut levels = Vec::new();
            if !grammar.is_helper {
                let owner = if self.has_named_levels { whole.as_str() } else { "" };
                self.has_named_levels = true;
                let words = (0..=grammar.levels.len()).map(|index| level(grammar, index));
                levels.extend(words.map(|word| self.fresh(&format!("{owner} {word}"))));
            }
            Names { whole, levels }
        };
        graph.grammars.iter().zip(wholes).map(names).collect()
    }

    /// The words of the text, joined by dots: `List<Item, ",">` is `List.Item`.
    fn fresh(&mut self, text: &str) -> String {
        let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        let stem = words.filter(|it| !it.is_empty()).collect::<Vec<_>>().join(".");
        let (mut name, mut number) = (stem.clone(), 1);
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}.{number}");
        }
        name
    }
}

/// The atoms come after the last level.
pub fn level(grammar: &Grammar, index: usize) -> String {
    grammar.levels.get(index).map_or("atom".to_owned(), |it| it.name.unraw().to_string())
}
