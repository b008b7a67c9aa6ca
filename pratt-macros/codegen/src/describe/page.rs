//! Productions as one HTML page that needs no other file.

use railroad::svg::encode_minimal;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node as _, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::levels::Description;
use super::production::{Node, Production, Row, Section};
use crate::errors::escaped;

type Drawing = Box<dyn railroad::Node>;

/// A longer rule goes on in the next line. In pixels.
const WIDTH: i64 = 820;

pub fn page(name: &str, Description { sections, .. }: &Description) -> String {
    let (name, style) = (text(name), include_str!("page.css").replace("\r\n", "\n"));
    let contents = sections.iter().map(|it| link(&it.productions[0].name, &it.title) + "\n");
    let contents: String = contents.collect();
    let sections: String = sections.iter().map(section).collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{name}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <h1>{name}</h1>\n<nav>\n{contents}</nav>\n{sections}</body>\n</html>\n"
    )
}

fn text(text: &str) -> String {
    encode_minimal(&escaped(text)).into_owned()
}

fn link(production: &str, words: &str) -> String {
    format!("<a href=\"#{}\">{}</a>", text(production), text(words))
}

/// Of a doc comment's Markdown it shows only the code spans.
fn paragraph(markdown: &str) -> String {
    let has_spans = markdown.matches('`').count().is_multiple_of(2) && !markdown.contains("``");
    let pieces = markdown.split(|it| has_spans && it == '`').zip([false, true].into_iter().cycle());
    let pieces = pieces
        .map(|(it, is_code)| if is_code { format!("<code>{}</code>", text(it)) } else { text(it) });
    if markdown.is_empty() {
        String::new()
    } else {
        format!("<p>{}</p>\n", pieces.collect::<String>())
    }
}

fn section(Section { title, docs, table: rows, productions }: &Section) -> String {
    let (whole, levels) = (&productions[0], &productions[1..]);
    let mut parts =
        vec![format!("<h2 id=\"{}\">{}</h2>\n", text(&whole.name), text(title)), paragraph(docs)];
    // A grammar is its first level, which comes next.
    parts.push(if rows.is_empty() { diagram(whole) } else { table(rows) });
    for production in levels {
        parts.push(format!("<h3 id=\"{0}\">{0}</h3>\n", text(&production.name)));
        parts.extend(production.notes.iter().map(|it| paragraph(it)));
        parts.push(diagram(production));
    }
    format!("<section>\n{}</section>\n", parts.concat())
}

fn table(rows: &[Row]) -> String {
    let row = |Row { level, production, fixity, associativity, rules }: &Row| {
        let rules: Vec<_> = rules.iter().map(|it| format!("<span>{}</span>", form(it))).collect();
        let cells =
            [link(production, level), fixity.clone(), (*associativity).to_owned(), rules.join(" ")];
        format!("<tr><td>{}</td></tr>\n", cells.join("</td><td>"))
    };
    format!(
        "<table>\n<caption>Precedence, from loosest to tightest</caption>\n\
         <tr><th>Level</th><th>Fixity</th><th>Associativity</th><th>Rules</th></tr>\n{}</table>\n",
        rows.iter().map(row).collect::<String>()
    )
}

/// A rule on one line, with its operands by their names.
fn form(node: &Node) -> String {
    let all = |nodes: &[Node], between| {
        nodes.iter().map(form).filter(|it| !it.is_empty()).collect::<Vec<_>>().join(between)
    };
    match node {
        Node::Spelling(spelling) => format!("<code>{}</code>", text(spelling)),
        Node::Range(ends) => ends.map(|it| form(&Node::Spelling(it.into()))).join("–"),
        Node::Token(name) | Node::Operand(name, _) => format!("<i>{}</i>", text(name)),
        Node::Production(name) => link(name, name),
        Node::Remark(_) => String::new(),
        Node::Sequence(nodes) => all(nodes, " "),
        Node::Choice(nodes) => format!("({})", all(nodes, " | ")),
        Node::Optional(node) => format!("[{}]", form(node)),
        Node::Repeat(item, separator) => {
            let is_long = matches!(**item, Node::Sequence(_));
            let item = if is_long { format!("({})", form(item)) } else { form(item) };
            format!("{item} {}…", separator.as_ref().map(|it| form(it) + " ").unwrap_or_default())
        }
    }
}

fn diagram(production: &Production) -> String {
    let alternatives = Choice::new(production.alternatives.iter().map(wrapped).collect());
    let track: Vec<Drawing> =
        vec![Box::new(SimpleStart), Box::new(alternatives), Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(track));
    let width = diagram.width();
    diagram.attr("width".to_owned()).or_insert(width.to_string());
    format!("<figure>{}</figure>\n", diagram.to_string().trim_end())
}

fn wrapped(rule: &Node) -> Drawing {
    let Node::Sequence(parts) = rule else { return draw(rule) };
    let mut lines: Vec<Sequence<Drawing>> = Vec::new();
    for part in parts.iter().map(draw) {
        match lines.last_mut() {
            Some(line) if line.width() + part.width() <= WIDTH => drop(line.push(part)),
            _ => lines.push(Sequence::new(vec![part])),
        }
    }
    if lines.len() > 1 { Box::new(Stack::new(lines)) } else { draw(rule) }
}

fn draw(node: &Node) -> Drawing {
    match node {
        Node::Spelling(spelling) => {
            Box::new(Terminal::new(escaped(spelling).replace(' ', "\u{a0}")))
        }
        Node::Range([first, last]) => Box::new(Terminal::new(escaped(&format!("{first}–{last}")))),
        Node::Token(name) => {
            let mut token = Terminal::new(name.clone());
            token.attr("font-style".to_owned()).or_insert("italic".to_owned());
            Box::new(token)
        }
        Node::Production(name) => {
            Box::new(Link::new(NonTerminal::new(name.clone()), format!("#{name}")))
        }
        Node::Operand(_, node) => draw(node),
        Node::Remark(remark) => Box::new(Comment::new(escaped(remark))),
        Node::Sequence(nodes) => Box::new(Sequence::new(nodes.iter().map(draw).collect())),
        Node::Choice(nodes) => Box::new(Choice::new(nodes.iter().map(draw).collect())),
        Node::Optional(node) => Box::new(Optional::new(draw(node))),
        Node::Repeat(item, None) => Box::new(Repeat::new(draw(item), Empty)),
        Node::Repeat(item, Some(separator)) => Box::new(Repeat::new(draw(item), draw(separator))),
    }
}
