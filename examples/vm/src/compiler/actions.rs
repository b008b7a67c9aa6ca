//! The grammar's actions for operators, branches, calls and literals.

use pratt_runtime::{Cursor, Span};

use super::Compiler;
use super::descriptor::{Expr, Inputs, Notation, Operand, Place, Value};
use super::emitter::Jump;
use super::error::Result;
use super::registers::Held;
use crate::bytecode::{Instruction, Op, Register};
use crate::lexer::Text;

/// A binary operator that waits for its right operand.
#[derive(Clone, Copy)]
pub struct Operator {
    op: Op,
    left: Held,
    span: Span,
}

/// Operators.
impl Compiler<'_> {
    pub(super) fn unary(&mut self, op: Op, operand: Expr, span: Span) -> Result<Expr> {
        Ok(Value::Pending(op, Inputs::One(self.operand(operand)?), span).into())
    }

    /// Starts the operator that was just read.
    pub(super) fn operator(&mut self, op: Op, left: Expr) -> Result<Operator> {
        Ok(Operator { op, left: self.hold(left)?, span: self.tokens.previous.span })
    }

    pub(super) fn binary(&mut self, operator: Operator, right: Expr) -> Result<Expr> {
        let right = self.operand(right)?;
        let left = self.release(operator.left);
        Ok(Value::Pending(operator.op, Inputs::Two(left, right), operator.span).into())
    }

    pub(super) fn element(&mut self, object: Held, key: Expr, span: Span) -> Result<Expr> {
        let key = self.operand(key)?;
        let object = self.release(object);
        Ok(Expr::Place(Place::Element { object, key, notation: Notation::Brackets, span }))
    }

    pub(super) fn field(&mut self, object: Expr, name: &str, span: Span) -> Result<Expr> {
        let object = self.operand(object)?;
        let key = self.name_operand(name)?;
        Ok(Expr::Place(Place::Element { object, key, notation: Notation::Dot, span }))
    }
}

/// Branches. Each starts with the same registers in use, so each pushes its result to the same one.
impl Compiler<'_> {
    pub(super) fn jump_unless(&mut self, condition: Expr) -> Result<Jump> {
        let condition = self.consume(condition)?;
        self.emit(Instruction::new(Op::Test).with_b(condition));
        Ok(self.jump())
    }

    /// Jumps with `left` as the result, if that decides the `and` or the `or`.
    pub(super) fn short_circuit(&mut self, op: Op, left: Expr) -> Result<Jump> {
        let left = self.consume(left)?;
        let result = self.reserve()?;
        self.emit(Instruction::new(op).with_a(result).with_b(left));
        self.free(Operand::Temporary(result));
        Ok(self.jump())
    }

    /// Ends the first branch of a conditional, and starts the one that `skip` leads to.
    pub(super) fn otherwise(&mut self, skip: Jump, first: Expr) -> Result<Jump> {
        let result = self.push(first)?;
        self.free(Operand::Temporary(result));
        let exit = self.jump();
        self.land(skip)?;
        Ok(exit)
    }

    /// Ends the last branch, where the other one's `exit` meets it.
    pub(super) fn join(&mut self, exit: Jump, last: Expr) -> Result<Expr> {
        let result = self.push(last)?;
        self.land(exit)?;
        Ok(Expr::temporary(result))
    }
}

/// A call in the making. The function, `this` and the arguments have the registers from `base` up.
#[derive(Clone, Copy)]
pub struct Call {
    op: Op,
    base: Register,
    /// Where its `(` or `|>` is.
    start: usize,
}

/// Calls.
impl Compiler<'_> {
    pub(super) fn begin_call(&mut self, callee: Expr) -> Result<Call> {
        let (op, callee) = self.callee(callee)?;
        let base = self.push(callee.into())?;
        let _this = self.reserve()?;
        Ok(Call { op, base, start: self.tokens.previous.span.start })
    }

    pub(super) fn call(&mut self, Call { op, base, start }: Call) -> Result<Expr> {
        let arguments = self.function.registers.top() - usize::from(base) - 2;
        let span = Span::new(start, self.previous_end());
        self.emit_indexed(Instruction::new(op).with_a(base), arguments, span)?;
        self.function.registers.free_above(base.into());
        self.function.called = self.function.tick();
        Ok(Expr::temporary(base))
    }

    /// The argument of `x |> f` comes first, so it leaves room below itself.
    pub(super) fn begin_pipe(&mut self, argument: Expr) -> Result<Call> {
        let argument = self.value(argument)?;
        self.free(argument);
        let base = self.reserve()?;
        let _this = self.reserve()?;
        self.copy(argument)?;
        Ok(Call { op: Op::Call, base, start: self.tokens.previous.span.start })
    }

    pub(super) fn pipe(&mut self, call: Call, callee: Expr) -> Result<Expr> {
        let (op, callee) = self.callee(callee)?;
        self.put(call.base, callee)?;
        self.free(callee);
        self.call(Call { op, ..call })
    }

    /// The instruction that calls `callee`, and the value that it needs in its base.
    fn callee(&mut self, callee: Expr) -> Result<(Op, Value)> {
        Ok(match callee {
            Expr::Place(Place::Element { object, key, notation: Notation::Dot, span }) => {
                (Op::CallMethod, Value::Pending(Op::GetMethod, Inputs::Two(object, key), span))
            }
            _ => (Op::Call, self.value(callee)?),
        })
    }

    pub(super) fn import(&mut self, path: Expr, span: Span) -> Result<Expr> {
        // The file's code may call a closure of ours, through a third file.
        self.function.called = self.function.tick();
        self.unary(Op::Import, path, span)
    }
}

/// Literals. Each part is added as soon as it is computed, so any length takes few registers.
impl Compiler<'_> {
    /// Continues a string with `${value}tail`. The left side is a string, so `+` concatenates.
    pub(super) fn interpolate(&mut self, plus: Operator, value: Expr, tail: Text) -> Result<Expr> {
        let string = self.binary(plus, value)?;
        let tail = tail.unescape()?;
        if tail.is_empty() {
            return Ok(string);
        }
        let plus = self.operator(Op::Add, string)?;
        let tail = self.string(tail);
        self.binary(plus, tail)
    }

    pub(super) fn collection(&mut self, op: Op) -> Result<Register> {
        let register = self.reserve()?;
        self.emit(Instruction::new(op).with_a(register));
        Ok(register)
    }

    pub(super) fn append(&mut self, list: Register, item: Expr) -> Result {
        let item = self.consume(item)?;
        self.emit(Instruction::new(Op::Append).with_a(list).with_b(item));
        Ok(())
    }

    pub(super) fn insert(&mut self, map: Register, key: Held, value: Expr, span: Span) -> Result {
        let value = self.consume(value)?;
        let key = self.release(key);
        self.emit_at(Instruction::new(Op::SetElement).with_a(map).with_b(key).with_c(value), span);
        self.free(key);
        Ok(())
    }
}
