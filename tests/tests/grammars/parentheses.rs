//! For any tree of a table, no fewer parentheses than the printer's would do.

use std::ops::Range;

use pratt_oracle::{Dice, NAME, Part, Rule, Tree};
use pratt_runtime::PrintErrorKind;

use crate::cases::{Case, cases};
use crate::shape::{Piece, Shape};

/// A tree of `size` rules and their leaves, without regard to levels.
fn random_shape(case: &Case, dice: &mut Dice, size: usize) -> Shape {
    // A table's last two rules are the parentheses and the name.
    let rules = &case.grammar.rules[..case.grammar.rules.len() - 2];
    if size == 0 {
        return Shape::new(case, &Rule::name(), vec![Piece::Token(NAME)]);
    }
    let rule = &rules[dice.below(rules.len())];
    let operands = rule.parts.iter().filter(|part| matches!(part, Part::Operand(_))).count();
    let mut sizes = vec![0; operands];
    for _ in 1..size {
        sizes[dice.below(operands)] += 1;
    }
    let piece = |part: &Part| match part {
        Part::Tokens(tokens) => Piece::Token(tokens.chain[0].tokens()[0]),
        _ => Piece::Operand(random_shape(case, dice, sizes.pop().unwrap())),
    };
    Shape::new(case, rule, rule.parts.iter().map(piece).collect())
}

/// Tries `count` trees of each table, with one to `largest` rules.
///
/// The printer cannot run a guard or an `end_expression!`, so there it may keep a pair that could go.
fn for_each_shape(count: usize, largest: usize, mut test: impl FnMut(&Case, &Shape)) {
    let is_known = |case: &&Case| !case.has_switches() && !case.grammar.has_endings();
    for case in cases().iter().filter(|case| case.is_table()).filter(is_known) {
        let mut dice = case.dice();
        for round in 0..case.share_of(count) {
            test(case, &random_shape(case, &mut dice, 1 + round % largest));
        }
    }
}

/// `None` if the printer finds that no text gives the tree.
fn print(case: &Case, shape: &Shape) -> Option<String> {
    case.print(shape).map_err(|error| assert_eq!(error.kind(), PrintErrorKind::Inexpressible)).ok()
}

/// The pairs of parentheses in `text`, if it parses as the tree.
fn pairs(case: &Case, shape: &Shape, text: &str) -> Option<Vec<Range<usize>>> {
    fn within(case: &Case, tree: &Tree) -> Vec<Range<usize>> {
        let own = (*case.rule_of(tree) == Rule::parentheses()).then(|| tree.span.clone());
        tree.children().into_iter().flat_map(|child| within(case, child)).chain(own).collect()
    }
    (Shape::parse(case, text)? == *shape).then(|| within(case, &case.parse(text).unwrap()))
}

struct Spelling {
    text: String,
    pairs: usize,
}

/// The text of `shape` with each subset of its nodes in parentheses, up to `most` of them.
fn spellings(shape: &Shape, most: usize) -> Vec<Spelling> {
    let mut all = vec![Spelling { text: String::new(), pairs: 0 }];
    for piece in &shape.pieces {
        let endings = match piece {
            Piece::Token(it) | Piece::Name(it) => vec![Spelling { text: it.to_string(), pairs: 0 }],
            Piece::Operand(operand) => spellings(operand, most),
        };
        let joined = all.iter().flat_map(|start| endings.iter().map(move |end| (start, end)));
        all = joined
            .filter(|(start, end)| start.pairs + end.pairs <= most)
            .map(|(a, b)| Spelling { text: a.text.clone() + &b.text, pairs: a.pairs + b.pairs })
            .collect();
    }
    let wrap = |it: &Spelling| Spelling { text: format!("({})", it.text), pairs: it.pairs + 1 };
    let wrapped: Vec<_> = all.iter().filter(|it| it.pairs < most).map(wrap).collect();
    all.extend(wrapped);
    all
}

#[test]
fn printing_and_parsing_gives_the_same_tree_and_removing_any_pair_does_not() {
    let (mut trees, mut printed, mut removed) = (0, 0, 0);
    for_each_shape(300, 12, |case, shape| {
        trees += 1;
        let Some(text) = print(case, shape) else { return };
        printed += 1;
        let found = pairs(case, shape, &text);
        for Range { start, end } in found.unwrap_or_else(|| panic!("{text}, {shape:?} in {case}")) {
            let without = [&text[..start], &text[start + 1..end - 1], &text[end..]].concat();
            assert_eq!(pairs(case, shape, &without), None, "{text} can be {without} in {case}");
            removed += 1;
        }
    });
    assert!(printed > trees * 3 / 4 && removed > trees, "{trees} {printed} {removed}");
}

/// Tries every placement with fewer pairs, or every one at all where the printer finds none.
#[test]
fn no_other_placement_needs_fewer_pairs() {
    for_each_shape(100, 5, |case, shape| {
        let printed = print(case, shape);
        let count = |text: &String| pairs(case, shape, text).unwrap().len();
        let Some(most) = printed.as_ref().map_or(usize::MAX, count).checked_sub(1) else { return };
        for Spelling { text, .. } in spellings(shape, most) {
            assert_eq!(pairs(case, shape, &text), None, "{text} beats {printed:?} in {case}");
        }
    });
}
