//! Turns precedences into productions: each level is its rules, or else the next level.

use std::collections::BTreeSet;

use super::names::{self, Namer, Names};
use super::production::{Node, Production, Row, Section};
use super::steps::{Steps, block_name, written};
use crate::graph::{EndIf, Fixity, Grammar, Graph, Modifier, Rule};
use crate::table::text_of;

/// The grammars of a file.
#[derive(Default)]
pub struct Description {
    pub(super) sections: Vec<Section>,
    namer: Namer,
}

impl Description {
    pub fn add(&mut self, graph: &Graph) {
        let names = self.namer.names(graph);
        let mut steps =
            Steps { graph, names: &names, loose: BTreeSet::new(), called: BTreeSet::new() };
        let rules: Vec<Vec<_>> = (graph.grammars.iter())
            .map(|grammar| {
                let levels = (0..grammar.levels.len()).map(Some).chain([None]);
                let shown = levels.flat_map(|level| graph.shown_rules(grammar, level));
                shown.map(|rule| (rule, steps.rule(grammar, rule))).collect()
            })
            .collect();
        for ((grammar, names), rules) in graph.grammars.iter().zip(&names).zip(&rules) {
            // One that is only ever included has no name in the source, nor here.
            if grammar.instance.is_none() || steps.called.contains(&grammar.id) {
                self.sections.push(Levels { grammar, names, rules, steps: &steps }.section());
            }
        }
    }
}

struct Levels<'a> {
    grammar: &'a Grammar,
    names: &'a Names,
    rules: &'a [(&'a Rule, Node)],
    steps: &'a Steps<'a>,
}

impl Levels<'_> {
    fn section(&self) -> Section {
        let (grammar, Names { whole, levels }) = (self.grammar, self.names);
        let alternatives = match levels.first() {
            Some(loosest) => vec![Node::Production(loosest.clone())],
            None => self.rules.iter().map(|(_, node)| node.clone()).collect(),
        };
        let end = grammar.end.as_ref().map(|EndIf { guard, unless }| {
            let quoted: Vec<_> = unless.iter().map(|it| self.steps.graph.quoted(&[*it])).collect();
            let but = if unless.is_empty() {
                String::new()
            } else {
                format!(" but {}", quoted.join(", "))
            };
            format!("No operator{but} applies if {}.", written(&guard.code.tokens))
        });
        let whole =
            Production { name: whole.clone(), notes: end.into_iter().collect(), alternatives };
        Section {
            title: grammar.title(),
            docs: summary(&text_of(&grammar.docs)),
            table: (0..levels.len()).flat_map(|index| self.rows(index)).collect(),
            productions: [whole]
                .into_iter()
                .chain((0..levels.len()).flat_map(|it| self.level(it)))
                .map(never_empty)
                .collect(),
        }
    }

    /// The rules of a level, by fixity.
    fn blocks(&self, index: usize) -> Vec<(Fixity, Vec<Node>)> {
        let level = (index < self.grammar.levels.len()).then_some(index);
        let mut blocks: Vec<(Fixity, Vec<Node>)> = Vec::new();
        for (rule, node) in self.rules.iter().filter(|(rule, _)| rule.level == level) {
            match blocks.iter_mut().find(|(fixity, _)| *fixity == rule.fixity) {
                Some((_, nodes)) => nodes.push(node.clone()),
                None => blocks.push((rule.fixity, vec![node.clone()])),
            }
        }
        blocks
    }

    /// Its production, and one for each of its blocks that a tighter level names.
    fn level(&self, index: usize) -> Vec<Production> {
        let (mut alternatives, mut blocks) = (Vec::new(), Vec::new());
        for (fixity, rules) in self.blocks(index) {
            let name = block_name(&self.names.levels[index], fixity);
            if fixity != Fixity::Infix && self.steps.loose.contains(&name) {
                alternatives.push(Node::Production(name.clone()));
                let note = format!(
                    "A {} operator of this level needs no parentheses beside a tighter one.",
                    word(fixity)
                );
                blocks.push(Production { name, notes: vec![note], alternatives: rules });
            } else {
                alternatives.extend(rules);
            }
        }
        alternatives.extend(self.names.levels.get(index + 1).cloned().map(Node::Production));
        let name = self.names.levels[index].clone();
        blocks.insert(0, Production { name, notes: self.notes(index), alternatives });
        blocks
    }

    fn notes(&self, index: usize) -> Vec<String> {
        let Some(level) = self.grammar.levels.get(index) else { return Vec::new() };
        let others = self.grammar.apart.iter().filter_map(|&[a, b]| {
            [(a, b), (b, a)].into_iter().find(|(own, _)| *own == index).map(|(_, other)| other)
        });
        let others: Vec<_> = others.map(|it| self.names.levels[it].as_str()).collect();
        let notes = [
            Some(summary(&text_of(&level.docs))).filter(|it| !it.is_empty()),
            level
                .is_dynamic()
                .then(|| "Precedence and associativity are given at run time.".to_owned()),
            (!others.is_empty()).then(|| {
                format!("It does not mix with {} without parentheses.", others.join(", "))
            }),
        ];
        notes.into_iter().flatten().collect()
    }

    fn rows(&self, index: usize) -> Vec<Row> {
        let level = self.grammar.levels.get(index);
        let row = |(fixity, rules)| {
            let strict = match level {
                Some(level) if level.is_strict(fixity) => ", strict",
                Some(level) if level.declining.contains(&fixity) => ", declining",
                _ => "",
            };
            Row {
                level: names::level(self.grammar, index),
                production: self.names.levels[index].clone(),
                fixity: format!("{}{strict}", word(fixity)),
                associativity: match level.and_then(|it| it.associativity) {
                    Some(Modifier::Dynamic) => "at run time",
                    other => other.map_or("", Modifier::keyword),
                },
                rules,
            }
        };
        self.blocks(index).into_iter().map(row).collect()
    }
}

/// A helper whose rules are all hidden still needs something after its `::=`.
fn never_empty(mut production: Production) -> Production {
    if production.alternatives.is_empty() {
        production.alternatives.push(Node::Remark("hidden".to_owned()));
    }
    production
}

const fn word(fixity: Fixity) -> &'static str {
    match fixity {
        Fixity::Prefix => "prefix",
        Fixity::Infix => "infix",
        Fixity::Postfix => "postfix",
        Fixity::Atom => "",
    }
}

/// The first paragraph of a doc comment, on one line.
fn summary(docs: &str) -> String {
    let is_prose = |line: &&str| !line.is_empty() && !line.starts_with("```");
    docs.lines().map(str::trim).take_while(is_prose).collect::<Vec<_>>().join(" ")
}
