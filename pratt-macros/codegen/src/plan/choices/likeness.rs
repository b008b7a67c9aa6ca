//! Whether two rules can share their next step.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Ident;

use super::thread::Thread;
use crate::code::{is_punct, refill};
use crate::graph::{
    Across, Count, GrammarId, Graph, Minimum, Name, Power, Step, StepKind, TerminalId, Tokens,
};

/// Equal for threads whose next step can be parsed once for both.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness {
    shape: Shape,
    /// In `a "x" if(*a > 0)` and `b a "x" if(*a > 0)`, guards of one text read different values.
    guard_inputs: Vec<Input>,
}

/// What a step matches and produces.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Token {
        choices: BTreeSet<TerminalId>,
        ahead: Vec<Vec<TerminalId>>,
        across: Option<Across>,
        peek: bool,
        guard: Option<Tokens>,
        ceiling: Option<Power>,
        /// The operand that the guard stands before.
        operand: Option<Box<Self>>,
    },
    Operand {
        grammar: GrammarId,
        minimum: Minimum,
        is_edge: bool,
        is_juxtaposed: bool,
        lifted: u32,
        imposed: u32,
        switches: Vec<(u32, Tokens)>,
    },
    Group {
        count: Count,
        trailing: bool,
        is_named: bool,
        collection: Option<Tokens>,
        steps: Vec<Member>,
        separator: Vec<Member>,
    },
}

/// A step in a group. A group's value is made of what these bind, whatever they call it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Member {
    shape: Shape,
    names: usize,
    pattern: Option<Tokens>,
}

/// A place that binds a name which a guard reads.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Input {
    /// None for the left operand.
    slot: Option<usize>,
    names: Vec<Tokens>,
    pattern: Option<Tokens>,
}

impl Likeness {
    /// A step with an action in it, or a name after `trailing`, is like no other.
    pub fn of(graph: &Graph, thread: &Thread) -> Option<Self> {
        let step = thread.head(graph)?;
        let shape = shape(graph, step, thread.choices(graph).as_deref())?;
        Some(Self { shape, guard_inputs: guard_inputs(graph, thread, step) })
    }
}

fn shape(graph: &Graph, step: &Step, choices: Option<&[TerminalId]>) -> Option<Shape> {
    let member = |step: &Step| {
        let pattern = pattern(step).map(|it| Tokens(anonymous(it.0, &step.names, Delimiter::None)));
        Some(Member { shape: shape(graph, step, None)?, names: step.names.len(), pattern })
    };
    Some(match &step.kind {
        StepKind::Token(token) => Shape::Token {
            choices: choices.unwrap_or(&token.choices).iter().copied().collect(),
            ahead: token.ahead.clone(),
            across: token.across.clone(),
            peek: token.peek,
            guard: step.guard().map(|code| Tokens::new(&code.tokens)),
            ceiling: token.guard.as_ref().and_then(|it| it.ceiling),
            operand: step
                .guarded_operand()
                .and_then(|it| shape(graph, &graph[it], None))
                .map(Box::new),
        },
        StepKind::Operand(it) => Shape::Operand {
            grammar: it.grammar,
            minimum: it.minimum,
            is_edge: it.is_edge,
            is_juxtaposed: it.is_juxtaposed,
            lifted: it.lifted,
            imposed: it.imposed,
            switches: it
                .switches
                .iter()
                .map(|it| (it.bit, Tokens::new(&it.condition.tokens)))
                .collect(),
        },
        StepKind::Group(group) if group.action.is_none() && group.trailed.is_none() => {
            Shape::Group {
                count: group.count,
                trailing: group.trailing,
                is_named: step.name.is_some(),
                collection: group.collection.clone(),
                steps: graph.each(&group.steps).map(member).collect::<Option<_>>()?,
                separator: graph.each(&group.separator).map(member).collect::<Option<_>>()?,
            }
        }
        StepKind::Group(_) | StepKind::Action(_) => return None,
    })
}

fn pattern(step: &Step) -> Option<Tokens> {
    step.token()?.pattern.clone()
}

/// The pattern with a `$` for each of its `names`. A field keeps its own: `Name { text, .. }` and
/// `Name { line, .. }` bind different values.
fn anonymous(pattern: TokenStream, names: &[Name], within: Delimiter) -> TokenStream {
    let trees = Vec::from_iter(pattern);
    let is_name = |word: &Ident| names.iter().any(|it| it.ident == *word);
    let is_colon = |tree: Option<&TokenTree>| tree.is_some_and(|it| is_punct(it, ':'));
    let replace = |(index, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(it) => refill(it, anonymous(it.stream(), names, it.delimiter())).into(),
        TokenTree::Ident(word) if is_name(word) && !is_colon(trees.get(index + 1)) => {
            let is_field = within == Delimiter::Brace && !is_colon(trees[..index].last());
            if is_field { quote!(#word: $) } else { quote!($) }
        }
        _ => tree.to_token_stream(),
    };
    trees.iter().enumerate().map(replace).collect()
}

fn guard_inputs(graph: &Graph, thread: &Thread, head: &Step) -> Vec<Input> {
    let inner = graph.subtree(head).iter();
    let guards: Vec<_> = inner.flat_map(|it| it.conditions().chain(graph.tests(it))).collect();
    if guards.is_empty() {
        return Vec::new();
    }
    let is_read = |name: &Name| guards.iter().any(|code| code.mentions(&name.ident));
    let left = graph[thread.rule].left_name().filter(|name| is_read(name));
    let left = left.map(|name| Input { slot: None, names: vec![Tokens::new(name)], pattern: None });
    let way = thread.way();
    let steps = way.taken().map(|id| &graph[id]).chain(graph.subtree(head)).enumerate();
    let inputs =
        steps.filter(|(_, step)| step.names.iter().any(is_read)).map(|(slot, step)| Input {
            slot: Some(slot),
            names: step.names.iter().map(Tokens::new).collect(),
            pattern: pattern(step),
        });
    left.into_iter().chain(inputs).collect()
}
