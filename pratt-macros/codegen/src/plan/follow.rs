//! What can come after a place in a rule: the stuff of expected sets and of recovery.

use std::{ptr, slice};

use super::first::{Beginning, Firsts, Start};
use super::tree::{Node, Shared};
use crate::model::{Step, descendants};

#[derive(Clone, Default)]
pub struct Follow<'m> {
    /// How the optional parts that come next can start.
    pub optional: Vec<Start<'m>>,
    /// How the part after those can start. It is empty if the rule can end instead.
    pub required: Vec<Start<'m>>,
    /// In a step that rules share, that step of each.
    pub shared: Vec<&'m Step>,
}

impl<'m> Follow<'m> {
    /// What follows the place before a part that begins like this.
    fn before(&self, Beginning { starts, nullable }: Beginning<'m>) -> Self {
        if nullable {
            return self.before_optional(&starts);
        }
        Self { optional: Vec::new(), required: starts, shared: self.shared.clone() }
    }

    pub fn before_optional(&self, starts: &[Start<'m>]) -> Self {
        let optional = [starts, &self.optional].concat();
        Self { optional, required: self.required.clone(), shared: self.shared.clone() }
    }

    /// What follows each of `steps`, if this follows the last.
    pub fn of_each(&self, steps: &'m [Step], firsts: &Firsts<'m>) -> Vec<Self> {
        let mut follows = vec![self.clone()];
        for step in steps.iter().skip(1).rev() {
            follows.push(follows[follows.len() - 1].before(firsts.of_step(step)));
        }
        follows.into_iter().rev().collect::<Vec<_>>()
    }

    /// What follows a step that rules share.
    pub fn of_shared(mut last: &Shared<'m>, firsts: &Firsts<'m>) -> Self {
        let shared = last.heads();
        let (mut follow, mut can_end) = (Self { shared, ..Self::default() }, false);
        while let Node::Shared(next) = &last.next
            && next.step.is_skippable()
        {
            follow.optional.extend(firsts.of_step(next.step).starts);
            last = next;
        }
        for thread in &last.threads {
            let beginning = thread.clone().advance().beginning(firsts);
            can_end |= beginning.nullable;
            follow.required.extend(beginning.starts);
        }
        if can_end {
            follow.required.clear();
        }
        follow
    }
}

/// `step` as each rule has it, if it is or lies inside one of the `shared` steps. Else only itself.
pub fn counterparts<'m>(step: &'m Step, shared: &[&'m Step]) -> Vec<&'m Step> {
    let rules = shared.iter().map(|it| descendants(slice::from_ref(*it))).collect::<Vec<_>>();
    match rules.iter().find_map(|all| all.iter().position(|it| ptr::eq(*it, step))) {
        Some(index) => rules.iter().map(|all| all[index]).collect::<Vec<_>>(),
        None => vec![step],
    }
}
