//! Finds the level of a form, or says what is wrong with the form.

use alloc::{format, string::String, vec::Vec};

use super::Parentheses;
use super::error::{PrintError, PrintErrorKind, Sketch};
use super::shape::{Bound, Item, Outline, Part, Shape};
use super::syntax::{Syntax, Word};
use crate::interpret::{Judge, Restrictions, Verdict};

/// The shape of a form with this outline, on the level that it names or the only one that fits.
#[inline]
pub fn shape(syntax: &Syntax, outline: &Outline, sketch: &Sketch) -> Result<Shape, PrintError> {
    let no_rule = |reason: &str| PrintError::new(PrintErrorKind::NoRule, sketch, reason);
    if let Some(reason) = outline.items.iter().find_map(|&item| bad_token(syntax, outline, item)) {
        return Err(no_rule(&reason));
    }
    let named = outline.level.map(|index| &syntax.grammar.levels[index]);
    let mut shapes = outline.shapes(syntax, outline.level);
    if shapes.len() == 1 {
        return Ok(shapes.remove(0));
    }
    if let Some(level) = named.filter(|_| outline.is_hand_written) {
        return Err(no_rule(&match outline.items[..] {
            [] | [Item::Operand(_)] => "a form needs a token or two operands".into(),
            [Item::Operand(_), ..] => format!("`{}` has no infix or postfix rule", level.name),
            _ => format!("`{}` has no prefix rule", level.name),
        }));
    }
    let shapes = outline.shapes(syntax, None);
    match (named, shapes.len()) {
        (_, 0) => Err(no_rule(&dead_end(syntax, outline, sketch))),
        (None, _) => {
            let reason = format!("it fits {}; choose with `Form::on`", levels(&shapes, " and "));
            Err(PrintError::new(PrintErrorKind::SeveralLevels, sketch, &reason))
        }
        (Some(level), _) => {
            Err(no_rule(&format!("it is on {}, not `{}`", levels(&shapes, " or "), level.name)))
        }
    }
}

/// The shape of a pair of parentheses, which a rule or hand-written code may parse.
#[inline]
pub fn group(syntax: &Syntax, Parentheses { open, close }: Parentheses) -> Option<Shape> {
    let [open, close] = [open, close].map(|text| syntax.word(text));
    let shape = |is_hand_written| {
        let items = [Item::Token(open), Item::Operand(Bound::Unsaid), Item::Token(close)].into();
        let atoms = syntax.grammar.levels.len() - 1;
        Outline { level: None, is_hand_written, items }.shapes(syntax, Some(atoms)).pop()
    };
    shape(false).or_else(|| {
        let judge = Judge::new(syntax.invocation, Verdict::Maybe);
        let starts = judge.starts(syntax.index, &[&syntax.identify(open)], Restrictions::NONE);
        let mut group = shape(true).filter(|_| open != Word::Other && starts != Verdict::No)?;
        if let Part::Operand(slot) = &mut group.parts[1] {
            slot.restrictions = Restrictions::NONE;
        }
        Some(group)
    })
}

/// What is wrong with a token wherever it stands.
#[inline]
fn bad_token(syntax: &Syntax, outline: &Outline, item: Item) -> Option<String> {
    match item {
        Item::Token(Word::Padded(spelling)) => {
            Some(format!("spaces are no part of the token; write `.spaced({spelling:?})`"))
        }
        // Hand-written code may take tokens that no rule names.
        Item::Token(word @ Word::Named(name, _))
            if !outline.is_hand_written && syntax.identify(word).terminals.is_empty() =>
        {
            Some(format!("no token in the grammar is called `{name}`"))
        }
        _ => None,
    }
}

/// Where the last rule stops fitting.
#[inline]
fn dead_end(syntax: &Syntax, outline: &Outline, Sketch(parts): &Sketch) -> String {
    // A rule whose joined tokens do not all fit still starts with the first.
    let routes = outline.routes(syntax, 1);
    match parts.get(..=routes.fitting + usize::from(outline.has_left())) {
        Some(start) => format!("no rule starts with `{}`", Sketch(start.into())),
        None if routes.to(&|_| true).is_some() => "`~` or `&` leads it to another rule".into(),
        None => "it is too short for any rule".into(),
    }
}

#[inline]
fn levels(shapes: &[Shape], separator: &str) -> String {
    let names: Vec<_> = shapes.iter().map(|shape| format!("`{}`", shape.level.name)).collect();
    names.join(separator)
}
