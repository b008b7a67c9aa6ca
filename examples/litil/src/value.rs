use std::rc::Rc;
use std::{fmt, iter};

use crate::ExprId;

/// What an expression evaluates to. It borrows names from the tree.
#[derive(Clone, Debug)]
pub enum Value<'ast> {
    Int(i64),
    Bool(bool),
    Function(Closure<'ast>),
}

/// A lambda, with the scope that it was made in and the arguments that it has so far.
#[derive(Clone)]
pub struct Closure<'ast> {
    /// Those that still wait for an argument.
    pub(crate) parameters: &'ast [&'ast str],
    pub(crate) body: ExprId,
    pub(crate) scope: Scope<'ast>,
}

/// The names that an expression sees, innermost first.
#[derive(Clone, Default)]
pub(crate) struct Scope<'ast>(Option<Rc<Binding<'ast>>>);

struct Binding<'ast> {
    name: &'ast str,
    value: Value<'ast>,
    outer: Scope<'ast>,
}

impl Value<'_> {
    /// What errors call its type.
    pub(crate) const fn type_name(&self) -> &'static str {
        match self {
            Self::Int(_) => "an integer",
            Self::Bool(_) => "a boolean",
            Self::Function(_) => "a function",
        }
    }
}

impl<'ast> Scope<'ast> {
    pub fn with(self, name: &'ast str, value: Value<'ast>) -> Self {
        Self(Some(Rc::new(Binding { name, value, outer: self })))
    }

    pub fn get(&self, name: &str) -> Option<&Value<'ast>> {
        iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref())
            .find(|binding| binding.name == name)
            .map(|binding| &binding.value)
    }
}

// A program can chain closures as deep as it likes, and the default would recurse once for each.
impl Drop for Scope<'_> {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        let mut next = self.0.take();
        while let Some(binding) = next.or_else(|| pending.pop()) {
            next = Rc::into_inner(binding).and_then(|mut binding| {
                if let Value::Function(closure) = &mut binding.value {
                    pending.extend(closure.scope.0.take());
                }
                binding.outer.0.take()
            });
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => value.fmt(f),
            Self::Bool(value) => value.fmt(f),
            Self::Function(_) => f.write_str("<function>"),
        }
    }
}

impl fmt::Debug for Closure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Closure").field("parameters", &self.parameters).finish_non_exhaustive()
    }
}
