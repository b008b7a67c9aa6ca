//! The user's tree in flat arrays, and the way back to text.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::string::String;
use alloc::{format, vec, vec::Vec};
use core::{mem::take, num::NonZeroUsize, ops::Range};

use super::error::Sketch;
use super::form::{Form, Part};
use super::shape::{Bound, Item, Outline, Shape};
use super::syntax::{Syntax, Word};
use super::{Parentheses, PrintError, PrintErrorKind, Printed, fit};
use crate::__private::Dynamic;
use crate::Precedence;
use crate::interpret::Id;

/// Nodes are in breadth-first order: the root is 0, and siblings are neighbours after their parent.
#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    pub shapes: Vec<Shape>,
    pieces: Vec<Piece>,
    text: String,
    /// For each part of each node, and then for its end, whether layout comes before it.
    gaps: Vec<bool>,
}

pub struct Node {
    pub shape: Id,
    /// How its operator binds, on a `dyn` level.
    pub rank: Option<Dynamic>,
    /// Its minimum, if its parent's form gives a precedence for it.
    pub given: u32,
    pub is_parenthesized: bool,
    start: Cursor,
    first_gap: Id,
}

/// A node whose form is still to be asked for.
struct Waiting<N> {
    node: N,
    precedence: Option<Precedence>,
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
        syntax: &mut Syntax,
        root: N,
        mut form_of: impl FnMut(N) -> Form<G, N>,
    ) -> Result<Self, PrintError> {
        let mut this = Self::default();
        let mut known = BTreeMap::new();
        let mut outline = Outline::default();
        let mut waiting = VecDeque::from([Waiting { node: root, precedence: None }]);
        while let Some(Waiting { node, precedence }) = waiting.pop_front() {
            let form = form_of(node);
            form.outline(syntax, &mut outline);
            let shape = known.get(&outline).copied().unwrap_or(this.shapes.len());
            if shape == this.shapes.len() {
                this.shapes.push(fit::shape(syntax, &outline, &form.sketch())?);
                known.insert(outline.clone(), shape);
            }
            form.check_precedence(&this.shapes[shape])?;
            let child = this.nodes.len() + 1 + waiting.len();
            this.nodes.push(Node {
                shape: Id::new(shape),
                rank: form.precedence.and_then(|it| syntax.rank(it)),
                given: precedence.and_then(|it| syntax.rank(it)).map_or(0, Dynamic::right),
                is_parenthesized: form.is_parenthesized,
                start: Cursor { piece: this.pieces.len(), text: this.text.len(), child },
                first_gap: Id::new(this.gaps.len()),
            });
            this.add(form.parts, &mut waiting);
        }
        Ok(this)
    }

    fn add<N>(&mut self, parts: Vec<Part<N>>, waiting: &mut VecDeque<Waiting<N>>) {
        let mut has_gap = false;
        for part in parts {
            match part {
                Part::Layout(text) => {
                    self.add_text(&text);
                    has_gap |= !text.is_empty();
                }
                Part::Space => {
                    self.add_text(" ");
                    has_gap = true;
                }
                Part::Token { text, .. } => {
                    self.add_text(&text);
                    self.gaps.push(take(&mut has_gap));
                }
                Part::Operand { node, precedence, .. } => {
                    self.pieces.push(Piece::Operand);
                    self.gaps.push(take(&mut has_gap));
                    waiting.push_back(Waiting { node, precedence });
                }
            }
        }
        self.gaps.push(has_gap);
    }

    #[inline]
    fn add_text(&mut self, text: &str) {
        self.text.push_str(text);
        self.pieces.extend(NonZeroUsize::new(text.len()).map(Piece::Text));
    }

    #[inline]
    pub fn shape(&self, node: Id) -> &Shape {
        &self.shapes[self.nodes[node.index()].shape.index()]
    }

    /// Whether layout comes before this part of the node, or after its last.
    #[inline]
    pub fn has_gap(&self, node: usize, part: usize) -> bool {
        self.gaps[self.nodes[node].first_gap.index() + part]
    }

    /// The nodes of its operands.
    #[inline]
    pub fn children(&self, node: usize) -> Range<usize> {
        let end = self.nodes.get(node + 1).map_or(self.nodes.len(), |next| next.start.child);
        self.nodes[node].start.child..end
    }

    /// Where its pieces end.
    #[inline]
    fn end(&self, node: usize) -> usize {
        self.nodes.get(node + 1).map_or(self.pieces.len(), |next| next.start.piece)
    }

    #[inline]
    pub fn error(&self, node: usize, kind: PrintErrorKind, reason: &str) -> PrintError {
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
        PrintError::new(kind, &sketch, reason)
    }

    #[inline]
    pub fn write(&self, pairs: &[u8], Parentheses { open, close }: Parentheses) -> Printed {
        let mut printed = Printed { text: String::new(), ends: Vec::new() };
        let enter = |node: usize, printed: &mut Printed| {
            (0..pairs[node]).for_each(|_| printed.push(open));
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
            } else {
                (0..pairs[node]).for_each(|_| printed.push(close));
            }
        }
        printed
    }
}

impl<G, N> Form<G, N> {
    /// Overwrites `outline`, to spare an allocation for each node.
    fn outline(&self, syntax: &mut Syntax, outline: &mut Outline) {
        outline.level = self.level.map(|level| level.index);
        outline.is_hand_written = self.is_hand_written;
        outline.items.clear();
        outline.items.extend(self.parts.iter().filter_map(|part| match part {
            Part::Token { name: Some(name), text } => {
                Some(Item::Token(syntax.words.id(Word::Named(name, syntax.spelling(text)))))
            }
            Part::Token { text, name: None } => {
                Some(Item::Token(syntax.words.id(syntax.word(text))))
            }
            Part::Operand { precedence: Some(_), .. } => Some(Item::Operand(Bound::Given)),
            Part::Operand { minimum, .. } => {
                Some(Item::Operand(minimum.map_or(Bound::Unsaid, Bound::Minimum)))
            }
            Part::Space | Part::Layout(_) => None,
        }));
    }

    fn check_precedence(&self, shape: &Shape) -> Result<(), PrintError> {
        let level = shape.level;
        let (kind, fault) = match (level.is_dynamic(), self.precedence) {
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
