//! Calls, returns, and the variables that closures keep alive past them.

use std::mem;
use std::rc::Rc;

use pratt_runtime::Span;

use super::Machine;
use super::heap::{Closure, ClosureId, Heap, Upvalue, UpvalueId};
use super::value::Value;
use crate::bytecode::{Capture, Function, Instruction};

const CALL_DEPTH_LIMIT: usize = 100_000;

pub struct Frame {
    pub closure: ClosureId,
    pub function: Rc<Function>,
    pub module: usize,
    /// The position of the next instruction.
    pub next: usize,
    /// The place of register 0 in the stack.
    pub base: usize,
    /// The place in the stack where the caller wants the result.
    result: usize,
}

impl Frame {
    pub fn new(heap: &Heap, closure: ClosureId, base: usize, result: usize) -> Self {
        let Closure { function, module, .. } = &heap.closures[closure];
        Self { closure, function: Rc::clone(function), module: *module, next: 0, base, result }
    }

    /// The place in the stack after its last register.
    pub fn top(&self) -> usize {
        self.base + self.function.registers
    }

    pub fn fetch(&mut self) -> Instruction {
        self.next += 1;
        self.function.code[self.next - 1]
    }

    /// The index of the `instruction` that was fetched last.
    pub fn index(&self, instruction: Instruction) -> usize {
        instruction.index(&self.function.code[self.next..])
    }

    /// The source of the instruction that was fetched last.
    pub fn span(&self) -> Span {
        self.function.spans[self.next - 1]
    }
}

impl Machine<'_> {
    /// Calls the function at `place` in the stack. `this` and the arguments follow it, and become
    /// the new frame's first registers where they are.
    pub(super) fn call(&mut self, place: usize, arguments: usize) -> Result<(), String> {
        let Value::Function(closure) = self.stack[place] else {
            return Err(format!("cannot call {}", self.stack[place].kind()));
        };
        let frame = Frame::new(&self.heap, closure, place + 1, place);
        let Function { name, parameters, .. } = &*frame.function;
        if arguments != *parameters {
            let name = name.as_ref().map_or("the function".into(), |name| format!("`{name}`"));
            let plural = if *parameters == 1 { "" } else { "s" };
            return Err(format!("{name} takes {parameters} argument{plural}, but got {arguments}"));
        }
        self.enter(frame)
    }

    pub(super) fn enter(&mut self, frame: Frame) -> Result<(), String> {
        if self.callers.len() == CALL_DEPTH_LIMIT {
            return Err(format!("calls are nested deeper than the limit of {CALL_DEPTH_LIMIT}"));
        }
        self.stack.resize(frame.top(), Value::Null);
        self.callers.push(mem::replace(&mut self.frame, frame));
        Ok(())
    }

    /// Returns to `caller`.
    pub(super) fn leave(&mut self, caller: Frame, result: Value) {
        let result = self.modules.finish(&self.frame).map_or(result, Value::Map);
        self.close_upvalues(self.frame.base);
        self.stack.resize(caller.top(), Value::Null);
        self.stack[self.frame.result] = result;
        self.frame = caller;
    }

    pub(super) fn closure(&mut self, index: usize) -> Value {
        let function = Rc::clone(&self.module().program.functions[index]);
        let upvalues = function.captures.iter().map(|&capture| self.capture(capture)).collect();
        let closure = Closure { function, module: self.frame.module, upvalues };
        Value::Function(self.heap.new_closure(closure))
    }

    fn capture(&mut self, capture: Capture) -> UpvalueId {
        match capture {
            Capture::Upvalue(index) => self.upvalue_id(index.into()),
            Capture::Register(register) => {
                let place = self.frame.base + usize::from(register);
                let open = || self.heap.upvalues.insert(Upvalue::Open(place));
                *self.open_upvalues.entry(place).or_insert_with(open)
            }
        }
    }

    fn upvalue_id(&self, index: usize) -> UpvalueId {
        self.heap.closures[self.frame.closure].upvalues[index]
    }

    pub(super) fn upvalue(&mut self, index: usize) -> &mut Value {
        let id = self.upvalue_id(index);
        match &mut self.heap.upvalues[id] {
            Upvalue::Open(place) => &mut self.stack[*place],
            Upvalue::Closed(value) => value,
        }
    }

    /// Moves the captured variables at `from` and above out of the stack.
    pub(super) fn close_upvalues(&mut self, from: usize) {
        while let Some(entry) = self.open_upvalues.last_entry().filter(|last| *last.key() >= from) {
            let (place, id) = entry.remove_entry();
            self.heap.upvalues[id] = Upvalue::Closed(mem::take(&mut self.stack[place]));
        }
    }
}
