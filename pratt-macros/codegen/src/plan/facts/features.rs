//! What an invocation asks of its cursor, its callers and the crate around it.

use proc_macro2::TokenTree;
use quote::ToTokens;

use crate::code;
use crate::graph::{
    Builtin, Count, Features, Grammar, Graph, Reach, Resumption, Rule, Settings, Step,
};

pub fn find(graph: &mut Graph) {
    graph.features = features(graph);
    for index in 0..graph.grammars.len() {
        graph.grammars[index].resumption = resumption(graph, &graph.grammars[index]);
    }
}

fn features(graph: &Graph) -> Features {
    let tokens = || graph.written_steps().filter_map(Step::token);
    let looks_ahead =
        graph.settings.modes.is_some() || tokens().any(|token| !token.ahead.is_empty());
    let has_joins = !graph.joins.all.is_empty();
    let ends = graph.grammars.iter().filter_map(|it| Some(&it.end.as_ref()?.guard.code));
    let code = graph.accepted_rules().flat_map(|rule| graph.code(rule)).chain(ends);
    let mut builtins = code.flat_map(|it| &it.builtins);
    let sees_gaps =
        builtins.any(|it| matches!(it, Builtin::NeighbourSpan(_) | Builtin::Touches(_)));
    let lends_cursor = graph.written_steps().filter_map(Step::action).any(|it| it.cursor.is_some());
    let others_look = graph.settings.recover.is_some() || lends_cursor;
    let fills_vec = |step: &Step| {
        let list = step.group().filter(|it| it.count != Count::Optional);
        step.name.is_some() && list.is_some_and(|it| it.collection.is_none())
    };
    Features {
        needs_buffer: looks_ahead || has_joins || sees_gaps || others_look,
        reach: match looks_ahead {
            _ if !graph.passages.is_empty() => Reach::LongLookahead,
            _ if has_joins || sees_gaps => Reach::Spacing,
            true => Reach::Lookahead,
            false => Reach::Cursor,
        },
        has_joins,
        may_stall: tokens().any(|token| token.peek)
            || graph.grammars.iter().any(|it| it.count_limit.is_some()),
        fills_vec: graph.written_steps().any(fills_vec),
        is_generic: has_generic_token(&graph.settings),
    }
}

fn has_generic_token(Settings { generics, token, .. }: &Settings) -> bool {
    let types = generics.type_params().map(|it| &it.ident);
    let names: Vec<_> = types.chain(generics.const_params().map(|it| &it.ident)).collect();
    let is_parameter = |it: &TokenTree| matches!(it, TokenTree::Ident(it) if names.contains(&it));
    code::contains(token.to_token_stream(), &is_parameter)
}

fn resumption(graph: &Graph, grammar: &Grammar) -> Resumption {
    let mut operators = graph.each(&grammar.rules).filter(|rule| rule.left.is_some());
    let actions = operators.clone().flat_map(|rule| graph.actions(rule)).map(|it| &it.code);
    let code = actions.chain(&grammar.missing).chain(grammar.attach.as_ref().map(|it| &it.code));
    let asked: Vec<_> = code.flat_map(|it| &it.builtins).copied().collect();
    let spans_left =
        |rule: &Rule| rule.left_name().is_some_and(|it| graph.wants_span_of(rule, &it.ident));
    let is_shared = graph.settings.mark.as_ref().is_some_and(|it| !it.is_owned());
    Resumption {
        start: asked.contains(&Builtin::Span) || operators.any(spans_left),
        mark: is_shared && asked.contains(&Builtin::Mark),
    }
}
