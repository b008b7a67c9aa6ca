//! Finds overlaps, by making every choice that a parse could come to.

use std::collections::BTreeSet;

use super::choice::{Overlap, Position, Rules, Scope, View};
use super::steps::Step;
use crate::across::ARROW;
use crate::{Guard, Setting};

pub fn check(rules: &Rules) -> Result<(), Overlap> {
    let probes = probes(rules);
    let mut views = Vec::new();
    let has_switches = rules.grammar.has_switches();
    let settings = if has_switches { 1 << rules.grammar.switches } else { 1 };
    let levels = if rules.grammar.has_stops() { rules.grammar.levels.len() } else { 0 };
    let scopes = (0..1 << rules.grammar.restrictions).flat_map(|restrictions| {
        (0..=levels).map(move |loosest| Scope { restrictions, yields: &[], loosest })
    });
    for scope in scopes {
        for setting in (0..settings).map(Setting) {
            views.extend(probes.iter().map(|tokens| View {
                tokens,
                position: 0,
                choices: 0,
                setting,
                scope,
            }));
        }
    }
    for &view in &views {
        rules.operators_at(view, usize::MAX)?;
    }
    let mut search = Search { rules, views, path: Vec::new(), seen: BTreeSet::new() };
    let mut starts = [&rules.operands, &rules.operators].into_iter().chain(&rules.helpers);
    starts.try_for_each(|starts| search.explore(starts.clone()))
}

/// The end of the input, each token, and each way to write each chain.
fn probes(rules: &Rules) -> BTreeSet<Vec<char>> {
    let mut probes = BTreeSet::from([Vec::new()]);
    for step in rules.steps.iter().flatten() {
        let Step::Token(tokens) = step else { continue };
        let mut ways = vec![Vec::new()];
        for set in &tokens.chain {
            let longer = |token| ways.iter().map(move |way| [way, &[token][..]].concat());
            ways = set.tokens().into_iter().flat_map(longer).collect();
        }
        if let Some(Guard::Across(closer)) = tokens.guard {
            probes.extend(ways.iter().map(|way| [way, &[closer, ARROW][..]].concat()));
        }
        probes.extend(ways);
    }
    probes
}

struct Search<'a> {
    rules: &'a Rules<'a>,
    views: Vec<View<'a>>,
    path: Vec<Vec<Position>>,
    seen: BTreeSet<Vec<Position>>,
}

impl Search<'_> {
    fn explore(&mut self, rivals: Vec<Position>) -> Result<(), Overlap> {
        if self.path.contains(&rivals) && !self.are_alike(&rivals) {
            return Err(Overlap);
        }
        if rivals.len() < 2 || !self.seen.insert(rivals.clone()) {
            return Ok(());
        }
        let mut successors = BTreeSet::new();
        for &view in &self.views {
            let settled: Vec<_> =
                rivals.iter().map(|&at| self.rules.settle(at, view, |_| ())).collect();
            let chosen = self.rules.choose(&settled, view)?;
            successors.insert(chosen.into_iter().map(Position::next).collect());
        }
        self.path.push(rivals);
        successors.into_iter().try_for_each(|rivals| self.explore(rivals))?;
        self.path.pop();
        Ok(())
    }

    /// Rules can stay together through a repetition only if it is the same in all of them.
    fn are_alike(&self, rivals: &[Position]) -> bool {
        let to_end_of_group = |at: &Position| {
            let steps = &self.rules.steps[at.rule];
            let mut depth = 0;
            let end = steps.iter().enumerate().position(|(index, step)| {
                depth += i32::from(*step == Step::Open) - i32::from(matches!(step, Step::Close(_)));
                index >= at.step && depth == 0
            });
            &steps[..end.unwrap_or_default()]
        };
        rivals.iter().all(|at| to_end_of_group(at) == to_end_of_group(&rivals[0]))
    }
}
