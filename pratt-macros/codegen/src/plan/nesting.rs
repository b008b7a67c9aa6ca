//! Which operands count as a level of nesting.

use std::collections::BTreeSet;

use crate::model::{Grammar, GrammarId, Model, Step, descendants};

/// A grammar always counts. A helper adds one frame to a level that is counted elsewhere, unless it
/// closes a circle of helpers: so a round of any circle counts, and seldom more than once.
pub struct Nesting {
    /// Each caller, with the helper that it calls.
    closing: BTreeSet<[GrammarId; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Unseen,
    Entered,
    Left,
}

impl Nesting {
    pub fn new(model: &Model) -> Self {
        let mut nesting = Self { closing: BTreeSet::new() };
        let mut visits = vec![Visit::Unseen; model.grammars.len()];
        for grammar in &model.grammars {
            nesting.visit(model, grammar, &mut visits);
        }
        nesting
    }

    pub fn counts(&self, caller: &Grammar, target: &Grammar) -> bool {
        !target.is_helper || self.closing.contains(&[caller.id, target.id])
    }

    fn visit(&mut self, model: &Model, caller: &Grammar, visits: &mut [Visit]) {
        if visits[caller.id.0] != Visit::Unseen {
            return;
        }
        visits[caller.id.0] = Visit::Entered;
        let steps = caller.rules.iter().flat_map(|rule| descendants(&rule.steps));
        let targets = steps.filter_map(Step::operand).map(|it| model.grammar(it.grammar));
        for helper in targets.filter(|it| it.is_helper) {
            self.visit(model, helper, visits);
            if visits[helper.id.0] == Visit::Entered {
                self.closing.insert([caller.id, helper.id]);
            }
        }
        visits[caller.id.0] = Visit::Left;
    }
}
