//! Expression descriptors: what an action returns in place of a tree.
//!
//! A descriptor puts off an expression's last step until its use is known. So `a` can still become
//! the target of `=`, and in `a = b + 1` the addition writes straight to `a`'s register. In return,
//! a descriptor must be used before any other code is emitted.

use example_cli::Diagnostic;
use pratt_runtime::Span;

use super::error::Result;
use crate::bytecode::{Input, Op, Register};

#[derive(Clone, Copy)]
pub enum Expr {
    Value(Value),
    Place(Place),
    /// `a++` or `a--`, which keeps the old value only if something reads it.
    Step(Step),
}

/// What can only be read.
#[derive(Clone, Copy)]
pub enum Value {
    Ready(Operand),
    /// An instruction that waits for its A field, the register of its result.
    Pending(Op, Inputs, Span),
}

/// What an instruction can read directly.
#[derive(Clone, Copy)]
pub enum Operand {
    Constant(u8),
    /// A local variable, which later code may assign.
    Local(Register),
    /// A register that its one reader frees.
    Temporary(Register),
    /// A register that keeps its value, and that its reader must not free.
    Borrowed(Register),
}

/// The other fields of a pending instruction.
#[derive(Clone, Copy)]
pub enum Inputs {
    One(Operand),
    Two(Operand, Operand),
    Index(usize),
}

/// What can be assigned, too.
#[derive(Clone, Copy)]
pub enum Place {
    Local(Register),
    Upvalue(u8, Span),
    Global { name: Operand, span: Span },
    Element { object: Operand, key: Operand, notation: Notation, span: Span },
}

/// How an element is written. Only a dot passes `this` to a call.
#[derive(Clone, Copy)]
pub enum Notation {
    Dot,
    Brackets,
}

/// An increment or a decrement.
#[derive(Clone, Copy)]
pub struct Step {
    pub op: Op,
    pub place: Place,
    pub span: Span,
}

impl Expr {
    pub const THIS: Self = Self::Value(Value::Ready(Operand::Borrowed(0)));

    pub fn temporary(register: Register) -> Self {
        Operand::Temporary(register).into()
    }

    /// The expression at `span` as the target of an assignment.
    pub fn place(self, span: Span) -> Result<Place> {
        let Self::Place(place) = self else {
            let help = "only a variable, `a.name` or `a[i]` can be assigned";
            return Err(Diagnostic::new("invalid assignment target", span).with_help(help).into());
        };
        Ok(place)
    }

    pub fn step(self, op: Op, span: Span) -> Result<Step> {
        Ok(Step { op, place: self.place(span)?, span })
    }
}

impl Place {
    /// What reads the place.
    pub fn value(self) -> Value {
        match self {
            Self::Local(register) => Value::Ready(Operand::Local(register)),
            Self::Upvalue(index, span) => {
                Value::Pending(Op::GetUpvalue, Inputs::Index(index.into()), span)
            }
            Self::Global { name, span } => Value::Pending(Op::GetGlobal, Inputs::One(name), span),
            Self::Element { object, key, span, .. } => {
                Value::Pending(Op::GetElement, Inputs::Two(object, key), span)
            }
        }
    }
}

impl From<Value> for Expr {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

impl From<Operand> for Expr {
    fn from(operand: Operand) -> Self {
        Self::Value(operand.into())
    }
}

impl From<Operand> for Value {
    fn from(operand: Operand) -> Self {
        Self::Ready(operand)
    }
}

impl From<Operand> for Input {
    fn from(operand: Operand) -> Self {
        match operand {
            Operand::Constant(index) => Self::Constant(index),
            Operand::Local(register)
            | Operand::Temporary(register)
            | Operand::Borrowed(register) => Self::Register(register),
        }
    }
}
