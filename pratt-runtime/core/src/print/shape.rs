//! What the rules say about a form. Nodes with the same outline share the answer.

use alloc::{boxed::Box, vec, vec::Vec};

use super::route::{Lane, Route, Survey};
use super::syntax::Syntax;
use crate::__private::table::{Binding, Gate, Level, OPERAND, OperandStep, Rule, Step};
use crate::Fixity;
use crate::interpret::Id;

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
    /// One of [`Syntax::words`].
    Token(Id),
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

    /// Whether it lacks both a token and a second operand, as no rule does.
    #[inline]
    pub fn is_too_short(&self) -> bool {
        matches!(self.items[..], [] | [Item::Operand(_)])
    }

    /// What each item after any left operand may be, before the rule is known.
    #[inline]
    fn tokens(&self, syntax: &mut Syntax) -> Vec<Option<Id>> {
        let identify = |item: &Item| match *item {
            Item::Token(word) => Some(syntax.tokens.id(syntax.identify(syntax.words[word]))),
            Item::Operand(_) => None,
        };
        self.items[usize::from(self.has_left())..].iter().map(identify).collect()
    }

    /// How the parser can read it, if tests see `reach` tokens.
    #[inline]
    pub fn survey(&self, syntax: &mut Syntax, reach: usize) -> Survey {
        let tokens = self.tokens(syntax);
        Survey::new(syntax, self.has_left(), &tokens, reach)
    }
}

pub struct Shape {
    pub level: &'static Level,
    pub is_hand_written: bool,
    /// What its left operand must pass, if it has one.
    pub gate: Option<Gate>,
    /// The last step of each rule that it fits.
    pub ends: Vec<usize>,
    pub parts: Vec<Part>,
    /// A hand-written form may have none.
    pub route: Option<Route>,
}

pub enum Part {
    /// One of [`Syntax::tokens`].
    Token(Id),
    Left,
    /// An operand that the route describes.
    Operand,
    /// One that hand-written code parses.
    Assumed(Box<OperandStep>),
}

impl Shape {
    /// The shape on the level with this index, if the outline fits there.
    #[inline]
    pub fn new(
        syntax: &mut Syntax,
        outline: &Outline,
        survey: Survey,
        index: usize,
    ) -> Option<Self> {
        let (is_hand_written, fits) = (outline.is_hand_written, survey.levels.contains(&index));
        if outline.is_too_short() || !fits && !is_hand_written {
            return None;
        }
        let levels = if fits { vec![index] } else { survey.levels.clone() };
        let tokens = outline.tokens(syntax);
        let route = (!levels.is_empty()).then(|| survey.into_route(syntax, &tokens, &levels));
        let least = match (outline.items[0], &route) {
            (_, Some(route)) if fits => route.least,
            (Item::Operand(Bound::Minimum(least)), _) => least,
            _ => 0,
        };
        let gate = outline.has_left().then_some(Gate { level: index, least, then: 0 });
        let level = &syntax.grammar.levels[index];
        let (ends, parts) = match &route {
            Some(route) if fits => described(syntax, outline, route),
            _ => assumed(syntax, outline, level)?,
        };
        Some(Self { level, is_hand_written, gate, ends, parts, route })
    }

    pub const fn has_left(&self) -> bool {
        self.gate.is_some()
    }

    /// The route and the position on it that are before this part, or after the last.
    #[inline]
    pub fn position(&self, part: usize) -> Option<(&Route, usize)> {
        self.route.as_ref().zip(part.checked_sub(usize::from(self.has_left())))
    }

    /// The lanes at this part that lead into `later`, or else to the end.
    #[inline]
    pub fn lanes(&self, part: usize, later: Option<Lane>) -> Vec<Lane> {
        self.position(part).map_or_else(|| vec![Lane::All], |(route, at)| route.lanes(at, later))
    }

    /// What this part is to each rule of the lane, unless it is a token or the left operand.
    #[inline]
    pub fn operands(&self, part: usize, lane: Lane) -> Vec<OperandStep> {
        match (&self.parts[part], self.position(part)) {
            (Part::Assumed(operand), _) => vec![**operand],
            (Part::Operand, Some((route, position))) => route.operands(position, lane),
            _ => Vec::new(),
        }
    }
}

/// The ends and the parts, from the steps on the route.
#[inline]
fn described(syntax: &mut Syntax, outline: &Outline, route: &Route) -> (Vec<usize>, Vec<Part>) {
    let (left, steps) = (usize::from(outline.has_left()), syntax.invocation.steps);
    let part = |(index, item): (usize, &Item)| match *item {
        Item::Token(word) => {
            let takers = route.steps(index - left).filter_map(|step| match &steps[step] {
                Step::Token(token) => Some(token),
                _ => None,
            });
            let token = syntax.taken_by(syntax.words[word], &takers.collect::<Vec<_>>());
            Part::Token(syntax.tokens.id(token))
        }
        Item::Operand(_) if index == 0 => Part::Left,
        Item::Operand(_) => Part::Operand,
    };
    let parts: Vec<_> = outline.items.iter().enumerate().map(part).collect();
    (route.steps(parts.len() - left).collect(), parts)
}

/// The same from the level alone, if it has a rule that starts the same way.
#[inline]
fn assumed(
    syntax: &mut Syntax,
    outline: &Outline,
    level: &Level,
) -> Option<(Vec<usize>, Vec<Part>)> {
    let is_open = matches!(outline.items.last(), Some(Item::Operand(_)));
    let takes_left = |rule: &Rule| matches!(rule.fixity, Fixity::Infix | Fixity::Postfix);
    let rules = level.rules.iter().filter(|rule| takes_left(rule) == outline.has_left());
    let rule = rules.max_by_key(|it| (it.is_strict, (it.fixity != Fixity::Postfix) == is_open))?;
    let part = |(index, item): (usize, &Item)| match *item {
        Item::Token(word) => Part::Token(syntax.tokens.id(syntax.identify(syntax.words[word]))),
        Item::Operand(_) if index == 0 => Part::Left,
        Item::Operand(bound) => {
            let is_edge = rule.fixity != Fixity::Atom && index + 1 == outline.items.len();
            Part::Assumed(Box::new(assumed_operand(syntax.index, level, bound, is_edge)))
        }
    };
    Some((vec![rule.steps.end - 1], outline.items.iter().enumerate().map(part).collect()))
}

#[inline]
fn assumed_operand(grammar: usize, level: &Level, bound: Bound, is_edge: bool) -> OperandStep {
    let edge = if is_edge { level.powers.own } else { 0 };
    let mut step = OperandStep { grammar, edge, ..OPERAND };
    match bound {
        Bound::Minimum(minimum) => step.minimum = minimum,
        Bound::Given => step.binding = Binding::Given,
        Bound::Unsaid if !is_edge => {}
        Bound::Unsaid if level.is_dynamic() => step.binding = Binding::Dynamic,
        Bound::Unsaid => step.minimum = level.right,
    }
    step
}
