//! Which operators refuse which operands, unless those have parentheses.

use std::collections::BTreeSet;

use crate::graph::{Clashes, Fixity, Grammar, Graph, Level, Modifier, Reason, Refusal};

pub fn find(graph: &mut Graph) {
    for index in 0..graph.grammars.len() {
        graph.grammars[index].clashes = of_grammar(graph, &graph.grammars[index]);
    }
}

fn of_grammar(graph: &Graph, grammar: &Grammar) -> Option<Clashes> {
    let levels = &grammar.levels;
    let unchained =
        (0..levels.len()).filter(|it| levels[*it].associativity == Some(Modifier::None));
    let apart: BTreeSet<_> = grammar.apart.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
    let refusal = |[operator, operand]: [usize; 2]| Refusal {
        power: levels[operator].power,
        classes: levels[operand].power..=levels[operand].last_class(),
        reason: if operator == operand { Reason::Chained } else { Reason::Mixed },
    };
    let refusals: Vec<_> = unchained.map(|it| [it, it]).chain(apart).map(refusal).collect();
    let strict = levels.iter().flat_map(|level| {
        let fixities = [Fixity::Prefix, Fixity::Postfix].into_iter();
        fixities.filter(|it| level.is_strict(*it)).map(|it| level.class(it))
    });
    let strict: Vec<_> = strict.collect();
    let least = graph.each(&grammar.rules).filter_map(|rule| rule.left.as_ref()?.least).max();
    // Two operators of a `dyn` level clash if the state gives them one power and no associativity.
    let may_clash = levels.iter().any(Level::is_dynamic) || least.is_some();
    (may_clash || !refusals.is_empty() || !strict.is_empty()).then(|| Clashes {
        refusals,
        strict,
        least: least.unwrap_or(0),
        holes: Vec::new(),
        is_scale_closed: false,
    })
}
