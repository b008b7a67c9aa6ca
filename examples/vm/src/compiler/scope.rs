//! Variables: which declaration a name means, and how a closure reaches it.

use std::mem;

use foldhash::HashMap;
use pratt_runtime::Span;

use super::Compiler;
use super::descriptor::{Expr, Operand, Place};
use super::emitter::Draft;
use super::error::Result;
use crate::bytecode::{Capture, Instruction, Op, Register};

/// For each name, its local declarations in scope, the innermost last.
pub type Names<'src> = HashMap<&'src str, Vec<Binding>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Binding {
    /// How many functions are around the one that declares it.
    depth: usize,
    register: Register,
}

pub struct Local<'src> {
    name: &'src str,
    register: Register,
    captured: bool,
    /// How many loops were open at its declaration.
    loops: usize,
    /// The function's clock at the latest assignment.
    assigned: usize,
}

impl<'src> Draft<'src> {
    fn local(&mut self, register: Register) -> &mut Local<'src> {
        &mut self.locals[usize::from(register) - 1]
    }

    pub fn note_assignment(&mut self, register: Register) {
        self.local(register).assigned = self.tick();
    }

    /// Whether the code emitted since `clock` can assign the local in `register`.
    pub fn may_have_changed(&mut self, register: Register, clock: usize) -> bool {
        let &mut Local { captured, loops, assigned, .. } = self.local(register);
        // In a loop, a closure that is not compiled yet may exist from the pass before.
        let exposed = captured || self.loops > loops;
        assigned > clock || (exposed && self.called > clock)
    }

    /// Frees whatever a broken statement has left above the locals.
    pub fn free_temporaries(&mut self) {
        self.registers.free_above(self.locals.len());
    }
}

impl<'src> Compiler<'src> {
    /// Names `register`, which is the one after the last local's.
    pub(super) fn declare(&mut self, name: &'src str, register: Register) {
        let loops = self.function.loops;
        self.function.locals.push(Local { name, register, captured: false, loops, assigned: 0 });
        self.names.entry(name).or_default().push(Binding { depth: self.enclosing.len(), register });
    }

    /// Runs `compile`, and ends the locals that it declares.
    pub(super) fn scoped(&mut self, compile: impl FnOnce(&mut Self) -> Result) -> Result {
        let outer = self.function.locals.len();
        let result = compile(self);
        if let Some(register) = self.forget_locals(outer) {
            self.emit(Instruction::new(Op::Close).with_a(register));
        }
        result
    }

    pub(super) fn enter_function(&mut self) {
        self.enclosing.push(mem::take(&mut self.function));
    }

    /// Returns the index of the finished function.
    pub(super) fn leave_function(&mut self, name: Option<&str>) -> usize {
        self.forget_locals(0);
        let outer = self.enclosing.pop().expect("a function was entered");
        self.finished.push(mem::replace(&mut self.function, outer).finish(name));
        self.finished.len() - 1
    }

    /// Ends all locals but the first `kept`. Returns the first of those that a closure captures.
    fn forget_locals(&mut self, kept: usize) -> Option<Register> {
        let ended = self.function.locals.split_off(kept);
        self.function.free_temporaries();
        for local in &ended {
            self.names.entry(local.name).or_default().pop();
        }
        ended.iter().find(|local| local.captured).map(|local| local.register)
    }

    pub(super) fn variable(&mut self, name: &str, span: Span) -> Result<Expr> {
        let Some(&binding) = self.names.get(name).and_then(|bindings| bindings.last()) else {
            return Ok(Expr::Place(Place::Global { name: self.name_operand(name)?, span }));
        };
        Ok(Expr::Place(match self.reach(binding)? {
            Capture::Register(register) => Place::Local(register),
            Capture::Upvalue(index) => Place::Upvalue(index, span),
        }))
    }

    /// The name of a global or a field, as a string.
    pub(super) fn name_operand(&mut self, name: &str) -> Result<Operand> {
        let name = self.string(name);
        self.operand(name)
    }

    /// Where the current function finds `binding`. Each function between the two passes it on.
    fn reach(&mut self, binding: Binding) -> Result<Capture> {
        let current = self.enclosing.len();
        let mut known = current;
        while known > binding.depth && !self.draft(known).captures.contains_key(&binding) {
            known -= 1;
        }
        let mut capture = Capture::Register(binding.register);
        for depth in known.max(binding.depth + 1)..=current {
            let entry = self.draft(depth).captures.entry(binding);
            let index = u8::try_from(entry.index());
            entry.or_insert(capture);
            capture = Capture::Upvalue(index.map_err(|_| {
                self.limit("too many captured variables: a function's limit is 256")
            })?);
        }
        self.draft(binding.depth).local(binding.register).captured |= binding.depth < current;
        Ok(capture)
    }

    fn draft(&mut self, depth: usize) -> &mut Draft<'src> {
        self.enclosing.get_mut(depth).unwrap_or(&mut self.function)
    }
}
