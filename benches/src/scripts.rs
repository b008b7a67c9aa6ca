//! The JavaScript example beside oxc, from text to tree.

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::sync::{LazyLock, Mutex};

use oxc_allocator::Allocator;
use oxc_parser::{ParseOptions, Parser};
use oxc_span::SourceType;

use crate::Result;
use crate::model::Rejected;
use crate::race::{measure, race, row};
use crate::report::Table;

/// A file of an npm package.
struct Script {
    package: &'static str,
    version: &'static str,
    file: &'static str,
}

const SCRIPTS: [Script; 2] = [
    Script { package: "typescript", version: "5.4.5", file: "lib/typescript.js" },
    Script { package: "three", version: "0.150.1", file: "build/three.min.js" },
];

/// Where each top-level statement ends. The rows must agree on it.
type Ends = Vec<usize>;

pub fn table(rounds: usize) -> Result<Table> {
    let mut table = Table::new(
        "JavaScript, in nanoseconds per byte",
        ["Script", "bytes", "example", "oxc", "ratio", "oxc, arena reused", "ratio"],
    );
    for script in SCRIPTS {
        let text: &str = script.read()?.leak();
        let rows = vec![
            row("example", text, with_example),
            row("oxc", text, |text, ends| with_oxc(&Allocator::new(), text, ends)),
            row("oxc, arena reused", text, with_reused_arena),
        ];
        let timings = measure(race(text.len(), rows), rounds);
        let mut cells = vec![text.len().to_string(), format!("{:.1}", timings[0].nanos_per_token)];
        for rival in &timings[1..] {
            cells.push(format!("{:.1}", rival.nanos_per_token));
            cells.push(format!("{:.2}", rival.relative.recip()));
        }
        table.push(script.file, cells);
    }
    Ok(table)
}

impl Script {
    /// Has npm fetch the package into `target`, the first time.
    fn read(&self) -> Result<String> {
        let Self { package, version, file } = self;
        let name = format!("{package}@{version}");
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/npm").join(&name);
        let path = folder.join("node_modules").join(package).join(file);
        if !path.exists() {
            let mut npm = Command::new("npm");
            npm.args(["install", "--ignore-scripts", &name, "--prefix"]).arg(folder);
            let output = npm.output().map_err(|error| format!("cannot run `npm`: {error}"))?;
            if !output.status.success() {
                return Err(String::from_utf8_lossy(&output.stderr).into());
            }
        }
        Ok(fs::read_to_string(path)?)
    }
}

fn with_example(text: &str, ends: &mut Ends) -> std::result::Result<(), Rejected> {
    let javascript::Parsed { ast, root, errors } = black_box(javascript::parse(text));
    ends.extend(ast.children(root).into_iter().map(|id| ast[id].span().end));
    errors.is_empty().then_some(()).ok_or(Rejected)
}

/// As a tool that parses many files does. Its memory is then mapped already.
fn with_reused_arena(text: &str, ends: &mut Ends) -> std::result::Result<(), Rejected> {
    static ARENA: LazyLock<Mutex<Allocator>> = LazyLock::new(Mutex::default);
    let mut arena = ARENA.lock().expect("no row has panicked");
    arena.reset();
    with_oxc(&arena, text, ends)
}

fn with_oxc(arena: &Allocator, text: &str, ends: &mut Ends) -> std::result::Result<(), Rejected> {
    // The example hashes no names either.
    let options = ParseOptions { enable_ident_hashes: false, ..ParseOptions::default() };
    let parsed =
        black_box(Parser::new(arena, text, SourceType::cjs()).with_options(options).parse());
    let directives = parsed.program.directives.iter().map(|directive| directive.span);
    let statements = parsed.program.body.iter().map(oxc_span::GetSpan::span);
    ends.extend(directives.chain(statements).map(|span| span.end as usize));
    parsed.diagnostics.is_empty().then_some(()).ok_or(Rejected)
}
