//! Each parser of the headline table as a crate of its own, from the files that the benchmark runs.

use super::scratch::Scratch;
use crate::Result;

#[derive(Clone, Copy)]
pub struct File {
    pub path: &'static str,
    pub text: &'static str,
}

/// A file of the benchmark, and where it goes in the scratch crate.
macro_rules! file {
    ($from:literal => $path:literal) => {
        File { path: $path, text: include_str!(concat!("../", $from)) }
    };
}

pub struct Subject {
    pub name: &'static str,
    dependencies: &'static str,
    /// The file that an edit to the grammar changes.
    pub grammar: File,
    /// With `grammar`, these make a module `subject` that has a function `parse`.
    others: &'static [File],
}

pub const RUNTIME: &str = "pratt-runtime = { path = '$BENCHES/../pratt-runtime' }";

const CORE: &str = "pratt-core = { path = '$BENCHES/../pratt-runtime/core' }";

/// What is in every binary, whatever its parser.
pub const NO_PARSER: Subject = Subject {
    name: "no parser",
    dependencies: "",
    grammar: File {
        path: "src/subject.rs",
        text: "use crate::model::*;
            pub fn parse(_: &Input, _: &mut Arena) -> Result<(), Rejected> { Ok(()) }",
    },
    others: &[],
};

const GENERATED: Subject = Subject {
    name: "generated",
    dependencies: RUNTIME,
    grammar: file!("generated/embedded.rs" => "src/subject/embedded.rs"),
    others: &[
        file!("generated/parser.rs" => "src/subject/parser.rs"),
        File { path: "src/subject.rs", text: "mod embedded; mod parser; pub use embedded::parse;" },
    ],
};

pub const SUBJECTS: &[Subject] = &[
    Subject {
        name: "by hand, plain",
        dependencies: "",
        grammar: file!("hand_written/plain.rs" => "src/subject/plain.rs"),
        others: &[File { path: "src/subject.rs", text: "mod plain; pub use plain::parse;" }],
    },
    GENERATED,
    Subject { name: "generated, checked in", dependencies: CORE, ..GENERATED },
    #[cfg(feature = "peers")]
    Subject {
        name: "winnow",
        dependencies: "winnow = '*'",
        grammar: file!("peers/winnow.rs" => "src/subject.rs"),
        others: &[],
    },
    #[cfg(feature = "peers")]
    Subject {
        name: "chumsky",
        dependencies: "chumsky = { version = '*', default-features = false, features = ['pratt', 'std'] }",
        grammar: file!("peers/chumsky.rs" => "src/subject.rs"),
        others: &[],
    },
    #[cfg(feature = "peers")]
    Subject {
        name: "peg",
        dependencies: "peg = '*'",
        grammar: file!("peers/peg.rs" => "src/subject.rs"),
        others: &[],
    },
    #[cfg(feature = "peers")]
    Subject {
        name: "LALRPOP",
        dependencies:
            "lalrpop-util = { version = '*', default-features = false, features = ['std'] }
            [build-dependencies]
            lalrpop = { version = '*', default-features = false }
            [features]
            default = ['peers']
            peers = []",
        grammar: file!("peers/ori.lalrpop" => "src/peers/ori.lalrpop"),
        others: &[
            file!("peers/lalrpop.rs" => "src/subject.rs"),
            file!("../build.rs" => "build.rs"),
        ],
    },
];

const MAIN: &str = "#![allow(unused)]
    mod model;
    mod subject;
    fn main() { std::hint::black_box(subject::parse as fn(_, _) -> _); }";

const SHARED: [File; 4] = [
    File { path: "src/main.rs", text: MAIN },
    file!("model/mod.rs" => "src/model/mod.rs"),
    file!("model/arena.rs" => "src/model/arena.rs"),
    file!("model/cursor.rs" => "src/model/cursor.rs"),
];

impl Subject {
    pub fn lay_out(&self) -> Result<Scratch> {
        let scratch = Scratch::new(self.dependencies)?;
        for file in SHARED.iter().chain(self.others).chain([&self.grammar]) {
            self.write(&scratch, file.path, file.text)?;
        }
        self.write(&scratch, "src/model/token.rs", &self.tokens())?;
        Ok(scratch)
    }

    /// Writes a file as the crate would have it in its repository.
    pub fn write(&self, scratch: &Scratch, path: &str, text: &str) -> Result {
        if self.dependencies != CORE {
            scratch.write(path, text)
        } else if text.contains("pratt_grammar!") || text.contains("pratt_runtime::Token") {
            scratch.write(path, text)?;
            scratch.generate(path)
        } else {
            scratch.write(path, &text.replace("pratt_runtime", "pratt_core"))
        }
    }

    /// Rows and their grammars. LALRPOP's faster mode costs more to build, so its default has a row too.
    pub fn modes(&self) -> Vec<(String, String)> {
        let (name, text) = (self.name, self.grammar.text);
        let mut modes = vec![(name.to_owned(), text.to_owned())];
        if let Some((before, after)) = text.split_once("#[recursive_ascent]") {
            modes.push((format!("{name}, tables"), [before, after].concat()));
        }
        modes
    }

    /// The token enum without the lexer, and without our derive unless the parser is ours.
    fn tokens(&self) -> String {
        let mut dropped = vec!["#[derive(logos::", "#[logos(", "#[regex("];
        if ![RUNTIME, CORE].contains(&self.dependencies) {
            dropped.extend(["#[derive(pratt_runtime::", "#[token("]);
        }
        let kept = |line: &&str| !dropped.iter().any(|start| line.trim_start().starts_with(start));
        let text = include_str!("../model/token.rs");
        let text = if self.dependencies == CORE { unwrapped(text) } else { text.to_owned() };
        text.split_inclusive('\n').filter(kept).collect()
    }
}

/// The file of tokens with its one call of `ori_tokens!` expanded, since `pratt generate` cannot
/// reach a derive inside a macro.
fn unwrapped(text: &str) -> String {
    let between = |start: &str, end: &str| {
        let rest = text.split_once(start).and_then(|(_, rest)| rest.split_once(end));
        rest.expect("the macro and its call are laid out as before").0
    };
    let body =
        (between("}) => {\n", "    };\n}").replace("$name", "Kind").replace("$(<$src>)?", ""))
            .replace("$(#[$attribute])*", "#[derive(pratt_runtime::Token)]")
            .replace("$($own)*", between("pub enum Kind {\n", "    }\n}"));
    between("", "/// Declares").to_owned() + &body
}
