//! Chooses a repair: the cheapest after which the next few tokens fit.
//!
//! A repair is a deletion or none, then any number of the tokens and operands that the rules require,
//! then perhaps one that they only allow. Only its first step is made, and the search is repeated.

use super::guide::{Node, Part, State};
use super::trial::{NEXT, Stack, Trial};
use crate::__private::Scope;

/// What each step costs. Of two repairs with one cost, the one without a deletion wins, and else the
/// inner one.
mod cost {
    pub const ASSUME: usize = 2;
    /// A step after the first is likely part of the same mistake.
    pub const DISCOUNT: usize = 1;
    pub const DELETE: usize = 3;
    pub const ATTACH: usize = 3;
    pub const KEYWORD: usize = 4;
    /// An assumed opener needs a closer too.
    pub const OPENER: usize = 4;
    /// An operand that will not be in the tree.
    pub const LOSS: usize = 5;
    /// The same where `attach` offers to keep every operand.
    pub const NEEDLESS_LOSS: usize = 30;
    /// Another mistake at the end of the window. An earlier one costs more.
    pub const MISTAKE: usize = 5;
}

/// How many states a search passes on its way out of the enclosing rules.
const DISTANCE: u32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Delete,
    /// Parses an operand, and goes on without it.
    Drop,
    /// Goes on at this state, although the next token is not for it.
    Enter(State),
}

#[derive(Clone, Copy)]
pub struct Repair {
    pub first: Option<Step>,
    /// The number of the token at which parsing goes on.
    from: usize,
    cost: usize,
}

impl Repair {
    const NONE: Self = Self { first: None, from: NEXT, cost: 0 };

    fn through(self, step: Step) -> Self {
        Self { first: self.first.or(Some(step)), ..self }
    }

    fn then(self, step: Step, cost: usize) -> Self {
        let discount = if self.cost > 0 { cost::DISCOUNT } else { 0 };
        Self { cost: self.cost + cost - discount, ..self.through(step) }
    }
}

/// The steps that a search may take.
#[derive(Clone, Copy)]
pub struct Means {
    /// How many tokens a deletion takes, if the next may be deleted.
    pub deletion: Option<usize>,
    /// Whether it may take steps that the rules do not require.
    pub guesses: bool,
}

struct Search<'t, 'w> {
    trial: &'t mut Trial<'w>,
    means: Means,
    loss: usize,
    best: Option<Repair>,
    distance: u32,
}

/// The repair at the place of `scope`, which does not take the next token. If none helps, it is a
/// deletion.
pub fn search(trial: &mut Trial, scope: &Scope, means: Means) -> Option<Repair> {
    let loss = if trial.guide.has_attach { cost::NEEDLESS_LOSS } else { cost::LOSS };
    let deletion = means.deletion.map(|width| {
        // An operand is rather dropped, so that its action runs.
        let cost = cost::DELETE + if trial.is_operand() { loss + 1 } else { 0 };
        Repair { first: Some(Step::Delete), from: NEXT + width, cost }
    });
    let mut search = Search { trial, means, loss, best: None, distance: 0 };
    for start in [Some(Repair::NONE), deletion].into_iter().flatten() {
        search.distance = DISTANCE;
        if start.first.is_some() {
            search.consider(start, 0, Stack::Parser(scope));
        }
        search.finish(start, 0, Stack::Parser(scope));
        search.drop_operand(start, Stack::Parser(scope));
    }
    search.best.or(deletion)
}

impl Search<'_, '_> {
    fn is_beaten(&self, repair: Repair) -> bool {
        self.best.is_some_and(|best| best.cost <= repair.cost)
    }

    fn consider(&mut self, repair: Repair, state: State, stack: Stack) {
        if self.is_beaten(repair) {
            return;
        }
        let reach = self.trial.reach(&[state], stack, repair.from);
        let mistake = match self.trial.limit() - reach {
            _ if reach <= repair.from => return,
            0 => 0,
            unread => cost::MISTAKE + unread,
        };
        let repair = Repair { cost: repair.cost + mistake, ..repair };
        if !self.is_beaten(repair) {
            self.best = Some(repair);
        }
    }

    fn drop_operand(&mut self, repair: Repair, stack: Stack) {
        if self.means.guesses && self.means.deletion.is_some() {
            let repair = repair.then(Step::Drop, cost::ATTACH + self.loss);
            self.consider(repair, self.trial.guide.misfit, stack);
        }
    }

    fn either(&mut self, repair: Repair, states: &[State], stack: Stack) {
        let Some((&shortest, others)) = states.split_first() else { return };
        for &other in others {
            self.guess(repair, other, stack);
        }
        self.finish(repair, shortest, stack);
    }

    /// Supplies what the rules require, and tries the input after each part.
    fn finish(&mut self, repair: Repair, state: State, stack: Stack) {
        if self.distance == 0 || self.is_beaten(repair) {
            return;
        }
        self.distance -= 1;
        let supplied = |cost| repair.then(Step::Enter(state), cost);
        let (repair, next) = match self.trial.node(state) {
            // What hand-written code would take tells nothing.
            Node::Token(.., next) if matches!(self.trial.node(next), Node::Anything) => return,
            Node::Token(_, Part::Opener, next) => (supplied(cost::OPENER), next),
            Node::Token(.., next) | Node::Gap(next) => (supplied(cost::ASSUME), next),
            Node::Action(next) | Node::Rules(_, next) => return self.finish(repair, next, stack),
            Node::Operand(start, next) => {
                let repair = repair.through(Step::Enter(state));
                return self.finish(repair, start, Stack::Trial(next, &stack));
            }
            Node::Either(states) => return self.either(repair, states, stack),
            Node::End => return self.leave(repair, stack),
            Node::Anything | Node::Attach(_) => return,
        };
        self.consider(repair, next, stack);
        self.finish(repair, next, stack);
    }

    fn leave(&mut self, repair: Repair, stack: Stack) {
        match stack {
            Stack::Trial(next, outer) => self.finish(repair, next, *outer),
            Stack::Parser(Scope { place, outer: Some(outer), .. }) => {
                self.either(repair, place.states, Stack::Parser(outer));
            }
            Stack::Parser(_) => {}
        }
    }

    /// Tries one step of a way that the parser would not go by itself.
    fn guess(&mut self, repair: Repair, state: State, stack: Stack) {
        if !self.means.guesses || self.distance == 0 || self.is_beaten(repair) {
            return;
        }
        let supplied = |cost| repair.then(Step::Enter(state), cost);
        match self.trial.node(state) {
            Node::Token(_, Part::Separator | Part::Closer, next) | Node::Gap(next) => {
                self.consider(supplied(cost::ASSUME), next, stack);
            }
            Node::Token(_, Part::Keyword, next) => {
                self.consider(supplied(cost::KEYWORD), next, stack);
            }
            Node::Attach(start) => self.consider(supplied(cost::ATTACH), start, stack),
            Node::Action(next) | Node::Rules(_, next) => self.guess(repair, next, stack),
            Node::Operand(start, next) => {
                self.distance -= 1;
                self.guess(repair.through(Step::Enter(state)), start, Stack::Trial(next, &stack));
            }
            Node::Either(states) => states.iter().for_each(|&it| self.guess(repair, it, stack)),
            Node::Token(..) | Node::End | Node::Anything => {}
        }
    }
}
