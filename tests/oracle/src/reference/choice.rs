//! "Choosing a rule": which of the rules that are still possible go on at a token.

use super::steps::{self, Change, Slot, Step};
use super::yields::Chain;
use crate::{Dice, Grammar, Guard, Home, Setting, TokenSet, Tokens, across};

/// A grammar laid out as steps.
pub struct Rules<'g> {
    pub grammar: &'g Grammar,
    pub steps: Vec<Vec<Step>>,
    /// The start of each atom and prefix rule.
    pub operands: Vec<Position>,
    /// The start of each infix and postfix rule.
    pub operators: Vec<Position>,
    pub helpers: Vec<Vec<Position>>,
    /// If there is one, guards and endings go either way at random from this seed.
    pub luck: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub rule: usize,
    pub step: usize,
}

/// What a choice can see.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub tokens: &'a [char],
    /// How many tokens came before them.
    pub position: usize,
    /// How many choices the parser has made, so that luck can turn at one token.
    pub choices: usize,
    pub setting: Setting,
    pub scope: Scope<'a>,
}

/// What the rules around an operand hand down to it.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub restrictions: u8,
    pub yields: &'a [Chain],
    /// The loosest level that it can be of.
    pub loosest: usize,
}

impl Scope<'_> {
    pub const OUTERMOST: Self = Self { restrictions: 0, yields: &[], loosest: 0 };
}

impl View<'_> {
    fn passes(self, guard: Guard) -> bool {
        match guard {
            Guard::Unless(restriction) => self.scope.restrictions & 1 << restriction == 0,
            Guard::Switch(switch) => self.setting.passes(switch, self.position),
            Guard::Admits(level) => level >= self.scope.loosest,
            Guard::Across(closer) => across::is_closed(self.tokens, closer),
        }
    }

    fn inside(self, change: Change, loosest: usize) -> Self {
        let restrictions = change.apply(self.scope.restrictions);
        Self { scope: Scope { restrictions, yields: &[], loosest }, ..self }
    }
}

/// How a rule can go on, from the weakest claim to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Ends,
    Juxtaposed,
    /// It takes a keyword as a name.
    AsName,
    /// Only a guard or a `~` lets it take the token.
    Guarded,
    Plain,
}

/// Two rules that the manual does not choose between. The macro must refuse them.
pub struct Overlap;

impl Position {
    pub fn next(self) -> Self {
        self.at(self.step + 1)
    }

    pub fn at(self, step: usize) -> Self {
        Self { step, ..self }
    }
}

impl<'g> Rules<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut this = Self {
            grammar,
            steps: grammar.rules.iter().map(|rule| steps::of_rule(grammar, rule)).collect(),
            operands: Vec::new(),
            operators: Vec::new(),
            helpers: vec![Vec::new(); grammar.helpers()],
            luck: None,
        };
        for (index, rule) in grammar.rules.iter().enumerate() {
            let starts = match (rule.home, rule.left()) {
                (Home::Helper(helper), _) => &mut this.helpers[helper],
                (_, Some(_)) => &mut this.operators,
                (_, None) => &mut this.operands,
            };
            starts.push(Position { rule: index, step: 0 });
            if let (None, Some(Step::Token(first))) = (rule.left(), this.steps[index].first_mut()) {
                first.guard = first.guard.or(grammar.declining_level(rule).map(Guard::Admits));
            }
        }
        let ahead = this.operand_ahead();
        for step in this.steps.iter_mut().flatten() {
            if let Step::Token(tokens) = step {
                tokens.chain.extend(std::mem::take(&mut tokens.joins_operand).then_some(ahead));
            }
        }
        this
    }

    pub fn step(&self, at: Position) -> &Step {
        &self.steps[at.rule][at.step]
    }

    /// Goes on to the rule's next token, operand, helper or end, and shows `visit` the steps on the
    /// way. Groups are greedy.
    pub fn settle(
        &self,
        mut at: Position,
        view: View,
        mut visit: impl FnMut(Position),
    ) -> Position {
        loop {
            let next = match *self.step(at) {
                Step::Unless(exit) if self.claim(at.next(), view).is_none() => at.at(exit),
                Step::Jump(target) => at.at(target),
                Step::Unless(_) | Step::Absent | Step::Closer | Step::Open | Step::Close(_) => {
                    at.next()
                }
                Step::Token(_) | Step::Operand(_) | Step::Helper(..) | Step::End => return at,
            };
            visit(at);
            at = next;
        }
    }

    /// The starts of the infix and postfix rules that take this token, which are all of one level.
    /// None is tighter than `tightest`.
    pub fn operators_at(&self, view: View, tightest: usize) -> Result<Vec<Position>, Overlap> {
        let is_offered =
            |at: &&Position| self.grammar.level_of(&self.grammar.rules[at.rule]) <= tightest;
        let settled =
            self.operators.iter().filter(is_offered).map(|&at| self.settle(at, view, |_| ()));
        let yielded = self.yielded(view);
        let joins_more =
            |at: &Position| self.step(*at).tokens().is_some_and(|it| it.chain.len() > yielded);
        let settled: Vec<_> = settled.filter(|at| yielded < 2 || joins_more(at)).collect();
        let chosen = self.choose(&settled, view)?;
        let binding = |at: &Position| {
            let rule = &self.grammar.rules[at.rule];
            (rule.home, rule.left().and_then(|left| left.level))
        };
        if chosen.iter().any(|at| binding(at) != binding(&chosen[0])) {
            return Err(Overlap);
        }
        Ok(chosen.into_iter().map(|at| at.at(0)).collect())
    }

    /// Those of the settled `rivals` that go on, all with the same step. None do at a syntax error.
    pub fn choose(&self, rivals: &[Position], view: View) -> Result<Vec<Position>, Overlap> {
        let claims: Vec<_> = rivals.iter().map(|&at| self.claim(at, view)).collect();
        let claiming = |claim| -> Vec<_> {
            rivals
                .iter()
                .zip(&claims)
                .filter(|(_, it)| **it == Some(claim))
                .map(|it| *it.0)
                .collect()
        };
        let guarded = claiming(Claim::Guarded);
        let is_refined = |at| guarded.iter().any(|&other| self.refines(other, at));
        let first = guarded.iter().copied().find(|&at| !is_refined(at));
        let leaders = match first {
            Some(first) => vec![first],
            None => [Claim::Plain, Claim::AsName, Claim::Juxtaposed, Claim::Ends]
                .into_iter()
                .map(claiming)
                .find(|leaders| !leaders.is_empty())
                .unwrap_or_default(),
        };
        let Some(&leader) = leaders.first() else { return Ok(leaders) };
        if !leaders[1..].iter().all(|&other| self.share(leader, other)) {
            return Err(Overlap);
        }
        // A helper that matches nothing is shared by rules that then claim the token differently.
        let is_helper = matches!(self.step(leader), Step::Helper(..));
        let is_name = self.claim(leader, view) == Some(Claim::AsName);
        let goes_on = |(&at, claim): (&Position, &Option<Claim>)| {
            let is_alike = claim.is_some() && (*claim == Some(Claim::AsName)) == is_name;
            (at == leader || (is_alike || is_helper) && self.share(leader, at)).then_some(at)
        };
        let chosen: Vec<_> = rivals.iter().zip(&claims).filter_map(goes_on).collect();
        Ok(chosen)
    }

    /// Whether one parse of the step serves both, given that both can take the token.
    fn share(&self, a: Position, b: Position) -> bool {
        let ranked_by = |at: Position| self.grammar.ranked_by(&self.grammar.rules[at.rule]);
        match (self.step(a), self.step(b)) {
            (Step::Token(one), other) if one.is_lone_guard() => {
                self.step(a) == other && self.share(a.next(), b.next())
            }
            _ if ranked_by(a).zip(ranked_by(b)).is_some_and(|(a, b)| a != b) => false,
            (Step::Token(a), Step::Token(b)) => {
                a == b || !a.is_guarded() && !b.is_guarded() && a.is_peeked == b.is_peeked
            }
            (Step::Operand(a), Step::Operand(b)) => Slot { least: b.least, ..*a } == *b,
            (Step::End, _) => false,
            (a, b) => a == b,
        }
    }

    /// Whether `narrow` is the chain of `wide` with a guard or with more tokens.
    fn refines(&self, narrow: Position, wide: Position) -> bool {
        let (Step::Token(narrow), Step::Token(wide)) = (self.step(narrow), self.step(wide)) else {
            return false;
        };
        // `~ ..` counts as more than two tokens, and fewer than three.
        let is_across = |it: &Tokens| matches!(it.guard, Some(Guard::Across(_)));
        let sight = |it: &Tokens| if is_across(it) { 5 } else { 2 * it.chain.len() };
        let is_plain = |it: &Tokens| it.guard.is_none() || is_across(it);
        is_plain(wide)
            && (narrow.chain.starts_with(&wide.chain)
                || is_across(narrow) && wide.chain.starts_with(&narrow.chain))
            && (sight(narrow), !is_plain(narrow)) > (sight(wide), false)
    }

    fn claim(&self, at: Position, view: View) -> Option<Claim> {
        self.claim_unless(at, view, &|| self.is_operator(view))
    }

    /// `is_operator` says whether an operator's own rule keeps the token from juxtaposition.
    fn claim_unless(
        &self,
        at: Position,
        view: View,
        is_operator: &dyn Fn() -> bool,
    ) -> Option<Claim> {
        let from = |at| self.claim_unless(at, view, is_operator);
        match self.step(at) {
            Step::Token(tokens) if tokens.is_lone_guard() => from(at.next())
                .filter(|_| self.holds(tokens.guard, at, view))
                .map(|_| Claim::Guarded),
            Step::Token(tokens) => self.claim_of_tokens(at, tokens, view),
            Step::Operand(slot) => {
                if slot.is_juxtaposed && (self.yielded(view) > 0 || is_operator()) {
                    return None;
                }
                let inside = view.inside(slot.change, slot.least);
                let claim = self.strongest(&self.operands, inside);
                claim.map(|claim| if slot.is_juxtaposed { Claim::Juxtaposed } else { claim })
            }
            Step::Helper(helper, change) => {
                let inside = view.inside(*change, 0);
                match self.strongest(&self.helpers[*helper], inside) {
                    Some(Claim::Ends) => from(at.next()),
                    claim => claim,
                }
            }
            Step::Unless(exit) => from(at.next()).or_else(|| from(at.at(*exit))),
            Step::Jump(target) => from(at.at(*target)),
            Step::Absent | Step::Closer | Step::Open | Step::Close(_) => from(at.next()),
            Step::End => Some(Claim::Ends),
        }
    }

    fn strongest(&self, starts: &[Position], view: View) -> Option<Claim> {
        starts.iter().filter_map(|&at| self.claim(at, view)).max()
    }

    /// Whether an infix or postfix rule starts with this token of its own.
    fn is_operator(&self, view: View) -> bool {
        self.operators.iter().any(|&at| self.claim_unless(at, view, &|| true).is_some())
    }

    fn claim_of_tokens(&self, at: Position, tokens: &Tokens, view: View) -> Option<Claim> {
        (self.is_next(&tokens.chain, view) && self.holds(tokens.guard, at, view)).then(|| {
            match tokens.chain[0].contains(view.tokens[0]) {
                _ if tokens.is_guarded() => Claim::Guarded,
                true => Claim::Plain,
                false => Claim::AsName,
            }
        })
    }

    /// Whether the guard at this step passes, if there is one.
    pub fn holds(&self, guard: Option<Guard>, at: Position, view: View) -> bool {
        guard.is_none_or(|guard| self.or_tossed(view.passes(guard), at, view))
    }

    /// Whether `end if(…)` keeps this operator from applying.
    pub fn is_at_end(&self, operator: Position, view: View) -> bool {
        self.grammar.end.is_some_and(|it| {
            !self.holds(Some(it.guard), operator, view) && !self.is_next(&[it.unless], view)
        })
    }

    /// Whether the rule that was just applied takes no operator here.
    pub fn has_ended(&self, rule: usize, view: View) -> bool {
        self.grammar.rules[rule].ending.is_some_and(|ending| {
            let runs = ending.lifted_by.is_none_or(|it| view.passes(Guard::Unless(it)));
            let end = Position { rule, step: self.steps[rule].len() - 1 };
            self.or_tossed(runs, end, view) && !self.is_next(&[ending.unless], view)
        })
    }

    /// The true answer of the code at this step, unless luck decides.
    fn or_tossed(&self, answer: bool, at: Position, view: View) -> bool {
        self.luck.map_or(answer, |seed| {
            Dice::of(&[seed, view.choices, at.rule, at.step, answer.into()]).one_in(2)
        })
    }

    /// How many of the next tokens a rule further out waits for.
    fn yielded(&self, view: View) -> usize {
        let next = view.scope.yields.iter().filter(|chain| self.is_next(chain, view));
        next.map(Vec::len).max().unwrap_or(0)
    }

    fn is_next(&self, chain: &[TokenSet], view: View) -> bool {
        chain.len() <= view.tokens.len()
            && chain.iter().zip(view.tokens).all(|(&set, &token)| self.covers(set, token))
    }
}
