//! Compares two terminals by what is written in them.

use crate::code::text;
use crate::graph::{Fields, Graph, Shape, Terminal, TerminalId, Test};

/// Whether both may match one token, so that the order of their tests matters. Errs on the side of yes.
pub fn may_overlap(graph: &Graph, a: TerminalId, b: TerminalId) -> bool {
    let (first, second) = (&graph[a], &graph[b]);
    match (&first.test, &second.test) {
        _ if a == b => true,
        // Where a joined token stands, it hides every other terminal.
        (Test::Joined(_), _) | (_, Test::Joined(_)) => false,
        // They have different spellings.
        _ if first.condition.is_some() && second.condition.is_some() => false,
        (Test::Mistaken, _) | (_, Test::Mistaken) => true,
        (Test::Pattern(a), Test::Pattern(b)) => a.may_overlap(b),
        // The expansion asserts that no spelling shares its variant with another terminal.
        (Test::Spelling(_), Test::Spelling(_)) => false,
        (Test::Spelling(_), _) => second.variant().is_none(),
        (_, Test::Spelling(_)) => first.variant().is_none(),
    }
}

/// Whether `a` is `b`, or a part of it, with a guard in `tokens`, or is read in a mode where `b` stands.
pub fn adds_guard(graph: &Graph, a: TerminalId, b: TerminalId) -> bool {
    let (guarded, plain) = (&graph[a], &graph[b]);
    if graph.overlaps.by_mode.contains(&[a, b]) {
        return plain.reading.is_none();
    }
    let (Test::Pattern(first), Test::Pattern(second)) = (&guarded.test, &plain.test) else {
        return false;
    };
    guarded.condition.is_some()
        && plain.condition.is_none()
        && (first.is_alike(second) || plain.is_whole_variant() && first.may_overlap(second))
}

/// Of two that overlap, whether `wide` matches every token that `narrow` does. Errs on the side of no.
pub fn covers(graph: &Graph, wide: TerminalId, narrow: TerminalId) -> bool {
    let (first, second) = (&graph[wide], &graph[narrow]);
    match (&first.test, &second.test) {
        _ if first.condition.is_some() => false,
        (Test::Pattern(wide), Test::Pattern(narrow)) => wide.covers(narrow),
        (Test::Pattern(wide), _) => wide.is_any(),
        (Test::Spelling(_) | Test::Joined(_) | Test::Mistaken, _) => false,
    }
}

/// One thing that a terminal says about a token. Two terminals are disjoint if the first facts in
/// which they differ have one subject.
pub struct Fact {
    pub subject: String,
    pub value: String,
}

/// Its facts, from the outside in.
pub fn facts(terminal: &Terminal) -> Vec<Fact> {
    let fact = |subject: &str, value: String| Fact { subject: subject.to_owned(), value };
    let mut next = match &terminal.test {
        Test::Spelling(text) => return vec![fact("variant", format!("{:?}", text.value()))],
        Test::Pattern(pattern) => Some(pattern),
        Test::Joined(_) | Test::Mistaken => None,
    };
    let mut facts = Vec::new();
    while let Some(pattern) = next.take() {
        facts.extend(match &pattern.shape {
            Shape::Points(it) if it.len() == 1 => Some(fact("character", it.start.to_string())),
            Shape::Literal => Some(fact("literal", text(pattern))),
            Shape::Macro { path, arguments } => Some(fact(&format!("{path}!"), arguments.clone())),
            _ => pattern.variant().map(|name| fact("variant", name.to_string())),
        });
        if let Shape::Variant { fields: Fields::Unnamed(all), .. } = &pattern.shape {
            next = all.first().filter(|_| all.len() == 1);
        }
    }
    facts.extend(terminal.condition.as_ref().map(|_| fact("spelling", terminal.written.clone())));
    facts
}
