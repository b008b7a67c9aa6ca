//! Warns of a rule that no input completes, whatever the cause, by running the plan on sets of next
//! tokens. It takes a guard to go either way, and hand-written code to consume anything.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;

use super::dispatch::level_of;
use super::first::Start;
use super::survey::Survey;
use super::tree::{Arm, Choice, Node, YieldSet};
use super::warnings::Warnings;
use super::window::{HelperRules, Path, Paths, Test, Window};
use super::yields::Yields;
use crate::model::{
    Code, Count, Grammar, GrammarId, Group, LOOSEST, MAX_JOINED, Minimum, Operand, Power, Rule,
    Step, StepKind, TerminalId, TokenStep,
};

/// The search ends without a warning once it has tested so many paths.
const MAX_WORK: usize = 100_000;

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
    /// Whether it can be made from outside the invocation.
    is_entry: bool,
}

struct Search<'a, 'm> {
    survey: Survey<'a, 'm>,
    yields: &'a Yields,
    /// For each grammar and helper, the tests for its start.
    starts: Vec<Vec<Test>>,
    summaries: BTreeMap<Call, Summary>,
    /// The calls to follow, for the first time or since a callee has a new exit.
    waiting: Vec<Call>,
    unreached: BTreeSet<*const Rule>,
    /// In the order of their bits.
    helper_rules: Vec<*const Rule>,
    /// While a shared step is followed, that step of each rule.
    sharers: Vec<&'m Step>,
    work: usize,
}

pub fn check(survey: Survey, yields: &Yields, warnings: &mut Warnings) {
    let (model, firsts) = (survey.model, survey.firsts);
    let mut search = Search {
        survey,
        yields,
        starts: vec![Vec::new(); model.grammars.len()],
        summaries: BTreeMap::new(),
        waiting: Vec::new(),
        unreached: model.rules().filter(|rule| !rule.is_implied).map(ptr::from_ref).collect(),
        helper_rules: Vec::new(),
        sharers: Vec::new(),
        work: 0,
    };
    survey.calls.settle(|id| {
        let mut tests = search.starts[id.0].clone();
        for start in &firsts.of_grammar(id).starts {
            search.add_tests(start, &mut tests);
        }
        std::mem::replace(&mut search.starts[id.0], tests) != search.starts[id.0]
    });
    let mut is_called = vec![false; model.grammars.len()];
    for is_helper in [false, true] {
        for grammar in model.grammars.iter().filter(|it| it.is_helper == is_helper) {
            let is_private = matches!(grammar.visibility, syn::Visibility::Inherited);
            if !(is_helper && is_private && is_called[grammar.id.0]) {
                survey.calls.mark_used(grammar.id, &mut is_called);
                search.enter(grammar.id);
            }
        }
    }
    for grammar in model.grammars.iter().filter(|_| search.work < MAX_WORK) {
        for rule in grammar.rules.iter().filter(|&it| search.unreached.contains(&ptr::from_ref(it)))
        {
            warnings.unreached(grammar.id, rule);
        }
    }
}

impl<'m> Search<'_, 'm> {
    /// Follows every way on from a call of `parse_next`.
    fn enter(&mut self, grammar: GrammarId) {
        let call = Call { grammar, minimum: Some(LOOSEST), yields: 0, window: Window::ANY };
        self.summaries.entry(call).or_default().is_entry = true;
        self.waiting.push(call);
        while !self.unreached.is_empty()
            && self.work < MAX_WORK
            && let Some(call) = self.waiting.pop()
        {
            let mut exits = self.expression(call);
            if self.summaries[&call].is_entry {
                self.count_helpers(&mut exits);
            }
            let summary = self.summaries.entry(call).or_default();
            if summary.exits.join(&exits) {
                for caller in &summary.callers {
                    self.work += self.waiting.len() / 16;
                    if !self.waiting.contains(caller) {
                        self.waiting.insert(0, *caller);
                    }
                }
            }
        }
    }

    fn expression(&mut self, call: Call) -> Paths {
        let (model, id) = (self.survey.model, call.grammar);
        let grammar = model.grammar(id);
        let mut absent = Paths(vec![Path { window: call.window, helpers: 0 }]);
        let mut operands = self.choice(call, &self.survey.plans[id.0].operand, &mut absent);
        if grammar.missing.is_some() && model.recover.is_none() {
            operands.join(&absent.advanced(MAX_JOINED));
        }
        let may_end = grammar.rules.iter().any(|rule| !rule.action.endings.is_empty());
        let (mut exits, mut fresh) = (Paths::default(), operands.clone());
        while !fresh.0.is_empty() && self.work < MAX_WORK {
            let mut left = std::mem::take(&mut fresh);
            for arm in self.survey.operators(id) {
                let (taken, level) = (self.arm(call, arm, &mut left), level_of(grammar, arm));
                if call.minimum.is_none_or(|minimum| level.power < minimum) {
                    exits.join(&taken);
                }
                if call.minimum.is_none_or(|minimum| level.last_power() >= minimum) {
                    for path in self.node(call, &arm.node, taken).0 {
                        if operands.add(path) {
                            fresh.add(path);
                        }
                    }
                }
            }
            exits.join(&left);
        }
        if may_end { operands } else { exits }
    }

    /// Leaves in `paths` those that no arm takes.
    fn choice(&mut self, call: Call, choice: &Choice<'m>, paths: &mut Paths) -> Paths {
        let mut exits = Paths::default();
        for arm in &choice.arms {
            let taken = self.arm(call, arm, paths);
            exits.join(&self.node(call, &arm.node, taken));
        }
        if let Some(node) = &choice.otherwise {
            exits.join(&self.node(call, node, std::mem::take(paths)));
        }
        exits
    }

    fn node(&mut self, call: Call, node: &Node<'m>, mut paths: Paths) -> Paths {
        match node {
            _ if paths.0.is_empty() => paths,
            Node::Choice(choice) => self.choice(call, choice, &mut paths),
            Node::Shared(shared) => {
                self.sharers = shared.heads();
                let paths = self.step(call, shared.step, paths);
                self.sharers.clear();
                self.node(call, &shared.next, paths)
            }
            Node::Alone(thread) => {
                for step in thread.remaining() {
                    paths = match step {
                        Some(step) => self.step(call, step, paths),
                        None => paths.advanced(MAX_JOINED),
                    };
                }
                let paths = self.action(Some(&thread.rule.action), paths);
                self.complete(self.survey.model.grammar(call.grammar), thread.rule, paths)
            }
        }
    }

    fn complete(&mut self, grammar: &Grammar, rule: *const Rule, mut paths: Paths) -> Paths {
        if paths.0.is_empty() {
            return paths;
        }
        if grammar.is_helper && self.unreached.contains(&rule) {
            let known = self.helper_rules.iter().position(|it| *it == rule);
            let index = known.unwrap_or(self.helper_rules.len());
            if index < HelperRules::BITS as usize {
                self.helper_rules.extend(known.is_none().then_some(rule));
                for path in &mut paths.0 {
                    path.helpers |= 1 << index;
                }
                return paths;
            }
        } else if !grammar.is_helper {
            self.count_helpers(&mut paths);
        }
        self.unreached.remove(&rule);
        paths
    }

    fn count_helpers(&mut self, paths: &mut Paths) {
        for path in &mut paths.0 {
            while path.helpers != 0 {
                self.unreached.remove(&self.helper_rules[path.helpers.trailing_zeros() as usize]);
                path.helpers &= path.helpers - 1;
            }
        }
    }

    fn step(&mut self, call: Call, step: &'m Step, mut paths: Paths) -> Paths {
        match &step.kind {
            StepKind::Token(token) => {
                paths.take(&[self.test(&token.choices, token)]).advanced(usize::from(!token.peek))
            }
            StepKind::Operand(operand) => self.operand(call, step, operand, &paths),
            StepKind::Group(group) => self.group(call, group, paths),
            StepKind::Action(action) if action.cursor.is_some() => paths.advanced(MAX_JOINED),
            StepKind::Action(action) => self.action(Some(&action.code), paths),
        }
    }

    /// The state may be the cursor.
    fn action(&self, code: Option<&Code>, paths: Paths) -> Paths {
        let may_consume = code.is_some_and(|it| self.survey.model.uses_state(it));
        if may_consume { paths.advanced(MAX_JOINED) } else { paths }
    }

    fn operand(&mut self, caller: Call, step: &Step, operand: &Operand, paths: &Paths) -> Paths {
        let yielding = self.yields.of_operand(step, &self.sharers);
        let yields = yielding.imposed | if yielding.inherits { caller.yields } else { 0 };
        let minimum = if let Minimum::Fixed(power) = operand.minimum { Some(power) } else { None };
        let mut exits = Paths::default();
        for &Path { window, helpers } in &paths.0 {
            let call = Call { grammar: operand.grammar, minimum, yields, window };
            self.waiting.extend((!self.summaries.contains_key(&call)).then_some(call));
            let summary = self.summaries.entry(call).or_default();
            summary.callers.insert(caller);
            self.work += summary.exits.0.len();
            for exit in &summary.exits.0 {
                exits.add(Path { helpers: helpers | exit.helpers, ..*exit });
            }
        }
        exits
    }

    fn group(&mut self, call: Call, group: &'m Group, mut exits: Paths) -> Paths {
        let firsts = self.survey.firsts;
        let starts = firsts.of_steps(&group.steps).starts;
        let mut fresh = match group.count {
            Count::AtLeastOne => std::mem::take(&mut exits),
            _ => self.take(call, &starts, &mut exits),
        };
        let mut passes = fresh.clone();
        while !fresh.0.is_empty() && self.work < MAX_WORK {
            for step in &group.steps {
                fresh = self.step(call, step, fresh);
            }
            let mut after = self.action(group.action.as_ref(), std::mem::take(&mut fresh));
            if let Some(first) = group.separator.first() {
                let separated = self.take(call, &firsts.of_step(first).starts, &mut after);
                exits.join(&std::mem::replace(&mut after, separated));
                for step in &group.separator {
                    after = self.step(call, step, after);
                }
            }
            let again = match group.separator.first() {
                Some(_) if !group.trailing => std::mem::take(&mut after),
                _ if group.count == Count::Optional => Paths::default(),
                _ => self.take(call, &starts, &mut after),
            };
            exits.join(&after);
            fresh.0.extend(again.0.into_iter().filter(|&path| passes.add(path)));
        }
        exits
    }

    /// Moves the paths that take the arm out of `paths`.
    fn arm(&mut self, call: Call, arm: &Arm<'m>, paths: &mut Paths) -> Paths {
        if !arm.only.is_empty() {
            return paths.clone().take(&[Test::new(&arm.only, &[], self.survey.overlaps)]);
        }
        let yielded = paths.take(&self.yielded(call.yields & arm.yields));
        let taken = self.take(call, &arm.starts, paths);
        paths.join(&yielded);
        taken
    }

    fn take(&mut self, call: Call, starts: &[Start<'m>], paths: &mut Paths) -> Paths {
        let mut taken = Paths::default();
        for start in starts {
            let (mut tests, mut barred) = (Vec::new(), Vec::new());
            self.add_tests(start, &mut tests);
            if let Start::Operand(Operand { grammar, is_juxtaposed: true, .. }) = start {
                barred = self.yielded(call.yields & self.yields.of_juxtaposed(call.grammar));
                for arm in
                    self.survey.operators(*grammar).iter().filter(|it| !it.is_juxtaposition())
                {
                    for start in &arm.starts {
                        self.add_tests(start, &mut barred);
                    }
                }
            }
            self.work += paths.0.len() * (tests.len() + barred.len());
            let barred = paths.take(&barred);
            taken.join(&paths.take(&tests));
            paths.join(&barred);
        }
        taken
    }

    fn add_tests(&self, start: &Start, tests: &mut Vec<Test>) {
        match start {
            Start::Token { token, choices, .. } => self.test(choices, token).add_to(tests),
            Start::Operand(it) => self.starts[it.grammar.0].iter().for_each(|it| it.add_to(tests)),
        }
    }

    fn test(&self, choices: &[TerminalId], token: &TokenStep) -> Test {
        let test = Test::new(choices, &token.ahead, self.survey.overlaps);
        if token.guard.is_some() { test.guarded() } else { test }
    }

    fn yielded(&self, set: YieldSet) -> Vec<Test> {
        let mut tests = Vec::new();
        for (_, it) in self.yields.all.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1) {
            tests.push(Test::new(&it.choices, &it.ahead, self.survey.overlaps));
        }
        tests
    }
}
