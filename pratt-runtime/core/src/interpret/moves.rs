//! What the parser does at one step. Every reader of the table gets its decisions from here.

use super::judge::{Judge, Restrictions, Verdict};
use super::token::Identity;
use crate::__private::ATOM;
use crate::__private::table::{Arm, Binding, Choice, End, Gate, Grammar, OperandStep, Step};

/// The index of the [`Step::Return`] that all grammars share.
pub const RETURN: usize = 0;

/// The arguments of one call of a grammar.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Callee {
    pub grammar: usize,
    /// Its minimum is between these two. They differ where a `dyn(…)` gives it.
    pub least: u32,
    pub most: u32,
    pub restrictions: Restrictions,
    /// It takes no operator of a higher power at the next token, since a `declining` rule ends there.
    pub ceiling: u32,
}

impl Callee {
    pub const fn new(grammar: usize, minimum: u32, restrictions: Restrictions) -> Self {
        Self { grammar, least: minimum, most: minimum, restrictions, ceiling: ATOM }
    }
}

/// What is known of the input from some place on.
#[derive(Clone, Copy)]
pub struct Next<'a> {
    pub tokens: &'a [&'a Identity],
    /// How many of them are there whatever the printer does. A guess about those alone is no doubt.
    pub fixed: usize,
    /// The operator that the first token is, where that is settled.
    pub operator: Option<Operator>,
}

impl<'a> Next<'a> {
    pub const fn fixed(tokens: &'a [&'a Identity]) -> Self {
        Self { tokens, fixed: tokens.len(), operator: None }
    }
}

/// The power of an operator's level, and its own, which differs on a `dyn` level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Operator {
    pub level: u32,
    pub power: u32,
}

impl Operator {
    /// For a token that is known to be none.
    pub const NONE: Self = Self { level: 0, power: 0 };
}

#[derive(Clone, Copy)]
pub enum Move {
    /// To another step. Between rules, `built` is the class of the operand so far.
    To {
        step: usize,
        built: u32,
    },
    /// Past a token that is one of these terminals.
    Take(&'static [usize]),
    Enter(&'static OperandStep),
    Return,
}

/// Gets each move, and its *doubts*: how many guesses must be wrong for the parser to make it.
type Moves<'a> = &'a mut dyn FnMut(Move, u32);

impl Judge {
    /// Each move that the parser may make from `step`. There is none at an error.
    #[inline]
    pub fn moves(&self, step: usize, built: u32, callee: &Callee, next: Next, make: Moves) {
        let to = |step| Move::To { step, built };
        match &self.invocation.steps[step] {
            Step::Token(token) if token.peek => make(to(step + 1), 0),
            Step::Token(token) => make(Move::Take(token.choices), 0),
            Step::Operand(operand) => make(Move::Enter(operand), 0),
            Step::Choice(choice) => self.choose(choice, built, callee, next, make),
            Step::Gate(gate) => self.gate(gate, built, callee, next, make),
            &Step::Jump(step) => make(to(step), 0),
            Step::HandWritten => {
                self.has_met_code.set(true);
                make(to(step + 1), 0);
            }
            Step::End(end) => {
                if end.is_guarded {
                    self.has_met_code.set(true);
                }
                make(Move::To { step: self.grammar(callee).operator, built: end.class }, 0);
                if self.may_end_expression(end, next.tokens.first().copied()) {
                    make(Move::To { step: RETURN, built: end.class }, 1);
                }
            }
            Step::Return => make(Move::Return, 0),
        }
    }

    #[inline]
    pub fn grammar(&self, callee: &Callee) -> &'static Grammar {
        &self.invocation.grammars[callee.grammar]
    }

    #[inline]
    fn choose(&self, choice: &Choice, built: u32, callee: &Callee, next: Next, make: Moves) {
        let mut doubts = 0;
        for arm in choice.arms {
            if let Some(level) = self.declined(arm, built, callee) {
                // The printer means the token as that operator, and no loop further out would take it.
                if next.operator.is_some_and(|it| it.level == level) {
                    return;
                }
                continue;
            }
            let verdict = self.guess(arm, callee, next);
            if verdict != Verdict::No {
                let own = u32::from(verdict == Verdict::Unlikely);
                make(Move::To { step: arm.then, built }, doubts + own);
            }
            if verdict == Verdict::Yes {
                return;
            }
            doubts += u32::from(verdict == Verdict::Likely);
        }
        if let Some(step) = choice.otherwise {
            make(Move::To { step, built }, doubts);
        }
    }

    /// The power of the arm's level, if it is an operator's and too tight to follow a `declining` rule.
    #[inline]
    fn declined(&self, arm: &Arm, built: u32, callee: &Callee) -> Option<u32> {
        let Step::Gate(gate) = &self.invocation.steps[arm.then] else { return None };
        let grammar = self.grammar(callee);
        let power = grammar.levels[gate.level].powers.own;
        (callee.ceiling < power || built < power && grammar.declining.contains(&built))
            .then_some(power)
    }

    /// The verdict on an arm, where a guess heeds what `next` has settled.
    ///
    /// Take the postfix `a '<' if(is_generic) …` and the looser `a '<' b`. The printer's `x + y < z`
    /// needs that guard to fail at its own `<`, which no parentheses change. The loop of `y` asks the
    /// same guard about the same token, so `(x + y) < z` would be no safer.
    #[inline]
    fn guess(&self, arm: &Arm, callee: &Callee, next: Next) -> Verdict {
        let verdict = self.arm(arm, next.tokens, callee.restrictions);
        if !verdict.is_guess() {
            return verdict;
        }
        match (next.operator, &self.invocation.steps[arm.then], next.tokens.get(..next.fixed)) {
            (Some(operator), Step::Gate(gate), _) => {
                let level = self.grammar(callee).levels[gate.level].powers.own;
                if level == operator.level { Verdict::Likely } else { Verdict::Unlikely }
            }
            (.., Some(fixed)) if self.arm(arm, fixed, callee.restrictions) != verdict => verdict,
            _ => Verdict::Maybe,
        }
    }

    #[inline]
    fn gate(&self, gate: &Gate, built: u32, callee: &Callee, next: Next, make: Moves) {
        let grammar = self.grammar(callee);
        let level = &grammar.levels[gate.level];
        let (least, most) = match next.operator {
            Some(known) if known.level == level.powers.own => (known.power, known.power),
            _ => (level.powers.own, level.last_power),
        };
        if level.is_dynamic() {
            self.has_met_code.set(true);
        }
        let ends = grammar.end.as_ref().filter(|_| most >= callee.least);
        let ends = ends.map_or(Verdict::No, |it| self.ends(it, next.tokens, callee.restrictions));
        let may_apply = most >= callee.least && ends != Verdict::Yes;
        if may_apply && !self.refuses_left(callee.grammar, gate, built) {
            make(Move::To { step: gate.then, built: ATOM }, 0);
        }
        if least < callee.most || ends != Verdict::No {
            make(Move::To { step: RETURN, built }, u32::from(may_apply));
        }
    }

    /// Whether an `end_expression!` of the rule may keep the loop from taking `next`.
    #[inline]
    pub fn may_end_expression(&self, end: &End, next: Option<&Identity>) -> bool {
        if !end.endings.is_empty() {
            self.has_met_code.set(true);
        }
        end.endings.iter().any(|unless| !next.is_some_and(|token| token.must_fit(unless)))
    }

    /// The call for `operand`, made under the restrictions `outer`.
    #[inline]
    pub fn callee(&self, operand: &OperandStep, outer: Restrictions) -> Callee {
        let restrictions = outer.then(Restrictions::of(operand));
        let mut callee = Callee::new(operand.grammar, operand.minimum, restrictions);
        if operand.binding != Binding::Fixed {
            let scale = self.grammar(&callee).levels.iter().find(|level| level.is_dynamic());
            callee.most = scale.map_or(callee.most, |level| level.last_power + 1);
        }
        callee
    }

    /// Whether what has this class needs parentheses to be `operand`.
    #[inline]
    pub fn refuses(&self, operand: &OperandStep, class: u32) -> bool {
        // Inside a rule, the parser does not compare a `strict` operator with a `dyn` minimum.
        let is_checked = operand.edge != 0 || operand.binding == Binding::Fixed;
        is_checked && self.clashes(operand.grammar, operand.edge, operand.minimum, class)
    }

    /// The same for the left operand of the operators behind `gate`.
    #[inline]
    pub fn refuses_left(&self, grammar: usize, gate: &Gate, class: u32) -> bool {
        let power = self.invocation.grammars[grammar].levels[gate.level].powers.own;
        class < gate.least || self.clashes(grammar, power, power, class)
    }

    #[inline]
    fn clashes(&self, grammar: usize, power: u32, minimum: u32, class: u32) -> bool {
        let Grammar { refusals, strict, .. } = self.invocation.grammars[grammar];
        refusals.iter().any(|it| it.power == power && it.classes.contains(&class))
            || class < minimum && strict.contains(&class)
    }
}
