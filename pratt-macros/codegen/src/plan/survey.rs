//! What is known once the rules are divided, for the decisions and checks that come after.

use super::calls::Calls;
use super::first::Firsts;
use super::operands::Operands;
use super::overlaps::Overlaps;
use super::tree::{Arm, GrammarPlan};
use crate::model::{GrammarId, Model};

#[derive(Clone, Copy)]
pub struct Survey<'a, 'm> {
    pub model: &'m Model,
    pub calls: &'a Calls,
    pub firsts: &'a Firsts<'m>,
    pub overlaps: &'a Overlaps,
    pub operands: &'a Operands<'m>,
    pub plans: &'a [GrammarPlan<'m>],
}

impl<'a, 'm> Survey<'a, 'm> {
    pub fn operators(self, id: GrammarId) -> &'a [Arm<'m>] {
        &self.plans[id.0].operator.arms
    }
}
