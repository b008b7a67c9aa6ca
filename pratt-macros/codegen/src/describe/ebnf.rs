//! Productions in the EBNF of the XML specification, which railroad tools read too.

use super::levels::Description;
use super::production::{Node, Production, Section};
use crate::errors::escaped;

pub fn ebnf(description: &Description) -> String {
    description.sections.iter().map(section).collect::<Vec<_>>().join("\n")
}

fn section(Section { docs, productions, .. }: &Section) -> String {
    let docs = (!docs.is_empty()).then(|| comment(docs) + "\n");
    docs.unwrap_or_default() + &productions.iter().map(production).collect::<Vec<_>>().join("\n")
}

fn production(Production { name, notes, alternatives }: &Production) -> String {
    let notes: String = notes.iter().map(|it| comment(it) + "\n").collect();
    let between = format!("\n{}   | ", " ".repeat(name.chars().count()));
    let alternatives: Vec<_> = alternatives.iter().map(|it| text(it, Binding::Choice)).collect();
    format!("{notes}{name} ::= {}\n", alternatives.join(&between))
}

/// How tightly a piece of EBNF holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sequence,
    Repetition,
    Unit,
}

/// In parentheses, unless it holds together at least as tightly as `least`.
fn text(node: &Node, least: Binding) -> String {
    let all = |nodes: &[Node], between| {
        nodes.iter().map(|it| text(it, Binding::Sequence)).collect::<Vec<_>>().join(between)
    };
    let postfix = |node, sign| (text(node, Binding::Unit) + sign, Binding::Repetition);
    let (written, binding) = match node {
        Node::Operand(_, node) => return text(node, least),
        Node::Spelling(spelling) => quoted(spelling),
        Node::Range(ends) => (format!("[{}]", ends.map(bound).join("-")), Binding::Unit),
        Node::Token(name) | Node::Production(name) => (name.clone(), Binding::Unit),
        Node::Remark(remark) => (comment(remark), Binding::Sequence),
        Node::Sequence(nodes) if nodes.is_empty() => quoted(""),
        Node::Sequence(nodes) => (all(nodes, " "), Binding::Sequence),
        Node::Choice(nodes) => (all(nodes, " | "), Binding::Choice),
        Node::Optional(node) => match &**node {
            Node::Repeat(item, None) => postfix(item, "*"),
            node => postfix(node, "?"),
        },
        Node::Repeat(item, None) => postfix(item, "+"),
        Node::Repeat(item, Some(separator)) => {
            let [item, separator] = [item, separator].map(|it| text(it, Binding::Sequence));
            (format!("{item} ({separator} {item})*"), Binding::Sequence)
        }
    };
    if binding < least { format!("({written})") } else { written }
}

/// A string has no escapes, so a text with both kinds of quote or a control character is several.
fn quoted(spelling: &str) -> (String, Binding) {
    let (mut pieces, mut run) = (Vec::new(), String::new());
    let finish =
        |run: String| if run.contains('"') { format!("'{run}'") } else { format!("\"{run}\"") };
    for letter in spelling.chars() {
        let has_both = letter == '"' && run.contains('\'') || letter == '\'' && run.contains('"');
        if (letter.is_control() || has_both) && !run.is_empty() {
            pieces.push(finish(std::mem::take(&mut run)));
        }
        if letter.is_control() { pieces.push(number(letter)) } else { run.push(letter) }
    }
    if !run.is_empty() || pieces.is_empty() {
        pieces.push(finish(run));
    }
    (pieces.join(" "), if pieces.len() > 1 { Binding::Sequence } else { Binding::Unit })
}

fn bound(letter: char) -> String {
    if letter.is_alphanumeric() { letter.into() } else { number(letter) }
}

fn number(letter: char) -> String {
    format!("#x{:X}", u32::from(letter))
}

fn comment(text: &str) -> String {
    format!("/* {} */", escaped(text).replace("*/", "* /"))
}
