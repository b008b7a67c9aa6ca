//! The instructions, and where each part of the graph is among them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, Range};

use crate::graph::{Moves, Point, RuleId, StepId, TerminalId, YieldSet};

pub type Address = usize;

/// The address of [`Instruction::Return`]. Each [`Instruction::Yield`] follows it, in order.
pub const RETURN: Address = 0;

pub struct Flow {
    pub instructions: Vec<Instruction>,
    /// One for each grammar.
    pub entries: Vec<Entry>,
    /// Where a choice leads to hidden rules alone.
    pub hidden: BTreeSet<Address>,
    pub(super) rules: BTreeMap<RuleId, Range<Address>>,
    pub(super) points: BTreeMap<Point, Address>,
}

/// Where a grammar's two choices are.
#[derive(Clone, Copy)]
pub struct Entry {
    pub operand: Address,
    /// `RETURN`, if it has no operators.
    pub operator: Address,
}

/// One leads to the next, unless it says otherwise.
pub enum Instruction {
    /// With some or all of its choices. If it has a guard, `~` or `&`, a choice has tested those already.
    Token(StepId, Vec<TerminalId>),
    Operand(StepId),
    /// One of the graph's `yields`. It is tested, and never run.
    Yield(usize),
    /// A `do`.
    Do(Moves),
    /// The action of a group or a rule.
    Build(Moves),
    Choice(Choice),
    /// An operator applies if the level of this rule is tight enough. Otherwise the operand is complete.
    Gate(RuleId, Address),
    Jump(Address),
    /// It leads to the grammar's choice of an operator.
    End(RuleId),
    /// The operand is complete.
    Return,
}

pub struct Choice {
    pub arms: Vec<Arm>,
    /// Where it leads if no arm is taken. Without one, that is an error.
    pub otherwise: Option<Address>,
}

pub struct Arm {
    /// It is taken if the input can start one of these tokens and operands.
    pub starts: Vec<Address>,
    /// Unless it is empty, the next token must be one of these too.
    pub only: Vec<TerminalId>,
    /// It is not taken if the input starts with one of these, and that is yielded.
    pub yields: YieldSet,
    pub then: Address,
    /// What it leads into.
    pub part: Part,
}

/// A rule, or one step of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Part {
    pub rule: RuleId,
    pub step: Option<StepId>,
}

impl Part {
    pub fn rule(rule: RuleId) -> Self {
        Self { rule, step: None }
    }
}

impl Flow {
    pub fn address(&self, point: Point) -> Address {
        self.points[&point]
    }

    /// Where the rule is written out, from its first step to its `End`.
    pub fn of_rule(&self, rule: RuleId) -> Range<Address> {
        self.rules[&rule].clone()
    }
}

impl Index<Address> for Flow {
    type Output = Instruction;

    fn index(&self, address: Address) -> &Instruction {
        &self.instructions[address]
    }
}

/// The addresses of these yields.
pub fn yields(set: YieldSet) -> impl Iterator<Item = Address> {
    (0..YieldSet::BITS as usize).filter(move |bit| set >> bit & 1 == 1).map(|bit| RETURN + 1 + bit)
}
