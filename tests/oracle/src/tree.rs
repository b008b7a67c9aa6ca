//! What a grammar builds.

use std::fmt;
use std::ops::Range;

/// An application of a rule. Parentheses and a helper's rules are rules like any other.
#[derive(Clone)]
pub struct Tree {
    /// An index into the grammar's rules, or `None` for what recovery builds.
    pub rule: Option<usize>,
    pub span: Range<usize>,
    /// One for each name that the rule binds.
    pub values: Vec<Value>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    Token(char),
    Tree(Tree),
    /// An `Option`, a `Vec` or a tuple.
    List(Vec<Value>),
}

impl Tree {
    #[must_use]
    pub fn new(rule: usize, span: Range<usize>, values: Vec<Value>) -> Self {
        Self { rule: Some(rule), span, values }
    }

    #[must_use]
    pub fn missing(span: Range<usize>) -> Self {
        Self { rule: None, span, values: Vec::new() }
    }

    /// What `attach` makes of two operands.
    #[must_use]
    pub fn attached(a: impl Into<Self>, b: impl Into<Self>) -> Self {
        let (a, b) = (a.into(), b.into());
        let span = a.span.start.min(b.span.start)..a.span.end.max(b.span.end);
        Self { rule: None, span, values: vec![a.into(), b.into()] }
    }

    /// What its operands and helpers built, from left to right.
    #[must_use]
    pub fn children(&self) -> Vec<&Self> {
        self.values.iter().flat_map(Value::trees).collect()
    }
}

/// A helper's rule can match nothing. Where its empty span lies is no part of the tree.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        let spans_agree = self.span == other.span || self.span.is_empty() && other.span.is_empty();
        self.rule == other.rule && spans_agree && self.values == other.values
    }
}

impl Eq for Tree {}

impl Value {
    fn trees(&self) -> Vec<&Tree> {
        match self {
            Self::Token(_) => Vec::new(),
            Self::Tree(tree) => vec![tree],
            Self::List(values) => values.iter().flat_map(Self::trees).collect(),
        }
    }
}

impl From<Box<Self>> for Tree {
    fn from(tree: Box<Self>) -> Self {
        *tree
    }
}

impl From<char> for Value {
    fn from(token: char) -> Self {
        Self::Token(token)
    }
}

impl From<Tree> for Value {
    fn from(tree: Tree) -> Self {
        Self::Tree(tree)
    }
}

impl From<Box<Tree>> for Value {
    fn from(tree: Box<Tree>) -> Self {
        Self::Tree(*tree)
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        Self::List(match value {
            Some(value) => vec![value.into()],
            None => Vec::new(),
        })
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        // A loop compiles faster than an iterator chain, and each grammar has its own `T`s.
        let mut values = Vec::new();
        for item in items {
            values.push(item.into());
        }
        Self::List(values)
    }
}

/// The most names in one pass of a group.
pub const WIDEST_TUPLE: usize = 4;

macro_rules! from_tuple {
    ($($name:ident: $ty:ident),*) => {
        impl<$($ty: Into<Value>),*> From<($($ty,)*)> for Value {
            fn from(($($name,)*): ($($ty,)*)) -> Self {
                Self::List(vec![$($name.into()),*])
            }
        }
    };
}

from_tuple!();
from_tuple!(a: A, b: B);
from_tuple!(a: A, b: B, c: C);
from_tuple!(a: A, b: B, c: C, d: D);

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rule {
            Some(rule) => write!(f, "(#{rule} {:?}", self.span)?,
            None => write!(f, "(missing {:?}", self.span)?,
        }
        self.values.iter().try_for_each(|value| write!(f, " {value:?}"))?;
        f.write_str(")")
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => token.fmt(f),
            Self::Tree(tree) => tree.fmt(f),
            Self::List(values) => values.fmt(f),
        }
    }
}
