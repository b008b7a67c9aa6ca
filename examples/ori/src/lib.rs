//! Parses an expression of the Ori language into an arena of nodes with spans.
//!
//! ```
//! use example_cli::tree::Tree;
//!
//! let ori::Parsed { ast, errors } = ori::parse("xs.map(f: x -> x * )");
//! assert_eq!(ast.sexpr(ast.root()).to_string(), "(method xs map (: f (lambda (x) (* x ERROR))))");
//! assert_eq!(errors[0].to_string(), "expected an expression, found `)`");
//! ```

mod actions;
mod diagnostics;
mod grammar;
mod parser;
mod token;
mod tree;

use example_cli::NESTING_LIMIT;
use pratt_runtime::{Context, Error, Span};

use crate::grammar::Expr;
use crate::parser::Parser;
pub use crate::token::Tok;
pub use crate::tree::{Ast, NodeId, Tag};

/// What was found in one source.
#[derive(Debug)]
pub struct Parsed<'src> {
    /// The tree, with [`Tag::Error`] for each part that is missing.
    pub ast: Ast<'src>,
    /// Every syntax error, in source order.
    pub errors: Vec<Error>,
}

/// Parses all of `source` as one expression, nested up to [`NESTING_LIMIT`] levels.
#[must_use]
pub fn parse(source: &str) -> Parsed<'_> {
    parse_with(source, Context::with_limit(NESTING_LIMIT))
}

/// Like [`parse`], with the nesting limit of `context`.
#[must_use]
pub fn parse_with(source: &str, context: Context) -> Parsed<'_> {
    let mut parser = Parser::new(source, context);
    let root = Expr::parse_all(&mut parser).unwrap_or_else(|too_deep| {
        parser.errors.push(too_deep);
        parser.leaf(Tag::Error, Span::new(0, source.len()))
    });
    Parsed { ast: Ast { source, arena: parser.arena, root }, errors: parser.errors }
}
