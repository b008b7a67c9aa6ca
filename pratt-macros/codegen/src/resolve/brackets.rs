//! Finds the brackets of a rule, which lift restrictions and guide errors and recovery.

use std::collections::BTreeSet;

use super::terminals::Terminals;
use crate::model::{
    Bracket, Doubt, Grammar, PAIRS, Pair, Pairing, Rule, Step, StepKind, TerminalId, TokenStep,
    When, descendants,
};

/// The pairs among a sequence's variants grow as their square, so later ones are not looked up.
const MAX_VARIANTS: usize = 32;

/// Marks the brackets of each rule, and has the operands between them lift `restrictions`.
pub fn mark(grammars: &mut [Grammar], terminals: &mut Terminals, restrictions: u32) {
    let tables = grammars.iter().filter(|grammar| !grammar.is_helper);
    let lone = tables.flat_map(|grammar| &grammar.rules).filter(|rule| rule.is_one_token());
    let atoms =
        lone.filter_map(|rule| rule.steps[0].token()).flat_map(|it| it.choices.clone()).collect();
    let helpers = grammars.iter().filter(|grammar| grammar.is_helper);
    let terminators = helpers.flat_map(|it| &it.rules).filter_map(terminator).collect();
    for rule in grammars.iter_mut().flat_map(|grammar| &mut grammar.rules) {
        let possible = mark_possible(&mut rule.steps, terminals, &atoms);
        if !mark_pairs(&mut rule.steps, terminals) {
            mark_outermost(&mut rule.steps, possible, terminals, &terminators);
        }
        lift(&mut rule.steps, &mut Vec::new(), restrictions);
    }
    settle_declared(grammars, terminals);
}

/// Marks the pairs that the derive's spellings could make, and returns them. An atom is no bracket.
fn mark_possible(
    steps: &mut [Step],
    terminals: &Terminals,
    atoms: &BTreeSet<TerminalId>,
) -> Vec<Pair> {
    let plain = |step: &Step| {
        step.token().filter(|it| it.choices.len() == 1 && !it.peek).map(|it| it.choices[0])
    };
    let tokens: Vec<_> = steps.iter().map(plain).collect();
    let is_unknown = |id| {
        !terminals.get(id).is_spelt && terminals.get(id).is_whole_variant() && !atoms.contains(&id)
    };
    let can_be = |side| {
        let can_be = move |id: &TerminalId| {
            is_unknown(*id) || terminals.get(*id).bracket().is_some_and(|it| it.0 == side)
        };
        tokens
            .iter()
            .flatten()
            .copied()
            .filter(can_be)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .take(MAX_VARIANTS)
    };
    let pairs = can_be(Bracket::Opener).flat_map(|a| can_be(Bracket::Closer).map(move |b| [a, b]));
    let mut possible = Vec::new();
    for pair in pairs.filter(|[a, b]| a != b && (is_unknown(*a) || is_unknown(*b))) {
        let mut open = Vec::new();
        for (index, id) in tokens.iter().enumerate() {
            if *id == Some(pair[0]) {
                open.push(index);
            } else if let Some(opener) = open.pop_if(|_| *id == Some(pair[1])) {
                let when = When { any: vec![pair], ..When::default() };
                set(steps, [opener, index], &when, &when);
                possible.push(pair);
            }
        }
    }
    for step in steps {
        if let StepKind::Group(group) = &mut step.kind {
            possible.extend(mark_possible(&mut group.steps, terminals, atoms));
        }
    }
    possible
}

/// Marks the pairs that are declared, or spelt as brackets.
fn mark_pairs(steps: &mut [Step], terminals: &Terminals) -> bool {
    let spelt = |id, side| terminals.get(id).bracket().filter(|it| it.0 == side).map(|it| it.1);
    let is_pair = |opener, closer| {
        let pair = spelt(opener, Bracket::Opener);
        terminals.pairs.contains(&[opener, closer])
            || pair.is_some() && pair == spelt(closer, Bracket::Closer)
    };
    let mut found = false;
    let mut open = Vec::new();
    for index in 0..steps.len() {
        match &mut steps[index].kind {
            StepKind::Group(group) => found |= mark_pairs(&mut group.steps, terminals),
            StepKind::Token(token) if token.choices.len() == 1 && !token.peek => {
                let id = token.choices[0];
                // A declared opener that stays unclosed, such as a `<`, is an operator here.
                let is_near =
                    |&(_, it): &_| is_pair(it, id) || spelt(it, Bracket::Opener).is_some();
                if let Some(depth) =
                    open.iter().rposition(is_near).filter(|&it| is_pair(open[it].1, id))
                {
                    set(steps, [open[depth].0, index], &When::ALWAYS, &When::ALWAYS);
                    open.truncate(depth);
                    found = true;
                } else if spelt(id, Bracket::Opener).is_some()
                    || terminals.pairs.iter().any(|pair| pair[0] == id)
                {
                    open.push((index, id));
                }
            }
            _ => {}
        }
    }
    found
}

/// Lets recovery count a declared pair as it skips, unless a rule has one of its tokens as something else.
fn settle_declared(grammars: &[Grammar], terminals: &mut Terminals) {
    let rules = grammars.iter().flat_map(|grammar| &grammar.rules);
    let steps: Vec<_> = rules.flat_map(|rule| descendants(&rule.steps)).collect();
    let is_always = |id, side| {
        let mut uses = steps.iter().filter_map(|step| step.token());
        uses.all(|token| {
            token.peek || token.bracket() == Some(side) || !token.choices.contains(&id)
        })
    };
    for (index, [opener, closer]) in terminals.pairs.clone().into_iter().enumerate() {
        let sides = [(closer, Bracket::Closer), (opener, Bracket::Opener)];
        if opener != closer && sides.iter().all(|&(id, side)| is_always(id, side)) {
            let known = sides.iter().find_map(|&(id, _)| terminals.get(id).bracket());
            let pair = known.map_or(PAIRS.len() + index, |it| it.1);
            for (id, side) in sides {
                let terminal = terminals.get_mut(id);
                if terminal.bracket().is_none_or(|it| it.0 != side) {
                    terminal.declared_bracket = Some((side, pair));
                }
            }
        }
    }
}

/// The `Semi` of the rule `e Semi`, which ends a statement even if nothing tells how it is spelt.
fn terminator(rule: &Rule) -> Option<TerminalId> {
    let [first, last] = &rule.steps[..] else { return None };
    last.token().filter(|_| matches!(first.kind, StepKind::Operand(_))).map(|it| it.choices[0])
}

/// As the runtime's function of this name, which answers for variants.
fn is_enclosure(opener: &str, closer: &str) -> bool {
    let is_word = |text: &str| text.bytes().any(|it| it.is_ascii_alphabetic());
    !closer.starts_with([';', ',', '.', ':', '\n', '\r']) && (is_word(closer) || !is_word(opener))
}

/// Pairs the token before the first operand with the token that ends the rule, unless one of the
/// `possible` pairs is spelt as brackets.
fn mark_outermost(
    steps: &mut [Step],
    possible: Vec<Pair>,
    terminals: &Terminals,
    terminators: &BTreeSet<TerminalId>,
) {
    let is_plain = |token: &TokenStep| !token.peek;
    let is_inner = |step: &Step| matches!(step.kind, StepKind::Operand(_) | StepKind::Group(_));
    let Some(inner) = steps.iter().position(is_inner) else { return };
    let opener = steps[..inner].iter().rposition(|step| step.token().is_some_and(is_plain));
    let closer = steps.iter().rposition(|step| !matches!(step.kind, StepKind::Action(_)));
    let Some(ends) = opener.zip(closer).map(<[usize; 2]>::from) else { return };
    let tokens = ends.map(|it| steps[it].token().filter(|it| is_plain(it)).map(|it| it.choices[0]));
    let [Some(opener), Some(closer)] = tokens else { return };
    let when = When { none: Some(possible), ..When::default() };
    let encloses = match [opener, closer].map(|id| terminals.get(id)) {
        [a, b] if a.is_spelt && b.is_spelt && is_enclosure(&a.written, &b.written) => when.clone(),
        [a, b] if a.is_spelt && b.is_spelt || terminators.contains(&closer) => When::default(),
        _ => When { enclosure: Some([opener, closer]), ..when.clone() },
    };
    set(steps, ends, &when, &encloses);
}

fn set(steps: &mut [Step], ends: [usize; 2], when: &When, encloses: &When) {
    let [Some(opener), Some(closer)] = ends.map(|it| steps[it].token()) else { return };
    let pair = [opener.choices[0], closer.choices[0]];
    for (index, side) in ends.into_iter().zip([Bracket::Opener, Bracket::Closer]) {
        if let StepKind::Token(token) = &mut steps[index].kind {
            let (when, encloses) = (when.clone(), encloses.clone());
            token.pairings.push(Pairing { side, pair, when, encloses });
        }
    }
}

fn lift(steps: &mut [Step], open: &mut Vec<Pairing>, restrictions: u32) {
    for step in steps {
        match &mut step.kind {
            StepKind::Token(token) => {
                open.extend(token.ends(Bracket::Opener).cloned());
                for closer in token.ends(Bracket::Closer) {
                    open.iter().rposition(|it| closer.closes(it)).map(|it| open.remove(it));
                }
            }
            StepKind::Operand(operand) => {
                let is_inside = open.iter().fold(When::default(), |all, it| all.or(&it.when));
                let is_open = restrictions != 0 && is_inside.settled().is_none();
                let (inside, outside) = (operand.lifted | restrictions, operand.lifted);
                operand.doubt = is_open.then_some(Doubt { is_inside, inside, outside });
                if open.iter().any(|it| it.when.is_assumed()) {
                    operand.lifted = inside;
                }
            }
            StepKind::Group(group) => lift(&mut group.steps, open, restrictions),
            StepKind::Action(_) => {}
        }
    }
}
