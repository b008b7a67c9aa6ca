//! Short ways to write a program.

use syn::Ident;

use super::program::{Argument, Branch, Case, Closure, Constant, Expr, Pattern, Statement};
use super::vocabulary::{FunctionId, Input, Method, Op, Pure, Recovery, Runtime, Shape, Var};
use crate::graph::Tokens;

macro_rules! conversions {
    ($($from:ty => $to:ty: $convert:expr,)*) => {
        $(impl From<$from> for $to {
            fn from(value: $from) -> Self {
                $convert(value)
            }
        })*
    };
}

conversions! {
    Var => Expr: Expr::Var,
    Constant => Expr: Expr::Constant,
    bool => Expr: |it| Constant::Bool(it).into(),
    u128 => Expr: |it| Constant::Number(it).into(),
    u32 => Expr: |it| u128::from(it).into(),
    usize => Expr: |it| (it as u128).into(),
    &Ident => Expr: |it: &Ident| Expr::Name(it.clone()),
    Var => Pattern: Pattern::Var,
    Tokens => Pattern: Pattern::User,
    Shape => Op: Op::Shape,
    Input => Op: Op::Input,
    Runtime => Op: Op::Runtime,
    Pure => Op: Op::Pure,
    Method => Op: Op::Method,
    Recovery => Op: Op::Recovery,
}

/// An operation on values of any type that converts to an expression.
macro_rules! apply {
    ($op:expr $(, $value:expr)* $(,)?) => {
        $crate::ir::Expr::Apply($op.into(), vec![$($value.into()),*])
    };
}
pub(crate) use apply;

pub const UNIT: Expr = Expr::Apply(Op::Tuple, Vec::new());

pub const NONE: Expr = Expr::Apply(Op::Shape(Shape::None), Vec::new());

pub fn some(value: impl Into<Expr>) -> Expr {
    apply!(Shape::Some, value)
}

pub fn ok(value: impl Into<Expr>) -> Expr {
    apply!(Shape::Ok, value)
}

pub fn failed() -> Expr {
    apply!(Shape::Err, apply!(Shape::Failed))
}

pub fn tried(result: Expr) -> Expr {
    apply!(Op::Try, result)
}

pub fn not(test: impl Into<Expr>) -> Expr {
    apply!(Op::Not, test)
}

pub fn any(tests: impl IntoIterator<Item = Expr>) -> Expr {
    chain(Op::Any, tests.into_iter().collect::<Vec<_>>())
}

pub fn all(tests: impl IntoIterator<Item = Expr>) -> Expr {
    chain(Op::All, tests.into_iter().collect::<Vec<_>>())
}

fn chain(op: Op, mut tests: Vec<Expr>) -> Expr {
    match tests.len() {
        0 => (op == Op::All).into(),
        1 => tests.remove(0),
        _ => Expr::Apply(op, tests),
    }
}

pub fn call(function: FunctionId, arguments: impl IntoIterator<Item = (Var, Expr)>) -> Expr {
    let argument = |(parameter, value)| Argument { parameter, value };
    Expr::Call(function, arguments.into_iter().map(argument).collect::<Vec<_>>())
}

pub fn block(statements: impl IntoIterator<Item = Statement>, value: impl Into<Expr>) -> Expr {
    block_of(statements.into_iter().collect::<Vec<_>>(), value.into())
}

fn block_of(statements: Vec<Statement>, value: Expr) -> Expr {
    if statements.is_empty() { value } else { Expr::Block(statements, value.into()) }
}

/// Evaluates `value`, then runs `statement` if there is one, and gives the value.
pub fn then(value: Expr, statement: Option<Statement>) -> Expr {
    match statement {
        Some(statement) => block([bind(Var::It, value), statement], Var::It),
        None => value,
    }
}

pub fn bind(pattern: impl Into<Pattern>, value: impl Into<Expr>) -> Statement {
    Statement::Let(pattern.into(), value.into())
}

pub fn offer(pattern: impl Into<Pattern>, value: impl Into<Expr>) -> Statement {
    Statement::Offer(pattern.into(), value.into())
}

pub fn assign(variable: Var, value: impl Into<Expr>) -> Statement {
    Statement::Assign(variable.into(), value.into())
}

pub fn case(test: impl Into<Expr>, body: impl Into<Expr>) -> Case {
    Case { test: test.into(), body: body.into(), is_exclusive: false }
}

pub fn switch(cases: impl IntoIterator<Item = Case>, default: impl Into<Expr>) -> Expr {
    Expr::Switch(cases.into_iter().collect::<Vec<_>>(), Some(default.into().into()))
}

pub fn when(test: Expr, body: Expr) -> Statement {
    Statement::Do(switch([case(test, body)], UNIT))
}

pub fn shape(shape: Shape, inner: impl Into<Pattern>) -> Pattern {
    Pattern::Shape(shape, vec![inner.into()])
}

pub fn branch(pattern: impl Into<Pattern>, body: impl Into<Expr>) -> Branch {
    Branch { pattern: pattern.into(), guard: None, body: body.into() }
}

/// `body` with what `value` holds as `Var::It`, if it has this shape.
pub fn if_shape(
    value: impl Into<Expr>,
    wanted: Shape,
    body: impl Into<Expr>,
    default: Expr,
) -> Expr {
    let branches = vec![branch(shape(wanted, Var::It), body), branch(Pattern::Ignore, default)];
    Expr::Match(value.into().into(), branches)
}

pub fn closure(parameters: Vec<Var>, body: Expr) -> Expr {
    Expr::Closure(Closure { parameters, captures_by_value: false, body }.into())
}

/// A closure that captures by value, so that a rare call of it out of line does not force its
/// variables into memory.
pub fn detached(body: Expr) -> Expr {
    let closure = Closure { parameters: Vec::new(), captures_by_value: true, body };
    block([offer(Var::Slot, apply!(Op::Reborrow, Var::Slot))], Expr::Closure(closure.into()))
}

/// Runs `body` in a stack frame of its own. A failure leaves only that.
pub fn own_frame(body: Expr) -> Expr {
    apply!(Runtime::Rule, closure(Vec::new(), body))
}
