//! Steps: the tokens, operands, groups and actions that rules are made of.

use syn::Ident;

use super::{
    Across, Action, Bracket, Code, Count, Doubt, First, Follow, GrammarId, Graph, Minimum, Name,
    Pairing, Power, RuleId, StepId, Switch, TerminalId, Tokens, When, YieldSet,
};

#[derive(Clone, PartialEq)]
pub struct Step {
    pub id: StepId,
    pub rule: RuleId,
    pub name: Option<Name>,
    /// The names that it binds for the steps after it.
    pub names: Vec<Name>,
    pub kind: StepKind,
    pub written: Tokens,
    /// How many steps are inside it, at any depth. They have the ids after its own.
    pub inner: usize,
    /// The written steps that it parses: only itself, unless it is the copy that rules share. In
    /// `"(" e ")"` and `"(" e "," f ")"`, one copy stands for both `e`, and `)` or `,` follows it.
    pub originals: Vec<StepId>,
    pub first: First,
    pub follow: Follow,
}

#[derive(Clone, PartialEq)]
pub enum StepKind {
    Token(Box<TokenStep>),
    Operand(Operand),
    Group(Box<Group>),
    Action(Box<Action>),
}

impl Step {
    pub fn token(&self) -> Option<&TokenStep> {
        if let StepKind::Token(token) = &self.kind { Some(token) } else { None }
    }

    pub fn operand(&self) -> Option<&Operand> {
        if let StepKind::Operand(operand) = &self.kind { Some(operand) } else { None }
    }

    pub fn group(&self) -> Option<&Group> {
        if let StepKind::Group(group) = &self.kind { Some(group) } else { None }
    }

    pub fn optional(&self) -> Option<&Group> {
        self.group().filter(|group| group.count == Count::Optional)
    }

    /// Its own, if it is a token or an operand.
    pub fn label(&self) -> Option<&String> {
        self.token().map_or_else(|| self.operand()?.label.as_ref(), |token| token.label.as_ref())
    }

    /// Its code if it is a `do`, or a group that has an action.
    pub fn action(&self) -> Option<&Action> {
        match &self.kind {
            StepKind::Action(action) => Some(action),
            StepKind::Group(group) => group.action.as_ref(),
            StepKind::Token(_) | StepKind::Operand(_) => None,
        }
    }

    pub fn guard(&self) -> Option<&Code> {
        Some(&self.token()?.guard.as_ref()?.code)
    }

    /// The operand on whose first token it stands, if it is the guard of `[if(…) e]`.
    pub fn guarded_operand(&self) -> Option<StepId> {
        self.token()?.guard.as_ref()?.operand
    }

    /// Its guard, or the conditions of its restrictions.
    pub fn conditions(&self) -> impl Iterator<Item = &Code> {
        let switches = self.operand().into_iter().flat_map(|it| &it.switches);
        self.guard().into_iter().chain(switches.map(|it| &it.condition))
    }

    /// Its own code, without that of the steps inside it.
    pub fn code(&self) -> impl Iterator<Item = &Code> {
        let precedence = self.token().and_then(|token| token.precedence.as_ref());
        self.conditions().chain(precedence).chain(self.action().map(|it| &it.code))
    }

    /// The names that a token's own guard sees.
    pub fn own_names(&self) -> impl Iterator<Item = &Ident> {
        let fields = self.token().into_iter().flat_map(|token| &token.names);
        self.name.iter().chain(fields).map(|name| &name.ident)
    }

    /// Whether the rule can be complete without it.
    pub fn is_skippable(&self) -> bool {
        match &self.kind {
            StepKind::Group(group) => group.count != Count::AtLeastOne,
            StepKind::Action(_) => true,
            StepKind::Token(_) | StepKind::Operand(_) => false,
        }
    }

    pub fn is_shared(&self) -> bool {
        self.originals != [self.id]
    }

    /// Whether `other` is this step, or one inside it.
    pub fn holds(&self, other: StepId) -> bool {
        (self.id.0..=self.id.0 + self.inner).contains(&other.0)
    }
}

#[derive(Clone, PartialEq)]
pub struct TokenStep {
    pub choices: Vec<TerminalId>,
    /// The choices as one pattern, if they bind names.
    pub pattern: Option<Tokens>,
    pub names: Vec<Name>,
    /// Whether the token stays unconsumed.
    pub peek: bool,
    /// What the tokens after it must be.
    pub ahead: Vec<Vec<TerminalId>>,
    /// The operand that `~` joins last. The tokens that start it are the last of `ahead`.
    pub ahead_operand: Option<GrammarId>,
    /// What `~ ..` looks for, from the last of those tokens or else from this one.
    pub across: Option<Across>,
    pub guard: Option<Guard>,
    /// What messages call it here.
    pub label: Option<String>,
    pub precedence: Option<Code>,
    /// The pairs of brackets that it is, or may be, an end of.
    pub pairings: Vec<Pairing>,
}

impl TokenStep {
    /// Its side, as far as the macro can tell.
    pub fn bracket(&self) -> Option<Bracket> {
        self.pairings.iter().find(|it| it.when.is_assumed()).map(|it| it.side)
    }

    pub fn ends(&self, side: Bracket) -> impl Iterator<Item = &Pairing> {
        self.pairings.iter().filter(move |it| it.side == side)
    }

    /// When it is that side of a pair.
    pub fn is_end(&self, side: Bracket) -> When {
        self.ends(side).fold(When::default(), |all, it| all.or(&it.encloses))
    }

    /// Whether it takes more than the token to pass it.
    pub fn is_guarded(&self) -> bool {
        self.is_uncertain() || !self.ahead.is_empty() || self.ahead_operand.is_some()
    }

    /// Whether it takes more than the next few tokens.
    pub fn is_uncertain(&self) -> bool {
        self.guard.is_some() || self.across.is_some()
    }
}

/// A guard, and what can be told about it without running it.
#[derive(Clone, PartialEq)]
pub struct Guard {
    pub code: Code,
    /// A bit for each restriction under which it fails.
    pub barred: u32,
    /// A bit for each restriction without which it fails.
    pub required: u32,
    /// Whether it tests anything else.
    pub is_opaque: bool,
    /// The operand that must start at its token too. The step's choices are that operand's first.
    pub operand: Option<StepId>,
    /// For a `declining` prefix rule, the highest minimum of an operand that it can start.
    pub ceiling: Option<Power>,
}

#[derive(Clone, PartialEq)]
pub struct Operand {
    pub grammar: GrammarId,
    pub minimum: Minimum,
    /// Whether it is the right operand of the rule's operator.
    pub is_edge: bool,
    /// Whether it can follow the left operand with no token between them.
    pub is_juxtaposed: bool,
    /// A bit for each restriction that ends here.
    pub lifted: u32,
    /// A bit for each restriction that starts here.
    pub imposed: u32,
    /// The restrictions that start here if a condition holds.
    pub switches: Vec<Switch>,
    /// Overrules `lifted`, once the compiler has settled it.
    pub doubt: Option<Doubt>,
    /// What an error calls it here, in place of its grammar's label.
    pub label: Option<String>,
    pub yielding: Yielding,
    /// Whether it counts as a level of nesting.
    pub nests: bool,
}

/// The tokens that an operand leaves to the rules around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Yielding {
    /// What its own rule takes next.
    pub imposed: YieldSet,
    /// Whether it can end its rule, and so yields what that rule does too.
    pub inherits: bool,
}

impl Yielding {
    /// It changes nothing about what is yielded.
    pub const UNCHANGED: Self = Self { imposed: 0, inherits: true };
}

#[derive(Clone, PartialEq)]
pub struct Group {
    pub steps: Vec<StepId>,
    pub action: Option<Action>,
    /// Nothing, or a token and any that `~` joins to it.
    pub separator: Vec<StepId>,
    pub trailing: bool,
    /// The variable that tells the step after it whether it has ended in its separator.
    pub trailed: Option<Ident>,
    pub count: Count,
    pub collection: Option<Tokens>,
    /// How one pass starts.
    pub pass: First,
    /// What can come where a pass need not.
    pub before_pass: Follow,
    /// What can come after a pass: the separator or the next pass, or what follows the group.
    pub after_pass: Follow,
}

impl Group {
    /// Whether its names, if it has no name itself, are visible after it.
    pub fn exports(&self) -> bool {
        self.count == Count::Optional && self.action.is_none()
    }
}

impl Graph {
    /// The step and those inside it, in source order.
    pub fn subtree(&self, step: &Step) -> &[Step] {
        &self.steps[step.id.0..=step.id.0 + step.inner]
    }

    /// The names that one pass of the group binds.
    pub fn names_in<'g>(&'g self, group: &'g Group) -> impl Iterator<Item = &'g Name> {
        self.each(&group.steps).flat_map(|step| &step.names)
    }

    /// `step` as each rule has it, if it is or lies inside one of `alike`. Else only itself.
    pub fn counterparts(&self, step: StepId, alike: &[StepId]) -> Vec<StepId> {
        match self.each(alike).find(|it| it.holds(step)) {
            Some(holder) => alike.iter().map(|it| StepId(it.0 + step.0 - holder.id.0)).collect(),
            None => vec![step],
        }
    }

    /// The code that runs when the parser asks whether the step starts here.
    pub fn tests<'g>(&'g self, step: &'g Step) -> impl Iterator<Item = &'g Code> {
        let inner = step.guarded_operand().map(|id| &self[id]);
        let is_asked =
            |it: &&Step| it.operand().is_none_or(|it| self.has_guarded_start(it.grammar));
        [step].into_iter().chain(inner).filter(is_asked).flat_map(Step::conditions)
    }

    /// The terminal and the value that `assume` gives for the token, if it is missing.
    pub fn assumption(&self, token: &TokenStep) -> Option<&(TerminalId, Code)> {
        let recover =
            self.settings.recover.as_ref().filter(|_| !self.is_any_joined(&token.choices))?;
        recover.assumptions.iter().find(|(id, _)| token.choices.contains(id))
    }
}
