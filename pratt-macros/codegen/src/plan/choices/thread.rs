//! A rule, part of the way through.
//!
//! To tell `"a" ["b"] "c"` from `"a" "b" "d"`, the first rule becomes two threads: one that has entered
//! its group and goes on with `"b"`, and one that has skipped it. The former then shares that `"b"`.

use std::collections::BTreeSet;

use crate::graph::{
    Count, Event, First, GrammarId, Graph, Group, Operand, Point, Rule, RuleId, Start, Step,
    StepId, StepKind, TerminalId, Way, certain,
};

#[derive(Clone)]
pub struct Thread {
    pub rule: RuleId,
    events: Vec<Event>,
    /// What is left, last first.
    rest: Vec<Point>,
    /// What cannot come next, because another copy of this thread takes it.
    excluded: BTreeSet<Lead>,
    /// Its share of the next token's choices, if copies of it have the others.
    only: Option<BTreeSet<TerminalId>>,
}

/// One way to start, by which a part that has declined it is compared with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lead {
    Token(TerminalId),
    /// Whatever starts it under these restrictions, guarded tokens too.
    Operand {
        grammar: GrammarId,
        lifted: u32,
        imposed: u32,
    },
}

impl Lead {
    fn of(&Operand { grammar, lifted, imposed, .. }: &Operand) -> Self {
        Self::Operand { grammar, lifted, imposed }
    }

    /// What cannot be next once `starts` are declined.
    fn all(graph: &Graph, starts: &[Start]) -> Vec<Self> {
        let operands = starts.iter().filter_map(|start| graph.operand_at(start));
        let operands = operands.filter(|it| !it.is_juxtaposed).map(Self::of);
        certain(&graph.terminals_of(starts)).map(Self::Token).chain(operands).collect()
    }
}

impl Thread {
    pub fn new(rule: &Rule) -> Self {
        let rest = rule.steps.iter().rev().copied().map(Point::Before).collect();
        Self { rule: rule.id, events: Vec::new(), rest, excluded: BTreeSet::new(), only: None }
    }

    /// What the graph keeps of it.
    pub fn way(&self) -> Way {
        let at = self.rest.last().copied().unwrap_or(Point::End(self.rule));
        Way { rule: self.rule, events: self.events.clone(), at }
    }

    /// The step that comes next, unless the thread is done or in the middle of a group.
    pub fn head<'g>(&self, graph: &'g Graph) -> Option<&'g Step> {
        if let Point::Before(step) = *self.rest.last()? { Some(&graph[step]) } else { None }
    }

    pub fn is_at_action(&self, graph: &Graph) -> bool {
        matches!(self.rest.last(), Some(Point::Action(_)))
            || self.head(graph).is_some_and(|step| matches!(step.kind, StepKind::Action(_)))
    }

    pub fn is_at_start(&self) -> bool {
        !self.events.iter().any(|event| matches!(event, Event::Took(_)))
    }

    /// The steps that may come after the next one.
    pub fn later<'g>(&self, graph: &'g Graph) -> impl Iterator<Item = &'g Step> {
        self.rest.iter().rev().skip(1).filter_map(|point| match *point {
            Point::Before(step) => Some(&graph[step]),
            Point::Separator(list) => graph.each(&group(graph, list).separator).next(),
            _ => None,
        })
    }

    /// How the rest of it can start.
    pub fn first(&self, graph: &Graph) -> First {
        let mut first = First::EMPTY;
        for point in self.rest.iter().rev() {
            match *point {
                Point::Before(step) => {
                    first.starts.extend_from_slice(&graph[step].first.starts);
                    first.nullable = graph[step].first.nullable;
                }
                Point::Item(list) => {
                    first.starts.extend_from_slice(&group(graph, list).pass.starts);
                }
                Point::Separator(list) => {
                    first.starts.extend_from_slice(graph.separator_starts(group(graph, list)));
                }
                _ => {}
            }
            if !first.nullable {
                break;
            }
        }
        first.starts.retain_mut(|start| {
            start.choices.retain(|id| !self.excludes(*id));
            let operand = graph.operand_at(start);
            operand.map_or(!start.choices.is_empty(), |it| !self.excluded.contains(&Lead::of(it)))
        });
        first
    }

    pub fn excludes(&self, terminal: TerminalId) -> bool {
        self.excluded.contains(&Lead::Token(terminal))
            || self.only.as_ref().is_some_and(|only| !only.contains(&terminal))
    }

    /// The choices of its next token that are left to this thread, in written order.
    pub fn choices(&self, graph: &Graph) -> Option<Vec<TerminalId>> {
        let choices = self.head(graph)?.token()?.choices.iter().copied();
        Some(choices.filter(|id| !self.excludes(*id)).collect())
    }

    /// A copy for some of its next token's choices.
    pub fn narrowed(&self, choices: &[TerminalId]) -> Self {
        Self { only: Some(choices.iter().copied().collect()), ..self.clone() }
    }

    /// The thread after its next step, which it has shared.
    pub fn advanced(&self) -> Self {
        let mut next = Self { excluded: BTreeSet::new(), only: None, ..self.clone() };
        if let Some(Point::Before(step)) = next.rest.pop() {
            next.events.push(Event::Took(step));
        }
        next
    }

    /// If it stands before a pass of a group: the copy that takes it, and any that goes without.
    pub fn fork(&self, graph: &Graph) -> Option<Vec<Self>> {
        let point = *self.rest.last()?;
        let (Point::Before(id) | Point::Item(id) | Point::Separator(id)) = point else {
            return None;
        };
        let group = graph[id].group()?;
        let mut entered = self.clone();
        entered.rest.pop();
        let mut skipped = entered.clone();
        let starts = if point == Point::Separator(id) {
            if group.trailing {
                entered.rest.push(Point::Item(id));
            } else {
                entered.enter(id, group);
            }
            entered.rest.extend(group.separator.iter().rev().copied().map(Point::Before));
            graph.separator_starts(group)
        } else {
            entered.enter(id, group);
            &group.pass.starts
        };
        entered.events.push(Event::Entered);
        skipped.events.push(Event::Skipped);
        skipped.excluded.extend(Lead::all(graph, starts));
        let is_required = point == Point::Before(id) && group.count == Count::AtLeastOne;
        Some(if is_required { vec![entered] } else { vec![entered, skipped] })
    }

    /// Queues one pass of `group`, which is the step `id`.
    fn enter(&mut self, id: StepId, group: &Group) {
        match group.count {
            Count::Optional => {}
            _ if group.separator.is_empty() => self.rest.push(Point::Item(id)),
            _ => self.rest.push(Point::Separator(id)),
        }
        self.rest.extend(group.action.as_ref().map(|_| Point::Action(id)));
        self.rest.extend(group.steps.iter().rev().copied().map(Point::Before));
    }
}

fn group(graph: &Graph, list: StepId) -> &Group {
    graph[list].group().expect("only a group has items and separators")
}
