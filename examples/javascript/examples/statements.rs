//! For each input that ends in NUL, prints a line with where its errors start, then a line for each
//! top-level statement, then NUL. `typos.js` scores recovery with this.

use std::error::Error;
use std::io::{self, BufRead, BufWriter, Write};

use example_cli::tree::Tree;
use javascript::Parsed;

fn main() -> Result<(), Box<dyn Error>> {
    let mut out = BufWriter::new(io::stdout().lock());
    for input in io::stdin().lock().split(0) {
        let source = String::from_utf8(input?)?;
        let Parsed { ast, root, errors } = javascript::parse(&source);
        for span in errors.iter().filter_map(example_cli::Diagnostic::span) {
            write!(out, "{} ", span.start)?;
        }
        for statement in ast.children(root) {
            write!(out, "\n{}", ast.sexpr_with_spans(statement))?;
        }
        write!(out, "\0")?;
    }
    Ok(out.flush()?)
}
