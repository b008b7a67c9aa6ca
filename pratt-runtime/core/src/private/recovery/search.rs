//! Chooses a repair: the cheapest after which the next few tokens fit.
//!
//! A repair is a deletion or none, then any number of the tokens and operands that the rules require,
//! then perhaps one that they only allow. Only its first step is made, and the search is repeated.

use super::balance::Shift;
use super::guide::{Guide, Node, Part, State};
use super::trial::{Stack, Trial};
use super::window::NEXT;
use crate::__private::Scope;
use crate::Symbol;
use crate::repair::Edit;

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

/// How many edits a repair has, unless no shorter one gets past the token.
const LENGTH: u8 = 3;

const PLACEHOLDER: Symbol = Symbol::Label("an operand");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Delete,
    /// Skips an opener, its closer and all between them.
    Skip,
    /// Parses an operand, and goes on without it.
    Drop,
    /// Goes on at this state, although the next token is not for it.
    Enter(State),
}

#[derive(Clone, Copy)]
#[allow(clippy::struct_excessive_bools)] // They are independent facts.
pub struct Candidate {
    pub first: Option<Step>,
    /// The number of the token at which parsing goes on.
    from: usize,
    cost: usize,
    edits: u8,
    /// The last token or placeholder that it assumes.
    assumed: Option<State>,
    /// By how much it changes the number of open brackets.
    change: i8,
    /// Whether it assumes a bracket of a block.
    pub assumes_block: bool,
    /// Whether it loses an operand.
    pub loses: bool,
    /// Whether all tokens in sight fit after it.
    pub fits: bool,
    /// Whether the two tokens after it fit, so that no mistake is taken for a part of this one.
    is_whole: bool,
}

impl Candidate {
    pub const NONE: Self = Self {
        first: None,
        from: NEXT,
        cost: 0,
        edits: 0,
        assumed: None,
        change: 0,
        assumes_block: false,
        loses: false,
        fits: false,
        is_whole: false,
    };

    pub fn through(self, step: Step) -> Self {
        Self { first: self.first.or(Some(step)), ..self }
    }

    /// With another edit.
    fn plus(self, cost: usize) -> Self {
        let discount = if self.cost > 0 { cost::DISCOUNT } else { 0 };
        Self { cost: self.cost + cost - discount, edits: self.edits + 1, ..self }
    }

    fn then(self, step: Step, cost: usize) -> Self {
        self.through(step).plus(cost)
    }

    pub fn shift(&self) -> Option<Shift> {
        Shift::of(self.change)
    }

    /// What it assumes, if it does nothing else but perhaps delete a token.
    pub fn sole_assumption(&self) -> Option<State> {
        self.assumed.filter(|_| self.edits == 1 + u8::from(self.from > NEXT))
    }

    /// The one edit of the text that it comes to, if there is one.
    pub fn edit(&self, guide: &'static Guide) -> Option<&'static Edit> {
        let deletes = self.first == Some(Step::Delete);
        let assumed = self.assumed.map(|it| guide.nodes[it as usize]);
        if !self.is_whole || self.edits != u8::from(deletes) + u8::from(assumed.is_some()) {
            return None;
        }
        match assumed {
            None => Some(&Edit::Remove),
            Some(Node::Gap(_)) if deletes => Some(&Edit::Replace(PLACEHOLDER)),
            Some(Node::Gap(_)) => Some(&Edit::Insert(PLACEHOLDER)),
            Some(Node::Token(set, part, _)) if part != Part::Needed => {
                let facts = &guide.sets[set as usize];
                Some(if deletes { &facts.replacement } else { &facts.insertion })
            }
            Some(_) => None,
        }
    }
}

/// The steps that a search may take.
#[derive(Clone, Copy, Default)]
pub struct Means {
    /// The next token, if it may be deleted.
    pub deletion: Option<Deletion>,
    /// Whether it may take steps that the rules do not require.
    pub guesses: bool,
    /// What no repair may do to the brackets.
    pub barred: Option<Shift>,
    /// The token that an error has said to put in place of the one just deleted.
    pub promised: Option<State>,
}

#[derive(Clone, Copy)]
pub struct Deletion {
    /// How many of the cursor's tokens it takes.
    pub width: usize,
    /// By how much it changes the number of open brackets.
    pub change: i8,
}

struct Search<'t, 'w> {
    trial: &'t mut Trial<'w>,
    means: Means,
    loss: usize,
    best: Option<Candidate>,
    distance: u32,
}

/// The repair at the place of `scope`, which does not take the next token. If none helps, it is a
/// deletion.
pub fn search(trial: &mut Trial, scope: &Scope, means: Means) -> Option<Candidate> {
    let loss = if trial.guide.has_attach { cost::NEEDLESS_LOSS } else { cost::LOSS };
    let deletion = means.deletion.map(|Deletion { width, change }| {
        // An operand is rather dropped, so that its action runs.
        let is_operand = trial.is_operand();
        let cost = cost::DELETE + if is_operand { loss + 1 } else { 0 };
        Candidate {
            from: NEXT + width,
            change,
            loses: is_operand,
            ..Candidate::NONE.then(Step::Delete, cost)
        }
    });
    let mut search = Search { trial, means, loss, best: None, distance: 0 };
    search.start(Candidate::NONE, scope);
    if let Some(deletion) = deletion {
        let reach = search.trial.reach(&[0], Stack::Parser(scope), deletion.from);
        // The parser asks for no second step before a token that fits.
        if reach > deletion.from {
            search.offer(deletion, reach);
        } else {
            search.start(deletion, scope);
        }
    }
    search.best.or(deletion)
}

impl Search<'_, '_> {
    fn start(&mut self, repair: Candidate, scope: &Scope) {
        self.distance = DISTANCE;
        self.finish(repair, 0, Stack::Parser(scope));
        self.drop_operand(repair, Stack::Parser(scope));
    }

    fn is_beaten(&self, repair: Candidate) -> bool {
        match &self.best {
            Some(best) => best.cost <= repair.cost || repair.edits > LENGTH,
            None => repair.edits > LENGTH && repair.from > NEXT,
        }
    }

    /// `repair`, and then the token or placeholder at `state`.
    fn assume(&self, repair: Candidate, state: State, cost: usize) -> Candidate {
        let mut repair = repair.then(Step::Enter(state), cost);
        if let Node::Token(set, ..) = self.trial.node(state) {
            let facts = &self.trial.guide.sets[set as usize];
            repair.change += facts.change;
            repair.assumes_block |= facts.is_block;
        }
        repair.assumed = Some(state);
        repair
    }

    #[inline]
    fn consider(&mut self, repair: Candidate, state: State, stack: Stack) {
        if !self.trial.refuses(state, repair.from) {
            self.price(repair, state, stack);
        }
    }

    fn price(&mut self, repair: Candidate, state: State, stack: Stack) {
        if !self.is_beaten(repair) {
            let reach = self.trial.reach(&[state], stack, repair.from);
            self.offer(repair, reach);
        }
    }

    /// Keeps `repair` if it is the best so far. `reach` is the first token that does not fit after it.
    fn offer(&mut self, repair: Candidate, reach: usize) {
        let mistake = match self.trial.limit().saturating_sub(reach) {
            _ if reach <= repair.from => return,
            0 => 0,
            unread => cost::MISTAKE + unread,
        };
        let is_whole = reach > repair.from + 1 || mistake == 0 && self.trial.sees_end();
        let repair =
            Candidate { cost: repair.cost + mistake, fits: mistake == 0, is_whole, ..repair };
        let is_barred = repair.change != 0 && repair.shift() == self.means.barred;
        let is_other = self.means.promised.is_some_and(|it| repair.sole_assumption() != Some(it));
        if !(self.is_beaten(repair) || is_barred || is_other) {
            self.best = Some(repair);
        }
    }

    fn drop_operand(&mut self, repair: Candidate, stack: Stack) {
        if self.means.guesses && self.means.deletion.is_some() {
            let repair = repair.then(Step::Drop, cost::ATTACH + self.loss);
            self.consider(Candidate { loses: true, ..repair }, self.trial.guide.misfit, stack);
        }
    }

    fn either(&mut self, repair: Candidate, states: &[State], stack: Stack) {
        let Some((&shortest, others)) = states.split_first() else { return };
        // No guess costs less than a placeholder, and none ends a long repair.
        if self.means.guesses && repair.edits < LENGTH && !self.is_beaten(repair.plus(cost::ASSUME))
        {
            for &other in others {
                self.guess(repair, other, stack);
            }
        }
        self.finish(repair, shortest, stack);
    }

    /// Supplies what the rules require, and tries the input after each part.
    fn finish(&mut self, repair: Candidate, state: State, stack: Stack) {
        if self.distance == 0 || self.is_beaten(repair) {
            return;
        }
        self.distance -= 1;
        let supplied = |cost| self.assume(repair, state, cost);
        let (repair, next) = match self.trial.node(state) {
            // What hand-written code would take tells nothing.
            Node::Token(.., next) if matches!(self.trial.node(next), Node::Anything) => return,
            Node::Token(_, Part::Peeked, _) | Node::Anything | Node::Attach(_) => return,
            Node::Token(_, Part::Opener, next) => (supplied(cost::OPENER), next),
            Node::Token(.., next) | Node::Gap(next) => (supplied(cost::ASSUME), next),
            Node::Action(next) | Node::Rules(_, next) => return self.finish(repair, next, stack),
            Node::Operand(start, next) => {
                let repair = repair.through(Step::Enter(state));
                return self.finish(repair, start, Stack::Trial(next, &stack));
            }
            Node::Either(states) => return self.either(repair, states, stack),
            Node::End => return self.leave(repair, stack),
        };
        self.consider(repair, next, stack);
        self.finish(repair, next, stack);
    }

    fn leave(&mut self, repair: Candidate, stack: Stack) {
        match stack {
            Stack::Trial(next, outer) => self.finish(repair, next, *outer),
            Stack::Parser(Scope { place, outer: Some(outer), .. }) => {
                self.either(repair, place.states, Stack::Parser(outer));
            }
            Stack::Parser(_) => {}
        }
    }

    /// Tries one step of a way that the parser would not go by itself.
    fn guess(&mut self, repair: Candidate, state: State, stack: Stack) {
        if self.distance == 0 {
            return;
        }
        match self.trial.node(state) {
            Node::Token(_, Part::Separator | Part::Closer, next) | Node::Gap(next) => {
                self.consider(self.assume(repair, state, cost::ASSUME), next, stack);
            }
            Node::Token(_, Part::Keyword, next) => {
                self.consider(self.assume(repair, state, cost::KEYWORD), next, stack);
            }
            Node::Attach(start) => {
                self.consider(repair.then(Step::Enter(state), cost::ATTACH), start, stack);
            }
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
