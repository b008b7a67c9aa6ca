//! Asks the walker whether the parser would read a part of a node as it is meant, and remembers.
//!
//! Context comes from both sides. An operand's minimum reaches down its left edge: with a loose `?`,
//! `a * (b?).c` needs its parentheses and `b?.c` has none. The tokens after an operand reach down its
//! right edge: `a * (not b) + c` needs them and `a * not b` does not.

use alloc::collections::BTreeMap;

use super::route::{Lane, Risk};
use super::shape::{Part, Shape};
use super::syntax::Syntax;
use super::window::{Window, Windows};
use crate::__private::Dynamic;
use crate::__private::table::{End, OperandStep, Step};
use crate::interpret::{Callee, Id, Interner, Judge, Next, Operator, Restrictions, Walk};

/// A node, or the parentheses around one.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// What tells its shape from the others.
    pub id: Id,
    pub shape: &'a Shape,
    pub rank: Option<Dynamic>,
}

impl Subject<'_> {
    #[inline]
    pub fn operator(self) -> Operator {
        let level = self.shape.level.powers.own;
        Operator { level, power: self.rank.map_or(level, Dynamic::power) }
    }

    /// Whether two operators of the `dyn` scale need parentheses between them.
    #[inline]
    fn clashes_with(self, operand: Self) -> bool {
        self.rank.zip(operand.rank).is_some_and(|(outer, inner)| outer.refuses(inner))
    }
}

/// The tokens from some place on, and the restrictions there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outlook {
    pub next: Window,
    /// One of [`Limits::restrictions`].
    pub within: Id,
}

/// A question about the choices before one part of a shape.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Choices {
    shape: Id,
    part: Id,
    lane: Lane,
    outlook: Outlook,
}

/// A question about the loop in which an operand has been built.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Exit {
    end: usize,
    minimum: u32,
    outlook: Outlook,
}

pub struct Limits<'a> {
    syntax: &'a Syntax,
    judge: Judge,
    pub windows: Windows<'a>,
    /// The first is that none holds.
    pub restrictions: Interner<Restrictions>,
    risks: BTreeMap<Choices, Option<Risk>>,
    exits: BTreeMap<Exit, Option<u32>>,
}

impl<'a> Limits<'a> {
    #[inline]
    pub fn new(syntax: &'a Syntax) -> Self {
        let (judge, windows) = (Judge::new(syntax.invocation), Windows::new(syntax));
        let (restrictions, risks, exits) =
            (Interner::starting_with(Restrictions::NONE), BTreeMap::new(), BTreeMap::new());
        Self { syntax, judge, windows, restrictions, risks, exits }
    }

    /// The risk in the choices before `part`, unless they must go astray.
    #[inline]
    pub fn risk(&mut self, of: Subject, part: usize, lane: Lane, outlook: Outlook) -> Option<Risk> {
        let Some((route, position)) = of.shape.position(part).filter(|it| it.0.has_choice(it.1))
        else {
            return Some(Risk::default());
        };
        let question = Choices { shape: of.id, part: Id::new(part), lane, outlook };
        *self.risks.entry(question).or_insert_with(|| {
            let tokens = self.windows.tokens(outlook.next);
            let own = of.shape.parts[part..].iter().take(tokens.len());
            let fixed = own.take_while(|part| matches!(part, Part::Token(_))).count();
            let next = Next { tokens: &tokens, fixed, operator: None };
            route.risk(position, lane, next, self.restrictions[outlook.within])
        })
    }

    /// Whether a test may see how the operand at `part` starts. It is not the first part.
    #[inline]
    pub fn watches(&self, shape: &Shape, part: usize) -> bool {
        shape.position(part).is_some_and(|(route, position)| route.has_choice(position))
            || !matches!(shape.parts[part - 1], Part::Token(it) if !self.syntax.is_leading(it))
    }

    /// How many pairs of parentheses can be of use around one node. A second one hides the node from a
    /// test that looks past the first: beside `f '(' ~ '-' …`, the argument `-x` is `f ((-x))`.
    #[inline]
    pub fn most_pairs(&self, group: &Shape) -> usize {
        let is_leading =
            |part: &Part| matches!(*part, Part::Token(it) if self.syntax.is_leading(it));
        if group.parts.iter().any(is_leading) { self.syntax.reach } else { 1 }
    }

    /// The doubts about `child` as this operand of `parent`, unless the parser must refuse it or go on
    /// with it. Parentheses around it do not stop the loop: `not (a) + b` is still `not (a + b)`.
    #[inline]
    pub fn as_operand(
        &mut self,
        parent: Subject,
        operand: &OperandStep,
        child: Subject,
        outlook: Outlook,
    ) -> Option<u32> {
        if operand.edge != 0 && parent.clashes_with(child) {
            return None;
        }
        child.shape.ends.iter().try_fold(0, |doubts, &end| {
            if self.judge.refuses(operand, self.end(end)?.class) {
                return None;
            }
            Some(self.exit(end, operand.minimum, outlook)?.max(doubts))
        })
    }

    /// The same for a left operand.
    #[inline]
    pub fn as_left(&self, parent: Subject, child: Subject, next: Window) -> Option<u32> {
        let gate = parent.shape.gate.as_ref().filter(|_| !parent.clashes_with(child))?;
        child.shape.ends.iter().try_fold(0, |doubts, &end| {
            let end = self.end(end)?;
            if self.judge.refuses_left(self.syntax.index, gate, end.class) {
                return None;
            }
            let next = self.windows.tokens(next).first().copied();
            Some(u32::from(self.judge.may_end_expression(end, next)).max(doubts))
        })
    }

    /// The doubts that a loop with this minimum returns after the step `end`, if it can.
    #[inline]
    fn exit(&mut self, end: usize, minimum: u32, outlook: Outlook) -> Option<u32> {
        *self.exits.entry(Exit { end, minimum, outlook }).or_insert_with(|| {
            let callee = Callee::new(self.syntax.index, minimum, self.restrictions[outlook.within]);
            let (tokens, operator) =
                (self.windows.tokens(outlook.next), self.windows.operator(outlook.next));
            let next = Next { tokens: &tokens, fixed: 0, operator };
            let passage = Walk::new(self.syntax.invocation, callee, end).advance(next);
            passage.ends.iter().map(|it| it.doubts).min()
        })
    }

    #[inline]
    fn end(&self, step: usize) -> Option<&'static End> {
        if let Step::End(end) = &self.syntax.invocation.steps[step] { Some(end) } else { None }
    }
}
