//! How the tree prints.

use std::fmt::{self, Display};

use example_cli::tree::{Item, Tree};
use pratt_runtime::Span;

use crate::Parsed;
use crate::ast::{Ast, Id, Kind};

impl Tree for Ast<'_> {
    type Node = Id;

    fn item(&self, id: Id) -> Item<'_, Id> {
        Item::nodes(self[id].kind.name(), self.children(id)).at(self.span(id))
    }

    fn span(&self, id: Id) -> Span {
        self[id].span()
    }
}

/// The statements, with a space between them.
impl Display for Parsed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut space = "";
        for statement in self.ast.children(self.root) {
            write!(f, "{space}{}", self.ast.sexpr_with_spans(statement))?;
            space = " ";
        }
        Ok(())
    }
}

/// The same tree, with the text under each name and literal. A graph shows no ranges to find it by.
pub struct WithText<'a>(pub &'a Ast<'a>);

impl Tree for WithText<'_> {
    type Node = Id;

    fn item(&self, id: Id) -> Item<'_, Id> {
        use Kind::{Async, Identifier, Literal, PrivateIdentifier, TemplateElement, Word};
        match self.0[id].kind {
            kind @ (Async | Identifier | Literal | PrivateIdentifier | TemplateElement | Word) => {
                Item::list(kind.name(), [Item::leaf(self.0.text(self.span(id)))])
            }
            _ => self.0.item(id),
        }
    }

    fn span(&self, id: Id) -> Span {
        self.0.span(id)
    }
}
