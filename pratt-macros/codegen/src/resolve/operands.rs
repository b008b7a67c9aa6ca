//! The parts of a rule that are operands: whose they are, and how tightly they bind.

use syn::{Ident, LitStr};

use super::code::Place;
use super::levels;
use super::rules::{Position, Resolver};
use crate::ast::{self, Change, PartKind};
use crate::code::{self, is_capitalised};
use crate::errors;
use crate::model::{Grammar, LOOSEST, Left, Level, Minimum, Operand, Power, Switch};

/// What an operand's `@` names.
struct Target<'a> {
    grammar: &'a Grammar,
    power: Option<Power>,
}

impl<'a> Resolver<'a> {
    /// Takes the left operand off the parts, if they start with one.
    pub fn left(&mut self, parts: &mut Vec<ast::Part>) -> Option<Left> {
        let PartKind::Operand(operand) = &parts.first()?.kind else { return None };
        let target = self.target(operand);
        if let Some(restriction) = operand.restrictions.first() {
            self.errors.at(&restriction.name, "a left operand is parsed before its rule is known, so it cannot be restricted; remove the `where`");
        }
        if let Some(word) = operand.target.path.last().filter(|level| *level == "dyn") {
            self.errors.at(word, "a left operand binds as its operator does; remove the `@dyn`");
        }
        if let Some(label) = &operand.label {
            self.errors.at(label, "a left operand is parsed before its rule is known, so no error expects it; remove its label");
        }
        let least = match target {
            Some(target) if target.grammar.id != self.grammar.id => return None,
            target => target.and_then(|target| target.power),
        };
        Some(Left { name: parts.remove(0).name, least })
    }

    pub fn operand(&mut self, written: &ast::Operand, position: Position<'a>) -> Operand {
        let Target { grammar, power } =
            self.target(written).unwrap_or(Target { grammar: self.grammar, power: None });
        let edge = position.edge.filter(|_| grammar.id == self.grammar.id);
        let minimum = match (power, edge) {
            _ if written.target.path.last().is_some_and(|level| level == "dyn") => {
                self.dynamic_minimum(written, grammar)
            }
            (Some(power), _) => Minimum::Fixed(power),
            (None, Some(level)) if level.is_dynamic() => Minimum::Dynamic,
            (None, level) => Minimum::Fixed(level.map_or(LOOSEST, Level::right_minimum)),
        };
        let mut operand = Operand {
            grammar: grammar.id,
            minimum,
            is_edge: edge.is_some(),
            is_juxtaposed: position.after_left && !grammar.is_helper,
            lifted: if position.is_first { 0 } else { self.leading },
            imposed: 0,
            switches: Vec::new(),
            doubt: None,
            label: written.label.as_ref().map(LitStr::value),
        };
        for restriction in &written.restrictions {
            self.restrict(&mut operand, restriction, position);
        }
        operand
    }

    fn restrict(&mut self, operand: &mut Operand, written: &ast::Restriction, position: Position) {
        let name = &written.name;
        let Some(index) = self.restrictions.iter().position(|declared| declared == name) else {
            if !self.skipped.contains(name) {
                self.errors.at(
                    name,
                    format!(
                        "unknown restriction; declare it beside the grammar: `restriction {name};`"
                    ),
                );
            }
            return;
        };
        let bit = 1 << index;
        match &written.change {
            Change::Impose => operand.imposed |= bit,
            Change::Lift => operand.lifted |= bit,
            // Juxtaposition asks whether a token is an operator where there is no left operand to read.
            Change::Switch(condition) if position.after_left => self.errors.at(condition, "this operand tells whether its operator applies, so its restrictions cannot depend on a value; write a token before it"),
            Change::Switch(condition) => {
                operand.lifted |= bit;
                let condition = self.code(condition, Place::Precedence);
                operand.switches.push(Switch { bit, condition });
            }
        }
    }

    fn dynamic_minimum(&mut self, written: &ast::Operand, grammar: &Grammar) -> Minimum {
        let Some(expression) = &written.precedence else { return Minimum::Dynamic };
        if !grammar.levels.iter().any(Level::is_dynamic) && !grammar.damaged {
            let name = &grammar.name;
            self.errors.at(expression, format!("`{name}` has no `dyn` level for this precedence to rank among; name a level after the `@`"));
        }
        // Operands with equal expressions are equal, so that rules can share them.
        let code = self.code(expression, Place::Precedence);
        let text = code::text(&code.tokens);
        let known = self.precedences.iter().position(|it| code::text(&it.tokens) == text);
        Minimum::Given(known.unwrap_or_else(|| {
            self.precedences.push(code);
            self.precedences.len() - 1
        }))
    }

    fn target(&mut self, operand: &ast::Operand) -> Option<Target<'a>> {
        let main = self.grammars.iter().find(|grammar| !grammar.is_helper);
        let home = main.filter(|_| self.grammar.is_helper).unwrap_or(self.grammar);
        let named = |name: &Ident| self.grammars.iter().find(|grammar| grammar.name == *name);
        let is_level = |name: &Ident| home.levels.iter().any(|level| level.name == *name);
        let (grammar, level) = match &operand.target.path[..] {
            [] => (home, None),
            [name, rest @ ..] if named(name).is_some() => (named(name)?, rest.first()),
            [name, ..] if self.skipped.contains(name) && !is_level(name) => {
                self.is_incomplete = true;
                return None;
            }
            [level] if is_level(level) || !is_capitalised(level) => (home, Some(level)),
            [name, ..] if self.terminals.sets.named(name).is_some() => {
                self.errors.at(
                    name,
                    format!(
                        "`{name}` is a set of tokens, and no operand; write `:` in place of the `@`"
                    ),
                );
                return None;
            }
            [name, ..] => {
                let known = self.grammars.iter().filter(|it| it.instance.is_none());
                let known = errors::list(known.map(|grammar| &grammar.name));
                self.errors.at(
                    name,
                    format!(
                        "this invocation has no grammar or helper `{name}`; write one of {known}"
                    ),
                );
                return None;
            }
        };
        let level = level.filter(|level| *level != "dyn");
        let power = level.and_then(|level| levels::power(grammar, level, self.errors));
        Some(Target { grammar, power })
    }
}
