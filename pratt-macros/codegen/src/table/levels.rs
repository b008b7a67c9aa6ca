//! What the data and the Markdown both say about levels and rules.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Attribute, LitStr};

use crate::graph::{Grammar, Graph, Rule};

/// Each value of `Rule::level`, from loosest to tightest.
pub fn indices(grammar: &Grammar) -> impl Iterator<Item = Option<usize>> + use<> {
    (0..grammar.levels.len()).map(Some).chain([None])
}

pub fn name(grammar: &Grammar, index: Option<usize>) -> String {
    index.map_or("atom".to_owned(), |index| grammar.levels[index].name.unraw().to_string())
}

/// The names of the levels that this one does not mix with.
pub fn apart(grammar: &Grammar, index: Option<usize>) -> Vec<String> {
    let is_apart = |&other: &Option<usize>| {
        let pair = index.zip(other);
        pair.is_some_and(|(a, b)| grammar.apart.iter().any(|it| *it == [a, b] || *it == [b, a]))
    };
    indices(grammar).filter(is_apart).map(|other| name(grammar, other)).collect::<Vec<_>>()
}

/// Whether the rule needs parentheses to be the operand of a tighter operator.
pub fn is_strict(graph: &Graph, rule: &Rule) -> bool {
    graph.level_of(rule).is_some_and(|level| level.is_strict(rule.fixity))
        || graph.declining_class(rule).is_some()
}

/// The text of doc comments. A macro cannot read one that another macro computes.
pub fn text_of(docs: &[Attribute]) -> String {
    let values = docs.iter().filter_map(|it| it.meta.require_name_value().ok());
    let literals = values.filter_map(|it| syn::parse2::<LitStr>(it.value.to_token_stream()).ok());
    let text = literals.map(|it| it.value()).collect::<Vec<_>>().join("\n");
    let lines = text.lines().map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>();
    lines.join("\n").trim().to_owned()
}
