//! Prints a program's own tree as an S-expression or a Graphviz graph, at any depth.
//!
//! ```
//! use example_cli::tree::{Item, Tree};
//! use pratt_runtime::Span;
//!
//! /// The node `n` negates the node `n - 1`.
//! struct Negations;
//!
//! impl Tree for Negations {
//!     type Node = usize;
//!
//!     fn item(&self, node: usize) -> Item<'_, usize> {
//!         match node {
//!             0 => Item::leaf("x"),
//!             _ => Item::list("-", [Item::Node(node - 1)]),
//!         }
//!     }
//!     fn span(&self, node: usize) -> Span {
//!         Span::new(2 - node, 3)
//!     }
//! }
//!
//! assert_eq!(Negations.sexpr(2).to_string(), "(- (- x))");
//! ```

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use pratt_runtime::Span;

/// A tree that can say how each of its nodes prints.
pub trait Tree {
    /// Names a node: an index or a reference.
    type Node: Copy;

    /// How `node` prints. Its children are left as [`Item::Node`], so this does not recurse.
    fn item(&self, node: Self::Node) -> Item<'_, Self::Node>;

    /// Where `node` is in the source.
    fn span(&self, node: Self::Node) -> Span;

    /// The tree under `root` as an S-expression, without a line end.
    fn sexpr(&self, root: Self::Node) -> impl Display {
        Printed { tree: self, root, notation: Notation::Sexpr }
    }

    /// The same, with `@start:end` after the head of each list made with [`Item::at`].
    fn sexpr_with_spans(&self, root: Self::Node) -> impl Display {
        Printed { tree: self, root, notation: Notation::SexprWithSpans }
    }

    /// The tree under `root` as a Graphviz graph, without a final line end.
    fn dot(&self, root: Self::Node) -> impl Display {
        Printed { tree: self, root, notation: Notation::Dot }
    }
}

/// A part of a printed tree.
#[derive(Clone, Debug)]
pub enum Item<'a, N> {
    /// Whatever [`Tree::item`] makes of this node.
    Node(N),
    /// Text as it is.
    Leaf(Cow<'a, str>),
    /// Items in parentheses.
    List {
        /// The word before the items.
        head: Option<Cow<'a, str>>,
        /// What [`Tree::sexpr_with_spans`] shows after the head.
        span: Option<Span>,
        /// The items.
        items: Vec<Self>,
    },
}

impl<'a, N> Item<'a, N> {
    /// A name or a literal.
    pub fn leaf(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Leaf(text.into())
    }

    /// `(head a b)`.
    pub fn list(head: impl Into<Cow<'a, str>>, items: impl IntoIterator<Item = Self>) -> Self {
        Self::List { head: Some(head.into()), span: None, items: items.into_iter().collect() }
    }

    /// `(head a b)`, where every item is a node.
    pub fn nodes(head: impl Into<Cow<'a, str>>, nodes: impl IntoIterator<Item = N>) -> Self {
        Self::list(head, nodes.into_iter().map(Self::Node))
    }

    /// `(a b)`, or `()`.
    pub fn headless(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List { head: None, span: None, items: items.into_iter().collect() }
    }

    /// Gives a list the span that [`Tree::sexpr_with_spans`] shows. Other items show none.
    #[must_use]
    pub fn at(mut self, place: Span) -> Self {
        if let Self::List { span, .. } = &mut self {
            *span = Some(place);
        }
        self
    }
}

enum Event<'a> {
    Leaf(&'a str),
    Open { head: Option<&'a str>, span: Option<Span> },
    Close,
}

/// Visits the tree in the order that it is written, with its stack on the heap.
fn walk<T: Tree + ?Sized>(
    tree: &T,
    root: T::Node,
    mut visit: impl FnMut(Event) -> fmt::Result,
) -> fmt::Result {
    // `None` ends a list.
    let mut pending = vec![Some(Item::Node(root))];
    while let Some(item) = pending.pop() {
        match item {
            None => visit(Event::Close)?,
            Some(Item::Node(node)) => pending.push(Some(tree.item(node))),
            Some(Item::Leaf(text)) => visit(Event::Leaf(&text))?,
            Some(Item::List { head, span, items }) => {
                visit(Event::Open { head: head.as_deref(), span })?;
                pending.push(None);
                pending.extend(items.into_iter().rev().map(Some));
            }
        }
    }
    Ok(())
}

#[derive(PartialEq)]
enum Notation {
    Sexpr,
    SexprWithSpans,
    Dot,
}

struct Printed<'a, T: Tree + ?Sized> {
    tree: &'a T,
    root: T::Node,
    notation: Notation,
}

impl<T: Tree + ?Sized> Display for Printed<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.notation == Notation::Dot { self.write_dot(f) } else { self.write_sexpr(f) }
    }
}

impl<T: Tree + ?Sized> Printed<'_, T> {
    fn write_sexpr(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut space = "";
        walk(self.tree, self.root, |event| {
            let before = space;
            space = if matches!(event, Event::Open { head: None, .. }) { "" } else { " " };
            match event {
                Event::Leaf(text) => write!(f, "{before}{text}"),
                Event::Open { head: Some(head), span: Some(Span { start, end }) }
                    if self.notation == Notation::SexprWithSpans =>
                {
                    write!(f, "{before}({head}@{start}:{end}")
                }
                Event::Open { head, .. } => write!(f, "{before}({}", head.unwrap_or("")),
                Event::Close => f.write_char(')'),
            }
        })
    }

    fn write_dot(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("digraph {\n    ordering=out\n    node [fontname=monospace]\n")?;
        let mut parents = Vec::new();
        let mut id = 0_usize;
        walk(self.tree, self.root, |event| {
            let (label, shape) = match event {
                Event::Leaf(text) => (text, "box"),
                Event::Open { head, .. } => (head.unwrap_or("( )"), "ellipse"),
                Event::Close => {
                    parents.pop();
                    return Ok(());
                }
            };
            writeln!(f, "    n{id} [label=\"{}\", shape={shape}]", Escaped(label))?;
            if let Some(parent) = parents.last() {
                writeln!(f, "    n{parent} -> n{id}")?;
            }
            if matches!(event, Event::Open { .. }) {
                parents.push(id);
            }
            id += 1;
            Ok(())
        })?;
        f.write_char('}')
    }
}

/// The inside of a Graphviz string that shows exactly this text.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Graphviz refuses a very long string, and a very wide node.
        const LINE: usize = 200;

        for (index, character) in self.0.chars().enumerate() {
            if index > 0 && index % LINE == 0 {
                f.write_str("\\n\" + \"")?;
            }
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                // Graphviz reads HTML entities even in a plain string.
                '&' => f.write_str("&amp;")?,
                _ if character.is_control() => write!(f, "\\{}", character.escape_default())?,
                _ => f.write_char(character)?,
            }
        }
        Ok(())
    }
}
