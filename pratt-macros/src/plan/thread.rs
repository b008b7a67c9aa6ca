//! A rule, part of the way through.

use std::fmt::Write;

use quote::{ToTokens, quote};

use super::first::{Beginning, Firsts, Start};
use crate::model::{Count, Group, Name, Rule, Step, StepKind, TerminalId, descendants};

/// A rule and how far it has come in a start that it shares with others.
#[derive(Clone)]
pub struct Thread<'m> {
    pub rule: &'m Rule,
    /// What has happened so far. Once the rule is alone, it replays these to bind its names.
    pub events: Vec<Event<'m>>,
    /// What is left, last first.
    rest: Vec<Work<'m>>,
    /// Terminals that cannot come next, because another copy of this thread takes them.
    excluded: Vec<TerminalId>,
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
    Separator(&'m Group, &'m Step),
    /// A group's own action.
    Action,
}

impl<'m> Thread<'m> {
    pub fn new(rule: &'m Rule) -> Self {
        let rest = rule.steps.iter().rev().map(Work::Step).collect();
        Self { rule, events: Vec::new(), rest, excluded: Vec::new() }
    }

    /// The step that comes next, unless the thread is done or in the middle of a group.
    pub fn head(&self) -> Option<&'m Step> {
        if let Work::Step(step) = self.rest.last()? { Some(step) } else { None }
    }

    pub fn is_at_action(&self) -> bool {
        matches!(
            self.rest.last(),
            Some(Work::Action | Work::Step(Step { kind: StepKind::Action(_), .. }))
        )
    }

    /// The shared steps so far. The value of each is kept under its index.
    pub fn taken(&self) -> Vec<&'m Step> {
        let took =
            |event: &Event<'m>| if let Event::Took(step) = event { Some(*step) } else { None };
        self.events.iter().filter_map(took).collect()
    }

    /// The steps that may come after the next one.
    pub fn later(&self) -> impl Iterator<Item = &'m Step> {
        self.rest.iter().rev().skip(1).filter_map(|work| match work {
            Work::Step(step) | Work::Separator(_, step) => Some(*step),
            Work::Item(_) | Work::Action => None,
        })
    }

    pub fn beginning(&self, firsts: &Firsts<'m>) -> Beginning<'m> {
        let optional = |beginning| Beginning { nullable: true, ..beginning };
        let mut beginning = Beginning::of_sequence(self.rest.iter().rev().map(|work| match work {
            Work::Step(step) => firsts.of_step(step),
            Work::Item(group) => optional(firsts.of_steps(&group.steps)),
            Work::Separator(_, separator) => optional(firsts.of_step(separator)),
            Work::Action => optional(Beginning::default()),
        }));
        beginning.starts.retain_mut(|start| match start {
            Start::Token { choices, .. } => {
                choices.retain(|id| !self.excludes(*id));
                !choices.is_empty()
            }
            Start::Operand(_) => true,
        });
        beginning
    }

    pub fn excludes(&self, terminal: TerminalId) -> bool {
        self.excluded.contains(&terminal)
    }

    /// Equal for threads whose next step can be parsed once for both.
    pub fn key(&self) -> Option<String> {
        let step = self.head()?;
        match &step.kind {
            StepKind::Group(group) if group.count == Count::Optional => None,
            _ => Some(key(step, &self.excluded)? + &self.guard_inputs(step)),
        }
    }

    /// Where the names that the guards in `head` read are bound. Guards of the same text differ if
    /// these do.
    fn guard_inputs(&self, head: &'m Step) -> String {
        let inner = descendants(std::slice::from_ref(head));
        let code: Vec<_> = inner.iter().flat_map(|step| step.code()).collect();
        let is_read = |name: &Name| code.iter().any(|code| code.mentions(&name.ident));
        let left = self.rule.left.as_ref().and_then(|left| left.name.as_ref());
        let mut inputs = left.filter(|name| is_read(name)).to_token_stream();
        for (index, step) in self.taken().iter().chain(&inner).enumerate() {
            if step.names().into_iter().any(is_read) {
                let (name, pattern) = (&step.name, step.token().and_then(|it| it.pattern.as_ref()));
                inputs.extend(quote!(#index #name #pattern));
            }
        }
        inputs.to_string()
    }

    pub fn advance(mut self) -> Self {
        if let Some(Work::Step(step)) = self.rest.pop() {
            self.events.push(Event::Took(step));
        }
        self.excluded.clear();
        self
    }

    /// The same rule as several simpler threads: one for each token of a choice, or one with and one
    /// without the next pass of a group.
    pub fn split(&self, firsts: &Firsts<'m>) -> Option<Vec<Self>> {
        let mut entered = self.clone();
        let work = entered.rest.pop()?;
        let mut skipped = entered.clone();
        let starts = match work {
            Work::Step(Step { kind: StepKind::Token(token), .. }) => {
                return self.split_choice(&token.choices);
            }
            Work::Step(Step { kind: StepKind::Group(group), .. }) => entered.enter(group, firsts),
            Work::Item(group) => entered.enter(group, firsts),
            Work::Separator(group, separator) => {
                if group.trailing {
                    entered.rest.push(Work::Item(group));
                } else {
                    entered.enter(group, firsts);
                }
                entered.rest.push(Work::Step(separator));
                firsts.of_step(separator).starts
            }
            Work::Step(_) | Work::Action => return None,
        };
        entered.events.push(Event::Entered);
        if matches!(work, Work::Step(step) if !step.is_skippable()) {
            return Some(vec![entered]);
        }
        skipped.events.push(Event::Skipped);
        skipped.excluded.extend(firsts.certain(&starts));
        Some(vec![entered, skipped])
    }

    fn split_choice(&self, choices: &[TerminalId]) -> Option<Vec<Self>> {
        let open: Vec<_> = choices.iter().copied().filter(|id| !self.excludes(*id)).collect();
        let only = |kept: &TerminalId| {
            let mut thread = self.clone();
            thread.excluded.extend(open.iter().filter(|id| *id != kept));
            thread
        };
        (open.len() > 1).then(|| open.iter().map(only).collect())
    }

    /// Queues one pass of `group`, and returns how it starts.
    fn enter(&mut self, group: &'m Group, firsts: &Firsts<'m>) -> Vec<Start<'m>> {
        match (&group.separator, group.count) {
            (_, Count::Optional) => {}
            (Some(separator), _) => self.rest.push(Work::Separator(group, separator)),
            (None, _) => self.rest.push(Work::Item(group)),
        }
        self.rest.extend(group.action.as_ref().map(|_| Work::Action));
        self.rest.extend(group.steps.iter().rev().map(Work::Step));
        firsts.of_steps(&group.steps).starts
    }
}

/// What a step matches and produces. A step with an action in it equals no other.
fn key(step: &Step, excluded: &[TerminalId]) -> Option<String> {
    match &step.kind {
        StepKind::Token(token) => {
            let mut choices: Vec<_> =
                token.choices.iter().filter(|id| !excluded.contains(id)).collect();
            choices.sort();
            let code: Vec<_> = step.code().iter().map(|code| code.tokens.to_string()).collect();
            Some(format!("{choices:?} {:?} {} {code:?}", token.ahead, token.peek))
        }
        StepKind::Operand(operand) => Some(format!("{operand:?}")),
        StepKind::Group(group) if group.action.is_none() => {
            let collection = group.collection.to_token_stream();
            let mut text = format!(
                "[{:?} {} {collection} {}",
                group.count,
                group.trailing,
                step.name.is_some()
            );
            for inner in group.steps.iter().chain(&group.separator) {
                write!(text, " {} {}", key(inner, &[])?, bindings(inner)).ok()?;
            }
            Some(text + "]")
        }
        StepKind::Group(_) | StepKind::Action(_) => None,
    }
}

/// Which values a step binds, whatever it calls them.
fn bindings(step: &Step) -> String {
    let names: Vec<_> = step.names().iter().map(|name| name.ident.to_string()).collect();
    let pattern =
        step.token().and_then(|token| token.pattern.as_ref()).to_token_stream().to_string();
    let words = pattern.split(|it: char| !it.is_alphanumeric() && it != '_');
    let shape: Vec<_> =
        words.map(|word| if names.iter().any(|it| it == word) { "$" } else { word }).collect();
    format!("{} {shape:?}", names.len())
}
