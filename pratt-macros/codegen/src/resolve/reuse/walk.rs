//! Visits what a rule refers to.

use syn::Ident;

use crate::ast::{Entry, Grammar, Part, PartKind, Target};
use crate::code::is_capitalised;

/// Names the grammar of a plain operand, or of one that names only a level.
pub fn qualify(target: &mut Target, home: &Ident, grammars: &[Grammar]) {
    let is_level = |name| !is_capitalised(name) && grammars.iter().all(|it| it.name != *name);
    if target.path.len() <= 1 && target.path.iter().all(is_level) {
        target.path.insert(0, home.clone());
    }
}

pub fn each_part(parts: &mut [Part], visit: &mut dyn FnMut(&mut Part)) {
    for part in parts {
        visit(part);
        if let PartKind::Group(group) = &mut part.kind {
            each_part(&mut group.parts, visit);
            each_part(&mut group.separator, visit);
        } else if let PartKind::Alternatives(alternatives) = &mut part.kind {
            for alternative in alternatives {
                each_part(&mut alternative.parts, visit);
            }
        }
    }
}

pub fn each_target(entry: &mut Entry, visit: &mut dyn FnMut(&mut Target)) {
    match entry {
        Entry::Include(target) => visit(target),
        Entry::Rule(rule) => each_part(&mut rule.parts, &mut |part| {
            if let PartKind::Operand(operand) = &mut part.kind {
                visit(&mut operand.target);
            }
        }),
    }
}
