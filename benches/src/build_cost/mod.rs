//! The tables of build time and code size.

mod scratch;
mod subjects;

use std::time::Duration;

use scratch::{Profile, Scratch};
use subjects::{File, NO_PARSER, RUNTIME, SUBJECTS};

use crate::Result;
use crate::report::Table;

pub fn beside_peers() -> Result<Table> {
    let mut table = Table::new(
        "Seconds to build Ori's table, and bytes that it adds to a release binary",
        [
            "Parser",
            "clean debug",
            "rebuild debug",
            "clean release",
            "rebuild release",
            "code",
            "data",
        ],
    );
    let base = NO_PARSER.lay_out()?.size()?;
    for subject in SUBJECTS {
        eprintln!("building {}", subject.name);
        let scratch = subject.lay_out()?;
        let mut cells = Vec::new();
        for profile in [Profile::Debug, Profile::Release] {
            cells.push(seconds(scratch.build(profile)?));
            cells.push(seconds(rebuild(&scratch, subject.grammar, profile)?));
        }
        let size = scratch.size()?.over(base);
        cells.extend([size.code.to_string(), size.data.to_string()]);
        table.push(subject.name, cells);
    }
    Ok(table)
}

/// The quicker of two builds: after an edit to one action, and after undoing it.
fn rebuild(scratch: &Scratch, grammar: File, profile: Profile) -> Result<Duration> {
    let edited = grammar.text.replace("Tag::Try", "Tag::Not");
    assert_ne!(edited, grammar.text, "the edit must change {}", grammar.path);
    let build = |text| scratch.write(grammar.path, text).and_then(|()| scratch.build(profile));
    Ok(build(&edited)?.min(build(grammar.text)?))
}

pub fn growth_with_levels() -> Result<Table> {
    let mut table = Table::new(
        "Bytes that a table adds, by its number of levels",
        ["Levels", "expanded source", "per level", "code", "per level"],
    );
    let scratch = Scratch::new(RUNTIME)?;
    let (base_source, base) = (scratch.expanded_size()?, scratch.size()?);
    for levels in [10, 20, 40, 80] {
        scratch.write("src/main.rs", &program(levels))?;
        let source = scratch.expanded_size()? - base_source;
        let code = scratch.size()?.over(base).code;
        let cells = [source, source / levels, code, code / levels];
        table.push(levels.to_string(), cells.map(|bytes| bytes.to_string()));
    }
    Ok(table)
}

/// A table in which the kinds of level take turns, and no two actions can merge.
fn program(levels: u64) -> String {
    let block = |n| match n % 5 {
        0 | 1 => format!("infix left l{n} {{ a Op{n} b => a * {n}1 + b }}"),
        2 => format!("infix right l{n} {{ a Op{n} b => a * {n}1 + b }}"),
        3 => format!("prefix l{n} {{ Op{n} a => a * {n}1 }}"),
        _ => format!("postfix l{n} {{ a Op{n} => a * {n}1 }}"),
    };
    let blocks = (1..=levels).map(block).collect::<Vec<_>>().join("\n");
    let variants = (1..=levels).map(|n| format!("Op{n}")).collect::<Vec<_>>().join(", ");
    format!(
        "#[derive(Clone, pratt_runtime::Token)]
        pub enum Tok {{ Number(u64), Open, Close, {variants} }}
        pratt_runtime::pratt_grammar! {{
            grammar Expr: Tok -> u64 {{ {blocks} atom {{ Number(n) => n, Open e Close => e }} }}
        }}
        fn parse(tokens: &[Tok]) -> Option<u64> {{ Expr::parse(tokens).ok() }}
        fn main() {{ std::hint::black_box(parse as fn(_) -> _); }}"
    )
}

fn seconds(time: Duration) -> String {
    format!("{:.2}", time.as_secs_f64())
}
