//! Every operand of every rule, with what comes after it.

use std::collections::BTreeMap;

use super::calls::Calls;
use super::first::Firsts;
use super::follow::Follow;
use crate::model::{
    Count, GrammarId, LOOSEST, Minimum, Model, Operand, Power, Rule, Step, StepKind,
};

pub struct Use<'m> {
    pub owner: GrammarId,
    pub rule: &'m Rule,
    pub operand: &'m Operand,
    pub follow: Follow<'m>,
}

/// Grammars and helpers, each with the lowest minimum that it is parsed at.
pub type Tails = BTreeMap<GrammarId, Power>;

pub struct Operands<'m> {
    model: &'m Model,
    pub uses: Vec<Use<'m>>,
    /// For each grammar and helper, what its rules can end with: directly, or through helpers.
    pub tails: Vec<Tails>,
}

impl<'m> Operands<'m> {
    pub fn new(model: &'m Model, calls: &Calls, firsts: &Firsts<'m>) -> Self {
        let count = model.grammars.len();
        let mut this = Self { model, uses: Vec::new(), tails: vec![Tails::new(); count] };
        let mut last = vec![Vec::new(); count];
        for grammar in &model.grammars {
            for rule in &grammar.rules {
                visit(&rule.steps, &Follow::default(), firsts, &mut |operand, follow| {
                    last[grammar.id.0].extend(follow.required.is_empty().then_some(operand));
                    this.uses.push(Use { owner: grammar.id, rule, operand, follow });
                });
            }
        }
        calls.settle(|id| {
            let mut tails = Tails::new();
            for (tail, minimum) in last[id.0].iter().flat_map(|it| this.tails_of(it)) {
                let known = tails.entry(tail).or_insert(minimum);
                *known = minimum.min(*known);
            }
            std::mem::replace(&mut this.tails[id.0], tails) != this.tails[id.0]
        });
        this
    }

    /// The operand's own grammar, and if that is a helper, those that it can end with.
    pub fn tails_of(&self, operand: &Operand) -> impl Iterator<Item = (GrammarId, Power)> {
        let id = operand.grammar;
        let minimum = if let Minimum::Fixed(power) = operand.minimum { power } else { LOOSEST };
        let inner = self.model.grammar(id).is_helper.then_some(&self.tails[id.0]);
        inner.into_iter().flatten().map(|(&id, &power)| (id, power)).chain([(id, minimum)])
    }
}

fn visit<'m>(
    steps: &'m [Step],
    follow: &Follow<'m>,
    firsts: &Firsts<'m>,
    found: &mut impl FnMut(&'m Operand, Follow<'m>),
) {
    for (step, follow) in steps.iter().zip(follow.of_each(steps, firsts)) {
        match &step.kind {
            StepKind::Operand(operand) => found(operand, follow),
            StepKind::Group(group) => {
                let again = match group.separator.first() {
                    Some(separator) => firsts.of_step(separator).starts,
                    None if group.count == Count::Optional => Vec::new(),
                    None => firsts.of_steps(&group.steps).starts,
                };
                visit(&group.steps, &follow.before_optional(&again), firsts, found);
            }
            StepKind::Token(_) | StepKind::Action(_) => {}
        }
    }
}
