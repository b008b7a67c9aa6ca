//! What lowering reads, and the pieces that depend on no place in a rule.

use crate::graph::{
    Arm, Bracket, Choice, Clashes, Grammar, Graph, Joins, Rule, Start, TerminalId, When,
};
use crate::guide::Recovery;
use crate::ir::build::{all, any, apply, block, call, offer};
use crate::ir::{Constant, Expr, Function, Input, Job, Op, Runtime, Statement, Var};

#[derive(Clone, Copy)]
pub struct Cx<'g> {
    pub graph: &'g Graph,
    pub recovery: Option<&'g Recovery<'g>>,
    pub grammar: &'g Grammar,
}

impl<'g> Cx<'g> {
    pub fn operands(self) -> &'g Choice {
        &self.graph[self.grammar.operand]
    }

    pub fn operators(self) -> &'g [Arm] {
        self.graph.operators(self.grammar.id)
    }

    /// The first of the arm's rules.
    pub fn rule_of(self, arm: &Arm) -> &'g Rule {
        &self.graph[arm.rule()]
    }

    pub fn clashes(self) -> Option<&'g Clashes> {
        self.grammar.clashes.as_ref()
    }

    pub fn recovers(self) -> bool {
        self.recovery.is_some()
    }

    pub fn recovery(self) -> &'g Recovery<'g> {
        self.recovery.expect("only a grammar with `recover` asks")
    }

    pub fn define(self, job: Job, body: Expr) -> Function {
        Function::new(job.of(self.grammar.id), body)
    }

    /// Calls one of this grammar's functions.
    pub fn call<const N: usize>(self, job: Job, arguments: [(Var, Expr); N]) -> Expr {
        call(job.of(self.grammar.id), arguments)
    }

    pub fn symbols(self, starts: &[Start]) -> Expr {
        Constant::Symbols(self.graph.symbols(starts)).into()
    }

    /// Whether `token`, an `Option<&Token>` that `Var::Kind` and `Var::Joined` tell of, is one of
    /// `choices`.
    pub fn test_of(self, token: &Expr, choices: &[TerminalId]) -> Expr {
        let (joins, is) =
            (&self.graph.joins, |number: usize| apply!(Op::Equal, Var::Joined, number));
        any(choices.iter().map(|&id| match joins.all.iter().find(|it| it.id == id) {
            Some(join) => is(join.number),
            None if joins.hidden.contains(&id) => all([self.test_part(token, id), is(Joins::NONE)]),
            None => self.test_part(token, id),
        }))
    }

    /// The same for one token, whatever it is joined to.
    pub fn test_part(self, token: &Expr, id: TerminalId) -> Expr {
        match self.graph[id].spelling() {
            Some(_) => apply!(Op::Equal, Var::Kind, Constant::Kind(id)),
            None => Expr::Matches(token.clone().into(), id),
        }
    }

    /// Whether the next token is one of `choices`, without reading it again in a mode.
    pub fn test(self, choices: &[TerminalId]) -> Expr {
        self.test_of(&apply!(Input::Peek), choices)
    }

    /// Whether the terminal is this side of a pair of brackets wherever it stands.
    pub fn is_bracket(self, id: TerminalId, side: Bracket) -> Expr {
        match &self.graph[id] {
            it if !it.is_spelt && it.is_whole_variant() && it.bracket().is_none() => {
                Constant::IsSpelt(id, side).into()
            }
            it => it.bracket().is_some_and(|it| it.0 == side).into(),
        }
    }

    /// The span from `start` to the last consumed token.
    pub fn span_from(self, start: impl Into<Expr>) -> Expr {
        apply!(if self.recovers() { Runtime::RecoveredSpanFrom } else { Runtime::SpanFrom }, start)
    }
}

pub fn holds(when: When) -> Expr {
    let settled = when.settled();
    settled.map_or(Constant::Holds(when), Constant::Bool).into()
}

/// `body`, where it can test the next token.
pub fn with_kind(body: Expr) -> Expr {
    let joined = call(Job::Joined.of(None), [(Var::Distance, 0_u32.into())]);
    block(
        [offer(Var::Joined, joined), offer(Var::Kind, apply!(Op::Kind, apply!(Input::Peek)))],
        body,
    )
}

/// Notes where the next token starts.
pub fn offer_start(variable: Var) -> Statement {
    offer(variable, apply!(Runtime::Start))
}

/// The next token, as errors point at it.
pub fn describe() -> Expr {
    call(Job::Describe.of(None), [])
}

pub fn offer_operator() -> Statement {
    offer(Var::Operator, describe())
}
