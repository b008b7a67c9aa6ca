//! What an invocation asks of its cursor and of the crate around it.

use proc_macro2::TokenTree;
use quote::ToTokens;

use crate::code;
use crate::model::{Builtin, Grammar, Model, Rule, Step, StepKind};

#[derive(Clone, Copy)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub struct Features {
    pub reach: Reach,
    /// Whether a rule, recovery or an action that has the cursor may look past the next token.
    pub needs_buffer: bool,
    /// Whether a rule can apply without consuming a token, so that loops must check for progress.
    pub has_peeks: bool,
    /// Whether a terminal is made of several tokens.
    pub has_joins: bool,
    pub fills_vec: bool,
    /// Whether the token type has a type parameter, so that no free constant can name it.
    pub is_generic: bool,
}

/// The runtime's trait for what the parser must see of its input.
#[derive(Clone, Copy, Debug)]
pub enum Reach {
    Cursor,
    Lookahead,
    Spacing,
}

impl Features {
    pub fn new(model: &Model) -> Self {
        let tokens = || model.steps().filter_map(Step::token);
        let fills_vec = |step: &Step| matches!(&step.kind, StepKind::Group(it) if it.fills_vec());
        let types = model.generics.type_params().map(|it| &it.ident);
        let names: Vec<_> =
            types.chain(model.generics.const_params().map(|it| &it.ident)).collect();
        let is_parameter =
            |it: &TokenTree| matches!(it, TokenTree::Ident(it) if names.contains(&it));
        let looks_ahead = tokens().any(|token| !token.ahead.is_empty());
        let has_joins = model.terminals.iter().any(|it| it.width() > 1);
        let mut builtins = model.rules().flat_map(Rule::code).flat_map(|it| &it.builtins);
        let sees_gaps =
            builtins.any(|it| matches!(it, Builtin::NeighbourSpan(_) | Builtin::Touches(_)));
        let has_cursor =
            |step: &Step| matches!(&step.kind, StepKind::Action(it) if it.cursor.is_some());
        let others_look = model.recover.is_some() || model.steps().any(has_cursor);
        Self {
            needs_buffer: looks_ahead || has_joins || sees_gaps || others_look,
            reach: match looks_ahead {
                _ if has_joins || sees_gaps => Reach::Spacing,
                true => Reach::Lookahead,
                false => Reach::Cursor,
            },
            has_joins,
            has_peeks: tokens().any(|token| token.peek),
            fills_vec: model.steps().any(|step| step.name.is_some() && fills_vec(step)),
            is_generic: code::contains(model.token.to_token_stream(), &is_parameter),
        }
    }
}

/// What a caller of `parse_after` must say about its left operand, because an operator asks for it.
pub struct Resumption {
    pub start: bool,
    pub mark: bool,
}

impl Resumption {
    pub fn new(model: &Model, grammar: &Grammar) -> Self {
        let mut operators = grammar.rules.iter().filter(|rule| rule.left.is_some());
        let code = operators.clone().flat_map(Rule::actions).chain(&grammar.missing);
        let code = code.chain(grammar.attach.as_ref().map(|it| &it.code));
        let asked = code.flat_map(|it| &it.builtins).collect::<Vec<_>>();
        let spans_left =
            |rule: &Rule| rule.left_name().is_some_and(|it| rule.wants_span_of(&it.ident));
        let is_shared = model.mark.as_ref().is_some_and(|it| !it.is_owned());
        Self {
            start: asked.contains(&&Builtin::Span) || operators.any(spans_left),
            mark: is_shared && asked.contains(&&Builtin::Mark),
        }
    }
}
