use std::process::ExitCode;

use example_cli::tree::Tree;

#[derive(clap::Args)]
struct Flags {
    /// Print the tree as a Graphviz graph
    #[arg(long)]
    dot: bool,
}

fn main() -> ExitCode {
    example_cli::main("ori", env!("CARGO_PKG_DESCRIPTION"), |flags: &Flags, source, out| {
        let parsed = ori::parse(source.text());
        if !parsed.errors.is_empty() {
            return Err(parsed.diagnostics().into());
        }
        let ast = parsed.ast;
        if flags.dot {
            writeln!(out, "{}", ast.dot(ast.root()))?;
        } else {
            writeln!(out, "{}", ast.sexpr(ast.root()))?;
        }
        Ok(())
    })
}
