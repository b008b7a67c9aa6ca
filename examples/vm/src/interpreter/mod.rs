//! The interpreter. Calls and imports push a frame, so no script can overflow the native stack.

mod execute;
mod frames;
mod heap;
mod modules;
mod operators;
mod show;
mod value;

use std::collections::BTreeMap;
use std::io::{self, Write};

use example_cli::{Diagnostic, Failure, Source};

use crate::Program;
use frames::Frame;
use heap::{Heap, UpvalueId};
use modules::{Module, Modules};
use value::Value;

/// Runs the `program` that was compiled from `source`. `print` writes to `out`.
///
/// # Errors
/// The first run-time error, the errors of an imported file, or a failure of `out`.
pub fn run(program: Program, source: &Source, out: &mut dyn Write) -> Result<(), Failure> {
    let mut machine = Machine::new(program, source, out);
    machine.execute().map_err(|fault| machine.locate(fault))
}

struct Machine<'out> {
    /// The registers of all frames. It ends with the current frame's.
    stack: Vec<Value>,
    frame: Frame,
    callers: Vec<Frame>,
    /// The captured variables that are still in the stack, by their place there.
    open_upvalues: BTreeMap<usize, UpvalueId>,
    heap: Heap,
    modules: Modules,
    out: &'out mut dyn Write,
}

/// Why the program stops early.
enum Fault {
    /// An error of the current instruction.
    Here(String),
    Elsewhere(Failure),
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::Here(message)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Elsewhere(error.into())
    }
}

impl<'out> Machine<'out> {
    fn new(program: Program, source: &Source, out: &'out mut dyn Write) -> Self {
        let mut heap = Heap::default();
        let mut modules = Modules::default();
        let script = modules.add(program, source.clone(), &mut heap);
        let frame = Frame::new(&heap, script, 0, 0);
        let stack = vec![Value::Null; frame.top()];
        Self { stack, frame, callers: vec![], open_upvalues: BTreeMap::new(), heap, modules, out }
    }

    /// The file that the current function is written in.
    fn module(&self) -> &Module {
        &self.modules[self.frame.module]
    }

    fn locate(&self, fault: Fault) -> Failure {
        match fault {
            Fault::Here(message) => {
                Diagnostic::new(message, self.frame.span()).in_source(&self.module().source).into()
            }
            Fault::Elsewhere(failure) => failure,
        }
    }

    /// Call it only between instructions, when every value in use is reachable from these roots.
    fn collect_garbage(&mut self) {
        let frames = self.callers.iter().chain([&self.frame]);
        let closures = frames.map(|frame| Value::Function(frame.closure));
        let globals = self.modules.iter().map(|module| Value::Map(module.globals));
        let roots = self.stack.iter().cloned().chain(closures).chain(globals);
        self.heap.collect(roots, self.open_upvalues.values().copied());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unreachable_cycles_are_freed() {
        let text = "var i = 0; while (i++ < 50000) { var a = [0]; a[0] = {1: func() { a; }}; }";
        let mut out = Vec::new();
        let mut machine =
            Machine::new(crate::compile(text).unwrap(), &Source::new("", text), &mut out);
        assert!(machine.execute().is_ok());
        let Heap { lists, maps, closures, upvalues, .. } = &machine.heap;
        for count in [lists.len(), maps.len(), closures.len(), upvalues.len()] {
            assert!(count < 5000, "{count} are left");
        }
    }
}
