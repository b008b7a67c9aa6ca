//! The tests are one binary, which links once.

mod command;
mod errors;
mod limits;
mod properties;
mod trees;

use example_cli::tree::Tree;
use ori::Ast;

fn printed(ast: &Ast) -> String {
    ast.sexpr(ast.root()).to_string()
}

/// The tree of a source that must have no errors.
#[track_caller]
fn valid(source: &str) -> Ast<'_> {
    let parsed = ori::parse(source);
    assert_eq!(parsed.errors, [], "in {source:.200}");
    parsed.ast
}
