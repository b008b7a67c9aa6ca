//! The errors for rules that the parser cannot tell apart.

use std::collections::BTreeMap;
use std::ptr;

use super::calls::Calls;
use super::example::{Example, Examples, quoted};
use super::thread::Thread;
use crate::code::show;
use crate::errors::Errors;
use crate::model::{Fixity, Grammar, Model, Rule, Step, TerminalId};

/// How often one rule may be split. Optional parts that rules cannot share double the count each.
pub const MAX_SPLITS: usize = 1000;

pub struct Ambiguity<'m> {
    pub grammar: &'m Grammar,
    pub earlier: Thread<'m>,
    pub later: Thread<'m>,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Both can go on with this token, or both can end.
    Overlap(Option<TerminalId>),
    /// Operators of two levels start with this token, or with none.
    Levels(Option<TerminalId>),
    /// Operators that start alike ask for different left operands.
    LeftOperands,
    /// Operators that start alike have different `dyn(…)`.
    Precedences,
    /// The earlier one takes every token of the later.
    Hidden,
    /// Both are back where they were, in repetitions that they cannot share.
    Endless,
    TooManySplits,
}

/// Gives each rule one error, for its shortest input.
pub fn report(model: &Model, calls: &Calls, found: &[Ambiguity], errors: &mut Errors) {
    if found.is_empty() {
        return;
    }
    let examples = Examples::new(model, calls);
    let (mut kept, mut by_rule) = (Vec::<(&Ambiguity, Example)>::new(), BTreeMap::new());
    for ambiguity in found {
        let input = ambiguity.input(&examples);
        let index =
            *by_rule.entry(ptr::from_ref(ambiguity.parties()[0].rule)).or_insert(kept.len());
        match kept.get_mut(index) {
            Some(known) if input.length < known.1.length => *known = (ambiguity, input),
            Some(_) => {}
            None => kept.push((ambiguity, input)),
        }
    }
    // The rules that share too long a start exceed the limit together, and need one cure.
    kept.dedup_by(|a, b| [a.0, b.0].iter().all(|it| matches!(it.kind, Kind::TooManySplits)));
    for (ambiguity, input) in kept {
        let [blamed, _] = ambiguity.parties();
        let action = blamed.head().filter(|_| ambiguity.is_early_action());
        let written = action.map_or(&blamed.rule.written, |step| &step.written);
        errors.at(written, ambiguity.message(model, &input));
    }
}

impl<'m> Ambiguity<'m> {
    fn is_early_action(&self) -> bool {
        matches!(self.kind, Kind::Overlap(_))
            && (self.later.is_at_action() || self.earlier.is_at_action())
    }

    /// The thread that gets the error, and the other.
    fn parties(&self) -> [&Thread<'m>; 2] {
        if self.is_early_action() && !self.later.is_at_action() {
            [&self.earlier, &self.later]
        } else {
            [&self.later, &self.earlier]
        }
    }

    fn is_duplicate(&self) -> bool {
        matches!(self.kind, Kind::Overlap(_) | Kind::Levels(_))
            && is_duplicate(self.earlier.rule, self.later.rule)
    }

    /// The fewest tokens that bring both rules here, and the one that both go on with.
    fn input(&self, examples: &Examples) -> Example {
        let left = self.later.rule.left.as_ref().and_then(|_| examples.of_grammar(self.grammar.id));
        let [earlier, later] = [&self.earlier, &self.later].map(|thread| {
            if self.is_duplicate() {
                thread.rule.steps.iter().collect::<Vec<_>>()
            } else {
                thread.taken()
            }
        });
        let shared = earlier.into_iter().zip(later).filter_map(|(a, b)| {
            let Some((a, b)) = a.token().zip(b.token()).filter(|(a, _)| !a.peek) else {
                return examples.of_step(a);
            };
            a.choices.iter().copied().find(|id| b.choices.contains(id)).map(Example::of)
        });
        let next = match self.kind {
            Kind::Overlap(token) | Kind::Levels(token) if !self.is_duplicate() => token,
            _ => None,
        };
        shared.chain(next.map(Example::of)).fold(left.unwrap_or_default(), Example::then)
    }

    fn message(&self, model: &Model, input: &Example) -> String {
        let other = show(&self.parties()[1].rule.written);
        let level = self.grammar.level_of(self.earlier.rule);
        let level = level.map_or("atom".to_owned(), |level| level.name.to_string());
        let text = if input.length == 0 { "no tokens".to_owned() } else { input.quoted(model) };
        let is_whole = self.is_duplicate() || matches!(self.kind, Kind::Overlap(None));
        let both = format!("both {} {text}", if is_whole { "match" } else { "can start with" });
        match self.kind {
            _ if self.is_early_action() => format!(
                "this action would run before the parser can tell its rule from `{other}`: {both}; move it after the token where they differ, or merge the rules"
            ),
            _ if self.is_duplicate() => {
                format!(
                    "this operator is already on the level `{level}`, as `{other}`: {both}; remove one of the two"
                )
            }
            Kind::Overlap(None) => format!(
                "this rule repeats `{other}`: {both}; remove one, or give one a guard: `if(…)` after a token"
            ),
            Kind::Overlap(Some(token)) => {
                format!("this rule overlaps `{other}`: {both}{}", self.way_out(model, token))
            }
            Kind::Levels(token) => {
                let token = token.map_or("juxtaposition".to_owned(), |id| quoted(model, &[id]));
                let joined = self.joined_operator().unwrap_or("\"not\" ~ \"in\"".to_owned());
                format!(
                    "{token} already starts `{other}` on the level `{level}`: {both}; put both on one level, or tell them apart with a guard or by what comes next, as in `{joined}`"
                )
            }
            Kind::LeftOperands => format!(
                "this rule starts like `{other}`, so its left operand needs the same `@level`"
            ),
            Kind::Precedences => format!(
                "this rule starts like `{other}`, so it needs the same `dyn(…)`; or tell them apart by joining their first tokens with `~`"
            ),
            Kind::Hidden => format!(
                "this rule is never reached: `{other}` has a wider pattern and is tried first; narrow that pattern, give it a guard, or put this rule before it"
            ),
            Kind::Endless => {
                format!("this rule overlaps `{other}`: {both} and repeat for any length; {SHARE}")
            }
            Kind::TooManySplits => format!(
                "telling this rule from `{other}` splits it more than {MAX_SPLITS} times, which is the limit; {SHARE}"
            ),
        }
    }

    fn way_out(&self, model: &Model, token: TerminalId) -> String {
        let threads = [&self.later, &self.earlier];
        let is_at_token = |it: &&Thread| it.head().is_some_and(|step| step.token().is_some());
        let Some(thread) = threads.into_iter().find(is_at_token) else {
            let lifted = |it: &Thread| Some(it.head()?.operand()?.lifted);
            if lifted(threads[0]).zip(lifted(threads[1])).is_some_and(|(a, b)| a != b) {
                return ", in operands that lift different restrictions, as brackets do; declare a pair that both rules have, as in `brackets Open Close;`, or give both the same `where`".to_owned();
            }
            let token = literal(model, token);
            return format!(
                ", in operands that differ; give both the same level and grammar so that the rules share it, or look ahead before one with `&{token} ~ …`"
            );
        };
        let head = thread.head().map(|step| show(&step.written)).unwrap_or_default();
        let next = thread.later().next().filter(|step| step.token().is_some());
        let next = next.map_or("…".to_owned(), |step| show(&step.written));
        format!(
            "; write `{head} ~ {next}` to let the next token decide, give `{head}` a guard, or start both with the same parts"
        )
    }

    /// One of the two operators with `~` after its token.
    fn joined_operator(&self) -> Option<String> {
        let (later, earlier) = (self.later.rule, self.earlier.rule);
        let joined = |rule: &Rule, other: &Rule| {
            let [first, next, ..] = &rule.steps[..] else { return None };
            let is_telling = next.token().is_some()
                || next.operand().is_some() && other.fixity == Fixity::Postfix;
            (first.token().is_some() && is_telling)
                .then(|| format!("{} ~ {}", show(&first.written), show(&next.written)))
        };
        joined(later, earlier).or_else(|| joined(earlier, later))
    }
}

const SHARE: &str = "write the groups that they have in common alike, with as many names and without actions, or move them into a helper, so that the rules share them";

/// The terminal as a rule would name it.
fn literal(model: &Model, id: TerminalId) -> String {
    let terminal = model.terminal(id);
    match (terminal.is_spelt, &*show(&model.token)) {
        (false, _) => terminal.written.clone(),
        (true, "char") => format!("'{}'", terminal.written.escape_debug()),
        (true, "u8") => format!("b'{}'", terminal.written.escape_debug()),
        (true, _) => format!("{:?}", terminal.written),
    }
}

/// Whether they are the same operator on different levels.
fn is_duplicate(earlier: &Rule, later: &Rule) -> bool {
    let alike = |(a, b): (&Step, &Step)| match (a.token(), b.token()) {
        (Some(a), Some(b)) => a.choices.iter().any(|id| b.choices.contains(id)),
        _ => a.operand().zip(b.operand()).is_some_and(|(a, b)| a.grammar == b.grammar),
    };
    earlier.level != later.level
        && earlier.fixity == later.fixity
        && earlier.steps.len() == later.steps.len()
        && earlier.steps.iter().zip(&later.steps).all(alike)
}
