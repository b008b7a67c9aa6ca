//! The command, as a user runs it. The workspace's own tests compile and run what it generates.

mod describing;
mod files;
mod generating;
mod mistakes;
mod versions;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

const CALC: &str = r#"use pratt_runtime::{Token, pratt_grammar};

// The lexer is elsewhere.
#[derive(Token, Clone)]
pub enum Tok {
    #[label("a number")]
    Num(i32),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("^")] Caret,
    #[token("(")] Open,
    #[token(")")] Close,
}

pratt_grammar! {
    /// Arithmetic.
    pub grammar Calc: Tok -> i32 {
        infix left sum    { a "+" b => apply(Op::Add, a, b), a "-" b => apply(Op::Sub, a, b) }
        prefix sign       { "-" a => -a }
        infix right power {
            a "^" b => {
                // No fractions.
                let b = b.max( 0 );
                power(a, b, span!(b))
            }
        }
        atom              { Num(n) => n, "(" e ")" => e }
    }
}
"#;

/// An empty folder, but for `in.rs`.
struct Folder(TempDir);

#[derive(Debug)]
struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(source: impl AsRef<[u8]>) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("in.rs", source);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn pratt(&self, arguments: &str) -> Outcome {
        self.run(Command::new(env!("CARGO_BIN_EXE_pratt")).args(arguments.split_whitespace()))
    }

    fn run(&self, command: &mut Command) -> Outcome {
        let output = command.current_dir(&self.0).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Outcome { status: output.status.code().unwrap(), stdout, stderr }
    }
}

/// What a subcommand prints for a source that it has nothing to say about.
fn made(verb: &str, source: &str) -> String {
    let Outcome { status, stdout, stderr } = Folder::with(source).pratt(&format!("{verb} in.rs"));
    assert_eq!((status, stderr.as_str()), (0, ""));
    stdout
}
