//! Turns parts into steps.

use std::collections::BTreeSet;

use quote::{ToTokens, quote};
use syn::Ident;

use super::code::{Place, Scanner};
use super::terminals::{Resolved, Terminals};
use super::{assignments, levels, shape};
use crate::ast::{self, PartKind};
use crate::code::{self, is_capitalised};
use crate::errors::{self, Errors};
use crate::model::{
    Action, Code, Fixity, Grammar, Group, LOOSEST, Left, Level, MAX_JOINED, Minimum, Operand,
    Power, Rule, Step, StepKind, TerminalId, TokenStep,
};

const PEEKED: &str = "a token after `&` is not consumed, so it cannot be bound; remove the name";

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
    pub errors: &'a mut Errors,
    /// Whether the rule at hand needs something that was skipped, and so is left out in silence.
    pub is_incomplete: bool,
    pub rejected: Vec<Rule>,
}

/// Where in its rule a sequence of parts stands.
#[derive(Clone, Copy)]
struct Position<'a> {
    /// The rule's level, if the rule may end with this sequence.
    edge: Option<&'a Level>,
    /// Whether it may come directly after the left operand.
    after_left: bool,
    /// Whether nothing is ever consumed before it.
    is_first: bool,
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

    fn rule(
        &mut self,
        rule: ast::Rule,
        fixity: Fixity,
        level: Option<usize>,
        precedence: Option<&Code>,
    ) -> Option<Rule> {
        let before = self.errors.count();
        let ast::Rule { docs, mut parts, action, written, is_implied } = rule;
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
            steps,
            action,
            block_precedence,
            written,
            is_implied,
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

    /// Takes the left operand off the parts, if they start with one.
    fn left(&mut self, parts: &mut Vec<ast::Part>) -> Option<Left> {
        let PartKind::Operand(operand) = &parts.first()?.kind else { return None };
        let target = self.target(operand);
        if let Some(restriction) = operand.restrictions.first() {
            self.errors.at(&restriction.name, "a left operand is parsed before its rule is known, so it cannot be restricted; remove the `where`");
        }
        if let Some(word) = operand.target.path.last().filter(|level| *level == "dyn") {
            self.errors.at(word, "a left operand binds as its operator does; remove the `@dyn`");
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
                PartKind::Operand(_) | PartKind::Group(_) => false,
            };
            steps.push(self.step(part, here));
        }
        self.join(&mut steps, &joined);
        self.lone_guards(&mut steps, &after_left);
        self.drop_peeked(steps, &joined)
    }

    /// Tells the guard of `f if(…) x` which operand it looks at.
    fn lone_guards(&mut self, steps: &mut [Step], after_left: &[bool]) {
        for index in 0..steps.len() {
            let operand = steps.get(index + 1).and_then(Step::operand).map(|it| it.grammar);
            let Step { kind: StepKind::Token(token), written, .. } = &mut steps[index] else {
                continue;
            };
            if !token.choices.is_empty() {
                continue;
            }
            if operand.is_none() || !after_left[index] || token.ahead_operand.is_some() {
                self.errors.at(&*written, "a guard follows a token, as in `Name(n) if(n == \"div\")`, or stands between juxtaposed operands, as in `f if(…) x`");
            }
            token.ahead_operand = operand;
        }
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
            let choices = next.map(|token| token.choices.clone());
            let operand = steps.get(index + 1).and_then(Step::operand).map(|it| it.grammar);
            if choices.is_none() && operand.is_none() {
                let message = "`~` joins a token to the next token or operand; write one after it, and any guard on the first token";
                return self.errors.at(&steps[index].written, message);
            }
            let widths = |step: &Step| -> BTreeSet<_> {
                let choices = step.token().into_iter().flat_map(|token| &token.choices);
                choices.map(|&id| self.terminals.get(id).width()).collect()
            };
            if widths(&steps[index]).len() > 1 {
                let message = "these choices are made of different numbers of tokens, so `~` cannot tell where the next one is; write a rule for each";
                return self.errors.at(&steps[index].written, message);
            }
            let chain = steps[first..=index + 1].iter();
            if chain.filter_map(|step| widths(step).pop_last()).sum::<usize>() > MAX_JOINED {
                let message =
                    format!("`~` joins {MAX_JOINED} tokens at most; leave out the last `~`");
                return self.errors.at(&steps[index].written, message);
            }
            if let StepKind::Token(token) = &mut steps[first].kind {
                token.ahead.extend(choices);
                token.ahead_operand = operand;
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
            PartKind::Action { cursor, block } => StepKind::Action(Action {
                code: self.code(block, Place::Action),
                cursor,
                assigned: Vec::new(),
            }),
        };
        if let (Some(name), StepKind::Token(token)) = (&name, &kind) {
            if token.peek {
                self.errors.at(name, PEEKED);
            } else if !token.names.is_empty() {
                self.errors.at(
                    name,
                    "bind the token or its fields, not both; `span!` takes a field's name too",
                );
            } else if self.lacks_spelling(&token.choices) {
                self.errors.at(name, "a choice with a joined token gives its spelling; write every alternative by its spelling");
            }
        }
        Step { name, kind, written }
    }

    /// Whether a name for these choices is a spelling, and one of them has none.
    fn lacks_spelling(&self, choices: &[TerminalId]) -> bool {
        let mut terminals = choices.iter().map(|&id| self.terminals.get(id));
        terminals.clone().any(|it| it.width() > 1) && terminals.any(|it| !it.is_spelt)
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
        let mut resolved = token
            .choices
            .into_iter()
            .map(|it| self.terminals.resolve(it, self.errors))
            .collect::<Vec<_>>();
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
        let names = resolved.first_mut().map_or(Vec::new(), |it| std::mem::take(&mut it.names));
        let patterns = resolved.iter().filter_map(|choice| choice.pattern.as_ref());
        TokenStep {
            choices,
            pattern: (!names.is_empty()).then(|| quote!(#(#patterns)|*)),
            names,
            peek: token.peek,
            ahead: Vec::new(),
            ahead_operand: None,
            guard: token.guard.map(|it| self.code(it, Place::Guard)),
            label: token.label.map(|it| it.value()),
            precedence: token.precedence.map(|it| self.code(it, Place::Guard)),
            pairings: Vec::new(),
        }
    }

    fn group(&mut self, group: ast::Group, position: Position<'a>) -> Group {
        let ast::Group { parts, action, separator, trailing, count, collection } = group;
        let is_first = position.is_first && count == ast::Count::Optional;
        let position = Position { is_first, ..position };
        Group {
            steps: self.sequence(parts, position),
            action: action.map(|it| self.code(it, Place::Action)),
            separator: self.sequence(separator, position),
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
            doubt: None,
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

    fn dynamic_minimum(&mut self, written: &ast::Operand, grammar: &Grammar) -> Minimum {
        let Some(expression) = &written.precedence else { return Minimum::Dynamic };
        if !grammar.levels.iter().any(Level::is_dynamic) && !grammar.damaged {
            let name = &grammar.name;
            self.errors.at(expression, format!("`{name}` has no `dyn` level for this precedence to rank among; name a level after the `@`"));
        }
        // Operands with equal expressions are equal, so that rules can share them.
        let code = self.code(expression, Place::Precedence);
        let text = code.tokens.to_string();
        let known = self.precedences.iter().position(|it| it.tokens.to_string() == text);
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
