//! Removes the functions and offered variables that nothing uses, and gives each function the
//! parameters that it needs. This is why a grammar pays only for its own features.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::{Branch, Expr, Function, FunctionId, Pattern, Statement, Var};

type Live = BTreeSet<Var>;

#[derive(Default)]
struct Pruner {
    /// The parameters of each function that is known to be called.
    needs: BTreeMap<FunctionId, Live>,
    callers: BTreeMap<FunctionId, BTreeSet<FunctionId>>,
    /// The functions that the body at hand calls.
    called: Vec<FunctionId>,
    /// What the last `Pattern::Carried` had a use for.
    carried: Vec<Var>,
    /// Whether `needs` is complete, so that whatever seems dead is.
    is_settled: bool,
}

pub fn prune(functions: &mut Vec<Function>) {
    let index: BTreeMap<_, _> = functions.iter().map(|it| it.id).zip(0..).collect();
    let mut waiting: BTreeSet<_> =
        index.keys().copied().filter(|id| id.job.signature().is_some()).collect();
    let mut pruner = Pruner::default();
    while let Some(id) = waiting.pop_last() {
        let live = pruner.free(&mut functions[index[&id]].body);
        let old = pruner.needs.insert(id, live).unwrap_or_default();
        for callee in pruner.called.drain(..) {
            pruner.callers.entry(callee).or_default().insert(id);
            waiting.extend((!pruner.needs.contains_key(&callee)).then_some(callee));
        }
        if old != pruner.needs[&id] {
            waiting.extend(pruner.callers.get(&id).into_iter().flatten().copied());
        }
    }
    pruner.is_settled = true;
    functions.retain(|function| pruner.needs.contains_key(&function.id));
    for function in functions {
        let live = pruner.free(&mut function.body);
        function.parameters =
            function.id.job.signature().map_or_else(|| live.into_iter().collect(), <[_]>::to_vec);
    }
}

impl Pruner {
    fn free(&mut self, expr: &mut Expr) -> Live {
        let mut live = Live::new();
        self.visit(expr, &mut live);
        live
    }

    /// Adds the variables that `expr` reads.
    fn visit(&mut self, expr: &mut Expr, live: &mut Live) {
        match expr {
            Expr::Var(variable) => drop(live.insert(variable.clone())),
            Expr::LookUp(_) => drop(live.insert(Var::Kind)),
            Expr::Code(run) => {
                live.extend(run.reads.iter().cloned().chain(run.may_exit.then_some(Var::Slot)));
            }
            Expr::Carried(variables) => {
                live.extend(self.carried.iter().cloned());
                if self.is_settled {
                    variables.clone_from(&self.carried);
                }
            }
            Expr::Call(id, arguments) => {
                self.called.push(*id);
                let mut needs = self.needs.get(id).cloned().unwrap_or_default();
                arguments.retain_mut(|argument| {
                    let is_needed = needs.remove(&argument.parameter);
                    if is_needed {
                        self.visit(&mut argument.value, live);
                    }
                    is_needed || !self.is_settled
                });
                live.extend(needs);
            }
            Expr::Block(statements, value) => {
                let mut inner = self.free(value);
                statements.reverse();
                statements.retain_mut(|it| self.statement(it, &mut inner) || !self.is_settled);
                statements.reverse();
                live.extend(inner);
            }
            Expr::Match(value, branches) => {
                for Branch { pattern, guard, body } in branches {
                    let mut inner = self.free(body);
                    if let Some(guard) = guard {
                        self.visit(guard, &mut inner);
                    }
                    self.pattern(pattern, &mut inner);
                    live.extend(inner);
                }
                self.visit(value, live);
            }
            Expr::Closure(closure) => {
                let inner = self.free(&mut closure.body);
                live.extend(inner.into_iter().filter(|it| !closure.parameters.contains(it)));
            }
            _ => expr.children().into_iter().for_each(|child| self.visit(child, live)),
        }
    }

    /// Turns what is live after the statement into what is live before it, and says if it is needed.
    fn statement(&mut self, statement: &mut Statement, live: &mut Live) -> bool {
        match statement {
            Statement::Offer(it, _) if !it.variables().iter().any(|it| live.contains(it)) => {
                return false;
            }
            Statement::Let(it, _) | Statement::Offer(it, _) | Statement::Unwrap(it, _) => {
                self.pattern(it, live);
            }
            Statement::Assign(..) | Statement::Do(_) => {}
        }
        for child in statement.children() {
            self.visit(child, live);
        }
        true
    }

    fn pattern(&mut self, pattern: &mut Pattern, live: &mut Live) {
        match pattern {
            Pattern::Var(variable) | Pattern::Mutable(variable) => drop(live.remove(variable)),
            Pattern::Tuple(all) | Pattern::Shape(_, all) => {
                for inner in all {
                    self.pattern(inner, live);
                }
            }
            Pattern::Carried(variables) => {
                self.carried =
                    variables.iter().filter(|it| live.remove(it)).cloned().collect::<Vec<_>>();
                if self.is_settled {
                    variables.clone_from(&self.carried);
                }
            }
            Pattern::Ignore | Pattern::User(_) => {}
        }
    }
}
