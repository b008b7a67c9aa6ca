//! The alternatives of a group become the rules of a helper, which the group calls. So they are chosen,
//! checked and described as any helper's are. Only lowering differs: it writes that helper out in its
//! caller, where the compiler infers its output.

use quote::{format_ident, quote};
use syn::{Visibility, parse_quote};

use super::code::Place;
use super::rules::{Position, Resolver};
use super::{assignments, shape};
use crate::ast::Alternative;
use crate::code::show;
use crate::model::{Fixity, Grammar, GrammarId, LOOSEST, Minimum, Operand, Rule, Step, StepKind};

impl<'a> Resolver<'a> {
    /// The call of a new helper with these rules.
    pub fn alternatives(
        &mut self,
        all: Vec<Alternative>,
        has_value: bool,
        position: Position<'a>,
    ) -> Operand {
        let titles: Vec<_> = all.iter().map(|it| show(&it.written)).collect();
        let inside = Position { edge: position.edge, after_left: false, is_first: true };
        let before = self.errors.count();
        let rules: Vec<_> =
            all.into_iter().map(|it| self.alternative(it, has_value, inside)).collect();
        let id = GrammarId(self.grammars.len() + self.inline.len());
        let mut helper = Grammar {
            id,
            docs: Vec::new(),
            lints: Vec::new(),
            visibility: Visibility::Inherited,
            is_helper: true,
            name: format_ident!("{}Alternatives{}", self.grammar.name, id.0),
            instance: Some(format!("[{}]", titles.join(", "))),
            is_inline: true,
            label: None,
            output: parse_quote!(_),
            levels: Vec::new(),
            apart: Vec::new(),
            rules,
            rejected: Vec::new(),
            missing: None,
            attach: None,
            count_limit: None,
            end: None,
            damaged: false,
        };
        for rule in &helper.rules {
            shape::check(&helper, rule, self.errors);
        }
        if self.is_incomplete || self.errors.count() > before {
            helper.rejected = std::mem::take(&mut helper.rules);
        }
        self.inline.push(helper);
        Operand {
            grammar: id,
            minimum: Minimum::Fixed(LOOSEST),
            is_edge: false,
            is_juxtaposed: false,
            lifted: if position.is_first { 0 } else { self.leading },
            imposed: 0,
            switches: Vec::new(),
            doubt: None,
            label: None,
        }
    }

    fn alternative(
        &mut self,
        alternative: Alternative,
        has_value: bool,
        position: Position<'a>,
    ) -> Rule {
        let Alternative { parts, action, written } = alternative;
        let mut steps = self.sequence(parts, position);
        leave_edge(&mut steps);
        let names: Vec<_> = steps.iter().flat_map(Step::names).map(|it| &it.ident).collect();
        let action = match (action, &names[..]) {
            (Some(action), _) if has_value => action,
            // Values that are dropped need not have one type.
            (Some(action), _) => quote!({ #action; }),
            (None, _) if !has_value => quote!({}),
            (None, [name]) => quote!(#name),
            (None, names) => quote!((#(#names),*)),
        };
        let mut rule = Rule {
            docs: Vec::new(),
            fixity: Fixity::Atom,
            level: None,
            left: None,
            guard: None,
            steps,
            action: self.code(action, Place::Action),
            block_precedence: None,
            written,
            is_implied: false,
            is_hidden: false,
        };
        assignments::settle(&mut rule);
        rule
    }
}

/// An operand at the end keeps the minimum that its level gives it, as if it had named that.
fn leave_edge(steps: &mut [Step]) {
    for step in steps {
        match &mut step.kind {
            StepKind::Operand(operand) => operand.is_edge = false,
            StepKind::Group(group) => leave_edge(&mut group.steps),
            StepKind::Token(_) | StepKind::Action(_) => {}
        }
    }
}
