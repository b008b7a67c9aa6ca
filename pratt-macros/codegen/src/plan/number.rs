//! Moves the model into a graph, where each rule and step has an id. The facts are still blank.

use super::facts::{moves, read_guard};
use crate::graph::{
    Across, Action, ChoiceId, Code, Dispatch, EndIf, Features, First, Follow, Grammar, GrammarId,
    Graph, Group, Joins, Operand, Overlaps, Resumption, Rule, RuleId, Step, StepId, StepKind,
    Tails, TerminalSet, TokenStep, Tokens, Yielding,
};
use crate::model::{self, Model};

pub fn graph(Model { settings, terminals, grammars }: Model) -> Graph {
    let mut graph = Graph {
        settings,
        terminals,
        grammars: Vec::new(),
        rules: Vec::new(),
        steps: Vec::new(),
        choices: Vec::new(),
        shared: Vec::new(),
        overlaps: Overlaps::default(),
        joins: Joins::default(),
        passages: Vec::new(),
        yields: Vec::new(),
        features: Features::default(),
    };
    graph.grammars = grammars.into_iter().map(|it| grammar(&mut graph, it)).collect();
    graph
}

fn grammar(graph: &mut Graph, grammar: model::Grammar) -> Grammar {
    let id = grammar.id;
    let [rules, rejected] = [grammar.rules, grammar.rejected]
        .map(|all| all.into_iter().map(|it| rule(graph, id, it)).collect());
    Grammar {
        id,
        docs: grammar.docs,
        lints: grammar.lints,
        visibility: grammar.visibility,
        is_helper: grammar.is_helper,
        name: grammar.name,
        instance: grammar.instance,
        is_inline: grammar.is_inline,
        label: grammar.label,
        output: grammar.output,
        levels: grammar.levels,
        apart: grammar.apart,
        missing: grammar.missing,
        attach: grammar.attach,
        count_limit: grammar.count_limit,
        end: grammar.end.map(|it| EndIf {
            guard: read_guard(&graph.settings, it.condition),
            unless: it.unless,
        }),
        rules,
        rejected,
        operand: ChoiceId::default(),
        operator: ChoiceId::default(),
        first: First::default(),
        terminals: TerminalSet::new(),
        symbols: Vec::new(),
        sequel: Vec::new(),
        tails: Tails::new(),
        example: None,
        juxtaposed_yields: 0,
        clashes: None,
        dispatch: Dispatch::default(),
        resumption: Resumption::default(),
    }
}

fn rule(graph: &mut Graph, grammar: GrammarId, rule: model::Rule) -> RuleId {
    let (id, start) = (RuleId(graph.rules.len()), graph.steps.len());
    let precedence = rule.precedence().cloned();
    let steps = sequence(graph, id, rule.steps);
    let action = last_action(graph, rule.action, &steps);
    graph.rules.push(Rule {
        id,
        grammar,
        docs: rule.docs,
        fixity: rule.fixity,
        level: rule.level,
        left: rule.left,
        guard: rule.guard,
        steps,
        extent: start..graph.steps.len(),
        action,
        precedence,
        written: Tokens(rule.written),
        is_implied: rule.is_implied,
        is_hidden: rule.is_hidden,
        first: First::default(),
    });
    id
}

fn sequence(graph: &mut Graph, rule: RuleId, steps: Vec<model::Step>) -> Vec<StepId> {
    let mut ids = Vec::new();
    for it in steps {
        ids.push(step(graph, rule, it, &ids));
    }
    for (&id, &next) in ids.iter().zip(ids.iter().skip(1)) {
        if graph[next].operand().is_some()
            && let StepKind::Token(token) = &mut graph[id].kind
            && token.choices.is_empty()
            && token.ahead_operand.is_none()
            && let Some(guard) = &mut token.guard
        {
            guard.operand = Some(next);
        }
    }
    ids
}

/// `before` holds the steps before it in its sequence.
fn step(graph: &mut Graph, rule: RuleId, step: model::Step, before: &[StepId]) -> StepId {
    let id = StepId(graph.steps.len());
    let names = step.names().into_iter().cloned().collect();
    let mut contents = None;
    let kind = match step.kind {
        model::StepKind::Token(it) => StepKind::Token(token(graph, *it).into()),
        model::StepKind::Operand(it) => StepKind::Operand(operand(it)),
        model::StepKind::Group(it) => StepKind::Group(empty_group(contents.insert(it)).into()),
        model::StepKind::Action(model::Action { code, cursor, assigned }) => {
            let moves = moves(graph, &code, cursor.as_ref(), before);
            StepKind::Action(Action { code, cursor, assigned, moves }.into())
        }
    };
    graph.steps.push(Step {
        id,
        rule,
        name: step.name,
        names,
        kind,
        written: Tokens(step.written),
        inner: 0,
        originals: vec![id],
        first: First::default(),
        follow: Follow::default(),
    });
    if let Some(contents) = contents {
        fill_group(graph, id, *contents);
    }
    id
}

fn token(graph: &Graph, token: model::TokenStep) -> TokenStep {
    TokenStep {
        choices: token.choices,
        pattern: token.pattern.map(Tokens),
        names: token.names,
        peek: token.peek,
        ahead: token.ahead,
        ahead_operand: token.ahead_operand,
        across: token.looks_across.then(Across::default),
        guard: token.guard.map(|code| read_guard(&graph.settings, code)),
        label: token.label,
        precedence: token.precedence,
        pairings: token.pairings,
    }
}

fn operand(operand: model::Operand) -> Operand {
    Operand {
        grammar: operand.grammar,
        minimum: operand.minimum,
        is_edge: operand.is_edge,
        is_juxtaposed: operand.is_juxtaposed,
        lifted: operand.lifted,
        imposed: operand.imposed,
        switches: operand.switches,
        doubt: operand.doubt,
        label: operand.label,
        yielding: Yielding::UNCHANGED,
        nests: true,
    }
}

/// A group gets its id before its contents get theirs.
fn empty_group(group: &model::Group) -> Group {
    Group {
        steps: Vec::new(),
        action: None,
        separator: Vec::new(),
        trailing: group.trailing,
        trailed: group.trailed.clone(),
        count: group.count,
        collection: group.collection.as_ref().map(Tokens::new),
        pass: First::default(),
        before_pass: Follow::default(),
        after_pass: Follow::default(),
    }
}

fn fill_group(graph: &mut Graph, id: StepId, contents: model::Group) {
    let rule = graph[id].rule;
    let steps = sequence(graph, rule, contents.steps);
    let action = contents.action.map(|code| last_action(graph, code, &steps));
    let separator = sequence(graph, rule, contents.separator);
    graph[id].inner = graph.steps.len() - id.0 - 1;
    if let StepKind::Group(group) = &mut graph[id].kind {
        (group.steps, group.action, group.separator) = (steps, action, separator);
    }
}

/// The action after the `steps` of a rule or a group.
fn last_action(graph: &Graph, code: Code, steps: &[StepId]) -> Action {
    Action { moves: moves(graph, &code, None, steps), code, cursor: None, assigned: Vec::new() }
}
