//! What the rules say about a form. Nodes with the same outline share the answer.

use alloc::vec::Vec;

use super::route::{Decision, Route, Routes};
use super::syntax::{Syntax, Word};
use crate::__private::table::{Binding, End, Level, OPERAND, OperandStep, Rule, Step};
use crate::Fixity;
use crate::interpret::{Identity, REACH, Restrictions};

/// A form without its text, its layout and its nodes.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outline {
    /// The index of the level that it names.
    pub level: Option<usize>,
    pub is_hand_written: bool,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Token(Word),
    Operand(Bound),
}

/// How the form says that an operand binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    Unsaid,
    Minimum(u32),
    /// By a precedence, which is no part of the outline.
    Given,
}

impl Outline {
    #[inline]
    pub fn has_left(&self) -> bool {
        matches!(self.items[..], [Item::Operand(_), ..])
    }

    /// Its items after any left operand.
    #[inline]
    fn rest(&self) -> &[Item] {
        &self.items[usize::from(self.has_left())..]
    }

    /// How the parser can read it, if tests see `reach` tokens.
    #[inline]
    pub fn routes(&self, syntax: &Syntax, reach: usize) -> Routes {
        let identify = |item: &Item| match *item {
            Item::Token(word) => Some(syntax.identify(word)),
            Item::Operand(_) => None,
        };
        let items: Vec<_> = self.rest().iter().map(identify).collect();
        let items: Vec<_> = items.iter().map(Option::as_ref).collect();
        Routes::new(syntax, self.has_left(), &items, reach)
    }

    /// Its shape on each level that it fits, or only on the level `only`.
    #[inline]
    pub fn shapes(&self, syntax: &Syntax, only: Option<usize>) -> Vec<Shape> {
        if matches!(self.items[..], [] | [Item::Operand(_)]) {
            return Vec::new();
        }
        let routes = self.routes(syntax, REACH);
        let levels = only.map_or(0..syntax.grammar.levels.len(), |level| level..level + 1);
        levels.filter_map(|level| Shape::new(syntax, level, self, &routes)).collect()
    }
}

/// Where the form fits several rules, the printer satisfies them all.
pub struct Shape {
    pub level: &'static Level,
    pub is_hand_written: bool,
    /// Those of its rules.
    pub ends: Vec<&'static End>,
    pub parts: Vec<Part>,
    /// Those before each part, and last those at its end.
    pub decisions: Vec<Vec<Decision>>,
}

pub enum Part {
    Token(Identity),
    /// With the least class that its rule asks of it.
    Left(u32),
    Operand(Slot),
}

/// The place of an operand other than the left one.
pub struct Slot {
    pub steps: Vec<OperandStep>,
    pub restrictions: Restrictions,
}

impl Shape {
    #[inline]
    fn new(syntax: &Syntax, level: usize, outline: &Outline, routes: &Routes) -> Option<Self> {
        let is_hand_written = outline.is_hand_written;
        let route = routes.to(&|end| is_hand_written || end.level == level);
        let (ends, parts, decisions) = Default::default();
        let level = &syntax.grammar.levels[level];
        let mut this = Self { level, is_hand_written, ends, parts, decisions };
        if is_hand_written {
            this.assume(syntax, outline)?;
        } else {
            this.follow(syntax, outline, route.as_ref()?);
        }
        let left = usize::from(outline.has_left());
        let items: Vec<_> = this.parts[left..].iter().map(Part::token).collect();
        let decisions = (0..=this.parts.len()).map(|index| {
            let place = route.as_ref().zip(index.checked_sub(left));
            place.map_or(Vec::new(), |(route, position)| route.decisions(&items, position))
        });
        this.decisions = decisions.collect();
        Some(this)
    }

    #[inline]
    pub fn has_left(&self) -> bool {
        matches!(self.parts.first(), Some(Part::Left(_)))
    }

    /// Takes the parts from the steps on the route.
    #[inline]
    fn follow(&mut self, syntax: &Syntax, outline: &Outline, route: &Route) {
        self.ends.clone_from(&route.ends);
        if outline.has_left() {
            let gates = route.moves(0).filter_map(|moves| match route.step(moves[0].from) {
                Step::Gate(gate) if moves[0].from.call == 0 => Some(gate.least),
                _ => None,
            });
            self.parts.push(Part::Left(gates.max().unwrap_or(0)));
        }
        for (position, item) in outline.rest().iter().enumerate() {
            let mut tokens = Vec::new();
            let mut slot = Slot { steps: Vec::new(), restrictions: Restrictions::NONE };
            for place in route.moves(position).map(|moves| moves[0].from) {
                match route.step(place) {
                    Step::Token(step) if !step.peek => tokens.push(step),
                    Step::Operand(step) if step.grammar == syntax.index => {
                        slot.add(step, route.restrictions(place));
                    }
                    _ => {}
                }
            }
            self.parts.push(match *item {
                Item::Token(word) => Part::Token(syntax.taken_by(word, &tokens)),
                Item::Operand(_) => Part::Operand(slot),
            });
        }
    }

    /// Takes the parts from the level alone, if it has a rule that starts the same way.
    #[inline]
    fn assume(&mut self, syntax: &Syntax, outline: &Outline) -> Option<()> {
        let (level, has_left) = (self.level, outline.has_left());
        let is_open = matches!(outline.items.last(), Some(Item::Operand(_)));
        let takes_left = |rule: &Rule| matches!(rule.fixity, Fixity::Infix | Fixity::Postfix);
        let rules = level.rules.iter().filter(|rule| takes_left(rule) == has_left);
        let rule =
            rules.max_by_key(|it| (it.is_strict, (it.fixity != Fixity::Postfix) == is_open))?;
        if let Step::End(end) = &syntax.invocation.steps[rule.steps.end - 1] {
            self.ends.push(end);
        }
        for (index, item) in outline.items.iter().enumerate() {
            let is_edge = rule.fixity != Fixity::Atom && index + 1 == outline.items.len();
            self.parts.push(match *item {
                Item::Token(word) => Part::Token(syntax.identify(word)),
                Item::Operand(Bound::Minimum(least)) if index == 0 => Part::Left(least),
                Item::Operand(_) if index == 0 => Part::Left(0),
                Item::Operand(bound) => Part::Operand(Slot::assumed(level, bound, is_edge)),
            });
        }
        Some(())
    }
}

impl Part {
    pub const fn token(&self) -> Option<&Identity> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }
}

impl Slot {
    #[inline]
    fn add(&mut self, step: &OperandStep, outer: Restrictions) {
        let Restrictions { lifted, imposed } = outer.then(Restrictions::of(step));
        self.steps.push(*step);
        self.restrictions.lifted &= lifted;
        self.restrictions.imposed |= imposed;
    }

    #[inline]
    fn assumed(level: &Level, bound: Bound, is_edge: bool) -> Self {
        let mut step = OperandStep { edge: if is_edge { level.powers.own } else { 0 }, ..OPERAND };
        match bound {
            Bound::Minimum(minimum) => step.minimum = minimum,
            Bound::Given => step.binding = Binding::Given,
            Bound::Unsaid if !is_edge => {}
            Bound::Unsaid if level.is_dynamic() => step.binding = Binding::Dynamic,
            Bound::Unsaid => step.minimum = level.right,
        }
        Self { steps: [step].into(), restrictions: Restrictions::default() }
    }
}
