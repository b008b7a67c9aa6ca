//! The compiler: one pass from tokens to bytecode.
//!
//! [`Compiler`] is both the grammar's cursor and its state, so an action can emit code, and can
//! call the statement parser for a function's body.

mod actions;
mod assignment;
mod descriptor;
mod emitter;
mod error;
mod grammar;
mod recovery;
mod registers;
mod scope;
mod statements;
mod tokens;

use std::collections::BTreeMap;
use std::rc::Rc;

use example_cli::{Diagnostic, NESTING_LIMIT};
use pratt_runtime::Context;

use crate::bytecode::{Function, Program};
use emitter::Draft;
use scope::Names;
use tokens::Tokens;

/// Compiles a script, with the nesting limit that the examples share.
///
/// # Errors
/// One for each broken statement, in source order.
pub fn compile(source: &str) -> Result<Program, Vec<Diagnostic>> {
    compile_with(source, Context::with_limit(NESTING_LIMIT))
}

/// Compiles a script, with the nesting limit of `context`.
///
/// # Errors
/// One for each broken statement, in source order.
pub fn compile_with(source: &str, context: Context) -> Result<Program, Vec<Diagnostic>> {
    let mut compiler = Compiler {
        tokens: Tokens::new(source),
        context,
        function: Draft::default(),
        enclosing: Vec::new(),
        finished: Vec::new(),
        names: Names::default(),
        blocks: 0,
        errors: BTreeMap::new(),
    };
    if let Err(error) = compiler.script() {
        compiler.record(error.into_diagnostic());
    }
    if !compiler.errors.is_empty() {
        return Err(compiler.errors.into_values().collect());
    }
    Ok(Program { script: compiler.function.finish(None), functions: compiler.finished })
}

struct Compiler<'src> {
    tokens: Tokens<'src>,
    context: Context,
    /// The function that code is emitted into.
    function: Draft<'src>,
    /// The functions around it, the script first.
    enclosing: Vec<Draft<'src>>,
    finished: Vec<Rc<Function>>,
    names: Names<'src>,
    /// Open blocks and function bodies. Outside all of them, variables are global.
    blocks: usize,
    /// By position, since a second error at one place is an echo of the first.
    errors: BTreeMap<usize, Diagnostic>,
}
