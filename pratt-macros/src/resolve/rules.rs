//! Turns parts into steps, and checks each rule's shape against its block.

use std::collections::BTreeSet;

use quote::quote;
use syn::Ident;

use super::terminals::{Resolved, Terminals};
use super::{brackets, levels};
use crate::ast::{self, PartKind};
use crate::code::{self, Code};
use crate::errors::{self, Errors};
use crate::model::{
    Action, Fixity, Grammar, Group, LOOSEST, Left, Level, Minimum, Operand, Power, Rule, Step,
    StepKind, TokenStep, descendants,
};
use crate::parse::is_capitalised;

/// How many tokens `~` can join: the next one, and the three that a `Lookahead` shows.
const MAX_JOINED: usize = 4;

const PEEKED: &str = "a token after `&` is not consumed, so it cannot be bound; remove the name";

pub struct Resolver<'a> {
    pub grammars: &'a [Grammar],
    pub grammar: &'a Grammar,
    pub restrictions: &'a [Ident],
    /// Names that an item with a mistake may declare.
    pub skipped: &'a [Ident],
    pub terminals: &'a mut Terminals,
    pub errors: &'a mut Errors,
    /// Whether the rule at hand needs something that was skipped, and so is left out in silence.
    pub is_incomplete: bool,
}

/// Where in its rule a sequence of parts stands.
#[derive(Clone, Copy)]
struct Position<'a> {
    /// The rule's level, if the rule may end with this sequence.
    edge: Option<&'a Level>,
    /// Whether it may come directly after the left operand.
    after_left: bool,
}

/// What an operand's `@` names.
struct Target<'a> {
    grammar: &'a Grammar,
    power: Option<Power>,
}

impl<'a> Resolver<'a> {
    /// The rules that have no mistake.
    pub fn blocks(&mut self, blocks: Vec<ast::Block>) -> Vec<Rule> {
        let mut rules = Vec::new();
        for block in blocks {
            let level = self.grammar.levels.iter().position(|level| level.name == block.name);
            let level = level.filter(|_| block.fixity != Fixity::Atom);
            if level.is_some() || block.fixity == Fixity::Atom {
                let written = block.rules.into_iter();
                rules.extend(written.filter_map(|rule| self.rule(rule, block.fixity, level)));
            }
        }
        rules
    }

    fn rule(&mut self, rule: ast::Rule, fixity: Fixity, level: Option<usize>) -> Option<Rule> {
        let before = self.errors.count();
        let ast::Rule { docs, mut parts, action, written } = rule;
        let takes_left = matches!(fixity, Fixity::Infix | Fixity::Postfix);
        let left = takes_left.then(|| self.left(&mut parts)).flatten();
        let edge = level.map(|index| &self.grammar.levels[index]);
        let mut steps = self.sequence(parts, Position { edge, after_left: left.is_some() });
        let all_restrictions = (0..self.restrictions.len()).map(|bit| 1 << bit).sum();
        brackets::mark(&mut steps, self.terminals, all_restrictions);
        let rule = Rule { docs, fixity, level, left, steps, action: Code::new(action), written };
        if std::mem::take(&mut self.is_incomplete) {
            return None;
        }
        if self.errors.count() == before {
            self.check_shape(&rule);
            self.check_precedence(&rule);
        }
        (self.errors.count() == before).then_some(rule)
    }

    /// Takes the left operand off the parts, if they start with one.
    fn left(&mut self, parts: &mut Vec<ast::Part>) -> Option<Left> {
        let PartKind::Operand(operand) = &parts.first()?.kind else { return None };
        let target = self.target(operand);
        if let Some(restriction) = operand.restrictions.first() {
            self.errors.at(&restriction.name, "a left operand is parsed before its rule is known, so it cannot be restricted; remove the `where`");
        }
        let least = match target {
            Some(target) if target.grammar.id != self.grammar.id => return None,
            target => target.and_then(|target| target.power),
        };
        Some(Left { name: parts.remove(0).name, least })
    }

    fn sequence(&mut self, parts: Vec<ast::Part>, mut position: Position<'a>) -> Vec<Step> {
        let is_required = |part: &ast::Part| match &part.kind {
            PartKind::Group(group) => group.count == ast::Count::AtLeastOne,
            PartKind::Action { .. } => false,
            PartKind::Token(_) | PartKind::Operand(_) => true,
        };
        let last_required = parts.iter().rposition(is_required).unwrap_or(0);
        let mut steps = Vec::new();
        let mut joined = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            joined.push(matches!(&part.kind, PartKind::Token(token) if token.joined));
            let here =
                Position { edge: position.edge.filter(|_| index >= last_required), ..position };
            position.after_left &= !is_required(&part);
            steps.push(self.step(part, here));
        }
        self.join(&mut steps, &joined);
        self.drop_peeked(steps, &joined)
    }

    /// A token that is joined to one after `&` is only looked at too, so it needs no step.
    fn drop_peeked(&mut self, steps: Vec<Step>, joined: &[bool]) -> Vec<Step> {
        let mut kept = Vec::new();
        let mut is_peeked = false;
        for (step, &joins_next) in steps.into_iter().zip(joined) {
            let peeks = is_peeked || step.token().is_some_and(|token| token.peek);
            if !is_peeked {
                kept.push(step);
            } else if let Some(name) = step.names().first() {
                self.errors.at(name, PEEKED);
            }
            is_peeked = peeks && joins_next;
        }
        kept
    }

    /// Has the first token of each `~` chain look ahead at the others.
    fn join(&mut self, steps: &mut [Step], joined: &[bool]) {
        let mut first = 0;
        for index in 0..steps.len() {
            if !joined[index] {
                first = index + 1;
                continue;
            }
            let next = steps.get(index + 1).and_then(Step::token).filter(|it| it.guard.is_none());
            let Some(choices) = next.map(|token| token.choices.clone()) else {
                let message = "`~` joins two tokens; write a token after it, and any guard on the first token";
                return self.errors.at(&steps[index].written, message);
            };
            if index + 1 - first == MAX_JOINED {
                let message =
                    format!("`~` joins {MAX_JOINED} tokens at most; leave out the last `~`");
                return self.errors.at(&steps[index].written, message);
            }
            if let StepKind::Token(token) = &mut steps[first].kind {
                token.ahead.push(choices);
            }
        }
    }

    fn step(&mut self, part: ast::Part, position: Position<'a>) -> Step {
        let ast::Part { name, kind, written } = part;
        if let PartKind::Token(token) = &kind {
            self.check_not_a_grammar(token, name.as_ref());
        }
        let kind = match kind {
            PartKind::Token(token) => StepKind::Token(Box::new(self.token(*token, &written))),
            PartKind::Operand(operand) => StepKind::Operand(self.operand(&operand, position)),
            PartKind::Group(group) => StepKind::Group(Box::new(self.group(*group, position))),
            PartKind::Action { cursor, block } => {
                StepKind::Action(Action { code: Code::new(block), cursor })
            }
        };
        if let (Some(name), StepKind::Token(token)) = (&name, &kind) {
            if token.peek {
                self.errors.at(name, PEEKED);
            } else if !token.names.is_empty() {
                self.errors.at(
                    name,
                    "bind the token or its fields, not both; `span!` takes a field's name too",
                );
            }
        }
        Step { name, kind, written }
    }

    /// Other parser generators call a rule as `a:Rule`.
    fn check_not_a_grammar(&mut self, token: &ast::TokenPart, name: Option<&ast::Name>) {
        let (Some(name), [ast::Terminal::Pattern(pattern)]) = (name, &token.choices[..]) else {
            return;
        };
        let (name, word) = (&name.ident, code::show(pattern));
        if self.grammars.iter().any(|grammar| grammar.name == word) {
            let message = format!(
                "`{word}` is a grammar or a helper; write `{name}@{word}`, or the full path of a token with that name"
            );
            self.errors.at(pattern, message);
        }
    }

    fn token(&mut self, token: ast::TokenPart, written: &proc_macro2::TokenStream) -> TokenStep {
        let mut resolved: Vec<_> =
            token.choices.into_iter().map(|it| self.terminals.resolve(it, self.errors)).collect();
        let mut choices = Vec::new();
        for choice in &resolved {
            if choices.contains(&choice.id) {
                let repeated = &self.terminals.get(choice.id).written;
                self.errors
                    .at(written, format!("`{repeated}` is in this choice twice; remove one"));
            }
            choices.push(choice.id);
        }
        let names_of = |choice: &Resolved| -> BTreeSet<_> {
            choice.names.iter().map(|name| name.ident.clone()).collect()
        };
        if resolved.iter().any(|choice| names_of(choice) != names_of(&resolved[0])) {
            self.errors.at(written, "each alternative must bind the same names; write separate rules, or bind the whole token with `name:(…)`");
        }
        let names = std::mem::take(&mut resolved[0].names);
        let patterns = resolved.iter().filter_map(|choice| choice.pattern.as_ref());
        TokenStep {
            choices,
            pattern: (!names.is_empty()).then(|| quote!(#(#patterns)|*)),
            names,
            peek: token.peek,
            ahead: Vec::new(),
            guard: token.guard.map(Code::new),
            precedence: token.precedence.map(Code::new),
            bracket: None,
        }
    }

    fn group(&mut self, group: ast::Group, position: Position<'a>) -> Group {
        let ast::Group { parts, action, separator, trailing, count, collection } = group;
        Group {
            steps: self.sequence(parts, position),
            action: action.map(Code::new),
            separator: separator.and_then(|part| self.sequence(vec![part], position).pop()),
            trailing,
            count,
            collection,
        }
    }

    fn operand(&mut self, written: &ast::Operand, position: Position<'a>) -> Operand {
        let Target { grammar, power } =
            self.target(written).unwrap_or(Target { grammar: self.grammar, power: None });
        let edge = position.edge.filter(|_| grammar.id == self.grammar.id);
        let minimum = match (power, edge) {
            (Some(power), _) => Minimum::Fixed(power),
            (None, Some(level)) if level.is_dynamic() => Minimum::Dynamic,
            (None, level) => Minimum::Fixed(level.map_or(LOOSEST, Level::right_minimum)),
        };
        let mut operand = Operand {
            grammar: grammar.id,
            minimum,
            is_edge: edge.is_some(),
            is_juxtaposed: position.after_left && !grammar.is_helper,
            lifted: 0,
            imposed: 0,
        };
        for ast::Restriction { name, lifted } in &written.restrictions {
            match self.restrictions.iter().position(|declared| declared == name) {
                Some(bit) if *lifted => operand.lifted |= 1 << bit,
                Some(bit) => operand.imposed |= 1 << bit,
                None if self.skipped.contains(name) => {}
                None => self.errors.at(
                    name,
                    format!(
                        "unknown restriction; declare it beside the grammar: `restriction {name};`"
                    ),
                ),
            }
        }
        operand
    }

    fn target(&mut self, operand: &ast::Operand) -> Option<Target<'a>> {
        let main = self.grammars.iter().find(|grammar| !grammar.is_helper);
        let home = main.filter(|_| self.grammar.is_helper).unwrap_or(self.grammar);
        let named = |name: &Ident| self.grammars.iter().find(|grammar| grammar.name == *name);
        let is_level = |name: &Ident| home.levels.iter().any(|level| level.name == *name);
        let (grammar, level) = match &operand.target[..] {
            [] => (home, None),
            [name, rest @ ..] if named(name).is_some() => (named(name)?, rest.first()),
            [name, ..] if self.skipped.contains(name) && !is_level(name) => {
                self.is_incomplete = true;
                return None;
            }
            [level] if is_level(level) || !is_capitalised(level) => (home, Some(level)),
            [name, ..] => {
                let known = errors::list(self.grammars.iter().map(|grammar| &grammar.name));
                self.errors.at(
                    name,
                    format!(
                        "this invocation has no grammar or helper `{name}`; write one of {known}"
                    ),
                );
                return None;
            }
        };
        let power = level.and_then(|level| levels::power(grammar, level, self.errors));
        Some(Target { grammar, power })
    }

    fn is_own(&self, step: &Step) -> bool {
        step.operand().is_some_and(|operand| operand.grammar == self.grammar.id)
    }

    fn check_shape(&mut self, rule: &Rule) {
        let starts_open =
            rule.left.is_some() || rule.steps.first().is_some_and(|it| self.is_own(it));
        let last = last_step(&rule.steps);
        let ends_open = last.is_some_and(|step| self.is_own(step));
        let ends_foreign = last.is_some_and(|step| step.operand().is_some()) && !ends_open;
        let is_lone = descendants(&rule.steps).len() + usize::from(rule.left.is_some()) == 1;
        let message = match (rule.fixity, starts_open, ends_open) {
            (Fixity::Atom, ..) if self.grammar.is_helper => return,
            (_, true, _) if is_lone => {
                "this rule is only an operand; a token is written in quotes or as a capitalised variant"
            }
            (Fixity::Infix, true, false) | (Fixity::Prefix, false, false) if ends_foreign => return,
            (Fixity::Atom, false, _)
            | (Fixity::Prefix, false, true)
            | (Fixity::Infix, true, true)
            | (Fixity::Postfix, true, false) => return,
            (_, true, true) => {
                "this rule starts and ends with an operand; move it to an `infix` block"
            }
            (_, true, false) => {
                "this rule starts with an operand and does not end with one; move it to a `postfix` block"
            }
            (_, false, true) => {
                "this rule ends with an operand and does not start with one; move it to a `prefix` block"
            }
            (_, false, false) => {
                "this rule neither starts nor ends with an operand; move it to an `atom` block"
            }
        };
        self.errors.at(&rule.written, message);
    }

    fn check_precedence(&mut self, rule: &Rule) {
        let is_dynamic = self.grammar.level_of(rule).is_some_and(Level::is_dynamic);
        if is_dynamic && rule.fixity != Fixity::Infix {
            return; // Its block is reported.
        }
        for (index, step) in descendants(&rule.steps).into_iter().enumerate() {
            let has = step.token().is_some_and(|token| token.precedence.is_some());
            if is_dynamic && index == 0 && !has {
                self.errors.at(&step.written, "on a `dyn` level, the operator's token says how it binds: `a Op(name) dyn(precedence) b`");
            } else if has && !(is_dynamic && index == 0) {
                self.errors.at(&step.written, "`dyn(…)` follows the first token of a rule in an `infix dyn` block; remove it here");
            }
        }
    }
}

/// The last token or operand.
fn last_step(steps: &[Step]) -> Option<&Step> {
    steps.iter().rev().find_map(|step| match &step.kind {
        StepKind::Group(group) => last_step(&group.steps),
        StepKind::Action(_) => None,
        StepKind::Token(_) | StepKind::Operand(_) => Some(step),
    })
}
