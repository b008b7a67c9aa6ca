//! The user's tree in flat arrays, and the way back to text.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::{num::NonZeroUsize, ops::Range};

use super::error::Sketch;
use super::form::{Form, Part};
use super::shape::{Item, Outline, Shape};
use super::syntax::{Syntax, Word};
use super::{Parentheses, PrintError, PrintErrorKind, Printed, fit};
use crate::__private::table::Level;
use crate::Precedence;

/// Nodes are in breadth-first order: the root is 0, and siblings are neighbours after their parent.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    shapes: Vec<Shape>,
    pieces: Vec<Piece>,
    text: String,
}

pub struct Node {
    shape: usize,
    pub precedence: Option<Precedence>,
    pub is_parenthesized: bool,
    start: Cursor,
}

/// A place in the writing of a node.
#[derive(Clone, Copy)]
struct Cursor {
    piece: usize,
    text: usize,
    child: usize,
}

#[derive(Clone, Copy)]
enum Piece {
    /// This many bytes.
    Text(NonZeroUsize),
    Operand,
}

impl Tree {
    pub fn new<G, N>(
        syntax: &Syntax,
        root: N,
        mut form_of: impl FnMut(N) -> Form<G, N>,
    ) -> Result<Self, PrintError> {
        let mut this = Self::default();
        let mut known = BTreeMap::new();
        let mut outline = Outline::default();
        let mut waiting = VecDeque::from([root]);
        while let Some(node) = waiting.pop_front() {
            let form = form_of(node);
            form.outline(syntax, &mut outline);
            let shape = known.get(&outline).copied().unwrap_or(this.shapes.len());
            if shape == this.shapes.len() {
                this.shapes.push(fit::shape(syntax, &outline, &form.sketch())?);
                known.insert(outline.clone(), shape);
            }
            form.check_precedence(this.shapes[shape].level)?;
            this.add(shape, form, &mut waiting);
        }
        Ok(this)
    }

    fn add<G, N>(&mut self, shape: usize, form: Form<G, N>, waiting: &mut VecDeque<N>) {
        let Form { precedence, is_parenthesized, parts, .. } = form;
        let child = self.nodes.len() + 1 + waiting.len();
        let start = Cursor { piece: self.pieces.len(), text: self.text.len(), child };
        self.nodes.push(Node { shape, precedence, is_parenthesized, start });
        for part in parts {
            match part {
                Part::Token { text, .. } | Part::Layout(text) => self.add_text(&text),
                Part::Space => self.add_text(" "),
                Part::Operand { node, .. } => {
                    self.pieces.push(Piece::Operand);
                    waiting.push_back(node);
                }
            }
        }
    }

    fn add_text(&mut self, text: &str) {
        self.text.push_str(text);
        self.pieces.extend(NonZeroUsize::new(text.len()).map(Piece::Text));
    }

    pub fn shape(&self, node: usize) -> &Shape {
        &self.shapes[self.nodes[node].shape]
    }

    /// The nodes of its operands.
    pub fn children(&self, node: usize) -> Range<usize> {
        let end = self.nodes.get(node + 1).map_or(self.nodes.len(), |next| next.start.child);
        self.nodes[node].start.child..end
    }

    /// Where its pieces end.
    fn end(&self, node: usize) -> usize {
        self.nodes.get(node + 1).map_or(self.pieces.len(), |next| next.start.piece)
    }

    pub fn inexpressible(&self, node: usize) -> PrintError {
        let start = self.nodes[node].start;
        let mut rest = &self.text[start.text..];
        let parts = self.pieces[start.piece..self.end(node)].iter().map(|piece| {
            let Piece::Text(length) = piece else { return None };
            let text;
            (text, rest) = rest.split_at(length.get());
            Some(text)
        });
        let is_blank = |text: &str| text.trim().is_empty();
        let sketch = Sketch(parts.filter(|part| !part.is_some_and(is_blank)).collect());
        let reason = "the grammar has no parentheses that would keep its operands";
        PrintError::new(PrintErrorKind::Inexpressible, &sketch, reason)
    }

    pub fn write(&self, wrapped: &[bool], Parentheses { open, close }: Parentheses) -> Printed {
        let mut printed = Printed { text: String::new(), ends: Vec::new() };
        let enter = |node: usize, printed: &mut Printed| {
            if wrapped[node] {
                printed.push(open);
            }
            (node, self.nodes[node].start)
        };
        let mut path = vec![enter(0, &mut printed)];
        while let Some((node, mut cursor)) = path.pop() {
            let end = self.end(node);
            while let Some(Piece::Text(length)) = self.pieces[..end].get(cursor.piece) {
                printed.push(&self.text[cursor.text..][..length.get()]);
                cursor.text += length.get();
                cursor.piece += 1;
            }
            if cursor.piece < end {
                let after = Cursor { piece: cursor.piece + 1, child: cursor.child + 1, ..cursor };
                path.extend([(node, after), enter(cursor.child, &mut printed)]);
            } else if wrapped[node] {
                printed.push(close);
            }
        }
        printed
    }
}

impl<G, N> Form<G, N> {
    /// Overwrites `outline`, to spare an allocation for each node.
    fn outline(&self, syntax: &Syntax, outline: &mut Outline) {
        outline.level = self.level.map(|level| level.index);
        outline.is_hand_written = self.is_hand_written;
        outline.items.clear();
        outline.items.extend(self.parts.iter().filter_map(|part| match part {
            Part::Token { name: Some(name), .. } => Some(Item::Token(Word::Named(name))),
            Part::Token { text, name: None } => Some(Item::Token(syntax.word(text))),
            Part::Operand { minimum, .. } => Some(Item::Operand(*minimum)),
            Part::Space | Part::Layout(_) => None,
        }));
    }

    fn check_precedence(&self, level: &Level) -> Result<(), PrintError> {
        let (kind, fault) = match (level.is_dynamic, self.precedence) {
            (true, None) => (PrintErrorKind::MissingPrecedence, "is `dyn`, so it needs"),
            (false, Some(_)) => (PrintErrorKind::UnexpectedPrecedence, "is not `dyn`, so drop"),
            _ => return Ok(()),
        };
        let reason = format!("its level `{}` {fault} `with_precedence`", level.name);
        Err(PrintError::new(kind, &self.sketch(), &reason))
    }

    fn sketch(&self) -> Sketch<'_> {
        let parts = self.parts.iter().filter_map(|part| match part {
            Part::Token { text, .. } => Some(Some(text.as_str())),
            Part::Operand { .. } => Some(None),
            Part::Space | Part::Layout(_) => None,
        });
        Sketch(parts.collect())
    }
}
