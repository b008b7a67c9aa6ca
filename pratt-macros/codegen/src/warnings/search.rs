//! Finds the steps that no input gets past and the rules that none completes, whatever the cause, by
//! running the flow on sets of next tokens.
//!
//! It errs on the side of alive, so that what it calls dead is dead. A guard can go either way, unless it
//! has just failed, and an action that may move the cursor can consume anything.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::mem;

use super::conditions::Conditions;
use super::entries::entries;
use super::trail::{Cause, Taker, Taking, Trail};
use super::window::{HelperRules, History, OTHER, Path, Paths, Test, Window};
use crate::flow::{self, Address, Arm, Choice, Flow, Instruction};
use crate::graph::{
    Calls, GrammarId, Graph, LOOSEST, Level, MAX_JOINED, Minimum, Moves, Operand, Power, RuleId,
    Step, StepId, YieldSet,
};

/// After half of this many tests, an operand forgets what is known before it, which makes calls few.
/// After all of them, the search ends without findings.
const MAX_WORK: usize = 200_000;

#[derive(Default)]
pub struct Findings {
    pub incomplete: BTreeSet<RuleId>,
    /// Among the tokens and operands.
    pub unpassed: BTreeSet<StepId>,
    /// For some of those.
    pub causes: BTreeMap<StepId, Cause>,
}

/// One way to parse an operand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Call {
    grammar: GrammarId,
    /// Unknown on a `dyn` level.
    minimum: Option<Power>,
    yields: YieldSet,
    window: Window,
}

#[derive(Default)]
struct Summary {
    /// The ways in which the call is known to return.
    exits: Paths,
    callers: BTreeSet<Call>,
    /// That of the first caller.
    history: History,
    /// Whether it can be made from outside the invocation.
    is_entry: bool,
    is_waiting: bool,
}

struct Search<'g> {
    graph: &'g Graph,
    flow: &'g Flow,
    conditions: Conditions<'g>,
    summaries: BTreeMap<Call, Summary>,
    /// The calls to follow, for the first time or since a callee has a new exit.
    waiting: VecDeque<Call>,
    findings: Findings,
    /// In the order of their bits.
    helper_rules: Vec<RuleId>,
    trail: Trail,
    /// The paths that have come to an unpassed step, without a token for it.
    blocked: BTreeMap<StepId, Vec<History>>,
    work: usize,
}

pub fn search(graph: &Graph, flow: &Flow) -> Findings {
    let calls = Calls::new(graph);
    let rules = || graph.accepted_rules().filter(|rule| !rule.is_implied);
    let steps = rules().flat_map(|rule| graph.steps_in(rule));
    let unpassed =
        steps.filter(|it| it.token().is_some() || it.operand().is_some()).map(|it| it.id);
    let mut search = Search {
        graph,
        flow,
        conditions: Conditions::new(graph, &calls),
        summaries: BTreeMap::new(),
        waiting: VecDeque::new(),
        findings: Findings {
            incomplete: rules().map(|rule| rule.id).collect(),
            unpassed: unpassed.collect(),
            causes: BTreeMap::new(),
        },
        helper_rules: Vec::new(),
        trail: Trail::default(),
        blocked: BTreeMap::new(),
        work: 0,
    };
    for grammar in entries(graph, &calls) {
        search.enter(grammar);
    }
    search.finish()
}

impl Search<'_> {
    fn finish(mut self) -> Findings {
        if self.work >= MAX_WORK {
            return Findings::default();
        }
        for (&step, histories) in &self.blocked {
            let cause = |&history| {
                self.trail.cause(self.graph, &self.conditions, &self.graph[step], history)
            };
            self.findings.causes.extend(histories.iter().find_map(cause).map(|it| (step, it)));
        }
        self.findings
    }

    /// Follows every way on from a call of `parse_next`.
    fn enter(&mut self, grammar: GrammarId) {
        let call = Call { grammar, minimum: Some(LOOSEST), yields: 0, window: Window::ANY };
        self.summaries.entry(call).or_default().is_entry = true;
        self.waiting.push_front(call);
        while !(self.findings.incomplete.is_empty() && self.findings.unpassed.is_empty())
            && self.work < MAX_WORK
            && let Some(call) = self.waiting.pop_front()
        {
            let summary = self.summaries.entry(call).or_default();
            let (history, is_entry) = (summary.history, summary.is_entry);
            summary.is_waiting = false;
            let mut exits = self.run(call, history);
            if is_entry {
                self.count_helpers(&mut exits);
            }
            let summary = self.summaries.entry(call).or_default();
            if !summary.exits.join(exits).is_empty() {
                for caller in summary.callers.clone() {
                    if !mem::replace(
                        &mut self.summaries.entry(caller).or_default().is_waiting,
                        true,
                    ) {
                        self.waiting.push_back(caller);
                    }
                }
            }
        }
    }

    /// The ways in which the call returns, as far as those of its operands are known.
    fn run(&mut self, call: Call, history: History) -> Paths {
        let (graph, entry) = (self.graph, self.flow.entries[call.grammar.0]);
        let grammar = &graph[call.grammar];
        let start = Paths(vec![Path { window: call.window, helpers: 0, history }]);
        let mut pending = BTreeMap::from([(entry.operand, start)]);
        let (mut exits, mut seen) = (Paths::default(), BTreeMap::<_, Paths>::new());
        while let Some((at, mut paths)) = pending.pop_first().filter(|_| self.work < MAX_WORK) {
            let mut go = |to: Address, paths: Paths| {
                if !paths.is_empty() {
                    pending.entry(to).or_default().join(paths);
                }
            };
            match &self.flow[at] {
                Instruction::Token(step, _) => go(at + 1, self.token(at, &graph[*step], paths)),
                Instruction::Operand(step) => go(at + 1, self.operand(call, &graph[*step], &paths)),
                Instruction::Do(moves) | Instruction::Build(moves) => {
                    go(at + 1, paths.advanced(if *moves == Moves::Never { 0 } else { MAX_JOINED }));
                }
                Instruction::Choice(Choice { arms, otherwise }) => {
                    paths = seen.entry(at).or_default().join(paths);
                    for arm in arms {
                        let declined = self.may_be_declined(call, arm).then(|| paths.clone());
                        go(arm.then, self.arm(call, arm, &mut paths));
                        paths = declined.unwrap_or(paths);
                    }
                    if let Some(otherwise) = otherwise {
                        go(*otherwise, paths);
                    } else if at == entry.operand && self.has_silent_placeholder(call.grammar) {
                        go(entry.operator, paths.advanced(MAX_JOINED));
                    }
                }
                Instruction::Gate(rule, then) => {
                    if self.may_stop(call, *rule) {
                        exits.join(paths.clone());
                    }
                    let last = graph.level_of(&graph[*rule]).map(Level::last_power);
                    if call.minimum <= last {
                        go(*then, paths);
                    }
                }
                Instruction::End(rule) => {
                    self.complete(*rule, &mut paths);
                    if !grammar.dispatch.endings.is_empty() {
                        exits.join(paths.clone());
                    }
                    go(entry.operator, paths);
                }
                Instruction::Jump(target) => go(*target, paths),
                Instruction::Return | Instruction::Yield(_) => drop(exits.join(paths)),
            }
        }
        exits
    }

    /// Without `recover`, an input that needs a placeholder counts as valid.
    fn has_silent_placeholder(&self, id: GrammarId) -> bool {
        self.graph[id].missing.is_some() && self.graph.settings.recover.is_none()
    }

    /// Whether the operator may be too loose for the call, or be left alone.
    fn may_stop(&self, call: Call, rule: RuleId) -> bool {
        let power = self.graph.level_of(&self.graph[rule]).map_or(0, |level| level.power);
        let grammar = &self.graph[call.grammar];
        call.minimum.is_none_or(|minimum| power < minimum)
            || grammar.end.is_some()
            || grammar.may_decline(power)
    }

    /// Whether the arm is an operator's that may leave its tokens to later arms.
    fn may_be_declined(&self, call: Call, arm: &Arm) -> bool {
        let Instruction::Gate(rule, _) = self.flow[arm.then] else { return false };
        self.graph
            .level_of(&self.graph[rule])
            .is_some_and(|it| self.graph[call.grammar].may_decline(it.power))
    }

    /// A helper's rule is of no use if nothing can follow it, so it counts only once a grammar's does.
    fn complete(&mut self, rule: RuleId, paths: &mut Paths) {
        if !self.graph[self.graph[rule].grammar].is_helper {
            self.count_helpers(paths);
        } else if self.findings.incomplete.contains(&rule) {
            let known = self.helper_rules.iter().position(|it| *it == rule);
            let index = known.unwrap_or(self.helper_rules.len());
            if index < HelperRules::BITS as usize {
                self.helper_rules.extend(known.is_none().then_some(rule));
                for path in &mut paths.0 {
                    path.helpers |= 1 << index;
                }
                return;
            }
        }
        self.findings.incomplete.remove(&rule);
    }

    fn count_helpers(&mut self, paths: &mut Paths) {
        for path in &mut paths.0 {
            while path.helpers != 0 {
                self.findings
                    .incomplete
                    .remove(&self.helper_rules[path.helpers.trailing_zeros() as usize]);
                path.helpers &= path.helpers - 1;
            }
        }
    }

    fn pass(&mut self, step: &Step) {
        for id in &step.originals {
            self.findings.unpassed.remove(id);
            self.blocked.remove(id);
        }
    }

    fn block(&mut self, step: &Step, paths: &Paths) {
        for id in step.originals.iter().filter(|id| self.findings.unpassed.contains(id)) {
            self.blocked.entry(*id).or_default().extend(paths.0.iter().map(|it| it.history));
        }
    }

    /// Moves the paths on which the step's tests pass out of `paths`.
    fn take(&mut self, step: &Step, tests: &[Test], paths: &mut Paths) -> Paths {
        self.work += paths.0.len() * tests.len();
        let passing = paths.take(tests);
        if passing.is_empty() {
            self.block(step, paths);
        }
        passing
    }

    fn token(&mut self, at: Address, step: &Step, mut paths: Paths) -> Paths {
        let passing = self.take(step, &self.conditions.at(self.flow, at), &mut paths);
        if !passing.is_empty() {
            self.pass(step);
        }
        match step.token() {
            Some(it) if it.peek => passing,
            // It may cover tokens that earlier tests have seen.
            Some(it) if self.graph.has_mode(&it.choices) => passing.advanced(MAX_JOINED),
            _ => passing.advanced(1),
        }
    }

    fn operand(&mut self, caller: Call, step: &Step, paths: &Paths) -> Paths {
        let Some(&Operand { grammar, minimum, yielding, .. }) = step.operand() else {
            return Paths::default();
        };
        let yields = yielding.imposed | if yielding.inherits { caller.yields } else { 0 };
        let minimum = if let Minimum::Fixed(power) = minimum { Some(power) } else { None };
        let mut exits = Paths::default();
        for path in &paths.0 {
            let Some(window) = self.window_for(grammar, path.window) else {
                self.block(step, &Paths(vec![*path]));
                continue;
            };
            let call = Call { grammar, minimum, yields, window };
            let summary = self.summaries.entry(call).or_insert_with(|| {
                self.waiting.push_front(call);
                Summary { history: path.history, is_waiting: true, ..Summary::default() }
            });
            summary.callers.insert(caller);
            self.work += summary.exits.0.len();
            for exit in &summary.exits.0 {
                exits.add(Path { helpers: path.helpers | exit.helpers, ..*exit });
            }
        }
        if !exits.is_empty() {
            self.pass(step);
        }
        exits
    }

    /// What of `window` matters to an operand, so that calls which differ in nothing else are one. There
    /// is nothing if the operand cannot start.
    fn window_for(&self, id: GrammarId, mut window: Window) -> Option<Window> {
        let tests = self.conditions.of_grammar(id);
        let may_be_absent = self.graph[id].first.nullable || self.has_silent_placeholder(id);
        let path = Path { window, helpers: 0, history: History::default() };
        if !may_be_absent && Paths(vec![path]).take(tests).is_empty() {
            return None;
        }
        if self.work > MAX_WORK / 2 {
            window = Window::ANY;
        }
        if !may_be_absent {
            // With `OTHER`, some path comes to each arm, and can tell why it is not taken.
            window.tokens[0] &= tests.iter().fold(0, |all, it| all | it.may_pass[0]);
            window.tokens[0] |= OTHER;
            window.refused &= tests.iter().fold(0, |all, it| all | it.guard);
        }
        Some(window)
    }

    /// Moves the paths that take the arm out of `paths`.
    fn arm(&mut self, call: Call, arm: &Arm, paths: &mut Paths) -> Paths {
        if !arm.only.is_empty() {
            // Its later copy takes whatever it does.
            return paths.clone().take(&[self.conditions.chain(&arm.only, &[])]);
        }
        let yielded = paths.take(&self.yielded(call.yields & arm.yields));
        let (mut passing, mut all_tests) = (Paths::default(), Vec::new());
        for &at in &arm.starts {
            let (Instruction::Token(step, _) | Instruction::Operand(step)) = self.flow[at] else {
                continue;
            };
            let (step, tests) = (&self.graph[step], self.conditions.at(self.flow, at));
            // Juxtaposition starts neither at an operator nor at a token that is yielded.
            let mut barred = Paths::default();
            if let Some(operand) = step.operand().filter(|it| it.is_juxtaposed) {
                barred = paths
                    .take(&self.yielded(call.yields & self.graph[call.grammar].juxtaposed_yields));
                barred.join(paths.take(self.conditions.of_operators(operand.grammar)));
            }
            passing.join(self.take(step, &tests, paths));
            paths.join(barred);
            all_tests.extend(tests);
        }
        let taker = match self.flow[arm.then] {
            Instruction::Gate(rule, _) => (!self.may_stop(call, rule)).then_some(Taker::Operator),
            _ if arm.part.step.is_some() => Some(Taker::Group),
            _ => Some(Taker::Rule),
        };
        if let Some(taker) = taker.filter(|_| !passing.is_empty()) {
            self.trail.add(Taking { part: arm.part, taker, tests: all_tests }, paths);
        }
        paths.join(yielded);
        passing
    }

    fn yielded(&self, set: YieldSet) -> Vec<Test> {
        flow::yields(set).flat_map(|at| self.conditions.at(self.flow, at)).collect()
    }
}
