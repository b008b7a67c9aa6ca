//! The loop that runs instructions.

use std::ops::ControlFlow;

use super::operators::{number, numbers};
use super::value::Value;
use super::{Fault, Machine};
use crate::bytecode::{Input, Instruction, Op};

impl Machine<'_> {
    pub(super) fn execute(&mut self) -> Result<(), Fault> {
        while self.step()?.is_continue() {
            if self.heap.is_due() {
                self.collect_garbage();
            }
        }
        Ok(())
    }

    /// Runs one instruction.
    fn step(&mut self) -> Result<ControlFlow<()>, Fault> {
        use Value::{Bool, Number};

        let it = self.frame.fetch();
        let a = self.frame.base + usize::from(it.a());
        match it.op() {
            Op::Move => self.stack[a] = self.b(it),
            Op::Load => self.stack[a] = self.constant(self.frame.index(it)),
            Op::DefineGlobal => self.define_global(self.b(it), self.c(it))?,
            Op::GetGlobal => self.stack[a] = self.global(self.b(it))?.clone(),
            Op::SetGlobal => *self.global(self.b(it))? = self.c(it),
            Op::GetUpvalue => self.stack[a] = self.upvalue(self.frame.index(it)).clone(),
            Op::SetUpvalue => *self.upvalue(it.a().into()) = self.b(it),
            Op::GetElement => self.stack[a] = self.heap.get(&self.b(it), self.c(it))?,
            Op::SetElement => self.heap.set(&self.stack[a], self.b(it), self.c(it))?,
            Op::NewList => self.stack[a] = Value::List(self.heap.new_list()),
            Op::Append => self.heap.append(&self.stack[a], self.b(it)),
            Op::NewMap => self.stack[a] = Value::Map(self.heap.new_map()),

            Op::Add => {
                let (left, right) = (self.b(it), self.c(it));
                // Lets go of the old value first, since it may be the string that grows.
                self.stack[a] = Value::Null;
                self.stack[a] = self.heap.add(left, &right)?;
            }
            Op::Subtract => self.stack[a] = self.numeric(it, "-", |b, c| Number(b - c))?,
            Op::Multiply => self.stack[a] = self.numeric(it, "*", |b, c| Number(b * c))?,
            Op::Divide => self.stack[a] = self.division(it, "/", |b, c| b / c)?,
            Op::Remainder => self.stack[a] = self.division(it, "%", |b, c| b % c)?,
            Op::Equal => self.stack[a] = Bool(self.b(it) == self.c(it)),
            Op::NotEqual => self.stack[a] = Bool(self.b(it) != self.c(it)),
            Op::Less => self.stack[a] = self.numeric(it, "<", |b, c| Bool(b < c))?,
            Op::Greater => self.stack[a] = self.numeric(it, ">", |b, c| Bool(b > c))?,
            Op::LessEqual => self.stack[a] = self.numeric(it, "<=", |b, c| Bool(b <= c))?,
            Op::GreaterEqual => self.stack[a] = self.numeric(it, ">=", |b, c| Bool(b >= c))?,
            Op::Negate => self.stack[a] = Number(-number("-", &self.b(it))?),
            Op::Not => self.stack[a] = Bool(!self.b(it).is_truthy()),
            Op::Increment => self.stack[a] = Number(number("++", &self.b(it))? + 1.0),
            Op::Decrement => self.stack[a] = Number(number("--", &self.b(it))? - 1.0),

            Op::Jump => self.frame.next = it.target(self.frame.next),
            Op::Test => self.frame.next += usize::from(self.b(it).is_truthy()),
            op @ (Op::And | Op::Or) => match self.b(it) {
                decisive if decisive.is_truthy() == (op == Op::Or) => self.stack[a] = decisive,
                _ => self.frame.next += 1,
            },

            Op::Closure => self.stack[a] = self.closure(self.frame.index(it)),
            Op::Close => self.close_upvalues(a),
            Op::Call => {
                self.stack[a + 1] = Value::Null;
                self.call(a, self.frame.index(it))?;
            }
            Op::GetMethod => {
                let receiver = self.b(it);
                self.stack[a] = self.heap.get(&receiver, self.c(it))?;
                self.stack[a + 1] = receiver;
            }
            Op::CallMethod => self.call(a, self.frame.index(it))?,
            Op::Return => match self.callers.pop() {
                Some(caller) => self.leave(caller, self.b(it)),
                None => return Ok(ControlFlow::Break(())),
            },
            Op::Import => self.import(&self.b(it), a)?,
            Op::Print => {
                let text = self.heap.show(&self.b(it))?;
                writeln!(self.out, "{text}")?;
            }
            Op::Extra => {}
        }
        Ok(ControlFlow::Continue(()))
    }

    fn b(&self, instruction: Instruction) -> Value {
        self.input(instruction.b())
    }

    fn c(&self, instruction: Instruction) -> Value {
        self.input(instruction.c())
    }

    fn input(&self, input: Input) -> Value {
        match input {
            Input::Register(register) => {
                self.stack[self.frame.base + usize::from(register)].clone()
            }
            Input::Constant(index) => self.constant(index.into()),
        }
    }

    fn constant(&self, index: usize) -> Value {
        Value::from(&self.frame.function.constants[index])
    }

    fn numeric(
        &self,
        instruction: Instruction,
        symbol: &str,
        apply: impl FnOnce(f64, f64) -> Value,
    ) -> Result<Value, String> {
        numbers(symbol, &self.b(instruction), &self.c(instruction)).map(|(b, c)| apply(b, c))
    }

    fn division(
        &self,
        instruction: Instruction,
        symbol: &str,
        apply: impl FnOnce(f64, f64) -> f64,
    ) -> Result<Value, String> {
        match numbers(symbol, &self.b(instruction), &self.c(instruction))? {
            (_, 0.0) => Err("division by zero".into()),
            (dividend, divisor) => Ok(Value::Number(apply(dividend, divisor))),
        }
    }
}
