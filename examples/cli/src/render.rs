//! Shows diagnostics with their source lines, in a size that does not grow with the input.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;
use pratt_runtime::Span;

use crate::{Diagnostic, Source};

/// Errors past this many get one line each, since an excerpt costs a pass over the source.
const MOST_ERRORS: usize = 100;
/// Characters kept of a message, which may quote the input.
const MESSAGE_WIDTH: usize = 300;
/// Characters kept of a marked place, and on each side of it.
const MARGIN: usize = 60;
const CUT: &str = "...";

/// The diagnostics as a program prints them, without colour. Their spans are in `source`, unless
/// they [name another](Diagnostic::in_source).
#[must_use]
pub fn render(source: &Source, diagnostics: &[Diagnostic]) -> String {
    render_with(Renderer::plain(), source, diagnostics)
}

pub(crate) fn render_styled(source: &Source, diagnostics: &[Diagnostic]) -> String {
    render_with(Renderer::styled(), source, diagnostics)
}

fn render_with(renderer: Renderer, source: &Source, diagnostics: &[Diagnostic]) -> String {
    // Lines are cut here already.
    let renderer = renderer.term_width(16 * MARGIN);
    let (shown, rest) = diagnostics.split_at(diagnostics.len().min(MOST_ERRORS));
    let reports = shown.iter().map(|diagnostic| {
        renderer.render(&[group(diagnostic.file().unwrap_or(source), diagnostic)]) + "\n"
    });
    let reports = reports.collect::<Vec<_>>().join("\n");
    // An excerpt has no path, since its columns are not the file's. Drop the line meant for one.
    let is_empty_path = |line: &str| strip_str(line).to_string().trim() == ":::";
    let reports = reports.split_inclusive('\n').filter(|line| !is_empty_path(line));
    reports.collect::<String>() + &in_brief(source, rest)
}

/// A line for each diagnostic, in one pass over each file.
fn in_brief<'a>(source: &'a Source, diagnostics: &'a [Diagnostic]) -> String {
    let file = |diagnostic: &'a Diagnostic| diagnostic.file().unwrap_or(source);
    let mut sorted: Vec<_> = diagnostics.iter().collect();
    sorted.sort_by_key(|it| (file(it).name(), it.span()));
    let mut lines = Vec::new();
    for of_one_file in sorted.chunk_by(|a, b| file(a).name() == file(b).name()) {
        let source = file(of_one_file[0]);
        let mut characters = source.text().char_indices().peekable();
        let (name, mut line, mut column) = (one_line(source.name()), 1, 1);
        for diagnostic in of_one_file {
            let start = diagnostic.span().map_or(0, |span| span.start);
            while let Some((_, passed)) = characters.next_if(|(at, _)| *at < start) {
                (line, column) = if passed == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            let message = one_line(diagnostic.message());
            lines.push(format!("{name}:{line}:{column}: error: {message}\n"));
        }
    }
    lines.concat()
}

fn group<'a>(source: &'a Source, diagnostic: &'a Diagnostic) -> Group<'a> {
    let mut group = Group::with_title(Level::ERROR.primary_title(one_line(diagnostic.message())));
    if let Some(span) = diagnostic.span() {
        let text = source.text();
        let own = diagnostic.labels().iter().find(|label| label.span == span);
        let primary = Mark::new(text, span, AnnotationKind::Primary, own.map(|own| &*own.text));
        let hidden = text[primary.range.clone()].parse().ok().filter(|&c| is_invisible(c));
        let column = text[primary.line.start..primary.range.start].chars().count() + 1;
        let origin = Origin::path(one_line(source.name()));
        group = group.element(origin.line(primary.line_number).char_column(column));

        let others = diagnostic.labels().iter().filter(|label| label.span != span);
        let mut marks: Vec<_> = others
            .map(|label| Mark::new(text, label.span, AnnotationKind::Context, Some(&label.text)))
            .chain([primary])
            .collect();
        marks.sort_by_key(|mark| mark.range.start);
        let lines = marks.chunk_by(|a, b| a.line_number == b.line_number);
        group = group.elements(lines.map(|marks| snippet(text, marks)));
        let note = |c| format!("the marked character is U+{:04X}", u32::from(c));
        group = group.elements(hidden.map(|c| Level::NOTE.message(note(c))));
    }
    group.elements(diagnostic.help().map(|help| Level::HELP.message(one_line(help))))
}

/// Whether a reader could not tell `character` from a space or from nothing.
fn is_invisible(character: char) -> bool {
    // Rust's own debug output escapes all that has no shape of its own.
    let is_escaped = character.escape_debug().len() > 1;
    is_escaped && !character.is_ascii_graphic() && !character.is_ascii_whitespace()
}

/// A place to underline, cut down to the start of its first line.
struct Mark<'a> {
    range: Range<usize>,
    line: Range<usize>,
    line_number: usize,
    kind: AnnotationKind,
    label: Option<&'a str>,
}

impl<'a> Mark<'a> {
    fn new(text: &str, span: Span, kind: AnnotationKind, label: Option<&'a str>) -> Self {
        // The end of the input is shown on its last line, not on an empty one after it.
        let text = text.strip_suffix('\n').unwrap_or(text);
        let start = (0..=span.start.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let start = start.unwrap_or(0);
        let (before, after) = text.split_at(start);
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        let line_end = start + after.find('\n').unwrap_or(after.len());
        let marked = text[start..line_end].chars().take(MARGIN);
        let end = marked.fold(start, |at, c| if at < span.end { at + c.len_utf8() } else { at });
        let line_number = before.matches('\n').count() + 1;
        Self { range: start..end, line: line_start..line_end, line_number, kind, label }
    }

    /// The mark with a margin of its line on each side.
    fn window(&self, text: &str) -> Range<usize> {
        let before = text[self.line.start..self.range.start].chars().rev();
        let after = text[self.range.end..self.line.end].chars();
        let before: usize = before.take(MARGIN).map(char::len_utf8).sum();
        let after: usize = after.take(MARGIN).map(char::len_utf8).sum();
        self.range.start - before..self.range.end + after
    }
}

/// What is near `marks` of the one line that they share. They are in order.
fn snippet<'a>(text: &str, marks: &[Mark]) -> Snippet<'a, Annotation<'a>> {
    let Mark { line, line_number, .. } = &marks[0];
    let mut excerpt = String::new();
    let mut annotations = Vec::new();
    let mut copied = line.start;
    for mark in marks {
        let window = mark.window(text);
        if window.start > copied {
            excerpt.push_str(CUT);
            copied = window.start;
        }
        if window.end > copied {
            excerpt.push_str(&text[copied..window.end]);
            copied = window.end;
        }
        let start = excerpt.len() - (copied - mark.range.start);
        let annotation = mark.kind.span(start..start + mark.range.len());
        annotations.push(annotation.label(mark.label.map(one_line)));
    }
    if copied < line.end {
        excerpt.push_str(CUT);
    }
    // The renderer disarms only ASCII's controls. The stand-in is as long, so the marks stay put.
    let excerpt = excerpt.replace(|c: char| c.is_control() && !c.is_ascii(), "¿");
    Snippet::source(excerpt).line_start(*line_number).annotations(annotations)
}

/// `text` cut short, with nothing in it that a terminal would obey.
fn one_line(text: &str) -> String {
    let mut line = String::new();
    for (index, character) in text.chars().enumerate() {
        if index == MESSAGE_WIDTH {
            return line + CUT;
        } else if character.is_control() {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line
}
