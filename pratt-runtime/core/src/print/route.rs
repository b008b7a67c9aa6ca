//! The walk through one form, and the hops of it that lead to the form's end.
//!
//! A form alone does not settle the parser's way: whether `if a then b` ends there depends on an `else`
//! after it. So the form is walked once with all else unknown, and a hop is replayed when the tokens
//! around it are known.

use alloc::{vec, vec::Vec};
use core::cell::RefCell;
use core::ops::Range;

use super::syntax::Syntax;
use crate::__private::table::{OperandStep, Step};
use crate::interpret::{Arrival, Id, Identity, Next, Passage, Place, Restrictions, Walk};

/// A token, or `None` for an operand.
pub type Items<'a> = &'a [Option<Id>];

/// A walk through a form's items after any left operand.
pub struct Survey {
    walk: Walk,
    /// Where the walk stands before each item, and before the end.
    places: Vec<Place>,
    /// Where each position's places start.
    firsts: Vec<usize>,
    /// The levels of the rules that the form fits, in order.
    pub levels: Vec<usize>,
    /// How many items some rule takes.
    pub fitting: usize,
}

impl Survey {
    /// Tests see `reach` tokens at most.
    #[inline]
    pub fn new(syntax: &Syntax, has_left: bool, items: Items, reach: usize) -> Self {
        let start = if has_left { syntax.grammar.operator } else { syntax.grammar.operand };
        let walk = Walk::through_form(syntax.invocation, syntax.index, start);
        let (places, firsts, levels) = Default::default();
        let mut this = Self { walk, places, firsts, levels, fitting: 0 };
        for position in 0..=items.len() {
            this.firsts.push(this.places.len());
            this.places.extend(&this.walk.places);
            let passage =
                this.walk.advance(Next::fixed(&tokens(syntax, &items[position..], reach)));
            if position < items.len() {
                this.fitting += usize::from(!passage.takers.is_empty());
            } else {
                this.levels.extend(passage.ends.iter().filter_map(|it| level(syntax, it.place)));
            }
        }
        this.levels.sort_unstable();
        this.levels.dedup();
        this
    }

    /// Keeps what leads to the end of a rule on one of `levels`. It works from the last item back.
    #[inline]
    pub fn into_route(mut self, syntax: &Syntax, items: Items, levels: &[usize]) -> Route {
        let (mut hops, mut stages, mut least) = (Vec::<Hop>::new(), Vec::new(), 0);
        let mut later = 0..0;
        for position in (0..=items.len()).rev() {
            let next = tokens(syntax, &items[position..], syntax.reach);
            let (first, is_end, mut has_choice) = (hops.len(), position == items.len(), false);
            for from in self.take_places(position) {
                let (is_operand, outer) = (next.is_empty(), Restrictions::default());
                let passage =
                    self.walk.replay(from, position, is_operand, Next::fixed(&next), outer);
                has_choice |= passage.has_chosen;
                let mut arrivals = arrivals(passage, is_end);
                arrivals.retain(|it| match level(syntax, it.place) {
                    Some(level) => levels.contains(&level),
                    None => hops[later.clone()].iter().any(|hop| hop.from == it.place.next()),
                });
                least = arrivals.iter().map(|it| it.least).fold(least, u32::max);
                hops.extend(Hop::all(syntax, from, &arrivals));
            }
            later = first..hops.len();
            stages.push(Stage { hops: Id::new(first)..Id::new(hops.len()), has_choice });
        }
        stages.reverse();
        let is_forked = hops.len() > stages.len();
        Route { walk: RefCell::new(self.walk), hops, stages, least, is_forked }
    }

    /// Those of the last position that is left.
    #[inline]
    fn take_places(&mut self, position: usize) -> Vec<Place> {
        let places = self.places.drain(self.firsts[position]..);
        let mut places: Vec<_> = places.map(|place| self.walk.stacks.current(place)).collect();
        places.sort_unstable();
        places.dedup();
        places
    }
}

/// The tokens that the items start with.
#[inline]
fn tokens<'a>(syntax: &'a Syntax, items: Items, reach: usize) -> Vec<&'a Identity> {
    items.iter().take(reach).map_while(|item| Some(&syntax.tokens[(*item)?])).collect()
}

/// That of the rule which ends at `place`.
#[inline]
fn level(syntax: &Syntax, place: Place) -> Option<usize> {
    match &syntax.invocation.steps[place.step] {
        Step::End(end) => Some(end.level),
        _ => None,
    }
}

#[inline]
fn arrivals(passage: Passage, is_end: bool) -> Vec<Arrival> {
    if is_end { passage.ends } else { passage.takers }
}

/// From where one item leaves the parser to where it takes the next, or ends the rule.
struct Hop {
    from: Place,
    to: Place,
    peek: Option<Id>,
    /// Whether only an `&` puts it before another hop, as with `&Name ~ "=" e` and `e`.
    is_ambiguous: bool,
}

impl Hop {
    #[inline]
    fn all(syntax: &Syntax, from: Place, arrivals: &[Arrival]) -> Vec<Self> {
        let hop = |(index, &Arrival { place: to, peek, .. }): (usize, &Arrival)| {
            let is_ambiguous = peek.is_some() && arrivals[..index].iter().any(|it| it.peek != peek);
            // Such code would consume tokens that are not the form's.
            let is_handover =
                |peek: Id| matches!(syntax.invocation.steps[peek.index() + 1], Step::HandWritten);
            let is_wrong = is_ambiguous && peek.is_some_and(is_handover);
            (!is_wrong).then_some(Self { from, to, peek, is_ambiguous })
        };
        arrivals.iter().enumerate().filter_map(hop).collect()
    }
}

/// The hops at one position.
struct Stage {
    hops: Range<Id>,
    has_choice: bool,
}

/// Which of the hops at a position the printer counts on.
///
/// A form may fit in several ways, as `2` fits both `Num(n)` and `Name(n) ["(" e ")"]`. Text that suits
/// them all is safe whichever the parser takes. Where there is none, one way must do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lane {
    All,
    Only(Id),
}

/// What the printer risks if it counts on a lane. A lesser risk comes first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Risk {
    pub doubts: u32,
    /// Whether the parser is as likely to take another hop.
    pub is_chancy: bool,
    pub is_ambiguous: bool,
}

pub struct Route {
    walk: RefCell<Walk>,
    hops: Vec<Hop>,
    /// One before each item, and one at the end.
    stages: Vec<Stage>,
    /// The least class of the left operand.
    pub least: u32,
    is_forked: bool,
}

impl Route {
    #[inline]
    fn indices(&self, position: usize, lane: Lane) -> Range<usize> {
        let Range { start, end } = self.stages[position].hops;
        match lane {
            Lane::All => start.index()..end.index(),
            Lane::Only(hop) => hop.index()..hop.index() + 1,
        }
    }

    /// The lanes at `position` that lead into `later` at the next one, or else to the end.
    #[inline]
    pub fn lanes(&self, position: usize, later: Option<Lane>) -> Vec<Lane> {
        let leads_on = |&hop: &usize| match later {
            Some(Lane::Only(next)) => self.hops[hop].to.next() == self.hops[next.index()].from,
            Some(Lane::All) => false,
            None => self.is_forked,
        };
        let mut lanes = if let Some(Lane::Only(_)) = later { Vec::new() } else { vec![Lane::All] };
        let hops = self.indices(position, Lane::All).filter(leads_on);
        lanes.extend(hops.map(|hop| Lane::Only(Id::new(hop))));
        lanes
    }

    /// The steps that take the item at `position`, or end the rule.
    #[inline]
    pub fn steps(&self, position: usize) -> impl Iterator<Item = usize> + '_ {
        self.hops[self.indices(position, Lane::All)].iter().map(|hop| hop.to.step)
    }

    /// The operands at `position`, each with the restrictions of the helpers that it stands in.
    #[inline]
    pub fn operands(&self, position: usize, lane: Lane) -> Vec<OperandStep> {
        let Walk { judge, stacks, .. } = &*self.walk.borrow();
        let operand = |hop: &Hop| {
            let Step::Operand(step) = &judge.invocation.steps[hop.to.step] else { return None };
            let callee = judge.callee(step, stacks.callee(hop.to).restrictions);
            let Restrictions { lifted, imposed } = callee.restrictions;
            Some(OperandStep { lifted, imposed, ..*step })
        };
        self.hops[self.indices(position, lane)].iter().filter_map(operand).collect()
    }

    /// Whether the parser tests anything at `position`.
    #[inline]
    pub fn has_choice(&self, position: usize) -> bool {
        self.stages[position].has_choice
    }

    /// The risk in a lane before the tokens `next`, unless the parser must leave it.
    #[inline]
    pub fn risk(
        &self,
        position: usize,
        lane: Lane,
        next: Next,
        outer: Restrictions,
    ) -> Option<Risk> {
        let (all, wanted) = (self.indices(position, Lane::All), self.indices(position, lane));
        let is_end = position + 1 == self.stages.len();
        let mut worst = Risk::default();
        for &Hop { from, .. } in &self.hops[wanted.clone()] {
            let passage =
                self.walk.borrow_mut().replay(from, position, next.fixed == 0, next, outer);
            let arrivals = arrivals(passage, is_end);
            let risk = |hop: &Hop| {
                let reached =
                    arrivals.iter().filter(|it| (it.place, it.peek) == (hop.to, hop.peek));
                let doubts = reached.map(|it| it.doubts).min().filter(|_| hop.from == from)?;
                Some(Risk { doubts, is_chancy: false, is_ambiguous: hop.is_ambiguous })
            };
            let best = self.hops[wanted.clone()].iter().filter_map(risk).min()?;
            let others = all.clone().filter(|hop| !wanted.contains(hop));
            let is_chancy =
                others.filter_map(|hop| risk(&self.hops[hop])).any(|it| it.doubts <= best.doubts);
            worst = worst.max(Risk { is_chancy, ..best });
        }
        Some(worst)
    }
}
