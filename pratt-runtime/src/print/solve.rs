//! Picks the fewest parentheses that respect every node's limits.
//!
//! Deciding node by node is not enough. With a loose `?` and a loose `not`, `a * (b?) ^ (not c) + d`
//! needs both its pairs, yet `a * (b? ^ not c) + d` is the same tree with one. So a pass from the
//! leaves counts the pairs inside each node for each way in which it can meet its context, and a pass
//! from the root picks among them. A tie goes to the inner pair.

use alloc::{vec, vec::Vec};

use super::PrintError;
use super::limits::{ByStart, Limits};
use super::shape::Part;
use super::tree::Tree;

/// A number of pairs.
type Cost = u32;

const IMPOSSIBLE: Cost = Cost::MAX;

/// What some text starts with, as the part before it sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Token,
    Parenthesis,
    /// A closing parenthesis or the end of the text, which no node takes.
    Nothing,
}

const STARTS: [Start; 3] = [Start::Token, Start::Parenthesis, Start::Nothing];

/// A cost for each [`Start`].
type Costs = [Cost; 3];

impl Start {
    const fn pick(self, flags: ByStart<bool>) -> bool {
        match self {
            Self::Token => flags.token,
            Self::Parenthesis => flags.parenthesis,
            Self::Nothing => false,
        }
    }
}

/// How a node meets its context.
#[derive(Clone, Copy)]
struct Setting {
    /// Whether the minimum on its left reaches it, with no parenthesis in between.
    is_held: bool,
    follower: Start,
}

impl Setting {
    const WRAPPED: Self = Self { is_held: false, follower: Start::Nothing };
}

/// The pairs inside a node that has none around it, by `is_held`, by follower and by its own start.
type Bare = [[[Cost; 2]; 3]; 2];

struct Solver<'a> {
    tree: &'a Tree,
    limits: &'a [Limits],
    bare: Vec<Bare>,
    /// For each part of one node, the costs of that part and all after it.
    suffixes: Vec<Costs>,
}

/// Whether each node gets parentheses.
pub fn fewest(tree: &Tree, limits: &[Limits]) -> Result<Vec<bool>, PrintError> {
    let bare = vec![[[[IMPOSSIBLE; 2]; 3]; 2]; limits.len()];
    let mut solver = Solver { tree, limits, bare, suffixes: Vec::new() };
    for node in (0..limits.len()).rev() {
        solver.count(node);
        if solver.inside(node).1 == IMPOSSIBLE {
            return Err(tree.inexpressible(node));
        }
    }
    solver.choose()
}

impl Solver<'_> {
    fn count(&mut self, node: usize) {
        let limits = self.limits[node];
        let has_left = self.tree.shape(node).has_left();
        for follower in STARTS.into_iter().filter(|follower| !follower.pick(limits.takes)) {
            for is_held in [false, true] {
                if is_held && limits.is_too_loose {
                    continue;
                }
                // Only a left operand passes the minimum on.
                if !is_held || has_left {
                    self.fill_suffixes(node, Setting { is_held, follower });
                }
                let [token, parenthesis, _] = self.suffixes[0];
                self.bare[node][usize::from(is_held)][follower as usize] = [token, parenthesis];
            }
        }
    }

    fn fill_suffixes(&mut self, node: usize, setting: Setting) {
        let parts = &self.tree.shape(node).parts;
        self.suffixes.clear();
        self.suffixes.resize(parts.len() + 1, [IMPOSSIBLE; 3]);
        self.suffixes[parts.len()][setting.follower as usize] = 0;
        let mut child = self.tree.children(node).end;
        for (index, part) in parts.iter().enumerate().rev() {
            let rest = self.suffixes[index + 1];
            if let Part::Token(_) = part {
                self.suffixes[index][Start::Token as usize] = cheapest(rest).1;
                continue;
            }
            child -= 1;
            for start in [Start::Token, Start::Parenthesis] {
                let costs = self.by_follower(child, index > 0 || setting.is_held, start, rest);
                self.suffixes[index][start as usize] = cheapest(costs).1;
            }
        }
    }

    /// The costs of an operand and the parts after it, by how those start.
    fn by_follower(&self, node: usize, is_held: bool, start: Start, mut rest: Costs) -> Costs {
        for follower in STARTS {
            let total = &mut rest[follower as usize];
            if *total != IMPOSSIBLE {
                let setting = Setting { is_held, follower };
                *total = total.saturating_add(self.best(node, setting, start).cost);
            }
        }
        rest
    }

    /// The cheaper way for a node to start with `start`.
    fn best(&self, node: usize, setting: Setting, start: Start) -> Way {
        let limits = &self.limits[node];
        let mut way = Way { cost: IMPOSSIBLE, is_wrapped: false };
        if start.pick(limits.misleads) {
            return way;
        }
        if !limits.is_refused {
            let by_start = self.bare[node][usize::from(setting.is_held)][setting.follower as usize];
            way.cost = by_start[start as usize];
        }
        if start == Start::Parenthesis && !setting.follower.pick(limits.wrapped_takes) {
            let cost = self.inside(node).1.saturating_add(1);
            if cost < way.cost {
                way = Way { cost, is_wrapped: true };
            }
        }
        way
    }

    /// The best start and cost of a node between parentheses.
    fn inside(&self, node: usize) -> (Start, Cost) {
        let [token, parenthesis] = self.bare[node][0][Start::Nothing as usize];
        cheapest([token, parenthesis, IMPOSSIBLE])
    }

    fn choose(mut self) -> Result<Vec<bool>, PrintError> {
        let whole =
            [Start::Token, Start::Parenthesis].map(|it| self.best(0, Setting::WRAPPED, it).cost);
        let (start, cost) = cheapest([whole[0], whole[1], IMPOSSIBLE]);
        if cost == IMPOSSIBLE {
            return Err(self.tree.inexpressible(0));
        }
        let mut chosen = vec![(Setting::WRAPPED, start)];
        let mut wrapped = Vec::with_capacity(self.limits.len());
        while let Some(&(mut setting, mut start)) = chosen.get(wrapped.len()) {
            let node = wrapped.len();
            wrapped.push(self.best(node, setting, start).is_wrapped);
            if wrapped[node] {
                (setting, start) = (Setting::WRAPPED, self.inside(node).0);
            }
            self.fill_suffixes(node, setting);
            for (index, part) in self.tree.shape(node).parts.iter().enumerate() {
                let rest = self.suffixes[index + 1];
                if let Part::Token(_) = part {
                    start = cheapest(rest).0;
                    continue;
                }
                let is_held = index > 0 || setting.is_held;
                let (follower, _) = cheapest(self.by_follower(chosen.len(), is_held, start, rest));
                chosen.push((Setting { is_held, follower }, start));
                start = follower;
            }
        }
        Ok(wrapped)
    }
}

struct Way {
    cost: Cost,
    is_wrapped: bool,
}

/// The first of the least.
const fn cheapest([token, parenthesis, nothing]: Costs) -> (Start, Cost) {
    if token <= parenthesis && token <= nothing {
        (Start::Token, token)
    } else if parenthesis <= nothing {
        (Start::Parenthesis, parenthesis)
    } else {
        (Start::Nothing, nothing)
    }
}
