//! Gathers blocks into levels, and gives each its power.

use syn::Ident;

use crate::ast::Block;
use crate::errors::{self, Errors};
use crate::model::{Fixity, Grammar, LOOSEST, Level, Modifier, Power, power};

/// Names that a level's constant cannot have.
const RESERVED: [&str; 2] = ["ATOM", "TABLE"];

pub fn collect(blocks: &[Block], errors: &mut Errors) -> Vec<Level> {
    let mut levels: Vec<Level> = Vec::new();
    for block in blocks.iter().filter(|block| block.fixity != Fixity::Atom) {
        let name = &block.name;
        match levels.iter().position(|level| level.name == *name) {
            Some(index) if index + 1 == levels.len() => join(&mut levels[index], block, errors),
            Some(_) => errors.at(name, format!("`{name}` is already a level further up; move this block next to the other one, or rename it")),
            None => {
                let mut level = Level {
                    name: name.clone(),
                    docs: Vec::new(),
                    power: LOOSEST,
                    associativity: None,
                    strict_prefix: false,
                    strict_postfix: false,
                    declining: Vec::new(),
                };
                join(&mut level, block, errors);
                levels.push(level);
            }
        }
    }
    power::rank(&mut levels);
    check_dynamic(&levels, errors);
    levels
}

fn check_dynamic(levels: &[Level], errors: &mut Errors) {
    let mut dynamic = levels.iter().filter(|level| level.is_dynamic());
    for level in dynamic.clone().filter(|level| level.strict_prefix || level.strict_postfix) {
        errors.at(&level.name, "a `dyn` level cannot be `strict`; remove that word");
    }
    for level in dynamic.clone().filter(|level| !level.declining.is_empty()) {
        errors.at(&level.name, "a `dyn` level cannot be `declining`; remove that word");
    }
    let Some(first) = dynamic.next() else { return };
    for level in dynamic.filter(|level| level.power != first.power) {
        let first = &first.name;
        errors.at(&level.name, format!("`dyn` levels share one scale, so no other level stands between them; move this one next to `{first}`, or make the levels between them `dyn` too"));
    }
}

/// Reports and renames each level whose constant is taken. Its rules must be resolved by now.
pub fn check_constants(levels: &mut [Level], errors: &mut Errors) {
    let mut taken = RESERVED.map(str::to_owned).to_vec();
    for level in levels {
        let constant = level.constant();
        if taken.contains(&constant) {
            errors.at(
                &level.name,
                format!(
                    "each level becomes a constant, and `{constant}` is taken; rename this level"
                ),
            );
            level.name = Ident::new(&format!("{constant}__{}", taken.len()), level.name.span());
        }
        taken.push(constant);
    }
}

fn join(level: &mut Level, block: &Block, errors: &mut Errors) {
    level.docs.extend(block.docs.iter().cloned());
    for &modifier in &block.modifiers {
        match (modifier, level.associativity) {
            (Modifier::Strict, _) if block.fixity == Fixity::Prefix => level.strict_prefix = true,
            (Modifier::Strict, _) => level.strict_postfix = true,
            (Modifier::Declining, _) => level.declining.push(block.fixity),
            (new, Some(old)) if new != old => {
                let (name, old) = (&level.name, old.keyword());
                let message = format!(
                    "the level `{name}` is already `{old}`, and a level has one associativity; write `{old}` here, or give this block a level of its own"
                );
                errors.at(&block.header, message);
            }
            (new, _) => level.associativity = Some(new),
        }
    }
    if level.is_strict(block.fixity) && level.declining.contains(&block.fixity) {
        errors.at(&block.header, "such rules of this level cannot be both `strict` and `declining`; write the same word on each block");
    }
}

pub fn apart(grammar: &Grammar, pairs: &[[Ident; 2]], errors: &mut Errors) -> Vec<[usize; 2]> {
    let mut resolved = Vec::new();
    let has_scale = grammar.levels.iter().filter(|level| level.is_dynamic()).count() > 1;
    let is_on_scale = |index: usize| has_scale && grammar.levels[index].is_dynamic();
    for [first, second] in pairs {
        match [first, second].map(|name| index(grammar, name, errors)) {
            [Some(a), Some(b)] if a == b => {
                errors.at(
                    second,
                    "`apart` takes two levels; to keep one from mixing with itself, make it `none`",
                );
            }
            [Some(a), Some(b)] if is_on_scale(a) || is_on_scale(b) => errors.at(
                if is_on_scale(a) { first } else { second },
                "this level shares its scale with another `dyn` level, so `apart` cannot tell their operators apart; give their blocks one name",
            ),
            [Some(a), Some(b)] => resolved.push([a, b]),
            _ => {}
        }
    }
    resolved
}

/// The power of the level `name`, which may be `atom`.
pub fn power(grammar: &Grammar, name: &Ident, errors: &mut Errors) -> Option<Power> {
    if name == "atom" && !grammar.is_helper {
        return Some(grammar.atom_power());
    }
    index(grammar, name, errors).map(|index| grammar.levels[index].power)
}

fn index(grammar: &Grammar, name: &Ident, errors: &mut Errors) -> Option<usize> {
    let index = grammar.levels.iter().position(|level| level.name == *name);
    if index.is_none() && !grammar.damaged {
        let (owner, known) =
            (&grammar.name, errors::list(grammar.levels.iter().map(|it| &it.name)));
        errors.at(
            name,
            if known.is_empty() {
                format!("`{owner}` has no levels; remove `{name}`")
            } else {
                format!("`{owner}` has no level `{name}`; write one of {known}")
            },
        );
    }
    index
}
