//! The choices: where rules share their common start, and divide at the first difference.
//!
//! For the atoms `"(" ")"`, `"(" e ")"` and `"(" e "," f ")"`, they are:
//!
//! ```text
//! choice   "("  =>  shared "("
//!                   choice   ")"  =>  the first rule, alone
//!                            e    =>  shared e
//!                                     choice   ")"  =>  the second rule, alone
//!                                              ","  =>  the third rule, alone
//! ```

use super::{
    ChoiceId, Graph, Level, RuleId, SharedId, Start, StepId, TerminalId, TerminalSet, YieldSet,
};

/// What the parser does next, given the rules that are still possible.
#[derive(Clone, PartialEq, Eq)]
pub enum Node {
    /// One rule is left, and runs to its end.
    Alone(Way),
    Shared(SharedId),
    Choice(ChoiceId),
}

/// All rules go on alike. The step's value is kept until the rule that is left claims it.
#[derive(PartialEq, Eq)]
pub struct Shared {
    /// A copy that stands for the next step of each.
    pub step: StepId,
    /// The rules before the step.
    pub ways: Vec<Way>,
    pub next: Node,
}

#[derive(Default, PartialEq, Eq)]
pub struct Choice {
    /// In the order of their tests.
    pub arms: Vec<Arm>,
    /// The rule that can go on without another token.
    pub otherwise: Option<Node>,
}

#[derive(PartialEq, Eq)]
pub struct Arm {
    /// The arm is taken if any of these holds.
    pub starts: Vec<Start>,
    /// What those can begin with.
    pub terminals: TerminalSet,
    /// Unless it is empty, the next token must be one of these too. Such an arm is an early copy of a
    /// later one, for its guarded tokens.
    pub only: Vec<TerminalId>,
    /// What an operator with a token leaves alone, where a rule around it waits for that.
    pub yields: YieldSet,
    /// Whether it is an operator that can start without a token.
    pub is_juxtaposition: bool,
    /// The rules that take it.
    pub ways: Vec<Way>,
    pub next: Node,
}

impl Arm {
    /// The first of its rules. Those of an operator's arm all have one level.
    pub fn rule(&self) -> RuleId {
        self.ways[0].rule
    }
}

/// A rule, and how far it has come in a start that it shares with others.
#[derive(Clone, PartialEq, Eq)]
pub struct Way {
    pub rule: RuleId,
    /// What has happened so far. Once the rule is alone, it replays these to bind its names.
    pub events: Vec<Event>,
    pub at: Point,
}

impl Way {
    /// Its steps that were shared. The value of each is kept under its index.
    pub fn taken(&self) -> impl Iterator<Item = StepId> + Clone {
        self.events
            .iter()
            .filter_map(|it| if let Event::Took(step) = it { Some(*step) } else { None })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Event {
    /// This step of the rule was parsed, for other rules too.
    Took(StepId),
    /// An optional part, an item or a separator is there.
    Entered,
    /// It is not.
    Skipped,
}

/// A place in a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Point {
    Before(StepId),
    After(StepId),
    /// Before the action of this group.
    Action(StepId),
    /// Where this repetition may go on with its separator.
    Separator(StepId),
    /// Where this repetition may go on with another item.
    Item(StepId),
    /// Before the last action.
    End(RuleId),
}

impl Graph {
    /// The level of an operator's arm.
    pub fn arm_level(&self, arm: &Arm) -> &Level {
        self.level_of(&self[arm.rule()]).expect("an operator has a level")
    }

    /// The rules that are still possible at `node`.
    pub fn rules_at(&self, node: &Node) -> Vec<RuleId> {
        match node {
            Node::Alone(way) => vec![way.rule],
            Node::Shared(id) => self[*id].ways.iter().map(|way| way.rule).collect(),
            Node::Choice(id) => {
                let Choice { arms, otherwise } = &self[*id];
                let nodes = arms.iter().map(|arm| &arm.next).chain(otherwise);
                nodes.flat_map(|node| self.rules_at(node)).collect()
            }
        }
    }

    /// The step that the arm's rules share first, as each has it. There is none if it has one rule.
    pub fn heads(&self, arm: &Arm) -> &[StepId] {
        if let Node::Shared(id) = arm.next { &self[self[id].step].originals } else { &[] }
    }
}
