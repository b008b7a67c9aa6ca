//! The tables of parsing time.

use std::array;

use crate::race::{Timing, measure};
use crate::races::{self, Author, SIZE, Setup, Timings};
use crate::report::Table;
use crate::workload::Workload;

pub fn on_each_workload(setup: Setup, size: usize, rounds: usize) -> Vec<Timings> {
    let columns = Workload::ALL.map(|workload| measure(setup(workload, size), rounds));
    (0..columns[0].len()).map(|row| columns.each_ref().map(|column| column[row])).collect()
}

pub fn headline(rows: &[Timings]) -> Table {
    relative_table("Time relative to the plain hand-written loop", "Parser", rows)
}

/// The headline with one row for all tuned loops.
pub fn summary(rows: &[Timings]) -> Table {
    let best = fastest_by_hand(rows).map(|timing| Timing { row: "by hand, best tuned", ..timing });
    let others = rows.iter().filter(|row| Author::of(row[0].row) != Author::Hand).copied();
    headline(&[rows[0], best].into_iter().chain(others).collect::<Vec<_>>())
}

fn by(author: Author, rows: &[Timings]) -> impl Iterator<Item = &Timings> {
    rows.iter().filter(move |row| Author::of(row[0].row) == author)
}

fn fastest_by_hand(rows: &[Timings]) -> Timings {
    array::from_fn(|column| {
        let timings = by(Author::Hand, rows).map(|row| row[column]);
        timings.min_by(|a, b| a.relative.total_cmp(&b.relative)).expect("there is a baseline")
    })
}

pub fn beside_the_fastest(rows: &[Timings]) -> Table {
    let fastest = fastest_by_hand(rows);
    let rescale = |row: &Timings| {
        array::from_fn(|at| Timing { relative: row[at].relative / fastest[at].relative, ..row[at] })
    };
    let rows: Vec<_> = by(Author::Macro, rows).map(rescale).collect();
    relative_table(
        "Time relative to the fastest hand-written loop on each workload",
        "Parser",
        &rows,
    )
}

pub fn variants(rounds: usize) -> Table {
    let without_baseline = |setup| on_each_workload(setup, SIZE, rounds).split_off(1);
    let rows: Vec<_> = races::VARIANTS.into_iter().flat_map(without_baseline).collect();
    relative_table(
        "Time relative to a plain hand-written loop that does the same work",
        "Variant",
        &rows,
    )
}

pub fn recovery(rounds: usize) -> Table {
    let rows = on_each_workload(races::recovery, SIZE, rounds);
    relative_table(
        "Time on valid input, relative to the same grammar without recovery",
        "Variant",
        &rows[1..],
    )
}

pub fn growth_with_input(rounds: usize) -> Table {
    let mut table = workload_table("Nanoseconds per token, by size of the input", "Parser, tokens");
    for (size, label) in [(SIZE, "200,000"), (10 * SIZE, "2,000,000")] {
        for row in on_each_workload(races::without_peers, size, rounds) {
            let cells = row.map(|timing| format!("{:.2}", timing.nanos_per_token));
            table.push(format!("{}, {label}", row[0].row), cells);
        }
    }
    table
}

pub fn growth_with_levels(rounds: usize) -> Table {
    let mut table = Table::new(
        "Nanoseconds per token, by size of the table",
        ["Table", "generated", "by hand"],
    );
    for (race, in_use) in [(races::four_operators(SIZE), 4), (races::forty_operators(SIZE), 40)] {
        let timings = measure(race, rounds);
        for timing in &timings[1..] {
            let cells =
                [timing, &timings[0]].map(|timing| format!("{:.2}", timing.nanos_per_token));
            table.push(format!("{}, {in_use} in use", timing.row), cells);
        }
    }
    table
}

fn relative_table(title: &'static str, corner: &'static str, rows: &[Timings]) -> Table {
    let mut table = workload_table(title, corner);
    for row in rows {
        table.push(row[0].row, row.map(|timing| format!("{:.2}", timing.relative)));
    }
    table
}

fn workload_table(title: &'static str, corner: &'static str) -> Table {
    Table::new(title, [corner].into_iter().chain(Workload::ALL.map(Workload::name)))
}
