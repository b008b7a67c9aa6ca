//! The `litil` program.

use std::process::ExitCode;

use example_cli::NESTING_LIMIT;
use example_cli::tree::Tree;
use pratt_runtime::Context;

#[derive(clap::Args)]
#[group(multiple = false)]
struct Flags {
    /// Print the tree instead of the value
    #[arg(long)]
    tree: bool,
    /// Print the tree as a Graphviz graph
    #[arg(long)]
    dot: bool,
    /// Print the expression again, with the fewest parentheses that keep its tree
    #[arg(long)]
    format: bool,
}

fn main() -> ExitCode {
    example_cli::main("litil", "Evaluates a Litil expression", |flags: &Flags, source, out| {
        let (ast, root) =
            litil::parse(source.text(), Context::with_limit(NESTING_LIMIT)).finish()?;
        if flags.tree {
            writeln!(out, "{}", ast.sexpr(root))?;
        } else if flags.dot {
            writeln!(out, "{}", ast.dot(root))?;
        } else if flags.format {
            writeln!(out, "{}", litil::format(&ast, root)?)?;
        } else {
            writeln!(out, "{}", litil::evaluate(&ast, root)?)?;
        }
        Ok(())
    })
}
