use std::ops::Index;

use example_cli::tree::{Item, Tree};
use pratt_runtime::Span;

/// Expressions in one arena, so that a tree of any depth drops without recursion.
#[derive(Debug, Default)]
pub struct Ast<'src> {
    nodes: Vec<(Expr<'src>, Span)>,
}

/// Names an expression of an [`Ast`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExprId(usize);

/// One node of the tree.
#[derive(Debug)]
pub enum Expr<'src> {
    /// Digits as written, which may be out of range.
    Number(&'src str),
    Bool(bool),
    Name(&'src str),
    Unary(UnaryOp, ExprId),
    Binary(ExprId, BinaryOp, ExprId),
    Apply {
        function: ExprId,
        arguments: Vec<ExprId>,
    },
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Lambda {
        parameters: Vec<&'src str>,
        body: ExprId,
    },
    /// Stands where a syntax error left no expression.
    Missing,
}

/// A prefix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
}

/// An infix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl UnaryOp {
    /// How it is written.
    #[must_use]
    pub const fn spelling(self) -> &'static str {
        match self {
            Self::Negate => "-",
            Self::Not => "not",
        }
    }
}

impl BinaryOp {
    /// How it is written.
    #[must_use]
    pub const fn spelling(self) -> &'static str {
        match self {
            Self::Or => "or",
            Self::And => "and",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
            Self::Equal => "=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
        }
    }
}

impl<'src> Ast<'src> {
    pub(crate) fn add(&mut self, expr: Expr<'src>, span: Span) -> ExprId {
        self.nodes.push((expr, span));
        ExprId(self.nodes.len() - 1)
    }

    pub(crate) const fn len(&self) -> usize {
        self.nodes.len()
    }
}

impl<'src> Index<ExprId> for Ast<'src> {
    type Output = Expr<'src>;

    fn index(&self, id: ExprId) -> &Expr<'src> {
        &self.nodes[id.0].0
    }
}

impl Tree for Ast<'_> {
    type Node = ExprId;

    fn item(&self, id: ExprId) -> Item<'_, ExprId> {
        match self[id] {
            Expr::Number(text) | Expr::Name(text) => Item::leaf(text),
            Expr::Bool(value) => Item::leaf(value.to_string()),
            Expr::Unary(op, a) => Item::nodes(op.spelling(), [a]),
            Expr::Binary(a, op, b) => Item::nodes(op.spelling(), [a, b]),
            Expr::Apply { function, ref arguments } => {
                Item::nodes("app", [function].into_iter().chain(arguments.iter().copied()))
            }
            Expr::If { condition, then, otherwise } => {
                Item::nodes("if", [condition, then, otherwise])
            }
            Expr::Lambda { ref parameters, body } => {
                let parameters = Item::headless(parameters.iter().copied().map(Item::leaf));
                Item::list("lambda", [parameters, Item::Node(body)])
            }
            Expr::Missing => Item::leaf("ERROR"),
        }
    }

    fn span(&self, id: ExprId) -> Span {
        self.nodes[id.0].1
    }
}
