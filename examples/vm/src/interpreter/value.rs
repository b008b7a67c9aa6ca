//! Run-time values.

use std::fmt;
use std::rc::Rc;

use ordered_float::NotNan;

use super::heap::{ClosureId, ListId, MapId};
use crate::bytecode::Constant;

/// Its `==` is the language's: objects are equal by identity, and NaN is not equal to itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    Number(f64),
    String(Rc<String>),
    List(ListId),
    Map(MapId),
    Function(ClosureId),
}

impl Value {
    pub fn is_truthy(&self) -> bool {
        !matches!(self, Self::Null | Self::Bool(false) | Self::Number(0.0))
    }

    /// The type, as errors name it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::List(_) => "a list",
            Self::Map(_) => "a map",
            Self::Function(_) => "a function",
        }
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Null => Self::Null,
            Constant::Bool(truth) => Self::Bool(*truth),
            Constant::Number(number) => Self::Number(number.0),
            Constant::String(text) => Self::String(Rc::clone(text)),
        }
    }
}

/// A key of a map. It displays as `print` shows it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Number(NotNan<f64>),
    String(Rc<String>),
}

impl TryFrom<Value> for Key {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        match value {
            Value::Number(number) => {
                NotNan::new(number).map(Self::Number).map_err(|_| "a key cannot be NaN".into())
            }
            Value::String(text) => Ok(Self::String(text)),
            _ => Err(format!("a key must be a string or a number, not {}", value.kind())),
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::String(text) => text.fmt(f),
        }
    }
}
