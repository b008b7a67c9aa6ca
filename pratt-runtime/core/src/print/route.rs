//! The ways in which the parser can read one form, and the decisions on them.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::syntax::Syntax;
use crate::__private::table::{Arm, End, Step};
use crate::interpret::{Identity, Judge, Link, Place, REACH, Restrictions, Verdict, Walk};

/// A walk through a form's items after any left operand.
pub struct Routes {
    walk: Walk,
    /// Sorted.
    trace: Vec<Link>,
    /// How many items some rule takes.
    pub fitting: usize,
}

impl Routes {
    /// An item is a token, or `None` for an operand. Tests see `reach` tokens at most.
    #[inline]
    pub fn new(syntax: &Syntax, has_left: bool, items: &[Option<&Identity>], reach: usize) -> Self {
        let start = if has_left { syntax.grammar.operator } else { syntax.grammar.operand };
        let mut walk = Walk::new(syntax.invocation, syntax.index, start, Restrictions::default());
        walk.trace = Some(Vec::new());
        let mut fitting = 0;
        for position in 0..=items.len() {
            walk.advance(&tokens(&items[position..], reach));
            fitting += usize::from(position < items.len() && !walk.takers.is_empty());
        }
        let mut trace = walk.trace.take().unwrap_or_default();
        trace.sort_unstable();
        Self { walk, trace, fitting }
    }

    /// The ways that end with a rule that `wanted` accepts, if there are any.
    #[inline]
    pub fn to(&self, wanted: &dyn Fn(&End) -> bool) -> Option<Route<'_>> {
        let mut route = Route { walk: &self.walk, links: Vec::new(), ends: Vec::new() };
        let mut pending = Vec::new();
        for &place in &self.walk.ends {
            match route.step(place) {
                Step::End(end) if wanted(end) => route.ends.push(end),
                _ => continue,
            }
            pending.push(place);
        }
        let mut seen = BTreeSet::new();
        while let Some(place) = pending.pop() {
            if !seen.insert(place) {
                continue;
            }
            let first = self.trace.partition_point(|link| link.to < place);
            for link in self.trace[first..].iter().take_while(|link| link.to == place) {
                route.links.push(Link { to: link.from, ..*link });
                pending.push(link.from);
            }
        }
        route.links.sort_unstable();
        (!route.ends.is_empty()).then_some(route)
    }
}

/// The tokens that the items start with.
#[inline]
fn tokens<'a>(items: &[Option<&'a Identity>], reach: usize) -> Vec<&'a Identity> {
    items.iter().take(reach).map_while(|item| *item).collect()
}

/// The moves that lead to some ends.
pub struct Route<'a> {
    walk: &'a Walk,
    /// Sorted by where they are from.
    links: Vec<Link>,
    pub ends: Vec<&'static End>,
}

impl Route<'_> {
    #[inline]
    pub fn step(&self, place: Place) -> &'static Step {
        &self.walk.judge.invocation.steps[place.step]
    }

    #[inline]
    pub fn restrictions(&self, place: Place) -> Restrictions {
        self.walk.calls[place.call].callee.restrictions
    }

    /// The moves from each place before the item at `position`.
    #[inline]
    pub fn moves(&self, position: usize) -> impl Iterator<Item = &[Link]> {
        let before = |position| self.links.partition_point(|link| link.from.position < position);
        let mut rest = &self.links[before(position)..before(position + 1)];
        core::iter::from_fn(move || {
            let from = rest.first()?.from;
            let moves;
            (moves, rest) = rest.split_at(rest.iter().take_while(|it| it.from == from).count());
            Some(moves)
        })
    }

    /// The choices before the item at `position` that the text around the form can lead astray.
    #[inline]
    pub fn decisions(&self, items: &[Option<&Identity>], position: usize) -> Vec<Decision> {
        let own = tokens(&items[position..], REACH);
        let (mut decisions, mut seen) = (Vec::new(), BTreeSet::new());
        for moves in self.moves(position) {
            let (place, wanted) =
                (moves[0].from, moves.iter().map(|it| it.arm).collect::<Vec<_>>());
            let within = self.restrictions(place);
            if matches!(self.step(place), Step::Choice(_))
                && seen.insert((place.step, within, wanted.clone()))
            {
                decisions.extend(Decision::new(
                    &self.walk.judge,
                    place.step,
                    within,
                    &wanted,
                    &own,
                ));
            }
        }
        decisions
    }
}

/// What it means for a form that the parser goes some way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reading {
    Right,
    /// The form fits this way and a later one, and only `&` chooses between them.
    Doubtful,
    Wrong,
}

/// A choice on the way through a form.
pub struct Decision {
    /// The arms that can matter, in the order of their tests.
    arms: Vec<(&'static Arm, Reading)>,
    otherwise: Reading,
    within: Restrictions,
}

impl Decision {
    /// `wanted` holds the arms that lead on, with `None` for none at all. `own` holds the form's next
    /// tokens. There is nothing to decide if every outcome is right.
    #[inline]
    fn new(
        judge: &Judge,
        choice: usize,
        within: Restrictions,
        wanted: &[Option<usize>],
        own: &[&Identity],
    ) -> Option<Self> {
        let hopeful = Judge::new(judge.invocation, Verdict::Yes);
        let otherwise = if wanted.contains(&None) { Reading::Right } else { Reading::Wrong };
        let mut this = Self { arms: Vec::new(), otherwise, within };
        for (index, arm) in judge.arms(choice).iter().enumerate() {
            let is_wanted = wanted.contains(&Some(index));
            let has_alternative = wanted.iter().any(|it| it.map_or(true, |other| other > index));
            // Parentheses cannot change an arm that only guards and the form's own tokens decide.
            if hopeful.arm(arm, own, within) == Verdict::Yes {
                if is_wanted {
                    this.otherwise = Reading::Right;
                    break;
                }
            } else if judge.arm(arm, own, within) != Verdict::No {
                let reading = match is_wanted {
                    true if has_alternative => beside_another(judge, arm),
                    true => Reading::Right,
                    false => Reading::Wrong,
                };
                this.arms.push((arm, reading));
            }
        }
        while this.arms.last().is_some_and(|(_, reading)| *reading == this.otherwise) {
            this.arms.pop();
        }
        (!this.arms.is_empty() || this.otherwise != Reading::Right).then_some(this)
    }

    #[inline]
    pub fn read(&self, judge: &Judge, next: &[&Identity], outer: Restrictions) -> Reading {
        let within = outer.then(self.within);
        let taken = self.arms.iter().find(|(arm, _)| judge.arm(arm, next, within) != Verdict::No);
        taken.map_or(self.otherwise, |(_, reading)| *reading)
    }
}

/// The reading of an arm that the form fits, if it fits a later one too.
#[inline]
fn beside_another(judge: &Judge, arm: &Arm) -> Reading {
    let readings = arm.starts.iter().map(|&start| match &judge.invocation.steps[start..] {
        // That code would consume tokens that are not the form's.
        [Step::Token(step), Step::HandWritten, ..] if step.peek => Reading::Wrong,
        [Step::Token(step), ..] if step.peek => Reading::Doubtful,
        _ => Reading::Right,
    });
    readings.max().unwrap_or(Reading::Right)
}
