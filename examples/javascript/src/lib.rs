//! ECMAScript 2023 scripts, with acorn's nodes and ranges.
//!
//! ```
//! let script = javascript::parse("a\n++b");
//! assert!(script.errors.is_empty());
//! assert_eq!(
//!     script.to_string(),
//!     "(ExpressionStatement@0:1 (Identifier@0:1)) \
//!      (ExpressionStatement@2:5 (UpdateExpression@2:5 (Identifier@4:5)))"
//! );
//! ```

pub mod ast;
mod builder;
mod grammar;
mod kind;
mod lexer;
mod mistake;
mod pattern;
mod print;

use example_cli::{Diagnostic, NESTING_LIMIT};
use pratt_runtime::{Scanner, Span};

use ast::{Ast, Id, Kind, LONGEST_SOURCE};
use builder::Builder;
use grammar::Script;
use lexer::{Lexer, Mode};
use mistake::Mistake;
pub use print::WithText;

/// What a source holds. There is a tree even if there are errors.
#[derive(Debug)]
pub struct Parsed<'src> {
    /// The nodes.
    pub ast: Ast<'src>,
    /// The node of the whole script.
    pub root: Id,
    /// Every syntax error, in source order.
    pub errors: Vec<Diagnostic>,
}

/// Parses as acorn does with `{ecmaVersion: 2023, sourceType: "script"}`.
#[must_use]
pub fn parse(source: &str) -> Parsed<'_> {
    parse_with_limit(source, NESTING_LIMIT)
}

/// The same, with another limit on nesting.
#[must_use]
pub fn parse_with_limit(source: &str, limit: u32) -> Parsed<'_> {
    if source.len() > LONGEST_SOURCE {
        return Parsed { errors: vec![Mistake::TooLong.at(Span::default())], ..parse("") };
    }
    let js = Builder::new(source);
    let mark = js.ast.next_id();
    let mut cursor = Scanner::new(Lexer(source), Mode::Code).with_state(js).with_limit(limit);
    let result = Script::parse_all(&mut cursor);
    let mut js = cursor.into_state();
    if let Err(error) = result {
        js.report(error, None);
    }
    let root = js.node(Kind::Program, mark, Span::new(0, source.len()));
    let (ast, errors) = js.finish();
    Parsed { ast, root, errors }
}
