//! Turns parts into steps.

use quote::{ToTokens, quote};
use syn::Ident;

use super::code::{Place, Scanner};
use super::terminals::Terminals;
use super::{assignments, lookahead, shape};
use crate::ast::{self, PartKind};
use crate::errors::Errors;
use crate::model::{
    Action, Code, CountLimit, Fixity, Grammar, Group, Level, Rule, Step, StepKind, local,
};

const TRAILED: &str = "trailed";

pub struct Resolver<'a> {
    pub grammars: &'a [Grammar],
    pub grammar: &'a Grammar,
    pub restrictions: &'a [Ident],
    /// A bit for each restriction that holds for the first operand only.
    pub leading: u32,
    /// Names that an item with a mistake may declare.
    pub skipped: &'a [Ident],
    pub terminals: &'a mut Terminals,
    pub precedences: &'a mut Vec<Code>,
    /// The helpers that are made of alternatives. Their ids follow those of `grammars`.
    pub inline: &'a mut Vec<Grammar>,
    pub errors: &'a mut Errors,
    /// Whether the rule at hand needs something that was skipped, and so is left out in silence.
    pub is_incomplete: bool,
    pub rejected: Vec<Rule>,
}

/// Where in its rule a sequence of parts stands.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    /// The rule's level, if the rule may end with this sequence.
    pub edge: Option<&'a Level>,
    /// Whether it may come directly after the left operand.
    pub after_left: bool,
    /// Whether nothing is ever consumed before it.
    pub is_first: bool,
}

impl<'a> Resolver<'a> {
    /// The rules that have no mistake.
    pub fn blocks(&mut self, blocks: Vec<ast::Block>) -> Vec<Rule> {
        let mut rules = Vec::new();
        for block in blocks {
            let level = self.grammar.levels.iter().position(|level| level.name == block.name);
            let level = level.filter(|_| block.fixity != Fixity::Atom);
            if level.is_some() || block.fixity == Fixity::Atom {
                let default = block.precedence.map(|it| self.code(it, Place::Guard));
                for entry in block.entries {
                    if let ast::Entry::Rule(rule) = entry {
                        rules.extend(self.rule(rule, block.fixity, level, default.as_ref()));
                    }
                }
            }
        }
        rules
    }

    pub fn code(&mut self, written: impl ToTokens, place: Place) -> Code {
        let Self { restrictions, terminals, errors, .. } = self;
        Scanner { restrictions, terminals, errors, place }.code(written)
    }

    pub fn count_limit(&mut self, written: ast::CountLimit) -> CountLimit {
        let ast::CountLimit { count, most, code } = written;
        CountLimit {
            is_reached: self.code(quote!((#count) >= (#most)), Place::Item),
            enter: self.code(quote!({ (#count) += 1; }), Place::Item),
            leave: self.code(quote!({ (#count) -= 1; }), Place::Item),
            code: self.code(code, Place::Action),
        }
    }

    fn rule(
        &mut self,
        rule: ast::Rule,
        fixity: Fixity,
        level: Option<usize>,
        precedence: Option<&Code>,
    ) -> Option<Rule> {
        let before = self.errors.count();
        let ast::Rule { docs, mut parts, action, written, is_implied, is_hidden } = rule;
        let guard = self.only_guard(&mut parts);
        let takes_left = matches!(fixity, Fixity::Infix | Fixity::Postfix);
        let left = takes_left.then(|| self.left(&mut parts)).flatten();
        let edge = level.map(|index| &self.grammar.levels[index]);
        let mut steps = self.sequence(
            parts,
            Position { edge, after_left: left.is_some(), is_first: left.is_none() },
        );
        let mut block_precedence = precedence.cloned();
        if let Some(Step { kind: StepKind::Token(token), .. }) = steps.first_mut() {
            token.precedence = token.precedence.take().or(block_precedence.take());
        }
        let action = self.code(action, Place::Action);
        let mut rule = Rule {
            docs,
            fixity,
            level,
            left,
            guard,
            steps,
            action,
            block_precedence,
            written,
            is_implied,
            is_hidden,
        };
        assignments::settle(&mut rule);
        if !std::mem::take(&mut self.is_incomplete) && self.errors.count() == before {
            shape::check(self.grammar, &rule, self.errors);
            if self.errors.count() == before {
                return Some(rule);
            }
        }
        self.rejected.push(rule);
        None
    }

    /// Takes the guard out of a helper's rule that is nothing else. What is left matches nothing.
    fn only_guard(&mut self, parts: &mut Vec<ast::Part>) -> Option<Code> {
        let [ast::Part { name: None, kind, .. }] = &mut parts[..] else { return None };
        let PartKind::Token(token) = kind else { return None };
        let is_plain = !token.joined && token.label.is_none() && token.precedence.is_none();
        let guard = token
            .guard
            .take_if(|_| self.grammar.is_helper && token.choices.is_empty() && is_plain)?;
        parts.clear();
        Some(self.code(guard, Place::Guard))
    }

    pub fn sequence(&mut self, parts: Vec<ast::Part>, mut position: Position<'a>) -> Vec<Step> {
        let parts: Vec<_> = parts.into_iter().flat_map(with_trailed).collect();
        let is_required = |part: &ast::Part| match &part.kind {
            PartKind::Group(group) => group.count == ast::Count::AtLeastOne,
            PartKind::Action { .. } => false,
            PartKind::Token(_) | PartKind::Operand(_) | PartKind::Alternatives(_) => true,
        };
        let last_required = parts.iter().rposition(is_required).unwrap_or(0);
        let mut steps = Vec::new();
        let mut joined = Vec::new();
        let mut after_left = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            joined.push(matches!(&part.kind, PartKind::Token(token) if token.joined));
            let here =
                Position { edge: position.edge.filter(|_| index >= last_required), ..position };
            after_left.push(position.after_left);
            position.after_left &= !is_required(&part);
            position.is_first &= match &part.kind {
                PartKind::Token(token) => token.peek,
                PartKind::Action { .. } => true,
                PartKind::Operand(_) | PartKind::Group(_) | PartKind::Alternatives(_) => false,
            };
            steps.push(self.step(part, here));
        }
        lookahead::join(&mut steps, &joined, self.terminals, self.errors);
        lookahead::lone_guards(&mut steps, &after_left, self.errors);
        lookahead::drop_peeked(steps, &joined, self.errors)
    }

    fn step(&mut self, part: ast::Part, position: Position<'a>) -> Step {
        let ast::Part { name, kind, written } = part;
        if let PartKind::Token(token) = &kind {
            self.check_not_a_grammar(token, name.as_ref());
        }
        let kind = match kind {
            PartKind::Token(token) => StepKind::Token(Box::new(self.token(*token, &written))),
            PartKind::Operand(operand) => StepKind::Operand(self.operand(&operand, position)),
            PartKind::Group(mut group) => {
                keep_value(&mut group, name.is_some());
                StepKind::Group(Box::new(self.group(*group, position)))
            }
            PartKind::Alternatives(all) => {
                StepKind::Operand(self.alternatives(all, name.is_some(), position))
            }
            PartKind::Action { cursor, block } => StepKind::Action(Action {
                code: self.code(block, Place::Action),
                cursor,
                assigned: Vec::new(),
            }),
        };
        if let (Some(name), StepKind::Token(token)) = (&name, &kind) {
            self.check_name(name, token);
        }
        Step { name, kind, written }
    }

    fn group(&mut self, group: ast::Group, position: Position<'a>) -> Group {
        let ast::Group { parts, action, separator, trailing, trailed, count, collection } = group;
        let is_first = position.is_first && count == ast::Count::Optional;
        let position = Position { is_first, ..position };
        Group {
            steps: self.sequence(parts, position),
            action: action.map(|it| self.code(it, Place::Action)),
            separator: self.sequence(separator, position),
            trailing,
            trailed: trailed.map(|_| local(TRAILED)),
            count,
            collection,
        }
    }
}

/// The part, and after `[e; "," trailing name]*` a `name:do` that reads what the list has noted.
fn with_trailed(part: ast::Part) -> impl Iterator<Item = ast::Part> {
    let name = if let PartKind::Group(list) = &part.kind { list.trailed.clone() } else { None };
    let reader = name.map(|name| ast::Part {
        written: name.to_token_stream(),
        kind: PartKind::Action { cursor: None, block: local(TRAILED).into_token_stream() },
        name: Some(name),
    });
    [part].into_iter().chain(reader)
}

/// Names the call in a group that has a name, since such a group collects the one name inside it.
fn keep_value(group: &mut ast::Group, is_named: bool) {
    if is_named
        && let [ast::Part { name, kind: PartKind::Alternatives(_), .. }] = &mut group.parts[..]
    {
        *name = Some(ast::Name { mutability: None, ident: local("alternative") });
    }
}
