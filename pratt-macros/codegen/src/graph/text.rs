//! The graph as text, for tests.

use std::fmt::{Display, Formatter, Result};

use super::{
    Action, Arm, Choice, Event, Follow, Grammar, Graph, Minimum, Node, Start, Step, StepKind,
    TerminalId, Way, Yielding,
};
use crate::code::show;

impl Display for Graph {
    fn fmt(&self, f: &mut Formatter) -> Result {
        for (bit, it) in self.yields.iter().enumerate() {
            writeln!(f, "yield {:#b}: {}", 1 << bit, self.chain(&it.choices, &it.ahead))?;
        }
        self.grammars.iter().try_for_each(|grammar| self.write_grammar(f, grammar))
    }
}

impl Graph {
    fn write_grammar(&self, f: &mut Formatter, grammar: &Grammar) -> Result {
        let terminals: Vec<_> = grammar.terminals.keys().copied().collect();
        let nullable = if grammar.first.nullable { " or nothing" } else { "" };
        writeln!(f, "{} starts with {}{nullable}", grammar.title(), self.chain(&terminals, &[]))?;
        for rule in self.each(&grammar.rules) {
            writeln!(f, "  r{} {}, {}", rule.id.0, show(&rule.written), facts(&rule.action))?;
            self.steps_in(rule).iter().try_for_each(|step| self.write_step(f, step, 2))?;
        }
        for (title, id) in [("operand", grammar.operand), ("operator", grammar.operator)] {
            if self[id] != Choice::default() {
                writeln!(f, "  {title}")?;
                self.write_node(f, &Node::Choice(id), 2)?;
            }
        }
        Ok(())
    }

    fn write_step(&self, f: &mut Formatter, step: &Step, depth: usize) -> Result {
        write!(f, "{}s{} ", "  ".repeat(depth), step.id.0)?;
        match &step.kind {
            StepKind::Token(token) => {
                let peek = if token.peek { "&" } else { "" };
                let guard = step.guard().map(|it| format!(" if({})", show(&it.tokens)));
                write!(
                    f,
                    "{peek}{}{}",
                    self.chain(&token.choices, &token.ahead),
                    guard.unwrap_or_default()
                )?;
            }
            StepKind::Operand(operand) => {
                write!(f, "{}", self[operand.grammar].title())?;
                match operand.minimum {
                    Minimum::Fixed(power) => write!(f, "@{power}")?,
                    Minimum::Dynamic | Minimum::Given(_) => write!(f, "@dyn")?,
                }
                if operand.yielding != Yielding::UNCHANGED {
                    let Yielding { imposed, inherits } = operand.yielding;
                    write!(f, " yields {imposed:#b}{}", if inherits { " too" } else { "" })?;
                }
            }
            StepKind::Group(group) => {
                write!(f, "{:?} group of {}", group.count, self.starts(&step.first.starts))?;
            }
            StepKind::Action(_) => write!(f, "do")?,
        }
        if let Some(action) = step.action() {
            write!(f, ", {}", facts(action))?;
        }
        if step.is_shared() {
            let originals: Vec<_> = step.originals.iter().map(|id| format!("s{}", id.0)).collect();
            write!(f, ", for {}", originals.join(" "))?;
        }
        writeln!(f, ", then {}", self.follow(&step.follow))
    }

    fn write_node(&self, f: &mut Formatter, node: &Node, depth: usize) -> Result {
        let indent = "  ".repeat(depth);
        match node {
            Node::Alone(way) => writeln!(f, "{indent}{}", alone(way)),
            Node::Shared(id) => {
                let shared = &self[*id];
                let steps = self.subtree(&self[shared.step]);
                steps.iter().try_for_each(|step| self.write_step(f, step, depth))?;
                self.write_node(f, &shared.next, depth)
            }
            Node::Choice(id) => {
                writeln!(f, "{indent}c{}", id.0)?;
                for arm in &self[*id].arms {
                    writeln!(f, "{indent}  on {}", self.arm_test(arm))?;
                    self.write_node(f, &arm.next, depth + 2)?;
                }
                self[*id].otherwise.iter().try_for_each(|node| {
                    writeln!(f, "{indent}  otherwise")?;
                    self.write_node(f, node, depth + 2)
                })
            }
        }
    }

    fn arm_test(&self, arm: &Arm) -> String {
        let only =
            (!arm.only.is_empty()).then(|| format!("if it is {}", self.chain(&arm.only, &[])));
        let yields = (arm.yields != 0).then(|| format!("unless {:#b} is yielded", arm.yields));
        join([self.starts(&arm.starts)].into_iter().chain(only).chain(yields), ", ")
    }

    fn chain(&self, choices: &[TerminalId], ahead: &[Vec<TerminalId>]) -> String {
        let one = |ids: &[TerminalId]| join(ids.iter().map(|&id| self.quoted(&[id])), "|");
        join([one(choices)].into_iter().chain(ahead.iter().map(|it| one(it))), " ~ ")
    }

    fn starts(&self, starts: &[Start]) -> String {
        let one = |start: &Start| match self.operand_at(start) {
            Some(operand) => self[operand.grammar].title(),
            None => self.chain(&start.choices, &[]),
        };
        join(starts.iter().map(one), " or ")
    }

    fn follow(&self, follow: &Follow) -> String {
        let required =
            if follow.can_end() { "the end".into() } else { self.starts(&follow.required) };
        match &follow.optional[..] {
            [] => required,
            optional => format!("[{}] {required}", self.starts(optional)),
        }
    }
}

fn facts(action: &Action) -> String {
    let fails = if action.code.may_exit { "can fail, " } else { "" };
    format!("{fails}moves {:?}", action.moves).to_lowercase()
}

fn alone(way: &Way) -> String {
    let event = |event: &Event| match event {
        Event::Took(step) => format!(", took s{}", step.0),
        Event::Entered => ", entered".to_owned(),
        Event::Skipped => ", skipped".to_owned(),
    };
    format!("r{}{}", way.rule.0, way.events.iter().map(event).collect::<String>())
}

fn join(words: impl Iterator<Item = String>, between: &str) -> String {
    words.collect::<Vec<_>>().join(between)
}
