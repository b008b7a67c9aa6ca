//! Puts the rules of each included helper in the place of its name.

use syn::Ident;

use super::walk::{each_target, qualify};
use crate::ast::{Entry, Grammar, Input, Target};
use crate::errors::Errors;

pub fn expand(input: &mut Input, first: &Ident, errors: &mut Errors) {
    let written = &input.grammars.clone();
    for (index, grammar) in input.grammars.iter_mut().enumerate() {
        let (skipped, path, seen) = (&input.skipped, vec![index], Vec::new());
        let mut inclusion =
            Inclusion { written, first, skipped, errors, path, seen, is_whole: true };
        for block in &mut grammar.body.blocks {
            block.entries = inclusion.rules(std::mem::take(&mut block.entries));
        }
        grammar.body.damaged |= !inclusion.is_whole;
        let attributes = inclusion.seen.iter().flat_map(|&it| &written[it].attributes);
        grammar.attributes.extend(attributes.filter(|it| it.path().is_ident("allow")).cloned());
    }
}

struct Inclusion<'a> {
    written: &'a [Grammar],
    first: &'a Ident,
    skipped: &'a [Ident],
    errors: &'a mut Errors,
    /// The grammar that includes, and the helpers that lead to the rules at hand.
    path: Vec<usize>,
    /// A helper that is reached in two ways is included once.
    seen: Vec<usize>,
    is_whole: bool,
}

impl Inclusion<'_> {
    fn rules(&mut self, entries: Vec<Entry>) -> Vec<Entry> {
        let leaves_helper = self.path.len() > 1 && !self.written[self.path[0]].is_helper;
        let mut rules = Vec::new();
        for mut entry in entries {
            if let Entry::Include(target) = &entry {
                rules.extend(self.rules_of(target));
                continue;
            }
            if leaves_helper {
                each_target(&mut entry, &mut |it| qualify(it, self.first, self.written));
            }
            rules.push(entry);
        }
        rules
    }

    fn rules_of(&mut self, target: &Target) -> Vec<Entry> {
        let name = &target.path[0];
        let is_it = |it: &Grammar| it.name == *name && it.is_helper && target.path.len() == 1;
        match self.written.iter().position(is_it) {
            // Each helper of a circle meets it, and only the first reports it.
            Some(index) if self.path.contains(&index) => {
                if self.path.iter().min() == Some(&index) && self.path[0] == index {
                    let title = self.written[index].title();
                    self.errors.at(name, format!("`{title}` includes itself through this; remove it, or move the shared rules to a helper of their own"));
                }
            }
            Some(index) if self.seen.contains(&index) => return Vec::new(),
            Some(index) => {
                let body = &self.written[index].body;
                self.is_whole &= !body.damaged;
                self.seen.push(index);
                self.path.push(index);
                let rules = self.rules(body.blocks[0].entries.clone());
                self.path.pop();
                return rules;
            }
            None if self.skipped.contains(name) => {}
            None => self.errors.at(name, "`..` takes the name of a helper of this invocation; a grammar is used as an operand, as in `e@Name => e`"),
        }
        self.is_whole = false;
        Vec::new()
    }
}
