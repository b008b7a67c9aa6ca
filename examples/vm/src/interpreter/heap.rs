//! Objects, and the collector that frees them.
//!
//! Objects refer to each other by id. So cycles are freed, and no depth makes a drop recurse.

use std::rc::Rc;

use foldhash::HashSet;
use indexmap::IndexMap;
use slotmap::{SlotMap, new_key_type};

use super::value::{Key, Value};
use crate::bytecode::Function;

new_key_type! {
    pub struct ListId;
    pub struct MapId;
    pub struct ClosureId;
    pub struct UpvalueId;
}

/// Keeps its keys in the order of their first insertion.
pub type Map = IndexMap<Key, Value, foldhash::fast::RandomState>;

pub struct Closure {
    pub function: Rc<Function>,
    pub module: usize,
    pub upvalues: Vec<UpvalueId>,
}

/// A captured variable.
pub enum Upvalue {
    /// Its scope has not ended, so it is at this place in the stack.
    Open(usize),
    Closed(Value),
}

/// Roughly, the bytes of an object without its contents.
const OBJECT_SIZE: usize = 64;
/// Bytes that can always be allocated between two collections.
const ALLOWANCE: usize = 1 << 20;

#[derive(Default)]
pub struct Heap {
    pub lists: SlotMap<ListId, Vec<Value>>,
    pub maps: SlotMap<MapId, Map>,
    pub closures: SlotMap<ClosureId, Closure>,
    pub upvalues: SlotMap<UpvalueId, Upvalue>,
    /// Bytes allocated since the last collection.
    allocated: usize,
    /// Bytes that the last collection went through. Waiting for as many keeps the total linear.
    visited: usize,
}

impl Heap {
    pub fn new_list(&mut self) -> ListId {
        self.charge(OBJECT_SIZE);
        self.lists.insert(Vec::new())
    }

    pub fn new_map(&mut self) -> MapId {
        self.charge(OBJECT_SIZE);
        self.maps.insert(Map::default())
    }

    pub fn new_closure(&mut self, closure: Closure) -> ClosureId {
        self.charge(OBJECT_SIZE * (1 + closure.upvalues.len()));
        self.closures.insert(closure)
    }

    /// Counts an allocation towards the next collection.
    pub fn charge(&mut self, bytes: usize) {
        self.allocated += bytes;
    }

    pub fn is_due(&self) -> bool {
        self.allocated > self.visited + ALLOWANCE
    }

    /// Frees every object that neither `roots` nor an `open` upvalue leads to.
    pub fn collect(
        &mut self,
        roots: impl Iterator<Item = Value>,
        open: impl Iterator<Item = UpvalueId>,
    ) {
        let (mut lists, mut maps) = (HashSet::default(), HashSet::default());
        let (mut closures, mut upvalues) = (HashSet::default(), open.collect::<HashSet<_>>());
        let mut pending: Vec<_> = roots.collect();
        let mut visited = 0;
        while let Some(value) = pending.pop() {
            visited += size_of::<Value>();
            match value {
                Value::List(id) if lists.insert(id) => pending.extend_from_slice(&self.lists[id]),
                Value::Map(id) if maps.insert(id) => {
                    pending.extend(self.maps[id].values().cloned());
                }
                Value::Function(id) if closures.insert(id) => {
                    for &id in &self.closures[id].upvalues {
                        if let Upvalue::Closed(value) = &self.upvalues[id]
                            && upvalues.insert(id)
                        {
                            pending.push(value.clone());
                        }
                    }
                }
                _ => {}
            }
        }
        self.lists.retain(|id, _| lists.contains(&id));
        self.maps.retain(|id, _| maps.contains(&id));
        self.closures.retain(|id, _| closures.contains(&id));
        self.upvalues.retain(|id, _| upvalues.contains(&id));

        // The sweep passes empty slots too, but cheaply.
        let slots = self.lists.capacity() + self.maps.capacity() + self.closures.capacity();
        (self.allocated, self.visited) = (0, visited + slots + self.upvalues.capacity());
    }
}
