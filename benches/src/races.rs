//! Which parser runs against which baseline, and on what input.

use crate::model::{Arena, Input};
#[cfg(feature = "peers")]
use crate::peers;
use crate::race::{Race, Row, Timing, race, row};
use crate::wide_table::{self, FORTY, FOUR};
use crate::workload::{Names, Workload, lex};
use crate::{generated, hand_written};

/// One row's timings, in the order of [`Workload::ALL`].
pub type Timings = [Timing; Workload::ALL.len()];

/// Tokens in an input, unless its size is what is measured.
pub const SIZE: usize = 200_000;

/// Sets up a race on a workload of so many tokens.
pub type Setup = fn(Workload, usize) -> Box<dyn Race>;

/// Other ways to write or call the grammar.
pub const VARIANTS: [Setup; 3] = [same_table, boxed_tree, lookahead];

/// Who wrote a row of the headline race.
#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    Hand,
    Macro,
    Peer,
}

impl Author {
    pub fn of(row: &str) -> Self {
        match row.split(',').next() {
            Some("by hand") => Self::Hand,
            Some("generated") => Self::Macro,
            _ => Self::Peer,
        }
    }
}

fn plain(input: &'static Input) -> Row<Arena> {
    row("by hand, plain", input, hand_written::plain::parse)
}

fn embedded(input: &'static Input) -> Row<Arena> {
    row("generated", input, generated::embedded::parse)
}

pub fn headline(workload: Workload, size: usize) -> Box<dyn Race> {
    let input = lex(workload.source(size, Names::Plain));
    let rows = vec![
        plain(input),
        row("by hand, ordered", input, hand_written::ordered::parse),
        row("by hand, registers", input, hand_written::registers::parse),
        row("by hand, machine", input, hand_written::machine::parse),
        embedded(input),
        row("generated, no derive", lex(input.source), generated::foreign::parse),
        #[cfg(feature = "peers")]
        row("winnow", input, peers::winnow::parse),
        #[cfg(feature = "peers")]
        row("chumsky", input, peers::chumsky::parse),
        #[cfg(feature = "peers")]
        row("peg", input, peers::peg::parse),
        #[cfg(feature = "peers")]
        row("LALRPOP", input, peers::lalrpop::parse),
    ];
    race(input.tokens.len(), rows)
}

pub fn without_peers(workload: Workload, size: usize) -> Box<dyn Race> {
    let input = lex(workload.source(size, Names::Plain));
    race(input.tokens.len(), vec![plain(input), embedded(input)])
}

fn same_table(workload: Workload, size: usize) -> Box<dyn Race> {
    let input = lex(workload.source(size, Names::Plain));
    let rows = vec![
        plain(input),
        row("standalone", input, generated::standalone::parse),
        row("slice", input, generated::standalone::parse_slice),
        row("rule-per-operator", input, generated::rule_per_operator::parse),
    ];
    race(input.tokens.len(), rows)
}

fn boxed_tree(workload: Workload, size: usize) -> Box<dyn Race> {
    let input = lex(workload.source(size, Names::Plain));
    let rows = vec![
        row("by hand, boxed-tree", input, hand_written::boxed_tree::parse),
        row("boxed-tree", input, generated::boxed_tree::parse),
    ];
    race(input.tokens.len(), rows)
}

fn lookahead(workload: Workload, size: usize) -> Box<dyn Race> {
    let input = lex(workload.source(size, Names::WithLookahead));
    let rows = vec![
        row("by hand, lookahead", input, hand_written::plain::parse_with_lookahead),
        row("lookahead", input, generated::lookahead::parse),
    ];
    race(input.tokens.len(), rows)
}

pub fn recovery(workload: Workload, size: usize) -> Box<dyn Race> {
    let input = lex(workload.source(size, Names::Plain));
    let rows = vec![embedded(input), row("recovery", input, generated::recovering::parse)];
    race(input.tokens.len(), rows)
}

/// A short table and a long one, on the operators that both have.
pub fn four_operators(size: usize) -> Box<dyn Race> {
    let input = wide_table::input(FOUR, size);
    let rows = vec![
        row("by hand", input, hand_written::levels::parse),
        row("4 levels", input, generated::levels::four::parse),
        row("40 levels", input, generated::levels::forty::parse),
    ];
    race(input.tokens.len(), rows)
}

pub fn forty_operators(size: usize) -> Box<dyn Race> {
    let input = wide_table::input(FORTY, size);
    let rows = vec![
        row("by hand", input, hand_written::levels::parse),
        row("40 levels", input, generated::levels::forty::parse),
    ];
    race(input.tokens.len(), rows)
}

/// Every race that runs on a [`Workload`].
pub fn on(workload: Workload, size: usize) -> impl Iterator<Item = Box<dyn Race>> {
    let setups = [headline as Setup, recovery].into_iter().chain(VARIANTS);
    setups.map(move |setup| setup(workload, size))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_parser_builds_the_trees_of_its_baseline() {
        let size = 10_000;
        let races = Workload::ALL.into_iter().flat_map(|workload| on(workload, size));
        for mut race in races.chain([four_operators(size), forty_operators(size)]) {
            race.assert_agreement();
        }
    }
}
