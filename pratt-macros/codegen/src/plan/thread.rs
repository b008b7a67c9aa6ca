//! A rule, part of the way through.

use std::collections::BTreeSet;

use super::first::{Beginning, Firsts, Lead, Start};
use crate::model::{Count, Group, Rule, Step, StepKind, TerminalId};

/// A rule and how far it has come in a start that it shares with others.
#[derive(Clone)]
pub struct Thread<'m> {
    pub rule: &'m Rule,
    /// What has happened so far. Once the rule is alone, it replays these to bind its names.
    pub events: Vec<Event<'m>>,
    /// What is left, last first.
    rest: Vec<Work<'m>>,
    /// What cannot come next, because another copy of this thread takes it.
    excluded: BTreeSet<Lead>,
    /// Its share of the next token's choices, if copies of it have the others.
    only: Option<BTreeSet<TerminalId>>,
}

#[derive(Clone, Copy)]
pub enum Event<'m> {
    /// A shared step was parsed.
    Took(&'m Step),
    /// An optional part, an item or a separator is there.
    Entered,
    /// It is not.
    Skipped,
}

#[derive(Clone, Copy)]
enum Work<'m> {
    Step(&'m Step),
    /// A repetition that may go on with an item.
    Item(&'m Group),
    /// A repetition that may go on with its separator.
    Separator(&'m Group),
    /// A group's own action.
    Action,
}

impl<'m> Thread<'m> {
    pub fn new(rule: &'m Rule) -> Self {
        let rest = rule.steps.iter().rev().map(Work::Step).collect::<Vec<_>>();
        Self { rule, events: Vec::new(), rest, excluded: BTreeSet::new(), only: None }
    }

    /// The step that comes next, unless the thread is done or in the middle of a group.
    pub fn head(&self) -> Option<&'m Step> {
        if let Work::Step(step) = *self.rest.last()? { Some(step) } else { None }
    }

    pub fn is_at_action(&self) -> bool {
        matches!(
            self.rest.last(),
            Some(Work::Action | Work::Step(Step { kind: StepKind::Action(_), .. }))
        )
    }

    pub fn is_at_start(&self) -> bool {
        !self.events.iter().any(|event| matches!(event, Event::Took(_)))
    }

    pub fn is_at_operator(&self) -> bool {
        self.rule.left.is_some() && self.is_at_start()
    }

    /// The shared steps so far. The value of each is kept under its index.
    pub fn taken(&self) -> Vec<&'m Step> {
        let took =
            |event: &Event<'m>| if let Event::Took(step) = event { Some(*step) } else { None };
        self.events.iter().filter_map(took).collect::<Vec<_>>()
    }

    /// The steps that may come after the next one.
    pub fn later(&self) -> impl Iterator<Item = &'m Step> {
        self.rest.iter().rev().skip(1).filter_map(|work| match work {
            Work::Step(step) => Some(*step),
            Work::Separator(group) => group.separator.first(),
            Work::Item(_) | Work::Action => None,
        })
    }

    /// The steps that are left. `None` stands for the rest of a group that it has entered.
    pub fn remaining(&self) -> impl Iterator<Item = Option<&'m Step>> {
        self.rest
            .iter()
            .rev()
            .map(|work| if let Work::Step(step) = work { Some(*step) } else { None })
    }

    pub fn beginning(&self, firsts: &Firsts<'m>) -> Beginning<'m> {
        let optional = |beginning| Beginning { nullable: true, ..beginning };
        let mut beginning = Beginning::of_sequence(self.rest.iter().rev().map(|work| match work {
            Work::Step(step) => firsts.of_step(step),
            Work::Item(group) => optional(firsts.of_steps(&group.steps)),
            Work::Separator(group) => optional(firsts.of_steps(&group.separator)),
            Work::Action => optional(Beginning::default()),
        }));
        beginning.starts.retain_mut(|start| match start {
            Start::Token { choices, .. } => {
                choices.retain(|id| !self.excludes(*id));
                !choices.is_empty()
            }
            Start::Operand(operand) => !self.excluded.contains(&Lead::of(operand)),
        });
        beginning
    }

    pub fn excludes(&self, terminal: TerminalId) -> bool {
        self.excluded.contains(&Lead::Token(terminal))
            || self.only.as_ref().is_some_and(|only| !only.contains(&terminal))
    }

    /// The choices of its next token that are left to this thread, in written order.
    pub fn choices(&self) -> Option<Vec<TerminalId>> {
        let choices = self.head()?.token()?.choices.iter().copied();
        Some(choices.filter(|id| !self.excludes(*id)).collect::<Vec<_>>())
    }

    /// A copy for some of its next token's choices.
    pub fn narrowed(&self, choices: &[TerminalId]) -> Self {
        Self { only: Some(choices.iter().copied().collect()), ..self.clone() }
    }

    pub fn advance(mut self) -> Self {
        if let Some(Work::Step(step)) = self.rest.pop() {
            self.events.push(Event::Took(step));
        }
        (self.excluded, self.only) = (BTreeSet::new(), None);
        self
    }

    /// If it stands before a pass of a group: the copy that takes it, and any that goes without.
    pub fn fork(&self, firsts: &Firsts<'m>) -> Option<Vec<Self>> {
        let work = *self.rest.last()?;
        let mut entered = self.clone();
        entered.rest.pop();
        let mut skipped = entered.clone();
        let starts = match work {
            Work::Step(Step { kind: StepKind::Group(group), .. }) => entered.enter(group, firsts),
            Work::Item(group) => entered.enter(group, firsts),
            Work::Separator(group) => {
                if group.trailing {
                    entered.rest.push(Work::Item(group));
                } else {
                    entered.enter(group, firsts);
                }
                entered.rest.extend(group.separator.iter().rev().map(Work::Step));
                firsts.of_steps(&group.separator).starts
            }
            Work::Step(_) | Work::Action => return None,
        };
        entered.events.push(Event::Entered);
        skipped.events.push(Event::Skipped);
        skipped.excluded.extend(firsts.leads(&starts));
        let is_required = matches!(work, Work::Step(step) if !step.is_skippable());
        Some(if is_required { vec![entered] } else { vec![entered, skipped] })
    }

    /// Queues one pass of `group`, and returns how it starts.
    fn enter(&mut self, group: &'m Group, firsts: &Firsts<'m>) -> Vec<Start<'m>> {
        match (group.separator.first(), group.count) {
            (_, Count::Optional) => {}
            (Some(_), _) => self.rest.push(Work::Separator(group)),
            (None, _) => self.rest.push(Work::Item(group)),
        }
        self.rest.extend(group.action.as_ref().map(|_| Work::Action));
        self.rest.extend(group.steps.iter().rev().map(Work::Step));
        firsts.of_steps(&group.steps).starts
    }
}
