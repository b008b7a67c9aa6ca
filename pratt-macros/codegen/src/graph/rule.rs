//! Rules, and what is known about their actions.

use std::ops::Range;

use syn::Attribute;
use syn::Ident;

use super::{
    Code, First, Fixity, GrammarId, Graph, Left, Level, Name, Power, RuleId, Step, StepId, Tokens,
};

pub struct Rule {
    pub id: RuleId,
    pub grammar: GrammarId,
    pub docs: Vec<Attribute>,
    pub fixity: Fixity,
    /// An index into the grammar's levels. An atom has none.
    pub level: Option<usize>,
    /// The left operand of an infix or postfix rule. It is not among `steps`.
    pub left: Option<Left>,
    /// That of a helper's rule which is nothing else. Whoever ignores it sees a rule that matches nothing.
    pub guard: Option<Code>,
    pub steps: Vec<StepId>,
    /// The numbers of its steps, and of those inside them.
    pub extent: Range<usize>,
    pub action: Action,
    /// How it binds, if it is on a `dyn` level.
    pub precedence: Option<Code>,
    pub written: Tokens,
    /// Whether `tokens trees;` added it. No table shows it, and no warning is about it.
    pub is_implied: bool,
    /// Whether it is parsed, but never offered, shown or printed.
    pub is_hidden: bool,
    pub first: First,
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.guard == other.guard
            && (self.grammar, self.level, &self.left, &self.steps, &self.action, &self.precedence)
                == (
                    other.grammar,
                    other.level,
                    &other.left,
                    &other.steps,
                    &other.action,
                    &other.precedence,
                )
    }
}

/// Code that runs once: a `do`, or the action of a group or a rule.
#[derive(Clone, PartialEq)]
pub struct Action {
    pub code: Code,
    /// The name by which it takes the cursor, in place of the state.
    pub cursor: Option<Ident>,
    /// If there are any, the code gives a tuple: its own value, and a new one for each of these names.
    pub assigned: Vec<Ident>,
    pub moves: Moves,
}

/// Whether an action consumes tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Moves {
    Never,
    /// It may change the state, which may be the cursor. Most such actions only build a node.
    Perhaps,
    /// It is hand-written parsing: it takes the cursor, or uses the state straight after a `&`.
    Surely,
}

impl Rule {
    pub fn left_name(&self) -> Option<&Name> {
        self.left.as_ref()?.name.as_ref()
    }
}

impl Graph {
    pub fn level_of(&self, rule: &Rule) -> Option<&Level> {
        rule.level.map(|index| &self[rule.grammar].levels[index])
    }

    /// The rule's steps and those inside them, in source order.
    pub fn steps_in(&self, rule: &Rule) -> &[Step] {
        &self.steps[rule.extent.clone()]
    }

    /// The rule's actions, the last one included.
    pub fn actions<'g>(&'g self, rule: &'g Rule) -> impl Iterator<Item = &'g Action> {
        self.steps_in(rule).iter().filter_map(Step::action).chain([&rule.action])
    }

    /// The rule's actions, guards and precedences.
    pub fn code<'g>(&'g self, rule: &'g Rule) -> impl Iterator<Item = &'g Code> {
        self.earlier_code(rule).chain([&rule.action.code])
    }

    fn earlier_code<'g>(&'g self, rule: &'g Rule) -> impl Iterator<Item = &'g Code> {
        self.steps_in(rule).iter().flat_map(Step::code).chain(&rule.guard).chain(&rule.precedence)
    }

    pub fn is_one_token(&self, rule: &Rule) -> bool {
        let consumes = |step: &Step| step.token().is_some_and(|token| !token.peek);
        rule.left.is_none() && matches!(rule.steps[..], [only] if consumes(&self[only]))
    }

    /// Whether code before the rule's last action mentions the name, and so may move it.
    pub fn uses_midway(&self, rule: &Rule, name: &Ident) -> bool {
        let steps = self.steps_in(rule);
        let inner =
            steps.iter().flat_map(|step| self.alternatives(step)).flat_map(|it| self.code(it));
        steps.iter().flat_map(Step::code).chain(inner).any(|code| code.mentions(name))
    }

    /// The alternatives that the step stands for, and those inside them.
    pub fn alternatives(&self, step: &Step) -> Vec<&Rule> {
        let helper = step.operand().map(|it| &self[it.grammar]).filter(|it| it.is_inline);
        let own = helper.into_iter().flat_map(|it| self.each(&it.rules));
        let inner =
            own.clone().flat_map(|rule| self.steps_in(rule)).flat_map(|it| self.alternatives(it));
        own.chain(inner).collect()
    }

    /// The class of what the rule builds, if no tighter operator is to follow that.
    pub fn declining_class(&self, rule: &Rule) -> Option<Power> {
        self.level_of(rule)?.declining_class(rule.fixity)
    }

    pub fn wants_span_of(&self, rule: &Rule, name: &Ident) -> bool {
        self.code(rule).any(|code| code.part_spans.contains(name))
    }

    /// Whether the rule may use the name in a way that the compiler does not count as a use.
    pub fn uses_indirectly(&self, rule: &Rule, name: &Ident) -> bool {
        self.wants_span_of(rule, name) || self.earlier_code(rule).any(|code| code.mentions(name))
    }
}
