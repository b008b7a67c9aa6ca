//! Finds the level of a form, or says what is wrong with the form.

use alloc::{format, string::String, vec::Vec};

use super::error::{PrintError, PrintErrorKind, Sketch};
use super::shape::{self, Item, Outline, Shape};
use super::syntax::{Syntax, Word};

/// The shape of a form with this outline, on the level that it names or the only one that fits.
pub fn shape(syntax: &Syntax, outline: &Outline, sketch: &Sketch) -> Result<Shape, PrintError> {
    let no_rule = |reason: &str| PrintError::new(PrintErrorKind::NoRule, sketch, reason);
    if let Some(reason) = outline.items.iter().find_map(|&item| bad_token(syntax, outline, item)) {
        return Err(no_rule(&reason));
    }
    let named = outline.level.map(|index| &syntax.levels[index]);
    if let Some(shape) = named.and_then(|level| Shape::new(syntax, level, outline)) {
        return Ok(shape);
    }
    if let Some(level) = named.filter(|_| outline.is_hand_written) {
        return Err(no_rule(&match outline.items[..] {
            [] | [Item::Operand(_)] => "a form needs a token or two operands".into(),
            [Item::Operand(_), ..] => format!("`{}` has no infix or postfix rule", level.name),
            _ => format!("`{}` has no prefix rule", level.name),
        }));
    }
    let mut shapes: Vec<_> =
        syntax.levels.iter().filter_map(|level| Shape::new(syntax, level, outline)).collect();
    match (named, shapes.len()) {
        (_, 0) => Err(no_rule(&dead_end(syntax, outline, sketch))),
        (None, 1) => Ok(shapes.remove(0)),
        (None, _) => {
            let reason = format!("it fits {}; choose with `Form::on`", levels(&shapes, " and "));
            Err(PrintError::new(PrintErrorKind::SeveralLevels, sketch, &reason))
        }
        (Some(level), _) => {
            Err(no_rule(&format!("it is on {}, not `{}`", levels(&shapes, " or "), level.name)))
        }
    }
}

/// What is wrong with a token wherever it stands.
fn bad_token(syntax: &Syntax, outline: &Outline, item: Item) -> Option<String> {
    match item {
        Item::Token(Word::Padded(spelling)) => {
            Some(format!("spaces are no part of the token; write `.spaced({spelling:?})`"))
        }
        // Hand-written code may take tokens that no rule names.
        Item::Token(word @ Word::Named(name))
            if !outline.is_hand_written && syntax.identify(word).terminals.is_empty() =>
        {
            Some(format!("no token in the grammar is called `{name}`"))
        }
        _ => None,
    }
}

/// Where the last rule stops fitting.
fn dead_end(syntax: &Syntax, outline: &Outline, Sketch(parts): &Sketch) -> String {
    match parts.get(..=shape::fitting_items(syntax, &outline.items)) {
        Some(start) => format!("no rule starts with `{}`", Sketch(start.into())),
        None => "it is too short for any rule".into(),
    }
}

fn levels(shapes: &[Shape], separator: &str) -> String {
    let names: Vec<_> = shapes.iter().map(|shape| format!("`{}`", shape.level.name)).collect();
    names.join(separator)
}
