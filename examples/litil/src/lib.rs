//! Expressions of Litil, a small functional language.
//!
//! ```
//! use example_cli::tree::Tree;
//! use pratt_runtime::Context;
//!
//! let (ast, root) = litil::parse(r"(\x => 2 * x) (21)", Context::new()).finish().unwrap();
//! assert_eq!(ast.sexpr(root).to_string(), "(app (lambda (x) (* 2 x)) 21)");
//! assert_eq!(litil::format(&ast, root).unwrap(), r"(\x => 2 * x) 21");
//! assert_eq!(litil::evaluate(&ast, root).unwrap().to_string(), "42");
//! ```

mod ast;
mod eval;
mod format;
mod grammar;
mod token;
mod value;

pub use ast::{Ast, BinaryOp, Expr, ExprId, UnaryOp};
pub use eval::evaluate;
pub use format::format;
pub use grammar::{Parsed, parse};
pub use value::{Closure, Value};
