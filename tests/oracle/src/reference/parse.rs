//! Parses one input: all rules that are still possible move side by side.

use super::Refusal;
use super::choice::{Overlap, Position, Rules, Scope, View};
use super::steps::{Closing, Slot, Step};
use crate::{Associativity, Home, Precedence, Rule, Setting, Tree, Value};

pub struct Parser<'a> {
    pub rules: &'a Rules<'a>,
    pub tokens: &'a [char],
    pub setting: Setting,
    pub next: usize,
    choices: usize,
    /// The steps of each rule that was applied.
    pub taken: Vec<Position>,
    pub keywords_as_names: Vec<usize>,
    pub needs_ending: bool,
    /// For each `declining` rule so far, where it ended and its level.
    declined: Vec<(usize, usize)>,
}

/// How tightly an operator binds: by its level, and within a `dyn` one by its power.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    level: usize,
    power: u32,
}

/// A rule that is still possible.
struct Attempt {
    at: Position,
    /// The rule's values, then those of each open group and pass.
    lists: Vec<Vec<Value>>,
    taken: Vec<Position>,
    /// Whether it has an operand that needs parentheses.
    clashes: bool,
}

impl From<Overlap> for Refusal {
    fn from(Overlap: Overlap) -> Self {
        Self::Overlap
    }
}

impl<'a> Parser<'a> {
    pub fn new(rules: &'a Rules<'a>, tokens: &'a [char], setting: Setting) -> Self {
        Self {
            rules,
            tokens,
            setting,
            next: 0,
            choices: 0,
            taken: Vec::new(),
            keywords_as_names: Vec::new(),
            needs_ending: false,
            declined: Vec::new(),
        }
    }

    fn view<'s>(&mut self, scope: Scope<'s>) -> View<'s>
    where
        'a: 's,
    {
        self.choices += 1;
        let Self { tokens, setting, next, choices, .. } = *self;
        View { tokens: &tokens[next..], position: next, choices, setting, scope }
    }

    /// An operand, and every operator after it whose rank is `loosest` or tighter.
    pub fn expression(&mut self, loosest: Rank, scope: Scope) -> Result<Tree, Refusal> {
        let (rules, start) = (self.rules, self.next);
        let mut left = self.apply(&rules.operands, start, None, scope)?;
        loop {
            let here = self.declined.iter().filter(|it| it.0 == self.next);
            let (tightest, view) =
                (here.map(|it| it.1).min().unwrap_or(usize::MAX), self.view(scope));
            let chosen = rules.operators_at(view, tightest)?;
            self.needs_ending |=
                tightest < usize::MAX && chosen != rules.operators_at(view, usize::MAX)?;
            if chosen.first().is_none_or(|at| self.rank(at.rule) < loosest) {
                return Ok(left);
            }
            if left.rule.is_some_and(|rule| rules.has_ended(rule, self.view(scope)))
                || rules.is_at_end(chosen[0], view)
            {
                self.needs_ending = true;
                return Ok(left);
            }
            left = self.apply(&chosen, start, Some(&left), scope)?;
        }
    }

    fn precedence(&self, rule: &Rule) -> Option<Precedence> {
        self.rules.grammar.ranked_by(rule).map(|token| self.setting.precedence(token))
    }

    fn rank(&self, rule: usize) -> Rank {
        let rule = &self.rules.grammar.rules[rule];
        let power = self.precedence(rule).map_or(0, |it| it.power.into());
        Rank { level: self.rules.grammar.level_of(rule), power }
    }

    /// The loosest rank whose operators stay inside this operand of the rule.
    fn reach(&self, rule: usize, slot: Slot) -> Rank {
        let precedence = self.precedence(&self.rules.grammar.rules[rule]);
        let power = precedence.filter(|_| slot.is_dynamic).map_or(0, |it| {
            u32::from(it.power) + u32::from(it.associativity != Associativity::Right)
        });
        Rank { level: slot.loosest, power }
    }

    /// Applies one of the rules that begin at `starts`.
    fn apply(
        &mut self,
        starts: &[Position],
        start: usize,
        left: Option<&Tree>,
        scope: Scope,
    ) -> Result<Tree, Refusal> {
        let rules = self.rules;
        let attempt = |&at: &Position| Attempt {
            at,
            lists: vec![Vec::from_iter(left.cloned().map(Value::Tree))],
            taken: Vec::new(),
            clashes: left.is_some_and(|left| self.refuses_left(at.rule, left)),
        };
        let mut attempts: Vec<_> = starts.iter().map(attempt).collect();
        loop {
            let view = self.view(scope);
            for attempt in &mut attempts {
                attempt.at = rules.settle(attempt.at, view, |at| attempt.pass(at, rules.step(at)));
            }
            let rivals: Vec<_> = attempts.iter().map(|attempt| attempt.at).collect();
            let chosen = match rivals[..] {
                // With nothing to choose, even an operator's token may start a juxtaposed operand.
                [only] if matches!(rules.step(only), Step::Operand(_)) => rivals,
                _ => rules.choose(&rivals, view)?,
            };
            attempts.retain(|attempt| chosen.contains(&attempt.at));
            let value = match rules.step(*chosen.first().ok_or(Refusal::Syntax)?) {
                Step::Token(tokens) if tokens.is_peeked => None,
                Step::Token(tokens) => {
                    let is_as_name = !tokens.chain[0].contains(view.tokens[0]);
                    self.keywords_as_names.extend(is_as_name.then_some(self.next));
                    self.next += 1;
                    Some(Value::Token(view.tokens[0]))
                }
                Step::Operand(slot) => {
                    let restrictions = slot.change.apply(scope.restrictions);
                    let yields = &rules.yields(&chosen, scope.yields);
                    let loosest = self.reach(chosen[0].rule, *slot);
                    Some(
                        self.expression(
                            loosest,
                            Scope { restrictions, yields, loosest: slot.least },
                        )?
                        .into(),
                    )
                }
                Step::Helper(helper, change) => {
                    let restrictions = change.apply(scope.restrictions);
                    let inside = Scope {
                        restrictions,
                        yields: &rules.yields(&chosen, scope.yields),
                        loosest: 0,
                    };
                    Some(self.apply(&rules.helpers[*helper], self.next, None, inside)?.into())
                }
                _ if !rules.holds(rules.grammar.rules[chosen[0].rule].guard, chosen[0], view) => {
                    return Err(Refusal::Syntax);
                }
                _ => return self.finish(attempts.remove(0), start),
            };
            for attempt in &mut attempts {
                self.advance(attempt, value.as_ref());
            }
        }
    }

    fn advance(&self, attempt: &mut Attempt, value: Option<&Value>) {
        let step = self.rules.step(attempt.at);
        if let (Step::Operand(slot), Some(Value::Tree(operand))) = (step, value) {
            attempt.clashes |= self.refuses(attempt.at.rule, *slot, operand);
        }
        if !matches!(step, Step::Token(tokens) if !tokens.chain[0].is_bound()) {
            attempt.innermost().extend(value.cloned());
        }
        attempt.taken.push(attempt.at);
        attempt.at = attempt.at.next();
    }

    fn finish(&mut self, mut attempt: Attempt, start: usize) -> Result<Tree, Refusal> {
        if attempt.clashes {
            return Err(Refusal::Syntax);
        }
        let grammar = self.rules.grammar;
        self.declined.extend(
            grammar
                .declining_level(&grammar.rules[attempt.at.rule])
                .map(|level| (self.next, level)),
        );
        self.taken.extend(attempt.taken);
        self.taken.push(attempt.at);
        Ok(Tree::new(attempt.at.rule, start..self.next, attempt.lists.remove(0)))
    }

    fn rule_of(&self, tree: &Tree) -> &'a Rule {
        &self.rules.grammar.rules[tree.rule.expect("the reference has no placeholders")]
    }

    fn refuses_left(&self, rule: usize, left: &Tree) -> bool {
        let grammar = self.rules.grammar;
        let (rule, inner) = (&grammar.rules[rule], self.rule_of(left));
        let is_loose = match rule.left().and_then(|left| left.level) {
            Some(least) if grammar.level_of(inner) < least => true,
            _ => grammar.level_of(inner) < grammar.level_of(rule) && grammar.is_strict(inner),
        };
        is_loose || self.clash(rule, inner)
    }

    fn refuses(&self, rule: usize, slot: Slot, operand: &Tree) -> bool {
        let grammar = self.rules.grammar;
        let (rule, inner) = (&grammar.rules[rule], self.rule_of(operand));
        grammar.level_of(inner) < slot.least && grammar.is_strict(inner)
            || slot.is_edge && self.clash(rule, inner)
    }

    /// Whether `none`, `apart` or a shared power asks for parentheses between two operators.
    fn clash(&self, outer: &Rule, inner: &Rule) -> bool {
        let grammar = self.rules.grammar;
        let (Home::Level(a), Home::Level(b)) = (outer.home, inner.home) else { return false };
        if let (Some(a), Some(b)) = (self.precedence(outer), self.precedence(inner)) {
            return a.power == b.power && (a != b || a.associativity == Associativity::None);
        }
        a == b && grammar.levels[a].associativity == Some(Associativity::None)
            || grammar.apart.contains(&[a.min(b), a.max(b)])
    }
}

impl Attempt {
    fn innermost(&mut self) -> &mut Vec<Value> {
        self.lists.last_mut().expect("the rule's own list is never closed")
    }

    /// Takes a step that consumes nothing. These build the values of groups.
    fn pass(&mut self, at: Position, step: &Step) {
        match *step {
            Step::Absent => self.taken.push(at),
            Step::Open => self.lists.push(Vec::new()),
            Step::Close(closing) => {
                let list = self.lists.pop().unwrap_or_default();
                let option = |index| Value::List(Vec::from_iter(list.get(index).cloned()));
                let values = match closing {
                    Closing::Exports(names) => (0..names).map(option).collect(),
                    Closing::Pass if list.len() == 1 => list,
                    Closing::Pass | Closing::Group => vec![Value::List(list)],
                };
                self.innermost().extend(values);
            }
            _ => {}
        }
    }
}
