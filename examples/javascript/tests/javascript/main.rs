//! One test binary, so that it links once.

mod errors;
mod limits;
mod program;
mod syntax;

use javascript::ast::{Ast, Id};
use javascript::{Parsed, parse};

/// The statements in short: a leaf is its text, and a type loses `Expression` or `Statement`.
fn outline(script: &Parsed) -> String {
    fn list(ast: &Ast, parent: Id) -> Vec<String> {
        ast.children(parent).into_iter().map(|id| node(ast, id)).collect()
    }
    fn node(ast: &Ast, id: Id) -> String {
        let (name, children) = (ast[id].kind.name(), list(ast, id).join(" "));
        match name {
            "ERROR" if children.is_empty() => name.into(),
            "ExpressionStatement" => format!("{children};"),
            _ if children.is_empty() => ast.text(ast[id].span()).into(),
            _ => {
                format!("({} {children})", name.replace("Expression", "").replace("Statement", ""))
            }
        }
    }
    list(&script.ast, script.root).join(" ")
}

fn messages(source: &str) -> Vec<String> {
    parse(source).errors.iter().map(ToString::to_string).collect()
}
