//! A rule as a node, with the levels that each of its operands can be.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::names::Names;
use super::production::Node;
use crate::code::show;
use crate::graph::{
    Count, Fixity, Grammar, GrammarId, Graph, Group, Modifier, Name, Operand, Power, Rule, Shape,
    Step, StepId, StepKind, Terminal, TokenStep,
};

pub struct Steps<'a> {
    pub graph: &'a Graph,
    /// For each grammar.
    pub names: &'a [Names],
    /// The `block_name` of each block that an operand has named.
    pub loose: BTreeSet<String>,
    pub called: BTreeSet<GrammarId>,
}

/// The production of a level's prefix or postfix rules alone.
pub fn block_name(level: &str, fixity: Fixity) -> String {
    format!("{level}-{}", if fixity == Fixity::Prefix { "prefix" } else { "postfix" })
}

impl Steps<'_> {
    pub fn rule(&mut self, grammar: &Grammar, rule: &Rule) -> Node {
        let left = rule.left.as_ref().zip(rule.level).map(|(left, index)| {
            let level = &grammar.levels[index];
            let takes_own = match level.associativity {
                Some(Modifier::None) => false,
                Some(Modifier::Right) => rule.fixity == Fixity::Postfix,
                _ => true,
            };
            let node = match left.least {
                Some(least) => self.level(grammar, first_level(grammar, least)),
                None if takes_own => {
                    self.operand_at(grammar, level.power, Fixity::Postfix, rule.level)
                }
                None => self.operand_at(grammar, level.power + 1, Fixity::Postfix, rule.level),
            };
            Node::Operand(shown(left.name.as_ref()), node.into())
        });
        let guard =
            rule.guard.as_ref().map(|it| Node::Remark(format!("if {}", written(&it.tokens))));
        let steps = self.sequence(grammar, rule, &rule.steps);
        Node::sequence(left.into_iter().chain(guard).chain([steps]))
    }

    fn sequence(&mut self, grammar: &Grammar, rule: &Rule, steps: &[StepId]) -> Node {
        let steps: Vec<_> = self.graph.each(steps).collect();
        let last = steps.iter().rposition(|it| !matches!(it.kind, StepKind::Action(_)));
        let nodes = steps.iter().enumerate().filter_map(|(index, step)| match &step.kind {
            StepKind::Token(token) if !token.peek => Some(self.token(token)),
            StepKind::Token(token) if step.guarded_operand().is_some() => condition(token),
            // The code after it parses this token and the rest.
            StepKind::Token(token) if Some(index) == last => Some(Node::sequence([
                self.token(token),
                Node::Remark("and the rest by hand".to_owned()),
            ])),
            StepKind::Token(_) | StepKind::Action(_) => None,
            StepKind::Operand(operand) => Some(self.operand(grammar, rule, step, operand)),
            StepKind::Group(group) => Some(self.group(grammar, rule, group)),
        });
        Node::sequence(nodes.collect::<Vec<_>>())
    }

    fn token(&self, token: &TokenStep) -> Node {
        let choices = token.choices.iter().map(|id| terminal(&self.graph[*id]));
        Node::sequence([Node::choice(choices)].into_iter().chain(condition(token)))
    }

    fn group(&mut self, grammar: &Grammar, rule: &Rule, group: &Group) -> Node {
        let item = self.sequence(grammar, rule, &group.steps);
        if group.count == Count::Optional {
            return Node::Optional(item.into());
        }
        let separator = (!group.separator.is_empty())
            .then(|| Box::new(self.sequence(grammar, rule, &group.separator)));
        let trailing = separator.clone().filter(|_| group.trailing).map(Node::Optional);
        let list =
            Node::sequence([Node::Repeat(item.into(), separator)].into_iter().chain(trailing));
        if group.count == Count::Any { Node::Optional(list.into()) } else { list }
    }

    fn operand(&mut self, grammar: &Grammar, rule: &Rule, step: &Step, operand: &Operand) -> Node {
        let target = &self.graph[operand.grammar];
        if target.is_inline {
            let rules: Vec<_> =
                self.graph.each(&target.rules).map(|it| self.rule(grammar, it)).collect();
            return Node::choice(rules);
        }
        self.called.insert(target.id);
        let minimum = target.least(operand.minimum);
        let own = rule.level.filter(|_| operand.is_edge && target.id == grammar.id);
        let mut node = if target.is_helper || first_level(target, minimum) == 0 && own.is_none() {
            Node::Production(self.names[target.id.0].whole.clone())
        } else {
            self.operand_at(target, minimum, Fixity::Prefix, own)
        };
        if target.id == grammar.id {
            node = Node::Operand(shown(step.name.as_ref()), node.into());
        }
        let restrictions = self.graph.settings.restrictions.iter().zip(0..);
        let remarks = restrictions.filter_map(|(name, bit)| {
            let value = match operand.switches.iter().find(|it| it.bit == 1 << bit) {
                Some(switch) => format!(" = {}", written(&switch.condition.tokens)),
                None => (operand.imposed >> bit & 1 == 1).then(String::new)?,
            };
            Some(Node::Remark(format!("where {}{value}", name.unraw())))
        });
        Node::sequence([node].into_iter().chain(remarks))
    }

    /// The levels from this power on, and the looser operators of this fixity that may stand there
    /// all the same. With `sum`, a looser prefix `not` and the input `a + not b`, the right operand is
    /// `(product | not-prefix)`. `own` is the level of the operator whose operand it is.
    fn operand_at(
        &mut self,
        grammar: &Grammar,
        minimum: Power,
        fixity: Fixity,
        own: Option<usize>,
    ) -> Node {
        let fixities = |index| self.graph.shown_rules(grammar, Some(index)).map(|it| it.fixity);
        let is_admitted = |index: usize| {
            let level = &grammar.levels[index];
            let is_chained = own == Some(index) && level.associativity == Some(Modifier::None);
            let is_confined = level.is_strict(fixity) || level.declining.contains(&fixity);
            let is_too_loose = is_confined && level.class(fixity) < minimum;
            fixities(index).any(|it| it == fixity) && !is_chained && !is_too_loose
        };
        let mut first = first_level(grammar, minimum);
        // `(power | sign-prefix)` is just `sign`, if that is the level before and has nothing else.
        while first > 0 && is_admitted(first - 1) && fixities(first - 1).all(|it| it == fixity) {
            first -= 1;
        }
        let levels = &self.names[grammar.id.0].levels;
        let blocks: Vec<_> = (0..first)
            .filter(|it| is_admitted(*it))
            .map(|it| block_name(&levels[it], fixity))
            .collect();
        self.loose.extend(blocks.iter().cloned());
        Node::choice(
            [self.level(grammar, first)]
                .into_iter()
                .chain(blocks.into_iter().map(Node::Production)),
        )
    }

    fn level(&self, grammar: &Grammar, index: usize) -> Node {
        Node::Production(self.names[grammar.id.0].levels[index].clone())
    }
}

/// The index of the loosest level with at least this power, or that of the atoms.
fn first_level(grammar: &Grammar, minimum: Power) -> usize {
    grammar.levels.iter().take_while(|it| it.power < minimum).count()
}

/// Without the underscore that tells Rust that the action leaves it unused.
fn shown(name: Option<&Name>) -> String {
    let name = name.map(|it| it.ident.unraw().to_string()).unwrap_or_default();
    Some(name.trim_start_matches('_')).filter(|it| !it.is_empty()).unwrap_or("_").to_owned()
}

/// The token's guard. That of a `declining` level is no remark, since the productions show it.
fn condition(token: &TokenStep) -> Option<Node> {
    let guard = token
        .guard
        .as_ref()
        .filter(|it| it.is_opaque || it.barred | it.required != 0 || it.ceiling.is_none())?;
    Some(Node::Remark(
        token.label.clone().unwrap_or_else(|| format!("if {}", written(&guard.code.tokens))),
    ))
}

/// Code as it stands in the source, on one line.
pub fn written(code: &TokenStream) -> String {
    let text = code.span().source_text().filter(|it| !it.is_empty()).unwrap_or_else(|| show(code));
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

fn terminal(terminal: &Terminal) -> Node {
    if terminal.is_spelt {
        return Node::Spelling(terminal.written.clone());
    }
    if let Some(Shape::Points(points)) = terminal.pattern().map(|it| &it.shape)
        && let [Some(first), Some(last)] =
            [points.start, points.end.saturating_sub(1)].map(char::from_u32)
    {
        return if first == last {
            Node::Spelling(first.into())
        } else {
            Node::Range([first, last])
        };
    }
    let name =
        Node::Token(terminal.variant().map_or("token".to_owned(), |it| it.unraw().to_string()));
    let pattern =
        || Node::Remark(terminal.label.clone().unwrap_or_else(|| terminal.written.clone()));
    Node::sequence([name].into_iter().chain((!terminal.is_whole_variant()).then(pattern)))
}
