//! The errors for rules that the parser cannot tell apart.

use std::collections::BTreeMap;

use super::hints;
use crate::code::show;
use crate::errors::Errors;
use crate::graph::{Example, Fixity, Graph, Rule, Step, TerminalId};
use crate::plan::choices::{Ambiguity, Kind, MAX_SPLITS, Thread};

/// Gives each rule one error, for its shortest input.
pub fn report(graph: &Graph, found: &[Ambiguity], errors: &mut Errors) {
    let (mut kept, mut by_rule) = (Vec::<(Complaint, Example)>::new(), BTreeMap::new());
    for Ambiguity { earlier, later, kind } in found {
        let complaint = Complaint { graph, earlier, later, kind: *kind };
        let input = complaint.input();
        let index = *by_rule.entry(complaint.parties()[0].rule).or_insert(kept.len());
        match kept.get_mut(index) {
            Some(known) if input.length < known.1.length => *known = (complaint, input),
            Some(_) => {}
            None => kept.push((complaint, input)),
        }
    }
    // The rules that share too long a start exceed the limit together, and need one cure.
    kept.dedup_by(|a, b| [a.0.kind, b.0.kind].iter().all(|it| matches!(it, Kind::TooManySplits)));
    for (complaint, input) in kept {
        let [blamed, _] = complaint.parties();
        let action = blamed.head(graph).filter(|_| complaint.is_early_action());
        let written = action.map_or(&graph[blamed.rule].written, |step| &step.written);
        errors.at(written, complaint.message(&input));
    }
}

struct Complaint<'g> {
    graph: &'g Graph,
    earlier: &'g Thread,
    later: &'g Thread,
    kind: Kind,
}

impl<'g> Complaint<'g> {
    fn rules(&self) -> [&'g Rule; 2] {
        [self.earlier, self.later].map(|thread| &self.graph[thread.rule])
    }

    fn is_early_action(&self) -> bool {
        matches!(self.kind, Kind::Overlap(_))
            && (self.later.is_at_action(self.graph) || self.earlier.is_at_action(self.graph))
    }

    /// The thread that gets the error, and the other.
    fn parties(&self) -> [&'g Thread; 2] {
        if self.is_early_action() && !self.later.is_at_action(self.graph) {
            [self.earlier, self.later]
        } else {
            [self.later, self.earlier]
        }
    }

    /// Whether they are the same operator on different levels.
    fn is_duplicate(&self) -> bool {
        let (graph, [earlier, later]) = (self.graph, self.rules());
        let alike = |(a, b): (&Step, &Step)| match (a.token(), b.token()) {
            (Some(a), Some(b)) => a.choices.iter().any(|id| b.choices.contains(id)),
            _ => a.operand().zip(b.operand()).is_some_and(|(a, b)| a.grammar == b.grammar),
        };
        matches!(self.kind, Kind::Overlap(_) | Kind::Levels(_))
            && earlier.level != later.level
            && earlier.fixity == later.fixity
            && earlier.steps.len() == later.steps.len()
            && graph.each(&earlier.steps).zip(graph.each(&later.steps)).all(alike)
    }

    /// The fewest tokens that bring both rules here, and the one that both go on with.
    fn input(&self) -> Example {
        let (graph, [_, rule]) = (self.graph, self.rules());
        let left = rule.left.as_ref().and_then(|_| graph[rule.grammar].example.clone());
        let [earlier, later] = [self.earlier, self.later].map(|thread| {
            if self.is_duplicate() {
                graph[thread.rule].steps.clone()
            } else {
                thread.way().taken().collect()
            }
        });
        let shared = graph.each(&earlier).zip(graph.each(&later)).filter_map(|(a, b)| {
            let Some((a, b)) = a.token().zip(b.token()).filter(|(a, _)| !a.peek) else {
                return graph.example_of(a);
            };
            a.choices.iter().copied().find(|id| b.choices.contains(id)).map(Example::of)
        });
        let next = match self.kind {
            Kind::Overlap(token) | Kind::Levels(token) if !self.is_duplicate() => token,
            _ => None,
        };
        shared.chain(next.map(Example::of)).fold(left.unwrap_or_default(), Example::then)
    }

    fn message(&self, input: &Example) -> String {
        let graph = self.graph;
        let other = show(&graph[self.parties()[1].rule].written);
        let level = graph.level_of(&graph[self.earlier.rule]);
        let level = level.map_or("atom".to_owned(), |level| level.name.to_string());
        let text = if input.length == 0 { "no tokens".to_owned() } else { input.quoted(graph) };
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
                format!("this rule overlaps `{other}`: {both}{}", self.way_out(token))
            }
            Kind::Levels(token) => {
                let token = token.map_or("juxtaposition".to_owned(), |id| graph.quoted(&[id]));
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

    fn way_out(&self, token: TerminalId) -> String {
        let graph = self.graph;
        let threads = [self.later, self.earlier];
        if let Some(inclusion) = threads.into_iter().find_map(|it| hints::inclusion(graph, it)) {
            return format!(
                "; {inclusion}, so that the helper's rules share their start with the others"
            );
        }
        let is_at_token = |it: &&Thread| it.head(graph).is_some_and(|step| step.token().is_some());
        let Some(thread) = threads.into_iter().find(is_at_token) else {
            let lifted = |it: &Thread| Some(it.head(graph)?.operand()?.lifted);
            if lifted(threads[0]).zip(lifted(threads[1])).is_some_and(|(a, b)| a != b) {
                return ", in operands that lift different restrictions, as brackets do; declare a pair that both rules have, as in `brackets Open Close;`, or give both the same `where`".to_owned();
            }
            let token = literal(graph, token);
            return format!(
                ", in operands that differ; give both the same level and grammar so that the rules share it, or look ahead before one with `&{token} ~ …`"
            );
        };
        let head = thread.head(graph).map(|step| show(&step.written)).unwrap_or_default();
        let joined =
            self.joined().map(|it| format!("write `{it}` to let the tokens after it decide, "));
        format!(
            "; {}give `{head}` a guard, or start both with the same parts",
            joined.unwrap_or_default()
        )
    }

    /// The next tokens of either rule, as far as they tell it from the other.
    fn joined(&self) -> Option<String> {
        hints::joined(self.graph, self.later, self.earlier)
            .or_else(|| hints::joined(self.graph, self.earlier, self.later))
    }

    /// One of the two operators with `~` after its token.
    fn joined_operator(&self) -> Option<String> {
        let [earlier, later] = self.rules();
        let joined = |rule: &Rule, other: &Rule| {
            let [first, next] = rule.steps.first_chunk()?.map(|it| &self.graph[it]);
            let is_telling = next.operand().is_some()
                && other.fixity == Fixity::Postfix
                && other.steps.len() == 1;
            (first.token().is_some() && is_telling)
                .then(|| format!("{} ~ {}", show(&first.written), show(&next.written)))
        };
        self.joined().or_else(|| joined(later, earlier)).or_else(|| joined(earlier, later))
    }
}

const SHARE: &str = "write the groups that they have in common alike, with as many names and without actions, or move them into a helper, so that the rules share them";

/// The terminal as a rule would name it.
fn literal(graph: &Graph, id: TerminalId) -> String {
    let terminal = &graph[id];
    match (terminal.is_spelt, &*show(&graph.settings.token)) {
        (false, _) => terminal.written.clone(),
        (true, "char") => format!("'{}'", terminal.written.escape_debug()),
        (true, "u8") => format!("b'{}'", terminal.written.escape_debug()),
        (true, _) => format!("{:?}", terminal.written),
    }
}
