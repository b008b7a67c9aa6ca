//! Functions, statements and expressions.

use syn::Ident;

use super::vocabulary::{FunctionId, Op, Shape, Type, Var};
use crate::graph::{Bracket, GrammarId, Power, Symbol, TerminalId, Tokens, When};
use crate::guide::{Guide, Place};

pub struct Function {
    pub id: FunctionId,
    /// Those after the cursor. A pass finds them: they are the body's free variables.
    pub parameters: Vec<Var>,
    pub body: Expr,
    /// Whether a pass has found that an optimised build should inline it everywhere.
    pub is_inlined: bool,
}

impl Function {
    pub fn new(id: FunctionId, body: Expr) -> Self {
        Self { id, parameters: Vec::new(), body, is_inlined: false }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub enum Expr {
    Var(Var),
    /// A name that the user's rule binds.
    Name(Ident),
    Constant(Constant),
    Apply(Op, Vec<Expr>),
    /// Whether an `Option<&Token>` matches the terminal's pattern.
    Matches(Box<Expr>, TerminalId),
    /// The power of the token whose kind is in `Var::Kind`.
    LookUp(PowerTable),
    /// A parameter without an argument gets the caller's variable of that role.
    Call(FunctionId, Vec<Argument>),
    Code(Box<Run>),
    Block(Vec<Statement>, Box<Expr>),
    /// The first case whose test holds, else the default. Without one, some test does hold.
    Switch(Vec<Case>, Option<Box<Expr>>),
    Match(Box<Expr>, Vec<Branch>),
    Closure(Box<Closure>),
    /// A tuple of the variables that the `Pattern::Carried` which receives it has a use for.
    Carried(Vec<Var>),
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Constant {
    Bool(bool),
    Number(u128),
    Text(String),
    Symbol(Symbol),
    Symbols(Vec<Symbol>),
    Kind(TerminalId),
    /// Whether the derive does not know the terminal's variant.
    IsUnknown(TerminalId),
    Holds(When),
    /// Whether the terminal is spelt as this side of a pair of brackets.
    IsSpelt(TerminalId, Bracket),
    FitsRegisters(GrammarId),
    /// The runtime's probe for whether the first has the output of the second.
    Outputs([GrammarId; 2]),
    OutermostScope,
    Guide(Box<Guide>),
    Place(Box<Place>),
    /// The ways on from a repair that are not leads.
    Retry,
    AsUsual,
    /// Where an owned mark can wait.
    EmptyCell,
    /// An empty collection of the user's type, or else a `Vec`.
    Empty(Option<Tokens>),
    /// One of the lexer's modes.
    Variant(Tokens),
    /// A closure that gives a tuple of these paths, which were taken out of an action.
    Variants(Vec<Tokens>),
    /// Whether the user's crate is built without debug assertions.
    IsOptimised,
    /// The size of one of each value that the parser's frames hold.
    ValueBytes,
}

#[derive(Clone, PartialEq, Eq)]
pub struct PowerTable {
    pub entries: Vec<(TerminalId, Power)>,
    pub other: Power,
    pub fits_bytes: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Argument {
    pub parameter: Var,
    pub value: Expr,
}

/// A piece of the user's code, and what it runs with.
#[derive(Clone, PartialEq, Eq)]
pub struct Run {
    pub code: Tokens,
    pub ty: Option<Type>,
    pub access: Access,
    /// Whether it may leave early, with an error for `Var::Slot`.
    pub may_exit: bool,
    pub reads: Vec<Var>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Access {
    SharedState,
    MutableState,
    /// The cursor, by this name.
    Cursor(Ident),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Statement {
    Let(Pattern, Expr),
    /// A `Let` that a pass removes if nothing reads its variable.
    Offer(Pattern, Expr),
    /// A `Let` whose pattern is known to match, though the compiler cannot tell.
    Unwrap(Pattern, Expr),
    Assign(Expr, Expr),
    Do(Expr),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Pattern {
    Var(Var),
    Mutable(Var),
    Ignore,
    User(Tokens),
    Tuple(Vec<Pattern>),
    Shape(Shape, Vec<Pattern>),
    Carried(Vec<Var>),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Case {
    pub test: Expr,
    pub body: Expr,
    /// Whether the test looks only at a token that no other case takes, so that it can move.
    pub is_exclusive: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Branch {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Closure {
    /// Those after the cursor.
    pub parameters: Vec<Var>,
    pub captures_by_value: bool,
    pub body: Expr,
}

impl Expr {
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Apply(Op::Tuple, values) if values.is_empty())
    }

    /// The expressions directly inside it.
    pub fn children(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Apply(_, values) => values.iter_mut().collect::<Vec<_>>(),
            Self::Matches(token, _) => vec![token],
            Self::Call(_, arguments) => {
                arguments.iter_mut().map(|it| &mut it.value).collect::<Vec<_>>()
            }
            Self::Block(statements, value) => {
                let mut all = Vec::new();
                for statement in statements {
                    all.append(&mut statement.children());
                }
                all.push(value);
                all
            }
            Self::Switch(cases, default) => {
                let mut all = Vec::new();
                for Case { test, body, .. } in cases {
                    all.extend([test, body]);
                }
                all.extend(default.as_deref_mut());
                all
            }
            Self::Match(value, branches) => {
                let mut all = vec![&mut **value];
                for Branch { guard, body, .. } in branches {
                    all.extend(guard.as_mut());
                    all.push(body);
                }
                all
            }
            Self::Closure(closure) => vec![&mut closure.body],
            _ => Vec::new(),
        }
    }
}

impl Statement {
    pub fn children(&mut self) -> Vec<&mut Expr> {
        match self {
            Self::Let(_, it) | Self::Offer(_, it) | Self::Unwrap(_, it) | Self::Do(it) => vec![it],
            Self::Assign(place, value) => vec![place, value],
        }
    }
}

impl Pattern {
    pub fn variables(&self) -> Vec<&Var> {
        match self {
            Self::Var(it) | Self::Mutable(it) => vec![it],
            Self::Tuple(all) | Self::Shape(_, all) => {
                all.iter().flat_map(Self::variables).collect::<Vec<_>>()
            }
            Self::Carried(all) => all.iter().collect::<Vec<_>>(),
            Self::Ignore | Self::User(_) => Vec::new(),
        }
    }
}
