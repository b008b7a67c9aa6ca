//! Lets a `do` that can fail replace the rule's names.
//!
//! Such an action runs in a closure, which keeps whatever it moves. So the closure gives the new
//! values back, and they are assigned outside it.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::code::{flatten, is_punct, is_word, starts_with};
use crate::model::{Action, Count, Rule, Step, StepKind, descendants};
use crate::rust;

pub fn settle(rule: &mut Rule) {
    let inner = descendants(&rule.steps).into_iter().flat_map(Step::names);
    let names = rule.left_name().into_iter().chain(inner).filter(|it| it.mutability.is_some());
    let mutable = names.map(|it| it.ident.clone()).collect();
    let mut walk = Walk { mutable, later: rule.action.mentions.clone() };
    walk.steps(&mut rule.steps, false);
}

/// Goes through a rule from its end.
struct Walk {
    mutable: BTreeSet<Ident>,
    /// What the code after the step at hand mentions.
    later: BTreeSet<String>,
}

impl Walk {
    fn steps(&mut self, steps: &mut [Step], repeats: bool) {
        for step in steps.iter_mut().rev() {
            match &mut step.kind {
                StepKind::Action(action) if action.code.may_exit => self.action(action, repeats),
                StepKind::Group(group) => {
                    self.later.extend(group.action.iter().flat_map(|it| it.mentions.clone()));
                    self.steps(&mut group.steps, repeats || group.count != Count::Optional);
                }
                _ => {}
            }
            self.later.extend(step.code().into_iter().flat_map(|it| it.mentions.clone()));
        }
    }

    fn action(&self, Action { code, assigned, .. }: &mut Action, repeats: bool) {
        let block = &code.tokens;
        // This form needs no old value, so it also works for a name that an earlier action has moved.
        if let Some((name, value)) =
            only_assignment(block).filter(|it| self.mutable.contains(&it.0))
        {
            code.tokens = quote!(((), #value));
            assigned.push(name);
        } else if !has(block.clone(), &returns_a_value) {
            let is_needed = |name: &&Ident| repeats || self.later.contains(&name.to_string());
            let is_assigned = |name: &&Ident| has(block.clone(), &|it| assigns(it, name));
            assigned.extend(self.mutable.iter().filter(is_needed).filter(is_assigned).cloned());
            if !assigned.is_empty() {
                code.tokens = quote!((#block, #(#assigned),*));
            }
        }
    }
}

/// The parts of a block that is only `name = value`.
fn only_assignment(block: &TokenStream) -> Option<(Ident, TokenStream)> {
    let [TokenTree::Group(braces)] = &flatten(block.clone())[..] else { return None };
    let trees: Vec<_> = braces.stream().into_iter().collect();
    let trees = trees.split_last().filter(|it| is_punct(it.0, ';')).map_or(&trees[..], |it| it.1);
    let [target, _, value @ ..] = trees else { return None };
    let [TokenTree::Ident(name)] = &flatten(target.clone().into())[..] else { return None };
    (is_equals(&trees[1..]) && rust::expressions(value)?.len() == 1)
        .then(|| (name.clone(), quote!(#(#value)*)))
}

/// Whether the trees, or those of any group among them, pass `test`.
fn has(tokens: TokenStream, test: &dyn Fn(&[TokenTree]) -> bool) -> bool {
    let trees = flatten(tokens);
    test(&trees)
        || trees.iter().any(|it| matches!(it, TokenTree::Group(it) if has(it.stream(), test)))
}

fn assigns(trees: &[TokenTree], name: &Ident) -> bool {
    (0..trees.len()).any(|index| {
        let is_other = |it: &_| is_punct(it, '.') || is_word(it, "let") || is_word(it, "mut");
        matches!(&trees[index], TokenTree::Ident(it) if it == name)
            && is_equals(&trees[index + 1..])
            && !trees[..index].last().is_some_and(is_other)
    })
}

fn is_equals(trees: &[TokenTree]) -> bool {
    starts_with(trees, "=") && !starts_with(trees, "==") && !starts_with(trees, "=>")
}

/// A `return Ok(…)` would give no names back.
fn returns_a_value(trees: &[TokenTree]) -> bool {
    trees.windows(2).any(|it| is_word(&it[0], "return") && !is_word(&it[1], "Err"))
}
