//! The parts of a rule that are tokens.

use std::collections::BTreeSet;

use quote::quote;

use super::code::Place;
use super::lookahead::PEEKED;
use super::rules::Resolver;
use super::terminals::Resolved;
use crate::model::{TerminalId, TokenStep};
use crate::{ast, code};

impl Resolver<'_> {
    /// Checks the name in `name:token`.
    pub fn check_name(&mut self, name: &ast::Name, token: &TokenStep) {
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

    /// Whether a name for these choices is a spelling, and one of them has none.
    fn lacks_spelling(&self, choices: &[TerminalId]) -> bool {
        let mut terminals = choices.iter().map(|&id| self.terminals.get(id));
        terminals.clone().any(|it| it.width() > 1) && terminals.any(|it| !it.is_spelt)
    }

    /// Other parser generators call a rule as `a:Rule`.
    pub fn check_not_a_grammar(&mut self, token: &ast::TokenPart, name: Option<&ast::Name>) {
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

    pub fn token(
        &mut self,
        token: ast::TokenPart,
        written: &proc_macro2::TokenStream,
    ) -> TokenStep {
        let set =
            if let [only] = &token.choices[..] { self.terminals.sets.find(only) } else { None };
        let label = token.label.map(|it| it.value()).or_else(|| set?.label.clone());
        let mut resolved = self.terminals.choice(token.choices, self.errors);
        // Only a set with a mistake is empty, and a step without tokens would pass for a lone guard.
        self.is_incomplete |= resolved.is_empty() && token.guard.is_none();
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
            looks_across: token.looks_across,
            guard: token.guard.map(|it| self.code(it, Place::Guard)),
            label,
            precedence: token.precedence.map(|it| self.code(it, Place::Guard)),
            pairings: Vec::new(),
        }
    }
}
