//! A file that another version made.

use std::process::Command;

use crate::Folder;

const SOURCE: &str = r#"use pratt_runtime::{Token, pratt_grammar};

#[derive(Token)]
pub enum Tok<'a> { Name(&'a str), #[token("+")] Plus }

pratt_grammar! { pub grammar Outer<'a>: Tok<'a> -> u8 { atom { "+" => 1 } } helper Part -> u8 { e => e } }

pub mod inner {
    pratt_runtime::pratt_grammar! { pub grammar Inner: char -> u8 { atom { 'a' => 1 } } }
}

pub fn all() -> bool {
    let text = Outer::TABLE.to_string();
    Part::parse([Tok::Plus]) == inner::Inner::parse(text.chars()) && Tok::Plus.spelling().is_some()
}
"#;

#[test]
fn it_gives_one_error_that_says_to_generate_again() {
    let (folder, core) =
        (Folder::with(SOURCE), concat!(env!("CARGO_MANIFEST_DIR"), "/../../pratt-runtime/core"));
    let manifest =
        "[package]\nname = 'user'\nedition = '2021'\n[lib]\npath = 'out.rs'\n[workspace]";
    folder.write("Cargo.toml", format!("{manifest}\n[dependencies]\npratt-core.path = '{core}'"));
    let check = |text: &str| {
        folder.write("out.rs", text);
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["check", "--quiet", "--offline", "--message-format=short"]);
        folder.run(cargo.env("CARGO_TARGET_DIR", env!("CARGO_TARGET_TMPDIR"))).stderr
    };
    let text = folder.pratt("generate in.rs").stdout;
    assert_eq!(check(&text), "");

    // Nothing that another version's code names need exist in this one.
    let other = text.replace(env!("CARGO_PKG_VERSION"), "0.0.1").replace("__rt::", "__rt::gone::");
    let said = check(&other);
    assert!(
        said.contains("generated for pratt-core 0.0.1") && said.contains("generate it again"),
        "{said}"
    );
    assert!(said.contains("due to 1 previous error"), "{said}");
}
