//! What an invocation asks of a cursor over token trees. Any other cursor ignores it.

use crate::model::{Division, Grammar, Step, Terminal, descendants};

/// Nothing if the invocation reads token trees alike however they are divided.
pub fn of(terminals: &[Terminal], grammars: &[Grammar], has_trees: bool) -> Option<Division> {
    let is_variant = |terminal: &Terminal, name| terminal.variant().is_some_and(|it| it == name);
    let has = |spelling: &str, variant| {
        terminals
            .iter()
            .any(|it| it.spelling().is_some() && it.written == spelling || is_variant(it, variant))
    };
    let written = grammars.iter().flat_map(|it| &it.rules).filter(|rule| !rule.is_implied);
    let tokens = written.flat_map(|rule| descendants(&rule.steps)).filter_map(Step::token);
    let sees_fragments =
        tokens.flat_map(|it| &it.choices).any(|id| is_variant(&terminals[id.0], "OpenInvisible"));
    let has_arrow = has("<-", "LArrow");
    let division = Division {
        splits_arrow: !has_arrow && has("<", "Lt") && has("-", "Minus"),
        unwraps_fragments: has_trees && !sees_fragments,
    };
    // An action of another invocation may call this one, whose own tokens must then be whole again.
    (division.splits_arrow || has_trees || has_arrow || sees_fragments).then_some(division)
}
