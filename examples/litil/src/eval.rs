//! Evaluates with stacks on the heap, so that neither a deep tree nor deep recursion overflows.

use example_cli::Diagnostic;
use example_cli::tree::Tree;

use crate::value::Scope;
use crate::{Ast, BinaryOp, Closure, Expr, ExprId, UnaryOp, Value};

/// How many steps may wait for calls to return, beyond what the tree's own depth needs.
const PENDING_LIMIT: usize = 1_000_000;

type Result<T> = std::result::Result<T, Diagnostic>;

/// The value of the expression `root`.
///
/// # Errors
/// The first run-time error, at its place in the source.
pub fn evaluate<'ast>(ast: &'ast Ast<'ast>, root: ExprId) -> Result<Value<'ast>> {
    let steps = vec![Step::Evaluate(root)];
    let mut machine = Machine { ast, steps, values: Vec::new(), scope: Scope::default() };
    while let Some(step) = machine.steps.pop() {
        machine.step(step)?;
    }
    Ok(machine.pop())
}

/// Work that is still to do. It takes its operands from the top of the stack of values.
enum Step<'ast> {
    Evaluate(ExprId),
    Unary {
        at: ExprId,
        op: UnaryOp,
        operand: ExprId,
    },
    Binary {
        at: ExprId,
        left: ExprId,
        op: BinaryOp,
        right: ExprId,
    },
    /// Evaluates `right`, unless `left` gave `decisive`.
    ShortCircuit {
        left: ExprId,
        decisive: bool,
        right: ExprId,
    },
    ExpectBool(ExprId),
    Branch {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Puts a function and its `count` arguments in the order that they are used.
    Gather {
        count: usize,
    },
    Apply {
        function: ExprId,
        argument: ExprId,
    },
    /// Goes back to the caller's scope. A tail call has one too, so endless recursion ends.
    Return(Scope<'ast>),
}

struct Machine<'ast> {
    ast: &'ast Ast<'ast>,
    /// The last is done first.
    steps: Vec<Step<'ast>>,
    values: Vec<Value<'ast>>,
    scope: Scope<'ast>,
}

impl<'ast> Machine<'ast> {
    fn step(&mut self, step: Step<'ast>) -> Result<()> {
        match step {
            Step::Evaluate(id) => self.start(id)?,
            Step::Unary { at, op, operand } => {
                let value = self.unary(at, op, operand)?;
                self.values.push(value);
            }
            Step::Binary { at, left, op, right } => {
                let value = self.binary(at, left, op, right)?;
                self.values.push(value);
            }
            Step::ShortCircuit { left, decisive, right } => {
                if self.pop_bool(left)? == decisive {
                    self.values.push(Value::Bool(decisive));
                } else {
                    self.plan([Step::Evaluate(right), Step::ExpectBool(right)]);
                }
            }
            Step::ExpectBool(id) => {
                let value = self.pop_bool(id)?;
                self.values.push(Value::Bool(value));
            }
            Step::Branch { condition, then, otherwise } => {
                let branch = if self.pop_bool(condition)? { then } else { otherwise };
                self.plan([Step::Evaluate(branch)]);
            }
            Step::Gather { count } => {
                let function = self.values.len() - count - 1;
                self.values[function..].reverse();
            }
            Step::Apply { function, argument } => self.apply(function, argument)?,
            Step::Return(scope) => self.scope = scope,
        }
        Ok(())
    }

    /// Pushes the value of `at`, or plans the steps that will.
    fn start(&mut self, at: ExprId) -> Result<()> {
        match self.ast[at] {
            Expr::Number(digits) => {
                let too_large = |_| self.error(at, "this number does not fit in 64 bits");
                self.values.push(Value::Int(digits.parse().map_err(too_large)?));
            }
            Expr::Bool(value) => self.values.push(Value::Bool(value)),
            Expr::Name(name) => {
                let unbound = || self.error(at, format!("`{name}` is not defined"));
                self.values.push(self.scope.get(name).ok_or_else(unbound)?.clone());
            }
            Expr::Unary(op, operand) => {
                self.plan([Step::Evaluate(operand), Step::Unary { at, op, operand }]);
            }
            Expr::Binary(left, op @ (BinaryOp::Or | BinaryOp::And), right) => {
                let decisive = op == BinaryOp::Or;
                self.plan([Step::Evaluate(left), Step::ShortCircuit { left, decisive, right }]);
            }
            Expr::Binary(left, op, right) => {
                let finish = Step::Binary { at, left, op, right };
                self.plan([Step::Evaluate(left), Step::Evaluate(right), finish]);
            }
            Expr::Apply { function, ref arguments } => {
                let operands = [function].into_iter().chain(arguments.iter().copied());
                let gather = Step::Gather { count: arguments.len() };
                let calls = arguments.iter().map(|&argument| Step::Apply { function, argument });
                self.plan(operands.map(Step::Evaluate).chain([gather]).chain(calls));
            }
            Expr::If { condition, then, otherwise } => {
                self.plan([Step::Evaluate(condition), Step::Branch { condition, then, otherwise }]);
            }
            Expr::Lambda { ref parameters, body } => {
                let scope = self.scope.clone();
                self.values.push(Value::Function(Closure { parameters, body, scope }));
            }
            Expr::Missing => return Err(self.error(at, "an expression is missing")),
        }
        Ok(())
    }

    fn unary(&mut self, at: ExprId, op: UnaryOp, operand: ExprId) -> Result<Value<'ast>> {
        match op {
            UnaryOp::Negate => {
                let value = self.pop();
                self.checked(at, self.int(&value, operand)?.checked_neg())
            }
            UnaryOp::Not => Ok(Value::Bool(!self.pop_bool(operand)?)),
        }
    }

    fn binary(
        &mut self,
        at: ExprId,
        left: ExprId,
        op: BinaryOp,
        right: ExprId,
    ) -> Result<Value<'ast>> {
        let (b, a) = (self.pop(), self.pop());
        if op == BinaryOp::Equal {
            match a {
                Value::Int(_) => {}
                Value::Bool(a) => return Ok(Value::Bool(a == self.bool(&b, right)?)),
                Value::Function(_) => return Err(self.error(left, "functions cannot be compared")),
            }
        }
        let (a, b) = (self.int(&a, left)?, self.int(&b, right)?);
        match op {
            BinaryOp::Less => Ok(Value::Bool(a < b)),
            BinaryOp::LessEqual => Ok(Value::Bool(a <= b)),
            BinaryOp::Greater => Ok(Value::Bool(a > b)),
            BinaryOp::GreaterEqual => Ok(Value::Bool(a >= b)),
            BinaryOp::Equal => Ok(Value::Bool(a == b)),
            BinaryOp::Add => self.checked(at, a.checked_add(b)),
            BinaryOp::Subtract => self.checked(at, a.checked_sub(b)),
            BinaryOp::Multiply => self.checked(at, a.checked_mul(b)),
            BinaryOp::Divide | BinaryOp::Remainder if b == 0 => {
                Err(self.error(right, "division by zero"))
            }
            BinaryOp::Divide => self.checked(at, a.checked_div(b)),
            // The remainder of the smallest integer by -1 is 0, though the quotient overflows.
            BinaryOp::Remainder => Ok(Value::Int(a.wrapping_rem(b))),
            BinaryOp::Or | BinaryOp::And => unreachable!("these are planned as short circuits"),
        }
    }

    /// Gives a function one argument, and calls it if that was its last.
    fn apply(&mut self, function: ExprId, argument: ExprId) -> Result<()> {
        let Closure { parameters, body, scope } = match self.pop() {
            Value::Function(closure) => closure,
            other => {
                let message = format!("{} cannot take an argument", other.type_name());
                let error = self.error(argument, message);
                return Err(error.with_label(self.ast.span(function), "the call starts here"));
            }
        };
        let Some((name, parameters)) = parameters.split_first() else {
            return Err(self.error(function, "this function has no parameter"));
        };
        let scope = scope.with(name, self.pop());
        if !parameters.is_empty() {
            self.values.push(Value::Function(Closure { parameters, body, scope }));
        } else if self.steps.len() > PENDING_LIMIT + 2 * self.ast.len() {
            let message = format!("recursion is deeper than the limit of {PENDING_LIMIT} steps");
            return Err(self.error(function, message));
        } else {
            let caller = std::mem::replace(&mut self.scope, scope);
            self.plan([Step::Evaluate(body), Step::Return(caller)]);
        }
        Ok(())
    }

    /// Does `steps` next, in their order.
    fn plan(&mut self, steps: impl IntoIterator<Item = Step<'ast>, IntoIter: DoubleEndedIterator>) {
        self.steps.extend(steps.into_iter().rev());
    }

    fn pop(&mut self) -> Value<'ast> {
        self.values.pop().expect("a step's operands are evaluated before it")
    }

    fn pop_bool(&mut self, at: ExprId) -> Result<bool> {
        let value = self.pop();
        self.bool(&value, at)
    }

    fn bool(&self, value: &Value, at: ExprId) -> Result<bool> {
        match value {
            Value::Bool(value) => Ok(*value),
            _ => Err(self.error(at, format!("expected a boolean, found {}", value.type_name()))),
        }
    }

    fn int(&self, value: &Value, at: ExprId) -> Result<i64> {
        match value {
            Value::Int(value) => Ok(*value),
            _ => Err(self.error(at, format!("expected an integer, found {}", value.type_name()))),
        }
    }

    fn checked(&self, at: ExprId, result: Option<i64>) -> Result<Value<'ast>> {
        result.map(Value::Int).ok_or_else(|| self.error(at, "the result does not fit in 64 bits"))
    }

    fn error(&self, at: ExprId, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, self.ast.span(at))
    }
}
