//! A parser that shares no method with the macro's.
//!
//! It tries every way to lay a rule over a stretch of the input, and keeps the trees that the
//! grammar reference permits. So it also checks that the reference permits one tree at most.

use std::collections::BTreeMap;
use std::iter::successors;

use pratt_runtime::Span;

use super::{Associativity, Part, Rule, Table, Tree};

impl Table {
    /// The tree of an input, or `None` if the table refuses it.
    ///
    /// # Panics
    /// If the input has two trees.
    #[must_use]
    pub fn reference_parse(&self, text: &str) -> Option<Tree> {
        let mut chart = Chart { table: self, text, known: BTreeMap::new() };
        chart.tree(Span::new(0, text.len()))
    }

    fn rule_of(&self, tree: &Tree) -> &Rule {
        &self.rules[tree.rule.expect("the chart has no placeholders")]
    }

    /// The loosest level whose operators stay inside the operand `rule.parts[index]`, which is not
    /// the left one.
    fn reach(&self, rule: &Rule, index: usize) -> usize {
        match (rule.parts[index], self.levels.get(rule.level)) {
            (Part::OperandAt(level), _) => level,
            (_, Some(level)) if index + 1 == rule.parts.len() => {
                rule.level + usize::from(level.associativity != Associativity::Right)
            }
            _ => 0,
        }
    }

    /// Whether precedence gives `operand` to this part. It is not enough to look at the operand's
    /// top: in `(a * not b) + c` it is `not`, further down the edge, that claims `+`.
    fn groups(&self, rule: &Rule, index: usize, operand: &Tree) -> bool {
        if index == 0 {
            successors(Some(operand), |tree| tree.operands.last())
                .map(|tree| self.rule_of(tree))
                .take_while(|inner| inner.ends_with_operand())
                .all(|inner| rule.level < self.reach(inner, inner.parts.len() - 1))
        } else {
            successors(Some(operand), |tree| tree.operands.first())
                .map(|tree| self.rule_of(tree))
                .take_while(|inner| inner.starts_with_operand())
                .all(|inner| inner.level >= self.reach(rule, index))
        }
    }

    /// Whether an application of `inner` needs parentheses to be this part, whatever the grouping.
    fn refuses(&self, rule: &Rule, index: usize, inner: &Rule) -> bool {
        let at_edge =
            rule.level != self.atom_level() && (index == 0 || index + 1 == rule.parts.len());
        let chained = at_edge
            && inner.level == rule.level
            && self.levels[rule.level].associativity == Associativity::None;
        let pair = [rule.level.min(inner.level), rule.level.max(inner.level)];
        let mixed = at_edge && self.apart.contains(&pair);
        let loose = match rule.parts[index] {
            Part::OperandAt(level) => inner.level < level && (index == 0 || self.is_strict(inner)),
            _ => at_edge && inner.level < rule.level && self.is_strict(inner),
        };
        chained || mixed || loose
    }
}

struct Chart<'a> {
    table: &'a Table,
    text: &'a str,
    known: BTreeMap<Span, Option<Tree>>,
}

impl Chart<'_> {
    fn token(&self, at: usize) -> char {
        self.text.as_bytes()[at].into()
    }

    fn tree(&mut self, span: Span) -> Option<Tree> {
        if let Some(known) = self.known.get(&span) {
            return known.clone();
        }
        let mut trees = Vec::new();
        for (index, rule) in self.table.rules.iter().enumerate() {
            let ways = self.ways(rule, 0, span);
            trees.extend(ways.into_iter().map(|operands| Tree::new(index, operands, span)));
        }
        assert!(trees.len() <= 1, "{:?} is ambiguous: {trees:?}", &self.text[span.range()]);
        self.known.entry(span).or_insert(trees.pop()).clone()
    }

    /// The operands for each way in which the rule's parts from `index` on cover `span`.
    fn ways(&mut self, rule: &Rule, index: usize, span: Span) -> Vec<Vec<Tree>> {
        let Span { start, end } = span;
        let rest = &rule.parts[index..];
        match rest {
            [] if start == end => vec![Vec::new()],
            [Part::Token(token), ..] if start < end && self.token(start) == *token => {
                self.ways(rule, index + 1, Span::new(start + 1, end))
            }
            [] | [Part::Token(_), ..] => Vec::new(),
            [_, later @ ..] => {
                let mut ways = Vec::new();
                for split in start + 1..=end.saturating_sub(later.len()) {
                    for mut operands in self.ways(rule, index + 1, Span::new(split, end)) {
                        if let Some(operand) = self.operand(rule, index, Span::new(start, split)) {
                            operands.insert(0, operand);
                            ways.push(operands);
                        }
                    }
                }
                ways
            }
        }
    }

    fn operand(&mut self, rule: &Rule, index: usize, span: Span) -> Option<Tree> {
        let table = self.table;
        if index == 1 && rule.is_juxtaposition() && table.continues_with(self.token(span.start)) {
            return None;
        }
        self.tree(span).filter(|operand| {
            table.groups(rule, index, operand)
                && !table.refuses(rule, index, table.rule_of(operand))
        })
    }
}
