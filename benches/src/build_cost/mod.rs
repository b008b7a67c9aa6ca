//! The tables of build time and code size.

mod scratch;
mod subjects;

use std::mem;
use std::time::Duration;

use scratch::{Profile, Scratch, Size};
use subjects::{NO_PARSER, RUNTIME, SUBJECTS, Subject};

use crate::Result;
use crate::report::Table;

pub fn beside_peers() -> Result<Table> {
    let mut table = Table::new(
        "Seconds to build Ori's table, and bytes that it adds to a release binary",
        [
            "Parser",
            "clean debug",
            "clean release",
            "rebuild debug",
            "rebuild release",
            "code",
            "data",
        ],
    );
    let base = NO_PARSER.lay_out()?.size()?;
    for subject in SUBJECTS {
        eprintln!("building {}", subject.name);
        let scratch = subject.lay_out()?;
        let mut clean =
            [scratch.build(Profile::Debug)?, scratch.build(Profile::Release)?].map(seconds);
        for (name, grammar) in subject.modes() {
            let rebuild = |profile| rebuild(&scratch, subject, &grammar, profile);
            let rebuilds = [rebuild(Profile::Debug)?, rebuild(Profile::Release)?].map(seconds);
            let Size { code, data } = scratch.size()?.over(base);
            let bytes = [code, data].map(|bytes| bytes.to_string());
            // Only the first mode is built from clean.
            table.push(name, [mem::take(&mut clean), rebuilds, bytes].concat());
        }
    }
    Ok(table)
}

/// The quicker of two builds: after an edit to one action, and after undoing it.
fn rebuild(
    scratch: &Scratch,
    subject: &Subject,
    grammar: &str,
    profile: Profile,
) -> Result<Duration> {
    let (path, edited) = (subject.grammar.path, grammar.replace("Tag::Try", "Tag::Not"));
    assert_ne!(edited, grammar, "the edit must change {path}");
    let build = |text| subject.write(scratch, path, text).and_then(|()| scratch.build(profile));
    Ok(build(&edited)?.min(build(grammar)?))
}

pub fn growth_with_levels() -> Result<Table> {
    let mut table = Table::new(
        "Bytes that a table adds, by its number of levels",
        ["Levels", "expanded source", "per added level", "code", "per added level"],
    );
    let scratch = Scratch::new(RUNTIME)?;
    let (base_source, base) = (scratch.expanded_size()?, scratch.size()?);
    let mut previous: Option<Emitted> = None;
    for levels in [10, 20, 40, 80] {
        eprintln!("building {levels} levels");
        scratch.write("src/main.rs", &program(levels))?;
        let source = scratch.expanded_size()? - base_source;
        let emitted = Emitted { levels, source, code: scratch.size()?.over(base).code };
        let cells = |bytes: fn(Emitted) -> u64| {
            let slope = previous.map(|previous| {
                bytes(emitted).saturating_sub(bytes(previous)) / (levels - previous.levels)
            });
            [bytes(emitted).to_string(), slope.map(|slope| slope.to_string()).unwrap_or_default()]
        };
        table.push(levels.to_string(), [cells(|it| it.source), cells(|it| it.code)].concat());
        previous = Some(emitted);
    }
    Ok(table)
}

/// Bytes of expanded source and of machine code for a table of so many levels.
#[derive(Clone, Copy)]
struct Emitted {
    levels: u64,
    source: u64,
    code: u64,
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
