//! `#[label]` before a part of a rule.

use syn::parse::ParseStream;
use syn::{Attribute, Error, LitStr, Result};

use crate::ast::{Count, Part, PartKind};
use crate::attributes;

/// The label that comes next, if one does.
pub fn read(input: ParseStream) -> Result<Option<LitStr>> {
    let mut all = input.call(Attribute::parse_outer)?;
    let label = take(&mut all)?;
    all.first().map_or(Ok(label), |other| {
        Err(Error::new_spanned(other, "only `#[label(\"…\")]` can stand before a part of a rule"))
    })
}

/// Removes the label from `all`.
pub fn take(all: &mut Vec<Attribute>) -> Result<Option<LitStr>> {
    let labels: Vec<_> = all.extract_if(.., |it| it.path().is_ident("label")).collect();
    match &labels[..] {
        [] => Ok(None),
        [only] => attributes::label(only).and_then(|_| only.parse_args().map(Some)),
        [_, second, ..] => Err(Error::new_spanned(second, TWICE)),
    }
}

const TWICE: &str = "a part has one label; remove this one";

/// Gives a part the label that is written before it.
pub fn attach(kind: &mut PartKind, label: Option<LitStr>) -> Result<()> {
    let Some(label) = label else { return Ok(()) };
    let message = match kind {
        PartKind::Action { .. } => "no error expects a `do`; remove its label",
        PartKind::Token(token) if token.label.is_some() => TWICE,
        _ => {
            spread(kind, &label);
            return Ok(());
        }
    };
    Err(Error::new_spanned(label, message))
}

/// A group's label goes to each part that can start it, and has none of its own.
fn spread(kind: &mut PartKind, label: &LitStr) {
    match kind {
        PartKind::Token(token) => _ = token.label.get_or_insert_with(|| label.clone()),
        PartKind::Operand(operand) => _ = operand.label.get_or_insert_with(|| label.clone()),
        PartKind::Group(group) => spread_over_start(&mut group.parts, label),
        PartKind::Alternatives(all) => {
            for alternative in all {
                spread_over_start(&mut alternative.parts, label);
            }
        }
        PartKind::Action { .. } => {}
    }
}

fn spread_over_start(parts: &mut [Part], label: &LitStr) {
    for Part { kind, .. } in parts {
        spread(kind, label);
        match kind {
            PartKind::Group(group) if group.count != Count::AtLeastOne => {}
            PartKind::Action { .. } => {}
            _ => return,
        }
    }
}
