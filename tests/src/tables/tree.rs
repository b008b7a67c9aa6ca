//! What the grammar of a table builds.

use std::fmt;

use pratt_runtime::Span;

/// An application of a rule. Parentheses are a rule like any other.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    /// An index into the table's rules, or `None` for recovery's placeholder.
    pub rule: Option<usize>,
    pub operands: Vec<Tree>,
    pub span: Span,
}

impl Tree {
    #[must_use]
    pub fn new(rule: usize, operands: Vec<Self>, span: Span) -> Self {
        Self { rule: Some(rule), operands, span }
    }

    #[must_use]
    pub fn missing(span: Span) -> Self {
        Self { rule: None, operands: Vec::new(), span }
    }
}

impl From<Box<Self>> for Tree {
    fn from(tree: Box<Self>) -> Self {
        *tree
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rule {
            Some(rule) => write!(f, "(#{rule} {:?}", self.span.range())?,
            None => write!(f, "(missing {:?}", self.span.range())?,
        }
        self.operands.iter().try_for_each(|operand| write!(f, " {operand:?}"))?;
        f.write_str(")")
    }
}
