//! Values as `print` shows them, without recursion.

use foldhash::HashSet;

use super::heap::{Heap, ListId, MapId};
use super::value::Value;

/// In bytes. A few dozen doublings of a string or a list would otherwise take all memory.
const STRING_LIMIT: usize = 1 << 26;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Container {
    List(ListId),
    Map(MapId),
}

impl Heap {
    pub fn show(&self, value: &Value) -> Result<String, String> {
        let mut text = String::new();
        self.write(&mut text, value)?;
        Ok(text)
    }

    /// Appends `value` to `text`.
    pub fn write(&self, text: &mut String, value: &Value) -> Result<(), String> {
        let mut writer = Writer { heap: self, text, path: Vec::new(), open: HashSet::default() };
        writer.begin(value);
        while writer.text.len() <= STRING_LIMIT {
            let Some((container, position)) = writer.path.pop() else { return Ok(()) };
            writer.resume(container, position);
        }
        Err(format!("the text is longer than the limit of {} MiB", STRING_LIMIT >> 20))
    }
}

struct Writer<'a> {
    heap: &'a Heap,
    text: &'a mut String,
    /// The containers being written, each with the position of its next item.
    path: Vec<(Container, usize)>,
    /// The same containers. One that is met again inside itself shows as `[...]` or `{...}`.
    open: HashSet<Container>,
}

impl Writer<'_> {
    /// Writes a plain value, or the start of a container.
    fn begin(&mut self, value: &Value) {
        match value {
            Value::Null => self.text.push_str("null"),
            Value::Bool(truth) => self.text.push_str(&truth.to_string()),
            Value::Number(number) => self.text.push_str(&number.to_string()),
            Value::String(text) => self.text.push_str(text),
            Value::List(id) => self.enter(Container::List(*id), "[", "[...]"),
            Value::Map(id) => self.enter(Container::Map(*id), "{", "{...}"),
            Value::Function(id) => match &self.heap.closures[*id].function.name {
                Some(name) => self.text.extend(["<func ", name, ">"]),
                None => self.text.push_str("<func>"),
            },
        }
    }

    fn enter(&mut self, container: Container, opener: &str, again: &str) {
        if self.open.insert(container) {
            self.text.push_str(opener);
            self.path.push((container, 0));
        } else {
            self.text.push_str(again);
        }
    }

    /// Begins the item at `position`, or ends the container.
    fn resume(&mut self, container: Container, position: usize) {
        let (key, item, closer) = match container {
            Container::List(id) => (None, self.heap.lists[id].get(position), ']'),
            Container::Map(id) => {
                let (key, item) = self.heap.maps[id].get_index(position).unzip();
                (key, item, '}')
            }
        };
        let Some(item) = item else {
            self.open.remove(&container);
            return self.text.push(closer);
        };
        if position > 0 {
            self.text.push_str(", ");
        }
        if let Some(key) = key {
            self.text.extend([&key.to_string(), ": "]);
        }
        self.path.push((container, position + 1));
        self.begin(item);
    }
}
