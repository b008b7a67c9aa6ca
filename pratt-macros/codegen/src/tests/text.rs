//! A program as compact text, for snapshots.

use crate::graph::{Graph, Symbol, TerminalId};
use crate::guide::GuideNode;
use crate::ir::{Constant, Expr, Function, FunctionId, Op, Pattern, Statement, Var};

pub fn program(graph: &Graph, functions: &[Function]) -> String {
    let text = Text(graph);
    let function = |it: &Function| {
        let (name, parameters) = (text.function(it.id), list(&it.parameters, variable));
        format!("fn {name}({parameters}){}\n", indent(&text.expr(&it.body)))
    };
    functions.iter().map(function).collect()
}

fn indent(lines: &str) -> String {
    format!("\n{lines}").replace('\n', "\n  ")
}

fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}

/// A line for `head`, with `body` after it or below it.
fn clause(head: &str, body: &str) -> String {
    if body.contains('\n') { format!("{head}{}", indent(body)) } else { format!("{head} {body}") }
}

fn variable(variable: &Var) -> String {
    match variable {
        Var::SpanOf(name) => format!("%spanof({name})"),
        _ => format!("%{variable:?}").to_lowercase(),
    }
}

fn pattern(it: &Pattern) -> String {
    match it {
        Pattern::Var(it) | Pattern::Mutable(it) => variable(it),
        Pattern::Ignore => "_".to_owned(),
        Pattern::User(it) => it.0.to_string(),
        Pattern::Tuple(all) => format!("({})", list(all, pattern)),
        Pattern::Shape(shape, all) => format!("{shape:?}({})", list(all, pattern)),
        Pattern::Carried(all) => format!("({})", list(all, variable)),
    }
}

struct Text<'g>(&'g Graph);

impl Text<'_> {
    fn function(&self, FunctionId { grammar, job }: FunctionId) -> String {
        grammar.map_or(format!("{job:?}"), |id| format!("{}.{job:?}", self.0[id].name))
    }

    fn terminal(&self, id: TerminalId) -> String {
        format!("`{}`", self.0[id].written)
    }

    fn symbol(&self, symbol: &Symbol) -> String {
        if let Symbol::Terminal(id) = symbol { self.terminal(*id) } else { format!("{symbol:?}") }
    }

    fn constant(&self, constant: &Constant) -> String {
        match constant {
            Constant::Bool(it) => it.to_string(),
            Constant::Number(it) => it.to_string(),
            Constant::Symbol(it) => self.symbol(it),
            Constant::Symbols(all) => format!("[{}]", list(all, |it| self.symbol(it))),
            Constant::Kind(id) => self.terminal(*id),
            Constant::Guide(it) => {
                let line = |(state, it)| format!("{state}: {}", node(it));
                clause(
                    "Guide",
                    &it.nodes.iter().enumerate().map(line).collect::<Vec<_>>().join("\n"),
                )
            }
            Constant::Place(it) => format!("{:?}{:?}{:?}", it.lack, it.states, it.leads),
            Constant::Variants(all) => format!("|| ({})", list(all, |it| it.0.to_string())),
            Constant::Variant(it) => it.0.to_string(),
            other => format!("{other:?}"),
        }
    }

    fn statement(&self, statement: &Statement) -> String {
        match statement {
            Statement::Let(it, value)
            | Statement::Offer(it, value)
            | Statement::Unwrap(it, value) => {
                clause(&format!("let {} =", pattern(it)), &self.expr(value))
            }
            Statement::Assign(it, value) => clause(&(self.expr(it) + " ="), &self.expr(value)),
            Statement::Do(it) => self.expr(it),
        }
    }

    fn apply(&self, op: Op, values: &[Expr]) -> String {
        let name = format!("{op:?}");
        let name = name.split_once('(').filter(|_| !matches!(op, Op::Item(_) | Op::Leave(_)));
        let name = name.map_or(format!("{op:?}"), |(_, inner)| inner.replace(')', ""));
        let all: Vec<_> = values.iter().map(|it| self.expr(it)).collect();
        match op {
            _ if all.iter().any(|it| it.contains('\n')) => clause(&name, &all.join(",\n")),
            Op::Try => format!("{}?", all[0]),
            Op::Tuple => format!("({})", all.join(", ")),
            _ if all.is_empty() => name,
            _ => format!("{name}({})", all.join(", ")),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let lines = |lines: Vec<String>| lines.join("\n");
        match expr {
            Expr::Var(it) => variable(it),
            Expr::Name(it) => it.to_string(),
            Expr::Constant(it) => self.constant(it),
            Expr::Apply(op, values) => self.apply(*op, values),
            Expr::Matches(token, id) => format!("{} is {}", self.expr(token), self.terminal(*id)),
            Expr::LookUp(it) => {
                let entries = list(&it.entries, |(id, it)| format!("{} {it}", self.terminal(*id)));
                format!("LookUp({entries}, else {})", it.other)
            }
            Expr::Call(id, all) => {
                let all = list(all, |it| clause(&variable(&it.parameter), &self.expr(&it.value)));
                format!("{}({all})", self.function(*id))
            }
            Expr::Code(run) => format!("{{ {} }}", run.code.0),
            Expr::Block(all, value) => {
                lines(all.iter().map(|it| self.statement(it)).chain([self.expr(value)]).collect())
            }
            Expr::Switch(cases, default) => {
                let cases = cases.iter().map(|it| {
                    clause(
                        &format!("{}:", clause("if", &self.expr(&it.test))),
                        &self.expr(&it.body),
                    )
                });
                let default = default.iter().map(|it| clause("else:", &self.expr(it)));
                lines(cases.chain(default.filter(|it| it != "else: ()")).collect())
            }
            Expr::Match(value, branches) => {
                let branches = branches.iter().map(|it| {
                    let guard = it.guard.as_ref().map(|it| format!(" if {}", self.expr(it)));
                    let head =
                        format!("case {}{}:", pattern(&it.pattern), guard.unwrap_or_default());
                    clause(&head, &self.expr(&it.body))
                });
                lines([clause("match", &self.expr(value))].into_iter().chain(branches).collect())
            }
            Expr::Closure(it) => {
                clause(&format!("|{}|", list(&it.parameters, variable)), &self.expr(&it.body))
            }
            Expr::Carried(all) => format!("({})", list(all, variable)),
        }
    }
}

fn node(node: &GuideNode) -> String {
    let GuideNode::Token(set, role, next) = node else { return format!("{node:?}") };
    let part = match (role.opens.is_assumed(), role.closes.is_assumed()) {
        (true, _) => "Opener".into(),
        (_, true) => "Closer".into(),
        _ => format!("{:?}", role.otherwise),
    };
    format!("Token({set}, {part}, {next})")
}
