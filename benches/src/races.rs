//! Which parser runs against which baseline, and on what input.

#[cfg(feature = "peers")]
use crate::peers;
use crate::race::{Race, Row, race};
use crate::wide_table::{self, FORTY, FOUR};
use crate::workload::{Names, Workload};
use crate::{generated, hand_written};

/// Tokens in an input, unless its size is what is measured.
pub const SIZE: usize = 200_000;

/// Sets up a race on a workload of so many tokens.
pub type Setup = fn(Workload, usize) -> Box<dyn Race>;

/// Other ways to write or call the grammar.
pub const VARIANTS: [Setup; 3] = [same_table, boxed_tree, lookahead];

pub fn headline(workload: Workload, size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written", hand_written::arena::parse),
        Row("generated", generated::embedded::parse),
        #[cfg(feature = "peers")]
        Row("winnow", peers::winnow::parse),
        #[cfg(feature = "peers")]
        Row("chumsky", peers::chumsky::parse),
        #[cfg(feature = "peers")]
        Row("peg", peers::peg::parse),
        #[cfg(feature = "peers")]
        Row("LALRPOP", peers::lalrpop::parse),
    ];
    race(workload.input(size, Names::Plain), rows)
}

pub fn without_peers(workload: Workload, size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written", hand_written::arena::parse),
        Row("generated", generated::embedded::parse),
    ];
    race(workload.input(size, Names::Plain), rows)
}

fn same_table(workload: Workload, size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written", hand_written::arena::parse),
        Row("standalone", generated::standalone::parse),
        Row("rule-per-operator", generated::rule_per_operator::parse),
    ];
    race(workload.input(size, Names::Plain), rows)
}

fn boxed_tree(workload: Workload, size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written-boxed-tree", hand_written::boxed_tree::parse),
        Row("boxed-tree", generated::boxed_tree::parse),
    ];
    race(workload.input(size, Names::Plain), rows)
}

fn lookahead(workload: Workload, size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written-lookahead", hand_written::arena::parse_with_lookahead),
        Row("lookahead", generated::lookahead::parse),
    ];
    race(workload.input(size, Names::WithLookahead), rows)
}

/// A short table and a long one, on the operators that both have.
pub fn four_operators(size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written", hand_written::levels::parse),
        Row("4 levels", generated::levels::four::parse),
        Row("40 levels", generated::levels::forty::parse),
    ];
    race(wide_table::input(FOUR, size), rows)
}

pub fn forty_operators(size: usize) -> Box<dyn Race> {
    let rows = vec![
        Row("hand-written", hand_written::levels::parse),
        Row("40 levels", generated::levels::forty::parse),
    ];
    race(wide_table::input(FORTY, size), rows)
}

/// Every race that runs on a [`Workload`].
pub fn on(workload: Workload, size: usize) -> impl Iterator<Item = Box<dyn Race>> {
    [headline as Setup].into_iter().chain(VARIANTS).map(move |setup| setup(workload, size))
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
