//! What the rules say about a form. Nodes with the same outline share the answer.

use alloc::vec::Vec;

use super::syntax::{Identity, Syntax, Word};
use super::walk::{Move, Offer, Restrictions, Walk};
use crate::__private::Dynamic;
use crate::__private::table::{Level, Rule, TokenStep};
use crate::{Associativity, Fixity, Precedence};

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
    /// With the minimum that the form gives it.
    Operand(Option<u32>),
}

pub struct Shape {
    pub level: &'static Level,
    pub is_strict: bool,
    pub parts: Vec<Part>,
    /// What its rule, or a longer one with the same start, would still take at its end.
    pub tail: Vec<Offer>,
    /// A bit for each restriction under which the parser refuses it.
    pub barred: u32,
}

pub enum Part {
    Token(Identity),
    /// With the power of the level that its rule names for it.
    Left(Option<u32>),
    Operand(Slot),
}

/// The place of an operand other than the left one. Where the form fits several rules, the printer
/// satisfies them all.
#[derive(Default)]
pub struct Slot {
    /// `None` stands for the operator's run-time precedence.
    pub minimums: Vec<Option<u32>>,
    pub is_edge: bool,
    pub is_juxtaposed: bool,
    pub restrictions: Restrictions,
    /// The tokens that the parser would prefer to an operand here.
    pub rivals: Vec<Offer>,
}

impl Shape {
    pub fn new(syntax: &Syntax, level: &'static Level, outline: &Outline) -> Option<Self> {
        let (left, items) = match outline.items[..] {
            [] | [Item::Operand(_)] => return None,
            [Item::Operand(least), ref items @ ..] => (Some(Part::Left(least)), items),
            ref items => (None, items),
        };
        let has_left = left.is_some();
        let alike = |rule: &&Rule| rule.has_left() == has_left;
        let parts = left.into_iter().collect();
        let mut this = Self { level, is_strict: false, parts, tail: Vec::new(), barred: 0 };
        if outline.is_hand_written {
            this.assume(syntax, items)?;
        } else {
            this.follow(syntax, level.rules.iter().filter(alike), items)?;
        }
        this.note_rivals(moves(syntax.walk_all(has_left), &this.parts));
        Some(this)
    }

    pub fn has_left(&self) -> bool {
        matches!(self.parts.first(), Some(Part::Left(_)))
    }

    /// Takes the parts from those of `rules` that fit.
    fn follow(
        &mut self,
        syntax: &Syntax,
        rules: impl Iterator<Item = &'static Rule>,
        items: &[Item],
    ) -> Option<()> {
        let unsettled = unsettled(syntax, items);
        let walked = rules.map(|rule| (rule, moves(syntax.walk([rule]), &unsettled)));
        let fitting: Vec<_> =
            walked.filter(|(_, moves)| moves.iter().all(|it| !it.taken.is_empty())).collect();
        self.is_strict = fitting.iter().map(|(rule, _)| rule.is_strict).max()?;
        if let [Part::Left(least)] = &mut self.parts[..] {
            *least = fitting.iter().filter_map(|(rule, _)| rule.least).max();
        }
        for (index, item) in items.iter().enumerate() {
            let taken = fitting.iter().flat_map(|(_, moves)| &moves[index].taken);
            let part = match *item {
                Item::Token(word) => Part::Token(syntax.narrow(word, &self.note_tokens(taken))),
                Item::Operand(_) => Part::Operand(Slot::new(taken)),
            };
            self.parts.push(part);
        }
        Some(())
    }

    fn note_tokens<'a>(
        &mut self,
        taken: impl Iterator<Item = &'a Offer>,
    ) -> Vec<&'static TokenStep> {
        let mut steps = Vec::new();
        for offer in taken {
            if let Offer::Token(step, within) = *offer {
                self.barred |= step.barred & !within.lifted;
                steps.push(step);
            }
        }
        steps
    }

    /// Takes the parts from the level alone, if it has a rule that starts the same way.
    fn assume(&mut self, syntax: &Syntax, items: &[Item]) -> Option<()> {
        let (level, has_left) = (self.level, self.has_left());
        let rules = || level.rules.iter().filter(|rule| rule.has_left() == has_left);
        self.is_strict = rules().map(|rule| rule.is_strict).max()?;
        let is_operator = rules().any(|rule| rule.fixity != Fixity::Atom);
        let associativity = level.associativity.unwrap_or(Associativity::Left);
        let right = Dynamic::new(level.power, Precedence::new(0, associativity)).right();
        for (index, item) in items.iter().enumerate() {
            let is_edge = is_operator && index + 1 == items.len();
            self.parts.push(match *item {
                Item::Token(word) => Part::Token(syntax.identify(word)),
                Item::Operand(named) => {
                    let implied =
                        if is_edge { (!level.is_dynamic).then_some(right) } else { Some(0) };
                    let minimums = [named.or(implied)].into();
                    Part::Operand(Slot { minimums, is_edge, ..Slot::default() })
                }
            });
        }
        Some(())
    }

    /// `moves` are those of all rules together, which is how the parser meets them.
    fn note_rivals(&mut self, mut moves: Vec<Move>) {
        self.tail = moves.pop().map(|end| end.declined).unwrap_or_default();
        for (part, offered) in self.parts.iter_mut().rev().zip(moves.into_iter().rev()) {
            if let Part::Operand(slot) = part {
                slot.rivals = offered.declined;
                // A token after `&` only announces what follows it.
                slot.rivals.retain(|offer| !matches!(offer, Offer::Token(step, _) if step.peek));
            }
        }
    }
}

impl Slot {
    fn new<'a>(taken: impl Iterator<Item = &'a Offer>) -> Self {
        let mut this = Self::default();
        this.restrictions.lifted = u32::MAX;
        for offer in taken {
            if let Offer::Operand(step, restrictions) = offer {
                this.minimums.push(step.minimum);
                this.is_edge |= step.is_edge;
                this.is_juxtaposed |= step.is_juxtaposed;
                this.restrictions.lifted &= restrictions.lifted;
                this.restrictions.imposed |= restrictions.imposed;
            }
        }
        this
    }
}

/// How many items the longest start of any rule has in common with `items`.
pub fn fitting_items(syntax: &Syntax, items: &[Item]) -> usize {
    let has_left = matches!(items, [Item::Operand(_), ..]);
    let left = usize::from(has_left);
    let moves = moves(syntax.walk_all(has_left), &unsettled(syntax, &items[left..]));
    left + moves.iter().take_while(|it| !it.taken.is_empty()).count()
}

/// The parts for `items` before their rule is known.
fn unsettled(syntax: &Syntax, items: &[Item]) -> Vec<Part> {
    let parts = items.iter().map(|item| match *item {
        Item::Token(word) => Part::Token(syntax.identify(word)),
        Item::Operand(_) => Part::Operand(Slot::default()),
    });
    parts.collect()
}

/// A move for each part after any left operand, and a last one for the end of the form.
fn moves(mut walk: Walk, parts: &[Part]) -> Vec<Move> {
    let advance = |part: &Part| match part {
        Part::Left(_) => None,
        Part::Token(token) => {
            Some(walk.advance(|offer| matches!(offer, Offer::Token(step, _) if token.fits(step))))
        }
        Part::Operand(_) => Some(walk.advance(|offer| matches!(offer, Offer::Operand(..)))),
    };
    let mut moves: Vec<_> = parts.iter().filter_map(advance).collect();
    let offers = walk.advance(|_| false).declined;
    let (taken, declined) = offers.iter().partition(|offer| matches!(offer, Offer::End));
    moves.push(Move { taken, declined });
    moves
}
