//! A rule and its steps.

use std::vec;

use proc_macro2::TokenStream;
use syn::{Attribute, Ident, Type};

use crate::terms::{
    Bracket, Code, Count, Doubt, Fixity, GrammarId, Left, Minimum, Name, Pairing, Switch,
    TerminalId,
};

pub struct Rule {
    pub docs: Vec<Attribute>,
    pub fixity: Fixity,
    /// An index into the grammar's levels. An atom has none.
    pub level: Option<usize>,
    /// The left operand of an infix or postfix rule. It is not among `steps`.
    pub left: Option<Left>,
    /// The guard of a helper's rule that is nothing else.
    pub guard: Option<Code>,
    pub steps: Vec<Step>,
    pub action: Code,
    /// Its block's `dyn(…)`, if it starts with no one token that could hold that.
    pub block_precedence: Option<Code>,
    pub written: TokenStream,
    /// Whether `tokens trees;` added it. No table shows it, and no warning is about it.
    pub is_implied: bool,
    /// Whether it is parsed, but never offered, shown or printed.
    pub is_hidden: bool,
}

impl Rule {
    /// Its actions, guards and precedences.
    pub fn code(&self) -> vec::IntoIter<&Code> {
        let inner = descendants(&self.steps).into_iter().flat_map(Step::code);
        inner
            .chain(&self.guard)
            .chain(&self.block_precedence)
            .chain([&self.action])
            .collect::<Vec<_>>()
            .into_iter()
    }

    /// How it binds, if it is on a `dyn` level.
    pub fn precedence(&self) -> Option<&Code> {
        let own = self.steps.first().and_then(Step::token).and_then(|it| it.precedence.as_ref());
        own.or(self.block_precedence.as_ref())
    }

    pub fn left_name(&self) -> Option<&Name> {
        self.left.as_ref()?.name.as_ref()
    }

    pub fn is_one_token(&self) -> bool {
        let consumes = |step: &Step| step.token().is_some_and(|token| !token.peek);
        self.left.is_none() && matches!(&self.steps[..], [only] if consumes(only))
    }
}

pub struct Step {
    pub name: Option<Name>,
    pub kind: StepKind,
    pub written: TokenStream,
}

pub enum StepKind {
    Token(Box<TokenStep>),
    Operand(Operand),
    Group(Box<Group>),
    Action(Action),
}

impl Step {
    pub fn token(&self) -> Option<&TokenStep> {
        if let StepKind::Token(token) = &self.kind { Some(token) } else { None }
    }

    pub fn operand(&self) -> Option<&Operand> {
        if let StepKind::Operand(operand) = &self.kind { Some(operand) } else { None }
    }

    /// The names that it binds for the steps after it.
    pub fn names(&self) -> Vec<&Name> {
        match (&self.name, &self.kind) {
            (Some(name), _) => vec![name],
            (None, StepKind::Token(token)) if !token.peek => token.names.iter().collect::<Vec<_>>(),
            (None, StepKind::Group(group)) if group.exports() => group.names(),
            (None, _) => Vec::new(),
        }
    }

    /// Its own code, without that of the steps inside it.
    pub fn code(&self) -> Vec<&Code> {
        match &self.kind {
            StepKind::Token(token) => {
                token.guard.iter().chain(&token.precedence).collect::<Vec<_>>()
            }
            StepKind::Group(group) => group.action.iter().collect::<Vec<_>>(),
            StepKind::Action(action) => vec![&action.code],
            StepKind::Operand(operand) => operand.switches.iter().map(|it| &it.condition).collect(),
        }
    }
}

/// The steps, and those inside them, in source order.
pub fn descendants(steps: &[Step]) -> Vec<&Step> {
    let mut all = Vec::new();
    for step in steps {
        all.push(step);
        if let StepKind::Group(group) = &step.kind {
            all.extend(descendants(&group.steps));
            all.extend(&group.separator);
        }
    }
    all
}

pub struct TokenStep {
    pub choices: Vec<TerminalId>,
    /// The choices as one pattern, if they bind names.
    pub pattern: Option<TokenStream>,
    pub names: Vec<Name>,
    /// Whether the token stays unconsumed.
    pub peek: bool,
    /// What the tokens after it must be.
    pub ahead: Vec<Vec<TerminalId>>,
    /// The operand that `~` joins last, whose first tokens the plan adds to `ahead`.
    pub ahead_operand: Option<GrammarId>,
    /// Whether `~ ..` follows it, or the last token that is joined to it.
    pub looks_across: bool,
    pub guard: Option<Code>,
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
}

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
}

pub struct Group {
    pub steps: Vec<Step>,
    pub action: Option<Code>,
    /// Nothing, or a token and any that `~` joins to it.
    pub separator: Vec<Step>,
    pub trailing: bool,
    /// The variable that tells the step after it whether it has ended in its separator.
    pub trailed: Option<Ident>,
    pub count: Count,
    pub collection: Option<Type>,
}

impl Group {
    /// Whether its names, if it has no name itself, are visible after it.
    pub fn exports(&self) -> bool {
        self.count == Count::Optional && self.action.is_none()
    }

    pub fn names(&self) -> Vec<&Name> {
        self.steps.iter().flat_map(Step::names).collect::<Vec<_>>()
    }
}

pub struct Action {
    pub code: Code,
    /// The name by which it takes the cursor, in place of the state.
    pub cursor: Option<Ident>,
    /// If there are any, the code gives a tuple: its own value, and a new one for each of these names.
    pub assigned: Vec<Ident>,
}
