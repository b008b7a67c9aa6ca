//! A scripting language that compiles to register bytecode in one pass, without a syntax tree.
//!
//! ```
//! let source = example_cli::Source::new("sum", "print 1 + 2 * 3;");
//! let program = vm::compile(source.text()).unwrap();
//!
//! let mut out = Vec::new();
//! vm::run(program, &source, &mut out).unwrap();
//! assert_eq!(out, b"7\n");
//! ```

mod bytecode;
mod compiler;
mod interpreter;
mod lexer;

pub use bytecode::Program;
pub use compiler::{compile, compile_with};
pub use interpreter::run;
