//! What the compiler makes and the interpreter runs.

mod disassembler;
mod instruction;

use std::rc::Rc;

use ordered_float::OrderedFloat;
use pratt_runtime::Span;

pub use instruction::{Input, Instruction, Op, Register};

/// The bytecode of one file.
#[derive(Debug)]
pub struct Program {
    pub(crate) script: Rc<Function>,
    /// One flat list, so that dropping deeply nested functions takes no recursion.
    pub(crate) functions: Vec<Rc<Function>>,
}

/// A function's frame starts with `this` in register 0, then the parameters.
#[derive(Debug)]
pub struct Function {
    pub name: Option<String>,
    pub parameters: usize,
    pub registers: usize,
    pub code: Vec<Instruction>,
    /// For each instruction, what its errors point at.
    pub spans: Vec<Span>,
    pub constants: Vec<Constant>,
    pub captures: Vec<Capture>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Null,
    Bool(bool),
    Number(OrderedFloat<f64>),
    String(Rc<String>),
}

/// Where a new closure finds one of its upvalues, in the function that creates it.
#[derive(Clone, Copy, Debug)]
pub enum Capture {
    Register(Register),
    Upvalue(u8),
}
