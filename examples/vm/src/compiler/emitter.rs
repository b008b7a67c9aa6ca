//! Appends instructions, constants and jumps to the function being compiled.

use std::rc::Rc;

use example_cli::Diagnostic;
use indexmap::{IndexMap, IndexSet};
use pratt_runtime::Span;

use super::Compiler;
use super::descriptor::{Expr, Inputs, Operand, Value};
use super::error::{CompileError, Result};
use super::registers::Registers;
use super::scope::{Binding, Local};
use crate::bytecode::{Capture, Constant, Function, Instruction, Op};

/// A function that is being compiled.
#[derive(Default)]
pub struct Draft<'src> {
    code: Vec<Instruction>,
    spans: Vec<Span>,
    constants: IndexSet<Constant, foldhash::fast::RandomState>,
    pub captures: IndexMap<Binding, Capture>,
    pub parameters: usize,
    pub registers: Registers,
    /// The variables in scope. They have the registers after `this`, in order.
    pub locals: Vec<Local<'src>>,
    /// How many loops are open.
    pub loops: usize,
    /// Counts the calls and the assignments to locals, to tell which came after a given point.
    pub clock: usize,
    /// The clock at the latest call.
    pub called: usize,
}

impl Draft<'_> {
    pub fn finish(self, name: Option<&str>) -> Rc<Function> {
        Rc::new(Function {
            name: name.map(str::to_owned),
            parameters: self.parameters,
            registers: self.registers.peak(),
            code: self.code,
            spans: self.spans,
            constants: self.constants.into_iter().collect(),
            captures: self.captures.into_values().collect(),
        })
    }

    pub fn tick(&mut self) -> usize {
        self.clock += 1;
        self.clock
    }
}

/// A forward jump whose target is not known yet.
#[derive(Clone, Copy)]
#[must_use]
pub struct Jump(usize);

impl Compiler<'_> {
    /// The position of the next instruction.
    pub(super) fn here(&self) -> usize {
        self.function.code.len()
    }

    /// Emits an instruction that belongs to the token just read.
    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.emit_at(instruction, self.tokens.previous.span);
    }

    /// Emits an instruction whose errors point at `span`.
    pub(super) fn emit_at(&mut self, instruction: Instruction, span: Span) {
        self.function.code.push(instruction);
        self.function.spans.push(span);
    }

    pub(super) fn emit_indexed(&mut self, start: Instruction, index: usize, span: Span) -> Result {
        let words = start.with_index(index);
        for word in words.ok_or_else(|| self.limit("too many constants or functions"))? {
            self.emit_at(word, span);
        }
        Ok(())
    }

    /// Emits an instruction at an earlier position. Jumps are relative, so this is safe as long as
    /// none crosses that position and none after it is still unpatched.
    pub(super) fn emit_earlier(&mut self, position: usize, instruction: Instruction) {
        let span = self.function.spans.get(position).copied().unwrap_or(self.tokens.previous.span);
        self.function.code.insert(position, instruction);
        self.function.spans.insert(position, span);
    }

    pub(super) fn constant(&mut self, constant: Constant) -> Expr {
        let (index, _) = self.function.constants.insert_full(constant);
        match u8::try_from(index) {
            Ok(index) => Operand::Constant(index).into(),
            Err(_) => {
                Value::Pending(Op::Load, Inputs::Index(index), self.tokens.previous.span).into()
            }
        }
    }

    pub(super) fn string(&mut self, text: impl Into<String>) -> Expr {
        self.constant(Constant::String(Rc::new(text.into())))
    }

    pub(super) fn jump(&mut self) -> Jump {
        self.emit(Instruction::new(Op::Jump));
        Jump(self.here() - 1)
    }

    /// Points `jump` at the next instruction.
    pub(super) fn land(&mut self, jump: Jump) -> Result {
        self.patch(jump, self.here())
    }

    pub(super) fn patch(&mut self, Jump(from): Jump, to: usize) -> Result {
        self.function.code[from] = Instruction::jump(from, to).ok_or_else(|| {
            let most = Instruction::LONGEST_JUMP;
            self.limit(format!("too much code to jump over: the limit is {most} instructions"))
        })?;
        Ok(())
    }

    /// Says that the token just read is past a limit of the bytecode.
    pub(super) fn limit(&self, message: impl Into<String>) -> CompileError {
        CompileError::Limit(Diagnostic::new(message, self.tokens.previous.span))
    }
}
