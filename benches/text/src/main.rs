//! Times the README's path: logos, then `parse`, on short formulas. `docs/performance.md` holds the method.

mod by_hand;
mod formulas;
mod generated;
mod language;
#[path = "../../src/report/table.rs"]
mod table;

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use logos::Logos;

use crate::language::{Output, Tok, Tree};
use crate::table::Table;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: cargo run --release -p pratt-text-bench [-- --write]";
const FOLDER: &str = env!("CARGO_MANIFEST_DIR");
const BUILD: &str = if cfg!(debug_assertions) { "debug" } else { "release" };
const ROUNDS: usize = if cfg!(debug_assertions) { 20 } else { 200 };

fn main() -> Result {
    match env::args().nth(1).as_deref() {
        Some("--rows") => print!("{}", rows()),
        _ if cfg!(debug_assertions) => return Err(USAGE.into()),
        None => print!("{}", table()?),
        Some("--write") => {
            let table = table()?;
            print!("{table}");
            for page in ["README.md", "docs/performance.md"] {
                let page = format!("{FOLDER}/../../{page}");
                fs::write(&page, table.replace_in(&fs::read_to_string(&page)?)?)?;
            }
        }
        Some(_) => return Err(USAGE.into()),
    }
    Ok(())
}

/// This build's rows, and those of a debug build of the same program.
fn table() -> Result<Table> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--", "--rows"]).current_dir(FOLDER).stderr(Stdio::inherit());
    let debug = cargo.output()?;
    if !debug.status.success() {
        return Err("the debug build failed".into());
    }
    let mut table = Table::new(
        "Time from text, relative to a tuned hand-written parser over the same lexer",
        ["Build and output", "generated", "the lexer alone"],
    );
    for line in rows().lines().chain(String::from_utf8(debug.stdout)?.lines()) {
        let mut cells = line.split('\t').map(String::from);
        table.push(cells.next().unwrap_or_default(), cells);
    }
    Ok(table)
}

/// A line for each kind of output, with tabs between its cells.
fn rows() -> String {
    let texts = formulas::random(10_000);
    row::<i64>("a value", &texts) + &row::<Tree>("a boxed tree", &texts)
}

fn row<'s, O: Output<'s>>(output: &str, texts: &'s [String]) -> String {
    for text in texts {
        let expected = by_hand::parse::<O>(text).expect("the formula is valid");
        assert_eq!(generated::parse(text), Ok(expected), "{text}");
    }
    let contenders: [fn(&'s str); 3] = [
        |text| drop(black_box(by_hand::parse::<O>(text).ok())),
        |text| drop(black_box(generated::parse::<O>(text).ok())),
        |text| Tok::lexer(text).for_each(|token| _ = black_box(token)),
    ];
    // They take turns, so that a slow spell of the machine hits all alike.
    let mut best = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        for (best, run) in best.iter_mut().zip(black_box(contenders)) {
            let start = Instant::now();
            for text in texts {
                run(text);
            }
            *best = start.elapsed().min(*best);
        }
    }
    let [_, generated, lexer] = best.map(|time| time.div_duration_f64(best[0]));
    format!("{BUILD}, {output}\t{generated:.2}\t{lexer:.2}\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_parsers_build_the_same_trees() {
        for text in &formulas::random(200) {
            assert_eq!(generated::parse::<Tree>(text), Ok(by_hand::parse(text).unwrap()), "{text}");
        }
    }

    #[test]
    fn both_parsers_fail_at_the_same_token() {
        for (text, start) in [("1 + * 2", 4), ("(a b)", 3), ("a.1", 2), ("a ? b", 2), ("a )", 2)] {
            assert_eq!(generated::parse::<i64>(text).unwrap_err().span().start, start, "{text}");
            assert_eq!(by_hand::parse::<i64>(text).unwrap_err().span.start, start, "{text}");
        }
    }
}
