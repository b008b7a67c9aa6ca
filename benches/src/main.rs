//! Measures generated parsers. `docs/performance.md` holds the method and the figures.

mod boxed_tree;
mod build_cost;
mod corpus;
mod generated;
mod hand_written;
mod model;
#[cfg(feature = "peers")]
mod peers;
mod race;
mod races;
mod report;
#[cfg(feature = "oxc")]
mod scripts;
mod speed;
#[cfg(feature = "whole")]
mod whole;
mod wide_table;
mod workload;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use lexopt::{Arg, ValueExt};

use crate::report::Report;
use crate::workload::Workload;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
Usage: pratt-benches [COMMAND] [--rounds N] [--write]

Commands:
  speed                  Time beside hand-written loops and the peers (the default)
  growth                 Time per token as the input and the table grow
  build-cost             Build times and code size; takes minutes
  all                    The three above
  whole                  The larger examples beside their rivals; needs the feature `whole`
  javascript             The JavaScript example beside oxc; needs the feature `oxc`, and npm
  repeat ROW WORKLOAD N  Only run one row N times, for a profiler

Options:
  --rounds N  Keep the best of N rounds [default: 100]
  --write     Put the tables and the chart into docs/ and the README";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    let mut words = Vec::new();
    let mut rounds = 100;
    let mut report = Report { write_docs: false };
    let mut args = lexopt::Parser::from_env();
    while let Some(arg) = args.next()? {
        match arg {
            Arg::Value(word) => words.push(word.string()?),
            Arg::Long("rounds") => rounds = args.value()?.parse::<NonZeroUsize>()?.get(),
            Arg::Long("write") => report.write_docs = true,
            Arg::Long("help") | Arg::Short('h') => {
                println!("{USAGE}");
                return Ok(());
            }
            _ => return Err(format!("{}\n\n{USAGE}", arg.unexpected()).into()),
        }
    }
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        #[cfg(feature = "whole")]
        ["whole"] => report.table(&whole::table(rounds)?),
        #[cfg(not(feature = "whole"))]
        ["whole"] => Err("`whole` needs `--features whole`".into()),
        #[cfg(feature = "oxc")]
        ["javascript"] => report.table(&scripts::table(rounds)?),
        #[cfg(not(feature = "oxc"))]
        ["javascript"] => Err("`javascript` needs `--features oxc`".into()),
        _ if report.write_docs
            && cfg!(any(feature = "whole", feature = "oxc", not(feature = "peers"))) =>
        {
            Err("`--write` needs the default features, and no others".into())
        }
        [] | ["speed"] => speed(&report, rounds),
        ["growth"] => growth(&report, rounds),
        ["build-cost"] => build_cost(&report),
        ["all"] => {
            speed(&report, rounds)?;
            growth(&report, rounds)?;
            build_cost(&report)
        }
        ["repeat", row, workload, times] => repeat(row, workload, times.parse()?),
        _ => Err(format!("unknown command `{}`\n\n{USAGE}", words.join(" ")).into()),
    }
}

fn speed(report: &Report, rounds: usize) -> Result {
    let headline = speed::on_each_workload(races::headline, races::SIZE, rounds);
    report.table(&speed::headline(&headline))?;
    report.table(&speed::beside_the_fastest(&headline))?;
    report.summary(&speed::summary(&headline))?;
    report.chart(&headline)?;
    report.table(&speed::variants(rounds))?;
    report.table(&speed::recovery(rounds))
}

fn growth(report: &Report, rounds: usize) -> Result {
    report.table(&speed::growth_with_input(rounds))?;
    report.table(&speed::growth_with_levels(rounds))
}

fn build_cost(report: &Report) -> Result {
    report.table(&build_cost::beside_peers()?)?;
    report.table(&build_cost::growth_with_levels()?)
}

fn repeat(row: &str, workload: &str, times: usize) -> Result {
    let workload = Workload::ALL
        .into_iter()
        .find(|known| known.name() == workload)
        .ok_or("the workloads are real, typical, mixed and flat")?;
    let mut known = Vec::new();
    for mut race in races::on(workload, races::SIZE) {
        if let Some(index) = race.rows().iter().position(|name| *name == row) {
            let best = (0..times).map(|_| race.run(index)).min().unwrap_or_default();
            println!("{row}: {} tokens, best of {times}: {best:?}", race.tokens());
            return Ok(());
        }
        known.extend(race.rows());
    }
    known.sort_unstable();
    known.dedup();
    Err(format!("the rows are {}", known.join("; ")).into())
}
