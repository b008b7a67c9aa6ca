//! The printer's text gives the tree back, and no fewer parentheses would.

use fastrand::Rng;
use pratt_runtime::{Form, PrintError, PrintErrorKind, Printer, Span};
use pratt_tests::tables::{Part, Table, Tree};

use crate::compiled::{Compiled, SEEDED, SMALL};

pub fn print<G>(
    compiled: pratt_runtime::Table<G>,
    table: &Table,
    tree: &Tree,
) -> Result<String, PrintError> {
    let printed = Printer::new(compiled).print(tree, |tree| {
        let rule = &table.rules[tree.rule.unwrap()];
        let mut operands = tree.operands.iter();
        let start = Form::on(compiled.levels().nth(rule.level).unwrap().id());
        rule.parts.iter().fold(start, |form, part| match part.token() {
            Some(token) => form.token(token),
            None => form.operand(operands.next().unwrap()),
        })
    });
    printed.map(String::from)
}

/// The trees here have no spans.
fn node(rule: usize, operands: Vec<Tree>) -> Tree {
    Tree::new(rule, operands, Span::new(0, 0))
}

/// A tree of `size` rules and their leaves, without regard to levels and without parentheses.
fn random_tree(table: &Table, rng: &mut Rng, size: usize) -> Tree {
    let rule = if size == 0 { table.name() } else { rng.usize(..table.parentheses()) };
    let operands = table.rules[rule].parts.iter().filter(|part| part.is_operand()).count();
    let mut sizes = vec![0; operands];
    for _ in 1..size {
        sizes[rng.usize(..operands)] += 1;
    }
    node(rule, sizes.into_iter().map(|size| random_tree(table, rng, size)).collect())
}

struct Case<'a> {
    compiled: &'a Compiled,
    table: &'a Table,
    tree: Tree,
}

/// Tries `count` trees of each table, with one to `largest` rules.
fn for_each_case(count: usize, largest: usize, mut test: impl FnMut(&Case)) {
    for compiled in SEEDED.iter().chain([&SMALL]) {
        let table = &(compiled.table)();
        let mut rng = Rng::with_seed(0);
        for round in 0..count {
            test(&Case {
                compiled,
                table,
                tree: random_tree(table, &mut rng, 1 + round % largest),
            });
        }
    }
}

impl Case<'_> {
    /// `None` if the printer finds that no text gives the tree.
    fn print(&self) -> Option<String> {
        let printed = (self.compiled.print)(self.table, &self.tree);
        printed.map_err(|error| assert_eq!(error.kind(), PrintErrorKind::Inexpressible)).ok()
    }

    /// The pairs of parentheses in `text`, if it parses as the tree.
    fn pairs(&self, text: &str) -> Option<Vec<Span>> {
        let mut pairs = Vec::new();
        let parsed = (self.compiled.parse)(text).ok()?;
        (self.strip(&parsed, &mut pairs) == self.tree).then_some(pairs)
    }

    fn strip(&self, tree: &Tree, pairs: &mut Vec<Span>) -> Tree {
        let mut operands: Vec<_> = tree.operands.iter().map(|it| self.strip(it, pairs)).collect();
        if tree.rule == Some(self.table.parentheses()) {
            pairs.push(tree.span);
            return operands.remove(0);
        }
        node(tree.rule.unwrap(), operands)
    }

    /// The text of `tree` with each subset of its nodes in parentheses, up to `most` of them.
    fn spellings(&self, tree: &Tree, most: usize) -> Vec<Spelling> {
        let mut operands = tree.operands.iter();
        let mut all = vec![Spelling { text: String::new(), pairs: 0 }];
        for part in &self.table.rules[tree.rule.unwrap()].parts {
            let endings = match part {
                Part::Token(token) => vec![Spelling { text: token.to_string(), pairs: 0 }],
                _ => self.spellings(operands.next().unwrap(), most),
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
}

struct Spelling {
    text: String,
    pairs: usize,
}

#[test]
fn printing_and_parsing_gives_the_same_tree_and_removing_any_pair_does_not() {
    let (mut trees, mut printed, mut removed) = (0, 0, 0);
    for_each_case(300, 12, |case| {
        trees += 1;
        let Some(text) = case.print() else { return };
        printed += 1;
        let Case { compiled, tree, .. } = case;
        let pairs =
            case.pairs(&text).unwrap_or_else(|| panic!("{text} is not {tree:?} in {compiled}"));
        for Span { start, end } in pairs {
            let without = [&text[..start], &text[start + 1..end - 1], &text[end..]].concat();
            assert_eq!(case.pairs(&without), None, "{text} can be {without} in {compiled}");
            removed += 1;
        }
    });
    assert!(printed > trees * 3 / 4 && removed > trees, "{trees} {printed} {removed}");
}

/// Tries every placement with fewer pairs, or every one at all where the printer finds none.
#[test]
fn no_other_placement_needs_fewer_pairs() {
    for_each_case(100, 5, |case| {
        let printed = case.print();
        let count = printed.as_ref().map_or(usize::MAX, |text| case.pairs(text).unwrap().len());
        let Some(most) = count.checked_sub(1) else { return };
        for Spelling { text, .. } in case.spellings(&case.tree, most) {
            assert_eq!(case.pairs(&text), None, "{text} beats {printed:?} in {}", case.compiled);
        }
    });
}
