//! What to write in place of two rules that overlap. Advice that is followed must leave both alive.

use std::collections::BTreeSet;

use crate::code::show;
use crate::graph::{Count, Graph, MAX_JOINED, Step, StepKind, TerminalId};
use crate::plan::choices::Thread;

/// How many helpers deep a rule is followed. Beyond that, it is taken to match anything.
const MAX_DEPTH: usize = 8;

/// How to put a helper's rules in the place of a rule that only calls it. They can then share their
/// start with the other rule, which a call cannot.
pub fn inclusion(graph: &Graph, thread: &Thread) -> Option<String> {
    let rule = &graph[thread.rule];
    let [only] = rule.steps[..] else { return None };
    let helper = &graph[graph[only].operand()?.grammar];
    (helper.is_helper && rule.level.is_none()).then(|| {
        format!("write `..{}` in place of the rule `{}`", helper.title(), show(&rule.written))
    })
}

/// The fewest next tokens of `own`, joined by `~`, that `rival` cannot start with.
///
/// Beside a helper that is `'a' 'b' 'd'`, the rule `'a' 'b' 'c'` must join all three. With `'a' ~ 'b'`, it
/// would take every input of the helper.
pub fn joined(graph: &Graph, own: &Thread, rival: &Thread) -> Option<String> {
    let is_token = |step: &&Step| step.token().is_some_and(|it| !it.peek);
    let steps: Vec<_> = upcoming(graph, own).take_while(is_token).take(MAX_JOINED).collect();
    let tokens: Vec<_> = steps.iter().filter_map(|it| Some(&it.token()?.choices[..])).collect();
    let is_telling = |&count: &usize| {
        let matcher = Matcher { graph, tokens: &tokens[..count] };
        !matcher.sequence(upcoming(graph, rival), [0].into(), 0).contains(&count)
    };
    let count = (2..=tokens.len()).find(is_telling)?;
    Some(steps[..count].iter().map(|it| show(&it.written)).collect::<Vec<_>>().join(" ~ "))
}

fn upcoming<'g>(graph: &'g Graph, thread: &Thread) -> impl Iterator<Item = &'g Step> {
    thread.head(graph).into_iter().chain(thread.later(graph))
}

/// How many of the tokens may have been consumed. Once all are, nothing changes that.
type Counts = BTreeSet<usize>;

/// Follows steps through some tokens. It errs on the side of a match.
struct Matcher<'a> {
    graph: &'a Graph,
    tokens: &'a [&'a [TerminalId]],
}

impl<'a> Matcher<'a> {
    fn sequence(
        &self,
        steps: impl Iterator<Item = &'a Step>,
        from: Counts,
        depth: usize,
    ) -> Counts {
        steps.fold(from, |from, step| {
            from.into_iter().flat_map(|at| self.step(step, at, depth)).collect()
        })
    }

    fn step(&self, step: &'a Step, at: usize, depth: usize) -> Counts {
        let graph = self.graph;
        let Some(next) = self.tokens.get(at) else { return [at].into() };
        let any_from = |least: usize| (least..=self.tokens.len()).collect();
        let mut counts: Counts = match &step.kind {
            _ if !graph.overlaps.meets(&graph.terminals_of(&step.first.starts), next) => {
                Counts::new()
            }
            StepKind::Token(token) if !token.peek => [at + 1].into(),
            StepKind::Group(group) => {
                let once = self.sequence(graph.each(&group.steps), [at].into(), depth);
                let repeats = once.first().filter(|_| group.count != Count::Optional);
                repeats.map_or(once.clone(), |&least| any_from(least))
            }
            StepKind::Operand(operand) if depth < MAX_DEPTH => {
                let rules = graph.each(&graph[operand.grammar].rules);
                let (operators, operands): (Vec<_>, Vec<_>) =
                    rules.partition(|it| it.left.is_some());
                let mut counts = Counts::new();
                for rule in operands {
                    counts.extend(self.sequence(graph.each(&rule.steps), [at].into(), depth + 1));
                }
                for at in at + 1..self.tokens.len() {
                    for rule in
                        operators.iter().filter(|_| counts.contains(&at)).collect::<Vec<_>>()
                    {
                        counts.extend(self.sequence(
                            graph.each(&rule.steps),
                            [at].into(),
                            depth + 1,
                        ));
                    }
                }
                counts
            }
            _ => any_from(at),
        };
        counts.extend(step.first.nullable.then_some(at));
        counts
    }
}
