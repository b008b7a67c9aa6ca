//! The terminals that are made of several tokens, and those that they hide.

use std::collections::BTreeSet;

use super::overlaps::Overlaps;
use crate::model::{Model, TerminalId, Test};

pub struct Joins {
    /// The longest first.
    pub all: Vec<Join>,
    /// The terminals that may match the first token of one.
    pub hidden: BTreeSet<TerminalId>,
}

pub struct Join {
    pub id: TerminalId,
    /// What the parser knows it by. The low bits are its width.
    pub number: usize,
    pub parts: Vec<TerminalId>,
}

impl Joins {
    /// The number of a token that is not joined.
    pub const NONE: usize = 1;

    pub const WIDTH_BITS: usize = 7;

    pub fn new(model: &Model, overlaps: &Overlaps) -> Self {
        let join = |id: TerminalId| {
            let Test::Joined(parts) = &model.terminal(id).test else { return None };
            let number = id.0 * (Self::WIDTH_BITS + 1) + parts.len();
            Some(Join { id, number, parts: parts.clone() })
        };
        let mut all = Vec::<Join>::new();
        for join in model.terminal_ids().filter_map(join) {
            all.insert(all.partition_point(|it| it.parts.len() >= join.parts.len()), join);
        }
        Self { hidden: all.iter().flat_map(|it| overlaps.of(it.parts[0])).copied().collect(), all }
    }
}
