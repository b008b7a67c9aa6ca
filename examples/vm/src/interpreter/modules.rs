//! Files, their globals, and `import`.

use std::ops::Index;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use example_cli::{Diagnostic, Source};
use indexmap::IndexMap;

use super::frames::Frame;
use super::heap::{Closure, ClosureId, Heap, MapId};
use super::value::{Key, Value};
use super::{Fault, Machine};
use crate::{Program, compile};

pub struct Module {
    pub source: Source,
    pub program: Program,
    pub globals: MapId,
    /// Whether its script has yet to end.
    running: bool,
}

/// Modules by the canonical path of their file. Only the first can be without one.
#[derive(Default)]
pub struct Modules(IndexMap<Option<PathBuf>, Module>);

impl Modules {
    /// Returns the script, ready to be run.
    pub fn add(&mut self, program: Program, source: Source, heap: &mut Heap) -> ClosureId {
        let function = Rc::clone(&program.script);
        let script = Closure { function, module: self.0.len(), upvalues: Vec::new() };
        let path = source.path().map(identity);
        self.0.insert(path, Module { source, program, globals: heap.new_map(), running: true });
        heap.new_closure(script)
    }

    /// If `frame` is a script's, notes its end and returns its globals.
    pub fn finish(&mut self, frame: &Frame) -> Option<MapId> {
        let module = &mut self.0[frame.module];
        Rc::ptr_eq(&module.program.script, &frame.function).then(|| {
            module.running = false;
            module.globals
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = &Module> {
        self.0.values()
    }
}

impl Index<usize> for Modules {
    type Output = Module;

    fn index(&self, index: usize) -> &Module {
        &self.0[index]
    }
}

/// One name for all paths to a file.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl Machine<'_> {
    pub(super) fn define_global(&mut self, name: Value, value: Value) -> Result<(), String> {
        self.heap.set(&Value::Map(self.module().globals), name, value)
    }

    pub(super) fn global(&mut self, name: Value) -> Result<&mut Value, String> {
        let (globals, name) = (self.module().globals, Key::try_from(name)?);
        self.heap.maps[globals].get_mut(&name).ok_or_else(|| format!("`{name}` is not declared"))
    }

    /// Puts the globals of the file at `path` at the place `result` in the stack: at once if it has
    /// run, else when the frame that this starts returns.
    pub(super) fn import(&mut self, path: &Value, result: usize) -> Result<(), Fault> {
        let directory = self.module().source.path().and_then(Path::parent);
        let path = directory.unwrap_or(Path::new("")).join(self.heap.show(path)?);
        if let Some((index, _, module)) = self.modules.0.get_full(&Some(identity(&path))) {
            if module.running {
                return Err(self.cycle(index).into());
            }
            self.stack[result] = Value::Map(module.globals);
            return Ok(());
        }
        let source = read(&path)?;
        let program = compile(source.text()).map_err(|errors| {
            let errors: Vec<_> = errors.into_iter().map(|error| error.in_source(&source)).collect();
            Fault::Elsewhere(errors.into())
        })?;
        let script = self.modules.add(program, source, &mut self.heap);
        Ok(self.enter(Frame::new(&self.heap, script, self.stack.len(), result))?)
    }

    /// Names the files that lead from the running module `first` back to it.
    fn cycle(&self, first: usize) -> String {
        let running = self.modules.iter().skip(first).filter(|module| module.running);
        let names: Vec<_> =
            running.chain([&self.modules[first]]).map(|m| m.source.name()).collect();
        format!("a cycle of imports: {}", names.join(" -> "))
    }
}

fn read(path: &Path) -> Result<Source, Fault> {
    // A device or a pipe might never end.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return Err(format!("cannot import {}: it is not a file", path.display()).into());
    }
    Source::read(path).map_err(|error: Diagnostic| match error.span() {
        Some(_) => Fault::Elsewhere(error.into()),
        None => Fault::Here(error.to_string()),
    })
}
