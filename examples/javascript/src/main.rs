use std::process::ExitCode;

use example_cli::tree::Tree;

#[derive(clap::Args)]
struct Flags {
    /// Print the tree as a Graphviz graph
    #[arg(long)]
    dot: bool,
}

fn main() -> ExitCode {
    let about = "Prints the tree of an ECMAScript 2023 script";
    example_cli::main("javascript", about, |flags: &Flags, source, out| {
        let script = javascript::parse(source.verbatim());
        if !script.errors.is_empty() {
            return Err(script.errors.into());
        }
        if flags.dot {
            writeln!(out, "{}", javascript::WithText(&script.ast).dot(script.root))?;
        } else {
            writeln!(out, "{script}")?;
        }
        Ok(())
    })
}
