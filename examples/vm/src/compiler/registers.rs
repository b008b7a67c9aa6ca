//! Register allocation, which turns descriptors into code.

use super::Compiler;
use super::descriptor::{Expr, Inputs, Operand, Value};
use super::error::Result;
use crate::bytecode::{Input, Instruction, Op, Register};

/// Which registers of a frame are in use. A new one is always above all of those, because a call
/// overwrites whatever is above its arguments.
pub struct Registers {
    /// Ends at the highest one in use.
    used: Vec<bool>,
    peak: usize,
}

impl Default for Registers {
    /// A frame with only `this`.
    fn default() -> Self {
        Self { used: vec![true], peak: 1 }
    }
}

impl Registers {
    pub fn peak(&self) -> usize {
        self.peak
    }

    /// The number of the next register to be reserved.
    pub fn top(&self) -> usize {
        self.used.len()
    }

    /// Frees all registers above `register`.
    pub fn free_above(&mut self, register: usize) {
        self.used.truncate(register + 1);
    }

    fn reserve(&mut self) -> Option<Register> {
        let register = Register::try_from(self.top()).ok()?;
        self.used.push(true);
        self.peak = self.peak.max(self.top());
        Some(register)
    }

    fn free(&mut self, operand: Operand) {
        if let Operand::Temporary(register) = operand {
            self.used[usize::from(register)] = false;
            while self.used.pop_if(|used| !*used).is_some() {}
        }
    }
}

/// An operand that waits while the code of a later one is emitted.
///
/// A local can be read in place, as in `a + b`, unless that code assigns it, as in `a + (a = 10)`.
/// One pass cannot know which in advance, so [`Compiler::release`] adds a copy after the fact.
#[derive(Clone, Copy)]
pub enum Held {
    Safe(Operand),
    Local { local: Register, spare: Register, position: usize, clock: usize },
}

impl Compiler<'_> {
    pub(super) fn reserve(&mut self) -> Result<Register> {
        self.function.registers.reserve().ok_or_else(|| {
            self.limit("out of registers: a function's limit is 255 variables and partial results")
        })
    }

    /// Frees the temporaries that `value` reads. They keep their contents until they are reused.
    pub(super) fn free(&mut self, value: impl Into<Value>) {
        let registers = &mut self.function.registers;
        match value.into() {
            Value::Ready(b) | Value::Pending(_, Inputs::One(b), _) => registers.free(b),
            Value::Pending(_, Inputs::Two(b, c), _) => {
                registers.free(b);
                registers.free(c);
            }
            Value::Pending(_, Inputs::Index(_), _) => {}
        }
    }

    /// Decides that `expr` is read, not assigned.
    pub(super) fn value(&mut self, expr: Expr) -> Result<Value> {
        match expr {
            Expr::Value(value) => Ok(value),
            Expr::Place(place) => Ok(place.value()),
            Expr::Step(step) => self.step_after_reading(step),
        }
    }

    /// Computes `value` into `register`, and frees nothing.
    pub(super) fn put(&mut self, register: Register, value: Value) -> Result {
        let start = |op| Instruction::new(op).with_a(register);
        match value {
            Value::Ready(b) if Input::from(b) == Input::Register(register) => {}
            Value::Ready(b) => self.emit(start(Op::Move).with_b(b)),
            Value::Pending(op, Inputs::One(b), span) => self.emit_at(start(op).with_b(b), span),
            Value::Pending(op, Inputs::Two(b, c), span) => {
                self.emit_at(start(op).with_b(b).with_c(c), span);
            }
            Value::Pending(op, Inputs::Index(index), span) => {
                self.emit_indexed(start(op), index, span)?;
            }
        }
        Ok(())
    }

    /// Computes `value` into a new register, and frees nothing.
    pub(super) fn copy(&mut self, value: Value) -> Result<Register> {
        let register = self.reserve()?;
        self.put(register, value)?;
        Ok(register)
    }

    /// Computes `expr` into the register above those that were in use before it.
    pub(super) fn push(&mut self, expr: Expr) -> Result<Register> {
        let value = self.value(expr)?;
        self.free(value);
        self.copy(value)
    }

    /// Makes `expr` readable by an instruction. A constant or a local is so already.
    pub(super) fn operand(&mut self, expr: Expr) -> Result<Operand> {
        match self.value(expr)? {
            Value::Ready(operand) => Ok(operand),
            pending @ Value::Pending(..) => self.push(pending.into()).map(Operand::Temporary),
        }
    }

    /// The same, for the very next instruction, so its register is free again.
    pub(super) fn consume(&mut self, expr: Expr) -> Result<Operand> {
        let operand = self.operand(expr)?;
        self.free(operand);
        Ok(operand)
    }

    /// Evaluates `expr` for its effects and its errors.
    pub(super) fn ignore(&mut self, expr: Expr) -> Result {
        let expr = if let Expr::Step(step) = expr { self.step_now(step)? } else { expr };
        self.consume(expr).map(drop)
    }

    /// Keeps the present value of `expr`. What is held last must be released first.
    pub(super) fn hold(&mut self, expr: Expr) -> Result<Held> {
        Ok(match self.operand(expr)? {
            Operand::Local(local) => Held::Local {
                local,
                spare: self.reserve()?,
                position: self.here(),
                clock: self.function.clock,
            },
            operand => Held::Safe(operand),
        })
    }

    /// The value that was held. Call it after the later operand's code is complete.
    pub(super) fn release(&mut self, held: Held) -> Operand {
        match held {
            Held::Safe(operand) => operand,
            Held::Local { local, spare, position, clock } => {
                if self.function.may_have_changed(local, clock) {
                    let copy = Instruction::new(Op::Move).with_a(spare);
                    self.emit_earlier(position, copy.with_b(Input::Register(local)));
                    return Operand::Temporary(spare);
                }
                self.free(Operand::Temporary(spare));
                Operand::Local(local)
            }
        }
    }
}
