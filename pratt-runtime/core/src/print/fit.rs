//! Finds the level of a form, or says what is wrong with the form.

use alloc::{format, string::String, vec::Vec};

use super::Parentheses;
use super::error::{PrintError, PrintErrorKind, Sketch};
use super::route::Lane;
use super::shape::{Bound, Item, Outline, Part, Shape};
use super::syntax::{Syntax, Word};
use crate::__private::table::{Binding, Bits};
use crate::interpret::{Judge, Restrictions, Verdict};

/// The shape of a form with this outline, on the level that it names or the only one that fits.
#[inline]
pub fn shape(syntax: &mut Syntax, outline: &Outline, sketch: &Sketch) -> Result<Shape, PrintError> {
    let no_rule = |reason: &str| PrintError::new(PrintErrorKind::NoRule, sketch, reason);
    if let Some(reason) = outline.items.iter().find_map(|&item| bad_token(syntax, outline, item)) {
        return Err(no_rule(&reason));
    }
    let survey = outline.survey(syntax, syntax.reach);
    let fitting = survey.levels.clone();
    let level = outline.level.or(fitting.first().copied().filter(|_| fitting.len() == 1));
    if let Some(shape) = level.and_then(|level| Shape::new(syntax, outline, survey, level)) {
        if lacks_precedence(&shape, outline) {
            let reason = "its rule has an operand with `@dyn(…)`, which needs `operand_with`";
            return Err(PrintError::new(PrintErrorKind::MissingPrecedence, sketch, reason));
        }
        return Ok(shape);
    }
    let levels = syntax.grammar.levels;
    let names: Vec<_> = fitting.iter().map(|&it| format!("`{}`", levels[it].name)).collect();
    Err(match outline.level.map(|level| levels[level].name) {
        Some(name) if outline.is_hand_written => no_rule(&match outline.has_left() {
            _ if outline.is_too_short() => "a form needs a token or two operands".into(),
            true => format!("`{name}` has no infix or postfix rule"),
            false => format!("`{name}` has no prefix rule"),
        }),
        _ if names.is_empty() || outline.is_too_short() => {
            no_rule(&dead_end(syntax, outline, sketch))
        }
        Some(name) => no_rule(&format!("it is on {}, not `{name}`", names.join(" or "))),
        None => {
            let reason = format!("it fits {}; choose with `Form::on`", names.join(" and "));
            PrintError::new(PrintErrorKind::SeveralLevels, sketch, &reason)
        }
    })
}

/// The shape of a pair of parentheses, which a rule or hand-written code may parse.
#[inline]
pub fn group(syntax: &mut Syntax, Parentheses { open, close }: Parentheses) -> Option<Shape> {
    let [open, close] = [open, close].map(|text| syntax.word(text));
    let token = syntax.identify(open);
    let starts = Judge::new(syntax.invocation).starts(syntax.index, &[&token], Restrictions::NONE);
    // Without a rule for it, an opener that starts an operand is taken to lead to such code.
    let is_hand_written = open != Word::Other && starts != Verdict::No;
    let [open, close] = [open, close].map(|word| Item::Token(syntax.words.id(word)));
    let items = [open, Item::Operand(Bound::Unsaid), close].into();
    let outline = Outline { level: None, is_hand_written, items };
    let (survey, atoms) = (outline.survey(syntax, syntax.reach), syntax.grammar.levels.len() - 1);
    let mut group = Shape::new(syntax, &outline, survey, atoms)?;
    match &mut group.parts[1] {
        Part::Assumed(inner) => inner.lifted = Bits::MAX,
        _ => group.is_hand_written = false,
    }
    Some(group)
}

/// What is wrong with a token wherever it stands.
#[inline]
fn bad_token(syntax: &Syntax, outline: &Outline, item: Item) -> Option<String> {
    let Item::Token(word) = item else { return None };
    match syntax.words[word] {
        Word::Padded(spelling) => {
            Some(format!("spaces are no part of the token; write `.spaced({spelling:?})`"))
        }
        // Hand-written code may take tokens that no rule names.
        word @ Word::Named(name, _)
            if !outline.is_hand_written && syntax.identify(word).terminals.is_empty() =>
        {
            Some(format!("no token in the grammar is called `{name}`"))
        }
        _ => None,
    }
}

#[inline]
fn lacks_precedence(shape: &Shape, outline: &Outline) -> bool {
    outline.items.iter().enumerate().any(|(part, item)| {
        *item != Item::Operand(Bound::Given)
            && shape.operands(part, Lane::All).iter().any(|it| it.binding == Binding::Given)
    })
}

/// Where the last rule stops fitting.
#[inline]
fn dead_end(syntax: &mut Syntax, outline: &Outline, Sketch(parts): &Sketch) -> String {
    // A rule whose joined tokens do not all fit still starts with the first.
    let survey = outline.survey(syntax, 1);
    match parts.get(..=survey.fitting + usize::from(outline.has_left())) {
        Some(start) => format!("no rule starts with `{}`", Sketch(start.into())),
        None if !survey.levels.is_empty() => "`~` or `&` leads it to another rule".into(),
        None => "it is too short for any rule".into(),
    }
}
