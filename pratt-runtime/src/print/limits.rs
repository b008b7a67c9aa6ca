//! What the parser would misread at each node, if no parentheses stood between it and its context.
//!
//! Context comes from both sides. An operand's minimum reaches down its left edge: with a loose `?`,
//! `a * (b?).c` needs its parentheses and `b?.c` has none. The token after an operand reaches down its
//! right edge: `a * (not b) + c` needs them and `a * not b` does not.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::Parentheses;
use super::shape::{Item, Outline, Part, Shape, Slot};
use super::syntax::{Identity, Next, Syntax, Word};
use super::tree::Tree;
use super::walk::Offer;
use crate::__private::Dynamic;
use crate::Associativity;

/// One value for each way in which an operand can start.
#[derive(Clone, Copy, Default)]
pub struct ByStart<T> {
    /// With the first token of its leftmost node.
    pub token: T,
    /// With a parenthesis that the printer adds.
    pub parenthesis: T,
}

impl<T> ByStart<T> {
    fn map<U>(self, change: impl Fn(T) -> U) -> ByStart<U> {
        ByStart { token: change(self.token), parenthesis: change(self.parenthesis) }
    }
}

/// What is ruled out for one node.
#[derive(Clone, Copy)]
pub struct Limits {
    /// It needs parentheses whatever stands around its parent.
    pub is_refused: bool,
    /// Its operator is below the minimum on its left.
    pub is_too_loose: bool,
    /// Whether it would take the token after it.
    pub takes: ByStart<bool>,
    /// The same, once it is in parentheses.
    pub wrapped_takes: ByStart<bool>,
    /// Whether its first token would not be read as the start of this operand.
    pub misleads: ByStart<bool>,
}

/// The token after a node.
#[derive(Clone, Copy)]
struct Follower<'a> {
    next: Next<'a>,
    /// Its power, if it is known to be an operator.
    power: Option<u32>,
}

/// What a node gets from its parent.
#[derive(Clone, Copy, Default)]
struct Context<'a> {
    minimum: u32,
    follower: Option<ByStart<Follower<'a>>>,
    /// The restrictions that may hold.
    restrictions: u32,
    is_refused: bool,
    misleads: ByStart<bool>,
}

struct Survey<'a> {
    syntax: &'a Syntax,
    tree: &'a Tree,
    /// The first token of each node.
    firsts: Vec<&'a Identity>,
    /// The opening parenthesis. It is no terminal if the grammar has none.
    open: &'a Identity,
    /// What could continue a pair of parentheses, as `->` does in `(a) -> b`.
    after_close: &'a [Offer],
}

/// The limits of each node, in order.
pub fn of_nodes(syntax: &Syntax, tree: &Tree, parentheses: Parentheses) -> Vec<Limits> {
    let group = group(syntax, parentheses);
    let nothing = Identity::default();
    let open = group.as_ref().and_then(Shape::first_token).unwrap_or(&nothing);
    let after_close = group.as_ref().map_or(&[][..], |group| &group.tail);
    let mut firsts = alloc::vec![&nothing; tree.nodes.len()];
    for node in (0..firsts.len()).rev() {
        firsts[node] =
            tree.shape(node).first_token().unwrap_or_else(|| firsts[tree.children(node).start]);
    }
    let survey = Survey { syntax, tree, firsts, open, after_close };
    let mut contexts = VecDeque::from([Context::default()]);
    let mut limits = Vec::with_capacity(tree.nodes.len());
    while let Some(context) = contexts.pop_front() {
        limits.push(survey.visit(limits.len(), context, &mut contexts));
    }
    limits
}

/// The shape of a pair of parentheses, which a rule or hand-written code may parse.
fn group(syntax: &Syntax, Parentheses { open, close }: Parentheses) -> Option<Shape> {
    let [open, close] = [open, close].map(|text| Item::Token(syntax.word(text)));
    let shape = |is_hand_written| {
        let items = [open, Item::Operand(None), close].into();
        Shape::new(syntax, syntax.levels.last()?, &Outline { level: None, is_hand_written, items })
    };
    let is_known = |group: &Shape| {
        let next =
            group.first_token().map(|token| Next { token, starts_operand: true, restrictions: 0 });
        open != Item::Token(Word::Other) && next.is_some_and(|next| syntax.can_start_operand(next))
    };
    shape(false).or_else(|| shape(true).filter(is_known))
}

impl Shape {
    fn first_token(&self) -> Option<&Identity> {
        if let Part::Token(token) = &self.parts[0] { Some(token) } else { None }
    }
}

impl<'a> Survey<'a> {
    /// Gives the node's limits, and queues the contexts of its operands.
    fn visit(
        &self,
        node: usize,
        mut context: Context<'a>,
        queue: &mut VecDeque<Context<'a>>,
    ) -> Limits {
        let shape = self.tree.shape(node);
        let is_forced =
            self.tree.nodes[node].is_parenthesized || shape.barred & context.restrictions != 0;
        if is_forced {
            context.restrictions = 0;
        }
        let mut child = self.tree.children(node).start;
        for (index, part) in shape.parts.iter().enumerate() {
            queue.push_back(match part {
                Part::Token(_) => continue,
                Part::Left(least) => self.left_context(node, *least, &context),
                Part::Operand(slot) => {
                    self.slot_context(Operand { node, index, child }, slot, &context)
                }
            });
            child += 1;
        }
        let after = |takes: &dyn Fn(Follower) -> bool| {
            context.follower.map(|it| it.map(takes)).unwrap_or_default()
        };
        let mut misleads = context.misleads;
        misleads.parenthesis |= self.open.terminals.is_empty();
        Limits {
            is_refused: is_forced || context.is_refused,
            is_too_loose: shape.has_left() && self.power(node) < context.minimum,
            takes: after(&|follower| {
                self.syntax.takes(&shape.tail, follower.next)
                    || self.runs_into(node, shape.parts.last(), follower)
            }),
            wrapped_takes: after(&|follower| self.syntax.takes(self.after_close, follower.next)),
            misleads,
        }
    }

    fn left_context(&self, node: usize, least: Option<u32>, outer: &Context<'a>) -> Context<'a> {
        let child = self.tree.children(node).start;
        let (power, inner) = (self.power(node), self.power(child));
        let is_loose = match least {
            Some(least) => inner < least,
            None => self.tree.shape(child).is_strict && inner < power,
        };
        let next = self.after(Operand { node, index: 0, child }, 0);
        Context {
            follower: next.map(|it| it.map(|next| Follower { next, power: Some(power) })),
            is_refused: is_loose || self.clash(node, child),
            misleads: ByStart::default(),
            ..*outer
        }
    }

    fn slot_context(&self, operand: Operand, slot: &Slot, outer: &Context<'a>) -> Context<'a> {
        let Operand { node, index, child } = operand;
        let minimum = self.minimums(node, slot).max().unwrap_or(0);
        let follower = match self.after(operand, slot.restrictions.imposed) {
            Some(next) => Some(next.map(Follower::unknown)),
            None => outer.follower.map(|it| it.map(|follower| follower.inside(slot))),
        };
        let inner = self.tree.shape(child);
        let is_loose = inner.is_strict && self.power(child) + OWN_OPERAND < minimum;
        let before = index.checked_sub(1).map(|index| &self.tree.shape(node).parts[index]);
        let misleads = self.start(child, 0).map(|next| {
            self.syntax.takes(&slot.rivals, next)
                || slot.is_juxtaposed && self.syntax.operator_power(next).is_some()
                || self.runs_into(node, before, Follower::unknown(next))
        });
        Context {
            minimum,
            follower,
            restrictions: slot.restrictions.apply(outer.restrictions),
            is_refused: is_loose || slot.is_edge && self.clash(node, child),
            misleads,
        }
    }

    /// The token after an operand, unless it is the last part of its node.
    fn after(&self, operand: Operand, restrictions: u32) -> Option<ByStart<Next<'a>>> {
        Some(match self.tree.shape(operand.node).parts.get(operand.index + 1)? {
            Part::Token(token) => {
                let next = Next { token, starts_operand: false, restrictions };
                ByStart { token: next, parenthesis: next }
            }
            Part::Left(_) | Part::Operand(_) => self.start(operand.child + 1, restrictions),
        })
    }

    fn start(&self, node: usize, restrictions: u32) -> ByStart<Next<'a>> {
        let tokens = ByStart { token: self.firsts[node], parenthesis: self.open };
        tokens.map(|token| Next { token, starts_operand: true, restrictions })
    }

    /// Whether `part` is an operand that would go on with `follower` as its operator. Parentheses
    /// around the operand do not help: `not (a) + b` is still `not (a + b)`.
    fn runs_into(&self, node: usize, part: Option<&Part>, follower: Follower) -> bool {
        let Some(Part::Operand(slot)) = part else { return false };
        let power = follower.power.or_else(|| self.syntax.power(follower.inside(slot).next));
        power.is_some_and(|power| self.minimums(node, slot).any(|minimum| power >= minimum))
    }

    /// Whether the operator of `child` cannot stand at the edge of that of `node`.
    fn clash(&self, node: usize, child: usize) -> bool {
        let [outer, inner] = [node, child].map(|node| self.tree.shape(node).level);
        let associativity = |node: usize| {
            let declared = self.tree.nodes[node].precedence.map(|it| it.associativity);
            declared.or(outer.associativity)
        };
        let do_not_chain = || {
            associativity(node) == Some(Associativity::None)
                || associativity(node) != associativity(child)
        };
        outer.apart.contains(&inner.name) || self.power(node) == self.power(child) && do_not_chain()
    }

    fn minimums(&self, node: usize, slot: &Slot) -> impl Iterator<Item = u32> {
        let declared = self.dynamic(node).map_or(0, Dynamic::right);
        slot.minimums.iter().map(move |minimum| minimum.unwrap_or(declared))
    }

    fn power(&self, node: usize) -> u32 {
        self.dynamic(node).map_or(self.tree.shape(node).level.power, |dynamic| dynamic.power)
    }

    fn dynamic(&self, node: usize) -> Option<Dynamic> {
        let precedence = self.tree.nodes[node].precedence?;
        Some(Dynamic::new(self.tree.shape(node).level.power, precedence))
    }
}

/// How far the minimum of an operator's own operand can be above its power.
const OWN_OPERAND: u32 = 2;

/// The part `index` of `node`, which holds the node `child`.
#[derive(Clone, Copy)]
struct Operand {
    node: usize,
    index: usize,
    child: usize,
}

impl<'a> Follower<'a> {
    const fn unknown(next: Next<'a>) -> Self {
        Self { next, power: None }
    }

    /// As the operand in `slot` meets it.
    const fn inside(mut self, slot: &Slot) -> Self {
        self.next.restrictions = slot.restrictions.apply(self.next.restrictions);
        self
    }
}
