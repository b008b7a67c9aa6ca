//! The grammar's actions for `=`, `+=`, `-=`, `++` and `--`.

use pratt_runtime::Span;

use super::Compiler;
use super::actions::Operator;
use super::descriptor::{Expr, Inputs, Operand, Place, Step, Value};
use super::error::Result;
use super::registers::Held;
use crate::bytecode::{Input, Instruction, Op, Register};

/// The left side of an assignment, which waits for the right.
#[derive(Clone, Copy)]
pub struct Target {
    place: Place,
    /// An element's object and key, since `xs[i] = i++` assigns at the old `i`.
    parts: Option<[Held; 2]>,
    /// The `+` of `+=`, with the old value as its left operand.
    update: Option<Operator>,
}

impl Compiler<'_> {
    pub(super) fn target(&mut self, expr: Expr, span: Span, update: Option<Op>) -> Result<Target> {
        let place = expr.place(span)?;
        let mut target = Target { place, parts: None, update: None };
        if let Place::Element { object, key, .. } = place {
            target.parts = Some([self.hold(object.into())?, self.hold(key.into())?]);
        }
        if let Some(op) = update {
            let old = self.read(place)?;
            target.update = Some(self.operator(op, old.into())?);
        }
        Ok(target)
    }

    pub(super) fn assign(&mut self, target: Target, mut expr: Expr) -> Result<Expr> {
        let Target { mut place, parts, update } = target;
        if let Some(operator) = update {
            expr = self.binary(operator, expr)?;
        }
        let value = self.value(expr)?;
        if let (Place::Element { object, key, .. }, Some([held_object, held_key])) =
            (&mut place, parts)
        {
            *key = self.release(held_key);
            *object = self.release(held_object);
        }
        self.store(place, value).map(Expr::from)
    }

    /// `++a`, which yields the new value.
    pub(super) fn step_now(&mut self, Step { op, place, span }: Step) -> Result<Expr> {
        let old = self.read(place)?;
        self.store(place, Value::Pending(op, Inputs::One(old), span)).map(Expr::from)
    }

    /// `a++`, which yields the old value.
    pub(super) fn step_after_reading(&mut self, Step { op, place, span }: Step) -> Result<Value> {
        let old = self.copy(place.value())?;
        let new = Value::Pending(op, Inputs::One(Operand::Borrowed(old)), span);
        let stored = self.store(place, new)?;
        self.free(stored);
        Ok(Operand::Temporary(old).into())
    }

    /// Reads `place`, and keeps its parts for the store that follows.
    fn read(&mut self, place: Place) -> Result<Operand> {
        match place.value() {
            Value::Ready(operand) => Ok(operand),
            pending @ Value::Pending(..) => self.copy(pending).map(Operand::Temporary),
        }
    }

    /// Writes `value` to `place`, and returns where the value can still be read.
    fn store(&mut self, place: Place, value: Value) -> Result<Operand> {
        let stored = match place {
            Place::Local(register) => {
                self.put(register, value)?;
                self.free(value);
                self.function.note_assignment(register);
                Operand::Local(register)
            }
            Place::Upvalue(index, span) => {
                let value = self.operand(value.into())?;
                self.emit_at(Instruction::new(Op::SetUpvalue).with_a(index).with_b(value), span);
                value
            }
            Place::Global { name, span } => {
                let value = self.operand(value.into())?;
                self.emit_at(Instruction::new(Op::SetGlobal).with_b(name).with_c(value), span);
                value
            }
            Place::Element { object, key, span, .. } => {
                let value = self.operand(value.into())?;
                let start = Instruction::new(Op::SetElement).with_a(self.in_register(object)?);
                self.emit_at(start.with_b(key).with_c(value), span);
                value
            }
        };
        self.free(place.value());
        Ok(stored)
    }

    /// A register that has `operand`, for the A field of the very next instruction.
    fn in_register(&mut self, operand: Operand) -> Result<Register> {
        if let Input::Register(register) = operand.into() {
            return Ok(register);
        }
        let register = self.copy(operand.into())?;
        self.free(Operand::Temporary(register));
        Ok(register)
    }
}
