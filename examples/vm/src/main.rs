//! The command line.

use std::process::ExitCode;

#[derive(clap::Args)]
struct Flags {
    /// Print the bytecode instead of running it
    #[arg(long)]
    disassemble: bool,
}

fn main() -> ExitCode {
    let about = "Compiles a script to register bytecode and runs it";
    example_cli::main("vm", about, |flags: &Flags, source, out| {
        let program = vm::compile(source.text())?;
        if flags.disassemble {
            Ok(write!(out, "{}", program.disassemble(source.text()))?)
        } else {
            vm::run(program, source, out)
        }
    })
}
