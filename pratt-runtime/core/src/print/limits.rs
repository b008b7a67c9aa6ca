//! Whether the parser would read a part of a node as it is meant.
//!
//! Context comes from both sides. An operand's minimum reaches down its left edge: with a loose `?`,
//! `a * (b?).c` needs its parentheses and `b?.c` has none. The tokens after an operand reach down its
//! right edge: `a * (not b) + c` needs them and `a * not b` does not.

use super::route::Reading;
use super::shape::{Shape, Slot};
use super::syntax::Syntax;
use super::tree::Tree;
use super::window::{Powers, Token};
use crate::__private::Dynamic;
use crate::__private::table::{Binding, OperandStep};
use crate::interpret::{Identity, Judge, Restrictions, Verdict, refuses, refuses_left};

/// A node, or the parentheses around one.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub shape: &'a Shape,
    pub rank: Option<Dynamic>,
}

impl Subject<'_> {
    #[inline]
    pub fn powers(self) -> Powers {
        let level = self.shape.level.powers.own;
        Powers { level, own: self.rank.map_or(level, Dynamic::power) }
    }
}

pub struct Limits<'a> {
    syntax: &'a Syntax,
    tree: &'a Tree,
    /// It takes a guard to hold, unless its token is an ordinary name or literal.
    hopeful: Judge,
    wary: Judge,
}

impl<'a> Limits<'a> {
    #[inline]
    pub fn new(syntax: &'a Syntax, tree: &'a Tree) -> Self {
        let [hopeful, wary] =
            [Verdict::Yes, Verdict::Maybe].map(|guess| Judge::new(syntax.invocation, guess));
        Self { syntax, tree, hopeful, wary }
    }

    #[inline]
    pub fn subject(&self, node: usize) -> Subject<'a> {
        Subject { shape: self.tree.shape(node), rank: self.tree.nodes[node].rank }
    }

    /// How the choices before the part `index` turn out.
    #[inline]
    pub fn reading(
        &self,
        shape: &Shape,
        index: usize,
        next: &[&Identity],
        within: Restrictions,
    ) -> Reading {
        let readings = shape.decisions[index].iter().map(|it| it.read(&self.hopeful, next, within));
        match readings.max() {
            Some(Reading::Doubtful) if shape.is_hand_written => Reading::Right,
            reading => reading.unwrap_or(Reading::Right),
        }
    }

    /// Whether a test may see how the operand at `index`, which is not the first part, starts.
    #[inline]
    pub fn watches(&self, shape: &Shape, index: usize) -> bool {
        !self.syntax.leading.is_empty()
            || !shape.decisions[index].is_empty()
            || shape.parts[index - 1].token().is_none()
    }

    #[inline]
    pub fn minimum(&self, parent: Subject, step: &OperandStep, child: usize) -> u32 {
        match step.binding {
            Binding::Fixed => step.minimum,
            Binding::Dynamic => parent.rank.map_or(step.minimum, Dynamic::right),
            Binding::Given => self.tree.nodes[child].given,
        }
    }

    /// The power with which `next` would go on after an operand, or 0. Parentheses around that operand
    /// change nothing: `not (a) + b` is still `not (a + b)`.
    #[inline]
    pub fn power(&self, first: Token, next: &[&Identity], within: Restrictions) -> u32 {
        let mut power = 0;
        for (arm, gate) in self.wary.operators(self.syntax.index) {
            let verdict = self.wary.arm(arm, next, within);
            let level = &self.syntax.grammar.levels[gate.level];
            match (verdict, first.operator) {
                (Verdict::No, _) => continue,
                (_, Some(known)) if known.level == level.powers.own => return known.own,
                // Its guard must fail, or the token's own rule would not apply either.
                (Verdict::Maybe, Some(_)) => continue,
                _ => power = power.max(level.last_power),
            }
            if self.hopeful.arm(arm, next, within) == Verdict::Yes && !first.identity.is_vague {
                break;
            }
        }
        power
    }

    /// Whether `child` needs parentheses in this slot, whatever stands around its parent.
    #[inline]
    pub fn refuses(&self, parent: Subject, slot: &Slot, child: usize) -> bool {
        let inner = self.subject(child);
        slot.steps.iter().any(|step| {
            let minimum = self.minimum(parent, step, child);
            let refuses = |class| refuses(self.syntax.grammar, step.edge, minimum, class);
            inner.shape.ends.iter().any(|end| refuses(end.class))
                || step.edge != 0 && clash(parent, inner)
        })
    }

    /// The same for a left operand, before the token `next`.
    #[inline]
    pub fn refuses_left(&self, parent: Subject, least: u32, child: usize, next: &Identity) -> bool {
        let (inner, power) = (self.subject(child), parent.shape.level.powers.own);
        clash(parent, inner)
            || inner.shape.ends.iter().any(|end| {
                refuses_left(self.syntax.grammar, power, least, end.class)
                    || end.endings.iter().any(|unless| !next.fits(unless))
            })
    }
}

/// Whether two operators of the `dyn` scale need parentheses between them.
#[inline]
fn clash(parent: Subject, child: Subject) -> bool {
    parent.rank.zip(child.rank).is_some_and(|(outer, inner)| outer.refuses(inner))
}
