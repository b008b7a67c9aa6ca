//! What the operators do to values.

use std::rc::Rc;

use super::heap::Heap;
use super::value::{Key, Value};

pub fn number(symbol: &str, value: &Value) -> Result<f64, String> {
    match value {
        Value::Number(number) => Ok(*number),
        _ => Err(format!("`{symbol}` needs a number, not {}", value.kind())),
    }
}

pub fn numbers(symbol: &str, left: &Value, right: &Value) -> Result<(f64, f64), String> {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => Ok((*left, *right)),
        _ => Err(format!("cannot apply `{symbol}` to {} and {}", left.kind(), right.kind())),
    }
}

impl Heap {
    pub fn add(&mut self, left: Value, right: &Value) -> Result<Value, String> {
        let mut text = match (left, right) {
            (Value::String(text), _) => text,
            (left, Value::String(_)) => Rc::new(self.show(&left)?),
            (left, _) => return numbers("+", &left, right).map(|(a, b)| Value::Number(a + b)),
        };
        // A string that nothing else shares grows in place, so a chain of `+` takes linear time.
        let reused = if Rc::strong_count(&text) == 1 { text.len() } else { 0 };
        self.write(Rc::make_mut(&mut text), right)?;
        self.charge(text.len() - reused);
        Ok(Value::String(text))
    }

    pub fn append(&mut self, list: &Value, item: Value) {
        let Value::List(list) = list else { unreachable!("`Append` follows a `NewList`") };
        self.charge(size_of::<Value>());
        self.lists[*list].push(item);
    }

    pub fn get(&self, object: &Value, key: Value) -> Result<Value, String> {
        match object {
            Value::List(id) => Ok(self.lists[*id][index(&self.lists[*id], &key)?].clone()),
            Value::Map(id) => {
                let key = Key::try_from(key)?;
                self.maps[*id].get(&key).cloned().ok_or_else(|| match key {
                    Key::Number(number) => format!("the map has no key {number}"),
                    Key::String(text) => format!("the map has no key {text:?}"),
                })
            }
            _ => Err(no_elements(object)),
        }
    }

    pub fn set(&mut self, object: &Value, key: Value, value: Value) -> Result<(), String> {
        match object {
            Value::List(id) => {
                let index = index(&self.lists[*id], &key)?;
                self.lists[*id][index] = value;
            }
            Value::Map(id) => {
                if self.maps[*id].insert(key.try_into()?, value).is_none() {
                    self.charge(size_of::<(Key, Value)>());
                }
            }
            _ => return Err(no_elements(object)),
        }
        Ok(())
    }
}

fn no_elements(object: &Value) -> String {
    format!("only a list or a map has elements, not {}", object.kind())
}

fn index(list: &[Value], key: &Value) -> Result<usize, String> {
    let &Value::Number(number) = key else {
        return Err(format!("an index must be a number, not {}", key.kind()));
    };
    if number.fract() != 0.0 {
        return Err(format!("an index must be a whole number, not {number}"));
    }
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it saturates")]
    let index = number as usize;
    if number < 0.0 || index >= list.len() {
        return Err(format!("index {number} is out of range for a list of length {}", list.len()));
    }
    Ok(index)
}
