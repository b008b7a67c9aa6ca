//! The tree in which rules share their common start and divide at the first difference.

use super::first::{Firsts, Start};
use super::thread::Thread;
use crate::model::{Rule, Step, TerminalId};

/// A bit for each of some tokens that operands yield.
pub type YieldSet = u64;

pub struct GrammarPlan<'m> {
    /// Atoms and prefix rules.
    pub operand: Choice<'m>,
    /// Infix and postfix rules, after their left operand. All rules of an arm share a level.
    pub operator: Choice<'m>,
}

impl<'m> GrammarPlan<'m> {
    /// Every node below its two choices.
    pub fn nodes(&self) -> Vec<&Node<'m>> {
        let mut nodes = self.operand.nodes().chain(self.operator.nodes()).collect::<Vec<_>>();
        let mut index = 0;
        while let Some(&node) = nodes.get(index) {
            match node {
                Node::Alone(_) => {}
                Node::Shared(shared) => nodes.push(&shared.next),
                Node::Choice(choice) => nodes.extend(choice.nodes()),
            }
            index += 1;
        }
        nodes
    }

    /// Every place where its rules divide.
    pub fn choices(&self) -> impl Iterator<Item = &Choice<'m>> {
        let inner = self.nodes().into_iter();
        let inner = inner.filter_map(|it| if let Node::Choice(it) = it { Some(it) } else { None });
        [&self.operand, &self.operator].into_iter().chain(inner)
    }

    /// Every step that its rules share.
    pub fn shared(&self) -> impl Iterator<Item = &Shared<'m>> {
        let nodes = self.nodes().into_iter();
        nodes.filter_map(|it| if let Node::Shared(it) = it { Some(&**it) } else { None })
    }
}

/// What the parser does next, given the rules that are still possible.
pub enum Node<'m> {
    /// One rule is left, and runs to its end.
    Alone(Thread<'m>),
    /// All rules go on alike. The step's value is kept until one of them claims it.
    Shared(Box<Shared<'m>>),
    Choice(Choice<'m>),
}

impl<'m> Node<'m> {
    /// The rules that are still possible.
    pub fn rules(&self) -> Vec<&'m Rule> {
        match self {
            Self::Alone(thread) => vec![thread.rule],
            Self::Shared(shared) => shared.threads.iter().map(|it| it.rule).collect::<Vec<_>>(),
            Self::Choice(choice) => choice.nodes().flat_map(Self::rules).collect::<Vec<_>>(),
        }
    }
}

pub struct Shared<'m> {
    pub step: &'m Step,
    /// The rules before the step.
    pub threads: Vec<Thread<'m>>,
    pub next: Node<'m>,
}

impl<'m> Shared<'m> {
    /// The step, as each of the rules has it.
    pub fn heads(&self) -> Vec<&'m Step> {
        self.threads.iter().filter_map(Thread::head).collect::<Vec<_>>()
    }
}

#[derive(Default)]
pub struct Choice<'m> {
    /// In the order of their tests.
    pub arms: Vec<Arm<'m>>,
    /// The rule that can go on without another token.
    pub otherwise: Option<Box<Node<'m>>>,
}

impl<'m> Choice<'m> {
    pub fn nodes(&self) -> impl Iterator<Item = &Node<'m>> {
        self.arms.iter().map(|arm| &arm.node).chain(self.otherwise.as_deref())
    }
}

pub struct Arm<'m> {
    /// The arm is taken if any of these holds.
    pub starts: Vec<Start<'m>>,
    /// Unless it is empty, the next token must be one of these too. Such an arm is an early copy of a
    /// later one, for its guarded tokens.
    pub only: Vec<TerminalId>,
    /// What an operator with a token leaves alone, where a rule around it waits for that.
    pub yields: YieldSet,
    /// The rules that take it.
    pub threads: Vec<Thread<'m>>,
    pub node: Node<'m>,
}

impl<'m> Arm<'m> {
    pub fn rule(&self) -> &'m Rule {
        self.threads[0].rule
    }

    pub fn is_juxtaposition(&self) -> bool {
        self.starts.iter().any(Start::is_juxtaposed)
    }

    pub fn terminals(&self, firsts: &Firsts<'m>) -> Vec<TerminalId> {
        firsts.terminals(&self.starts).into_keys().collect::<Vec<_>>()
    }
}
