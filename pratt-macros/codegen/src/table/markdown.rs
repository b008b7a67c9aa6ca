//! The table as Markdown. It is written once, here, for rustdoc and for `Display` alike.

use syn::ext::IdentExt;

use super::levels::{apart, indices, is_strict, name, text_of};
use crate::graph::{
    Count, Fixity, Grammar, Graph, Group, LOOSEST, Level, Minimum, Modifier, Name, Operand, Power,
    Rule, Step, StepId, StepKind, Terminal,
};

const HEADER: [&str; 5] = ["Level", "Fixity", "Associativity", "Rules", "Notes"];

type Row = [String; HEADER.len()];

pub fn table(graph: &Graph, grammar: &Grammar) -> String {
    let writer = Writer { graph, grammar };
    let rows = indices(grammar).flat_map(|index| writer.level(index)).collect::<Vec<_>>();
    let has_notes = rows.iter().any(|[.., notes]| !notes.is_empty());
    let width = HEADER.len() - usize::from(!has_notes);
    let top = [HEADER.map(String::from), HEADER.map(|_| "---".to_owned())];
    let line = |row: &Row| {
        // A pipe ends a cell even inside a code span.
        let cells = row[..width].iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>();
        format!("| {} |\n", cells.join(" | "))
    };
    top.iter().chain(&rows).map(line).collect()
}

struct Writer<'a> {
    graph: &'a Graph,
    grammar: &'a Grammar,
}

impl Writer<'_> {
    /// Neighbouring rules of one fixity share a row, unless they have doc comments. Only the first
    /// row names the level.
    fn level(&self, index: Option<usize>) -> Vec<Row> {
        let level = index.map(|index| &self.grammar.levels[index]);
        let rules = self.graph.shown_rules(self.grammar, index).collect::<Vec<_>>();
        let shares =
            |a: &&Rule, b: &&Rule| a.fixity == b.fixity && a.docs.is_empty() && b.docs.is_empty();
        let mut rows = rules.chunk_by(shares).map(|rules| self.row(rules)).collect::<Vec<_>>();
        if let Some([title, _, associativity, _, notes]) = rows.first_mut() {
            *title = code(&name(self.grammar, index));
            associativity.push_str(match level.and_then(|level| level.associativity) {
                Some(Modifier::Dynamic) => "as declared",
                other => other.map_or("", Modifier::keyword),
            });
            let others = apart(self.grammar, index).iter().map(|it| code(it)).collect::<Vec<_>>();
            let apart =
                (!others.is_empty()).then(|| format!("Does not mix with {}.", others.join(", ")));
            let docs = level.map(|level| summary(&text_of(&level.docs)));
            *notes = spaced(docs.into_iter().chain(apart).chain([notes.clone()]));
        }
        rows
    }

    fn row(&self, rules: &[&Rule]) -> Row {
        let first = rules[0];
        let strict = match self.graph.declining_class(first) {
            Some(_) => ", declining",
            None if is_strict(self.graph, first) => ", strict",
            None => "",
        };
        let fixity = match first.fixity {
            Fixity::Prefix => format!("prefix{strict}"),
            Fixity::Infix => "infix".to_owned(),
            Fixity::Postfix => format!("postfix{strict}"),
            Fixity::Atom => String::new(),
        };
        let forms = rules.iter().map(|rule| self.rule(rule)).collect::<Vec<_>>();
        [String::new(), fixity, String::new(), forms.join(", "), summary(&text_of(&first.docs))]
    }

    fn rule(&self, rule: &Rule) -> String {
        let left = rule.left.as_ref().map(|left| {
            operand_name(left.name.as_ref())
                + &left.least.map(|it| at(self.grammar, it)).unwrap_or_default()
        });
        spaced(left.into_iter().chain([self.sequence(rule, &rule.steps)]))
    }

    fn sequence(&self, rule: &Rule, steps: &[StepId]) -> String {
        let steps: Vec<_> = self.graph.each(steps).collect();
        let last = steps.iter().rposition(|step| !matches!(step.kind, StepKind::Action(_)));
        spaced(steps.iter().enumerate().map(|(index, step)| match &step.kind {
            StepKind::Token(token) => {
                let choices = token.choices.iter().map(|&id| terminal(&self.graph[id]));
                let text = choices.collect::<Vec<_>>().join(" | ");
                let text = if token.choices.len() > 1 { format!("({text})") } else { text };
                match (token.peek, Some(index) == last) {
                    (false, _) => text,
                    // The action parses this token and the rest.
                    (true, true) => text + " …",
                    (true, false) => String::new(),
                }
            }
            StepKind::Operand(operand) => self.operand(rule, step, operand),
            StepKind::Group(group) => self.group(rule, group),
            StepKind::Action(_) => String::new(),
        }))
    }

    fn operand(&self, rule: &Rule, step: &Step, operand: &Operand) -> String {
        let target = &self.graph[operand.grammar];
        let edge = self.graph.level_of(rule).filter(|_| operand.is_edge);
        let level = match operand.minimum {
            Minimum::Fixed(power) if power != edge.map_or(LOOSEST, Level::right_minimum) => {
                at(target, power)
            }
            Minimum::Given(_) => "@dyn".to_owned(),
            Minimum::Dynamic if !operand.is_edge => "@dyn".to_owned(),
            _ => String::new(),
        };
        if target.is_inline {
            let forms: Vec<_> = self.graph.each(&target.rules).map(|it| self.rule(it)).collect();
            format!("({})", forms.join(" | "))
        } else if target.id == self.grammar.id {
            operand_name(step.name.as_ref()) + &level
        } else {
            italic(&target.title()) + &level
        }
    }

    fn group(&self, rule: &Rule, group: &Group) -> String {
        let item = self.sequence(rule, &group.steps);
        let parts =
            self.graph.each(&group.steps).filter(|step| !matches!(step.kind, StepKind::Action(_)));
        let unit = if parts.count() > 1 { format!("({item})") } else { item.clone() };
        let repeated = spaced([unit, self.sequence(rule, &group.separator), "…".to_owned()]);
        match group.count {
            Count::Optional => format!("\\[{item}\\]"),
            Count::Any => format!("\\[{repeated}\\]"),
            Count::AtLeastOne => repeated,
        }
    }
}

fn terminal(terminal: &Terminal) -> String {
    match (&terminal.label, terminal.variant()) {
        _ if terminal.is_spelt => code(&terminal.written),
        (Some(label), _) => italic(label),
        (None, Some(variant)) if terminal.is_whole_variant() => {
            italic(&variant.unraw().to_string())
        }
        (None, _) => italic(&terminal.written),
    }
}

/// Without the underscore that tells Rust that the action leaves it unused.
fn operand_name(name: Option<&Name>) -> String {
    let name = name.map(|name| name.ident.unraw().to_string()).unwrap_or_default();
    let name = name.trim_start_matches('_');
    escape(if name.is_empty() { "_" } else { name })
}

/// `@` and the level of this power.
fn at(grammar: &Grammar, power: Power) -> String {
    let index = grammar.levels.iter().position(|level| level.power == power);
    format!("@{}", escape(&name(grammar, index)))
}

fn spaced(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The first paragraph of a doc comment, on one line. It is Markdown already.
fn summary(docs: &str) -> String {
    let is_prose = |line: &&str| !line.is_empty() && !is_fence(line);
    spaced(docs.lines().map(str::trim).take_while(is_prose).map(String::from))
}

fn is_fence(line: &str) -> bool {
    line.starts_with("~~~")
        || line.starts_with("```") && !line.trim_start_matches('`').contains('`')
}

/// Text with escapes such as `\n` for what would end the row or not show.
fn visible(text: &str) -> String {
    let show =
        |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(show).collect()
}

fn code(text: &str) -> String {
    let text = visible(text);
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    // A space at both ends is dropped, unless there is nothing else.
    let is_padded = text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']);
    let pad =
        if is_padded && !text.chars().all(|c| c == ' ') || text.is_empty() { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

fn italic(text: &str) -> String {
    format!("*{}*", escape(text.trim()))
}

/// Escapes what Markdown, with rustdoc's smart punctuation, would not show as it is.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in visible(text).chars() {
        if "\\`*_[]<>&~'\"$".contains(c) || ".-".contains(c) && escaped.ends_with(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
